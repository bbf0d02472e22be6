//! Measures the deepest that the firmware's stack goes.

use vt220_map::memory::STACK;
use vt220_sim::board::Board;
use vt220_sim::keyboard::Connection;
use vt220_sim::usb::Product;
use vt220_sim::{Engine, Kind, Script, Simulation};

use super::speed::workload;
use crate::support::{fast_config, stack_depth};

/// What must stay unused, for paths that these runs miss.
const RESERVE: usize = 128;

#[test]
fn the_stack_keeps_its_reserve() {
    check_reserve(Connection::Ps2);
}

#[test]
#[ignore = "long: a USB keyboard takes 20 ms over each key"]
fn the_stack_keeps_its_reserve_with_a_usb_keyboard() {
    check_reserve(Connection::Usb(Product::LOW_SPEED));
}

fn check_reserve(keyboard: Connection) {
    // Typing with local echo and in Local runs the whole receiver beneath the keyboard's frames.
    let host = b"\x1b[4;0y\x1bP1;1|17/1b631b5b3f3368\x1b\\\x1b[?3h\x1b[?5ia\n\x1b[i\x1b[c\x1b[6n\x1b[12l\x1bc\x1b[12l";
    let keys = "a<Compose>e'<Return><Setup><Down><Right><Right><Right><Right><Right><Enter><Left><Enter>\
                <Down><Left><Enter><Setup><Setup><Down><Enter><Setup><Esc>c<Esc>[4;1y<Esc>[?3h<Esc>(Ia";
    let mut deepest = 0;
    for personality in ["vt220", "modern", "teleray"] {
        let config = fast_config(Kind::Rtl, "keyclick=off printer-baud=3000000")
            .with("personality", personality);
        let mut simulation = Simulation::from(&config);
        (simulation.printer, simulation.keyboard) = (true, keyboard);
        let mut board = Board::booted(&simulation).unwrap();
        board.send(&workload("soft-font")[..2000]);
        board.send(&workload("vim")[..2000]);
        board.send("\x18\x1b\\é語\x1b[5b".as_bytes());
        board.send(host);
        board.settle().unwrap();
        let script = Script::parse(keys, &simulation.settings().unwrap(), keyboard.kind());
        script.unwrap().perform(&mut board).unwrap();
        assert!(!board.leds().fault);
        deepest = deepest.max(stack_depth(&mut board));
    }
    println!("the deepest stack was {deepest} of {} bytes", STACK.len());
    assert!(
        deepest > 0 && deepest + RESERVE <= STACK.len(),
        "{deepest} bytes"
    );
}
