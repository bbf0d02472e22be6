//! The USB bridge on the flash's wires, and words that are misread.

use vt220_sim::board::{Board, CpuMemory, program};
use vt220_sim::parts::flash::{Interference, Pull, Wire};
use vt220_sim::{Engine, Kind};

use crate::pins::{ms, receive};
use crate::support::{fast_config, main_loop};

/// The bridge's first channel as a serial port: RTS# is on IO1, DTR# on CS#, and TXD on SCK.
pub const CLOSED_PORT: [(Wire, Pull); 3] = [
    (Wire::Io1, Pull::High),
    (Wire::Select, Pull::High),
    (Wire::Clock, Pull::High),
];
pub const OPEN_PORT: [(Wire, Pull); 3] = [
    (Wire::Io1, Pull::Low),
    (Wire::Select, Pull::Low),
    (Wire::Clock, Pull::Noise(2)),
];

fn board() -> Board {
    Board::start(&fast_config(Kind::Rtl, "")).unwrap()
}

#[test]
fn opening_the_bridges_other_port_only_makes_an_idle_terminal_wait() {
    let mut board = board();
    receive(&mut board, "before ");
    // Long enough for the spot check, after the flash was last read.
    let mut reads = u64::MAX;
    while std::mem::replace(&mut reads, board.flash().activity().reads) != reads {
        board.run_for(ms(1) / 4).unwrap();
    }
    board.send(b"\x1b[1mduring");
    board
        .interfere(Interference::new(&OPEN_PORT, 0), ms(20))
        .unwrap();
    assert_eq!(receive(&mut board, " after\x1b[5n"), "\x1b[0n");
    assert_eq!(board.text().unwrap()[0], "before during after");
}

#[test]
fn a_wire_that_sticks_unseen_while_code_is_read_restarts_the_terminal() {
    let mut board = board();
    // An FT2232H does this for 2.7 ms as it is enumerated.
    let enumeration = Interference::new(&[(Wire::Io1, Pull::High)], 0).weak();
    board.send(b"\x1b#8");
    board.interfere(enumeration, ms(27) / 10).unwrap();
    board.settle().unwrap();
    assert_eq!(receive(&mut board, "after\x1b[5n"), "\x1b[3n");
    assert_eq!(board.text().unwrap()[0], "after");
}

#[test]
fn a_clock_that_sticks_briefly_in_a_long_read_restarts_the_terminal() {
    for pull in [Pull::Low, Pull::High] {
        let mut board = Board::power_on(&fast_config(Kind::Rtl, "")).unwrap();
        // The firmware begins by copying its variables, in one read that never pauses.
        board.run_until(ms(30), |board| board.leds().flash).unwrap();
        board.run_for(ms(1) / 50).unwrap();
        let stuck = Interference::new(&[(Wire::Clock, pull)], 0);
        board.interfere(stuck, ms(1) / 200).unwrap();
        assert!(board.leds().fault, "{pull:?}");
    }
}

#[test]
fn variables_and_glyphs_that_are_misread_unnoticed_are_read_again() {
    let config = fast_config(Kind::Rtl, "");
    let functions = program::functions(&config).unwrap();
    let load_font = functions
        .iter()
        .find(|function| function.symbol.contains("9load_font"));
    let load_font = &load_font.unwrap().addresses;
    let stuck = || Interference::new(&[(Wire::Io1, Pull::High)], 0).weak();
    let mut board = Board::power_on(&config).unwrap();
    board.start_tracing();
    board.run_until(ms(30), |board| board.leds().flash).unwrap();
    board.run_for(ms(1) / 50).unwrap();
    board.interfere(stuck(), ms(1) / 25).unwrap();

    let loading = |board: &Board| {
        (board.counters().unwrap().trace().last()).is_some_and(|pc| load_font.contains(pc))
    };
    assert!(board.run_until(ms(10), loading).unwrap());
    // By now it has reached ASCII. The glitch comes just after a spot check, so that none sees it.
    board.run_for(ms(1) / 10).unwrap();
    let reads = board.flash().activity().reads;
    while board.flash().activity().reads < reads + 2 {
        board.run_for(ms(1) / 200).unwrap();
    }
    board.interfere(stuck(), ms(1) / 50).unwrap();

    let mut model = vt220_sim::start(&fast_config(Kind::Model, "")).unwrap();
    for engine in [&mut board, &mut *model] {
        engine.send(b"\x1b[?7h");
        engine.send(&Vec::from_iter(b' '..=b'~'));
        engine.settle().unwrap();
    }
    assert!(!board.leds().fault && board.picture().unwrap() == model.picture().unwrap());
}

#[test]
fn a_flipped_bit_of_the_main_loop_is_caught_as_it_is_used() {
    let mut board = board();
    for address in main_loop().step_by(4).take(500) {
        board.flip_bit(CpuMemory::Cache, address as usize / 4 % 512, 20);
    }
    assert!(
        board
            .run_until(ms(1) / 100, |board| board.leds().fault)
            .unwrap()
    );
}

#[test]
#[ignore = "long: waits for the whole cache to be renewed"]
fn a_wrong_word_that_does_not_trap_is_gone_within_a_second() {
    // The alive LED shows bit 2 of a constant: li a0, 4; sw a0, ACTIVITY; j to the start.
    let program = [0x0040_0513u32, 0xFCA0_2023, 0xFF9F_F06F];
    let mut config = fast_config(Kind::Rtl, "");
    config.firmware = Some(program.iter().flat_map(|word| word.to_le_bytes()).collect());
    let mut board = Board::power_on(&config).unwrap();
    assert!(board.run_until(ms(10), |board| board.leds().alive).unwrap());
    // Two flips leave the parity right, and make the constant 8.
    for bit in [22, 23] {
        board.flip_bit(CpuMemory::Cache, 0, bit);
    }
    assert!(board.run_until(ms(1), |board| !board.leds().alive).unwrap());
    assert!(
        board
            .run_until(ms(512), |board| board.leds().alive)
            .unwrap()
    );
    assert!(!board.leds().fault);
}

#[test]
fn the_button_clears_a_fault_even_while_the_terminal_is_restarting() {
    let mut board = board();
    board.send(b"\x1b#8");
    let stuck = Interference::new(&[(Wire::Io0, Pull::Low)], 0).weak();
    board.interfere(stuck, ms(1)).unwrap();
    assert!(board.leds().fault);
    for pressed in [true, false] {
        board.set_button(pressed);
        board.run_for(ms(1)).unwrap();
    }
    board.settle().unwrap();
    assert_eq!(receive(&mut board, "\x1b[5n"), "\x1b[0n");
}
