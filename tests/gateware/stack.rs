//! Measures the deepest that the firmware's stack goes.

use vt220_map::memory::STACK;
use vt220_sim::board::Board;
use vt220_sim::{Engine, Kind, type_keys};

use super::speed::workload;
use crate::support::{fast_config, stack_depth};

/// What must stay unused, for paths that these runs miss.
const RESERVE: usize = 128;

#[test]
fn the_stack_keeps_its_reserve() {
    // Typing with local echo and in Local runs the whole receiver beneath the keyboard's frames.
    let host = b"\x1b[4;0y\x1bP1;1|17/1b631b5b3f3368\x1b\\\x1b[?3h\x1b[?5ia\n\x1b[i\x1b[c\x1b[6n\x1b[12l\x1bc\x1b[12l";
    let keys = "a<Compose>e'<Return><Setup><Down><Right><Right><Right><Right><Right><Enter><Left><Enter>\
                <Down><Left><Enter><Setup><Setup><Down><Enter><Setup><Esc>c<Esc>[4;1y<Esc>[?3h<Esc>(Ia";
    let mut deepest = 0;
    for personality in ["vt220", "modern", "teleray"] {
        let mut config = fast_config(Kind::Rtl, "keyclick=off printer-baud=3000000")
            .with("personality", personality);
        config.printer = true;
        let mut board = Board::start(&config).unwrap();
        board.send(&workload("soft-font")[..2000]);
        board.send(&workload("vim")[..2000]);
        board.send("\x18\x1b\\é語\x1b[5b".as_bytes());
        board.send(host);
        board.settle().unwrap();
        type_keys(&mut board, &config, keys).unwrap();
        assert!(!board.leds().fault);
        deepest = deepest.max(stack_depth(&mut board));
    }
    println!("the deepest stack was {deepest} of {} bytes", STACK.len());
    assert!(
        deepest > 0 && deepest + RESERVE <= STACK.len(),
        "{deepest} bytes"
    );
}
