//! A board with a USB keyboard.

use std::time::Duration;

use vt220_hdl::boards;
use vt220_map::modes::Mode;
use vt220_sim::board::Board;
use vt220_sim::keyboard::{Connection, Kind as Keys};
use vt220_sim::parts::usb::Levels;
use vt220_sim::usb::Product;
use vt220_sim::{Engine, Kind, Script, Simulation};

use crate::support::pairs;

pub const CU: &str = "cu-v2";
pub const TANG: &str = "tang-nano-20k";
pub const ICEPI: &str = "icepi-zero";
pub const MS: Duration = Duration::from_millis(1);

pub struct Rig {
    simulation: Simulation,
    pub board: Board,
}

impl Rig {
    /// Started, with the wires being recorded and the keyboard not yet found.
    pub fn new(board: &str, product: Product, settings: &str) -> Rig {
        let mut simulation = Simulation::new(Kind::Rtl).with("baud", "3000000");
        simulation.image.board = boards::named(board).unwrap();
        simulation.keyboard = Connection::Usb(product);
        for (name, value) in pairs(settings) {
            match (name, value) {
                ("video", "lcd") => simulation.image.video = Some(Mode::Lcd.into()),
                _ => simulation = simulation.with(name, value),
            }
        }
        let mut board = Board::booted(&simulation).unwrap();
        board.usb().start_recording();
        Rig { simulation, board }
    }

    /// Types `keys`, which must send the host `expected`.
    #[track_caller]
    pub fn expect(&mut self, keys: &str, expected: &str) {
        let settings = self.simulation.settings().unwrap();
        let script = Script::parse(keys, &settings, Keys::Ps2).unwrap();
        script.perform(&mut self.board).unwrap();
        let sent = self.board.take_replies();
        assert_eq!(String::from_utf8_lossy(&sent), expected, "after {keys}");
    }

    /// How often both wires have been low for as long as a reset.
    pub fn resets(&mut self) -> usize {
        let is_reset = |pair: &&[(Duration, Levels)]| {
            pair[0].1 == Levels::default() && pair[1].0 - pair[0].0 >= 50 * MS
        };
        (self.board.usb().recording().windows(2))
            .filter(is_reset)
            .count()
    }
}
