//! The design as built for one board and one clock.

use anyhow::{Context, Result, ensure};
use vt220_map::modes::Mode;

use crate::boards::Board;
use crate::family::flow::Flow;
use crate::family::{Clock, Wanted};
use crate::generate::{self, pads};
use crate::signals::{Pin, Role, Signal};
use crate::soc::Soc;

/// How far a board's clock may be from a mode's, as a share. VESA allows a dot clock this much.
const CLOCK_TOLERANCE: f64 = 0.005;

/// Everything that decides a bitstream.
#[derive(Clone, Debug)]
pub struct Target {
    board: Board,
    mode: Mode,
    clock: Clock,
}

impl Target {
    /// The design for `board`. The mode chooses the clock, and is the one in which a missing
    /// firmware is reported. Fails if the board's description is unsound, or it lacks that mode's pins or clock.
    pub fn new(board: Board, mode: Mode) -> Result<Target> {
        board.check()?;
        let wanted_hz = mode.timing().pll.hz();
        let megahertz = |hz: u32| f64::from(hz) / 1e6;
        let (name, oscillator_mhz) = (board.name, megahertz(board.oscillator_hz));
        let wanted = Wanted {
            hz: wanted_hz,
            bit_clock: mode == Mode::Lcd && board.has_dvi(),
            usb_hz: board.usb_clock_hz,
        };
        let sync = match mode {
            Mode::Vga | Mode::Lcd => "hsync",
            Mode::Ntsc | Mode::Pal => "composite_sync",
            Mode::Mda => "mda_hsync",
        };
        ensure!(
            wanted.bit_clock || board.pin(sync).is_some(),
            "{name} has no pins for {}; choose another --video",
            mode.name()
        );
        let clock = (board.family.clock(board.oscillator_hz, wanted))
            .with_context(|| format!("the PLL of {name} cannot run from {oscillator_mhz} MHz"))?;
        ensure!(
            f64::from(clock.hz.abs_diff(wanted_hz)) <= CLOCK_TOLERANCE * f64::from(wanted_hz),
            "{} needs a clock of {:.3} MHz, and the nearest that {name} can make from its \
             {oscillator_mhz} MHz is {:.3} MHz; choose another --video",
            mode.name(),
            megahertz(wanted_hz),
            megahertz(clock.hz)
        );
        ensure!(
            clock.usb_hz == wanted.usb_hz,
            "{name} cannot make its USB clock exactly from its {oscillator_mhz} MHz"
        );
        Ok(Target { board, mode, clock })
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The video mode.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// The clocks that the board's PLLs make.
    pub fn clock(&self) -> &Clock {
        &self.clock
    }

    /// The board's pins that this design uses. Without a bit clock, it leaves the DVI socket alone.
    pub fn pins(&self) -> Vec<Pin> {
        let is_dvi = |pin: &Pin| Signal::named(pin.signal).is_some_and(|it| it.role == Role::Dvi);
        (self.board.pins.iter().copied())
            .filter(|pin| self.clock.bit_hz.is_some() || !is_dvi(pin))
            .collect()
    }

    /// The whole design, as a module `top` with a port for each of those pins.
    pub fn verilog(&self) -> String {
        let mut soc = Soc::new(&self.board, self.mode);
        soc.connect_inputs();
        let logic = generate::verilog(&mut soc);
        pads::top(&soc, self.board.family, &self.clock, &self.pins()) + &logic
    }

    /// Verilog models of the vendor cells that the design, or its decoded bitstream, uses.
    pub fn cell_models(&self) -> String {
        self.board.family.cell_models(&self.clock)
    }

    /// The constraints on the pins and the clock.
    pub fn constraints(&self) -> String {
        let family = self.board.family;
        family.pin_constraints(&self.pins()) + &family.clock_constraint(self.board.oscillator_hz)
    }

    /// The commands that make the bitstream.
    pub fn flow(&self) -> Flow {
        self.board.family.flow(self.board.device)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::boards::{self, CU_V1};

    #[test]
    fn the_cu_makes_each_clock_exactly() {
        for board in [CU_V1, boards::CU_V2] {
            for mode in Mode::ALL {
                let target = Target::new(board, mode).unwrap();
                assert_eq!(target.clock().hz, mode.timing().pll.hz());
            }
        }
    }

    #[test]
    fn the_boards_with_dvi_make_its_clocks_and_usbs() {
        // 27 MHz x 37 / 5 / 5 is 0.1 % short of VESA's 40 MHz, and 27 MHz x 7 / 4 is 0.06 % over.
        for (board, lcd_hz, crt_hz) in [
            (boards::TANG_NANO_20K, 39_960_000, 47_250_000),
            (boards::ICEPI_ZERO, 40_000_000, 47_222_222),
        ] {
            let usb = ("soc_usb_clock", 60_000_000);
            let nets = |mode| Target::new(board, mode).unwrap().clock().nets();
            let bits = ("soc_bit_clock", 5 * lcd_hz);
            assert_eq!(nets(Mode::Lcd), [("soc_clock", lcd_hz), bits, usb]);
            assert_eq!(nets(Mode::Vga), [("soc_clock", crt_hz), usb]);
        }
    }

    #[test]
    fn an_input_that_has_no_pin_is_idle() {
        let kept =
            |pin: &&Pin| crate::signals::REQUIRED.contains(&pin.signal) || pin.signal == "hsync";
        let pins: Vec<Pin> = CU_V1.pins.iter().filter(kept).copied().collect();
        let board = Board {
            pins: pins.leak(),
            ..CU_V1
        };
        let verilog = Target::new(board, Mode::Vga).unwrap().verilog();
        // A button that is up, a serial line at mark, and an empty USB socket.
        for tie in [
            "reset_n = 1'b1",
            "usb_rx = 1'b1",
            "keyboard_dp_sense = 1'b0",
        ] {
            assert!(verilog.contains(&format!("assign soc_{tie};")), "{tie}");
        }
    }

    #[test]
    fn each_pin_is_pulled_to_its_idle_level() {
        let constraints = |board| Target::new(board, Mode::Lcd).unwrap().constraints();
        let (tang, icepi) = (
            constraints(boards::TANG_NANO_20K),
            constraints(boards::ICEPI_ZERO),
        );
        // The Tang's button makes a high, and the Icepi's a low.
        for (signal, on_tang, on_icepi) in [
            ("reset_n", "DOWN", "UP"),
            ("flash_io1", "UP", "UP"),
            ("keyboard_dm", "DOWN", "DOWN"),
        ] {
            let port = format!("\"{signal}\" IO_TYPE=LVCMOS33");
            assert!(
                tang.contains(&format!("{port} PULL_MODE={on_tang};")),
                "{signal}"
            );
            assert!(
                icepi.contains(&format!("{port} PULLMODE={on_icepi};")),
                "{signal}"
            );
        }
    }

    #[test]
    fn a_mode_for_which_a_board_has_no_pins_is_refused() {
        let error = Target::new(boards::TANG_NANO_20K, Mode::Mda).unwrap_err();
        assert_eq!(
            error.to_string(),
            "tang-nano-20k has no pins for mda; choose another --video"
        );
    }

    #[test]
    fn another_oscillator_gets_the_modes_that_it_can_come_near() {
        let with = |oscillator_hz, mode| {
            Target::new(
                Board {
                    oscillator_hz,
                    ..CU_V1
                },
                mode,
            )
        };
        // 12 MHz x 63 / 16, and 12 MHz x 53 / 16.
        let vga = with(12_000_000, Mode::Vga).unwrap();
        assert_eq!(vga.clock().hz, 47_250_000);
        assert!(vga.constraints().ends_with("set_frequency clock 12\n"));
        let error = with(12_000_000, Mode::Lcd).unwrap_err().to_string();
        assert!(error.contains("from its 12 MHz is 39.750 MHz"), "{error}");
        let error = with(1_000_000, Mode::Vga).unwrap_err().to_string();
        assert_eq!(error, "the PLL of cu-v1 cannot run from 1 MHz");
    }
}
