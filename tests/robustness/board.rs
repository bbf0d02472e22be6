//! Garbage through the gateware and the firmware, at the pins.

use std::time::Duration;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use vt220_map::memory::STACK;
use vt220_sim::board::Board;
use vt220_sim::keyboard::Led;
use vt220_sim::parts::serial::Damage;
use vt220_sim::{Config, Engine, Kind, type_keys};

use super::checks::bench::PERSONALITIES;
use super::checks::host::RECOVERY;
use crate::support::stack_depth;

/// The random bytes between two bursts of noise.
const BURST_EVERY: usize = 8192;
const SERIAL_NOISE: Duration = Duration::from_micros(500);
const PS2_NOISE: Duration = Duration::from_millis(5);
/// Longer than any function keeps the host waiting.
const STALL: Duration = Duration::from_millis(400);

/// Runs until the host has sent everything. Now and then noise is a perfect frame, and the key may
/// be one that stops the host. Only if the terminal shows as much is that key pressed again.
fn drain(board: &mut Board, config: &Config) {
    while board.unsent() > 0 {
        let unsent = board.unsent();
        let sent = board.run_until(STALL, |board| {
            assert!(!board.leds().fault, "the firmware trapped or hung");
            board.unsent() == 0
        });
        if sent.unwrap() || board.unsent() < unsent {
            continue;
        }
        let screen = board.text().unwrap().join("\n");
        let key = if screen.contains("VT220 V") {
            "<Setup>"
        } else if board.keyboard().leds().contains(&Led::ScrollLock) {
            "<Hold>"
        } else {
            panic!("the host is stopped for ever: {:?}\n{screen}", board.leds());
        };
        println!("noise pressed {key} by cycle {}", board.cycles());
        board.keyboard().replug();
        type_keys(board, config, key).unwrap();
    }
}

fn works_after_garbage(personality: &str, count: usize) {
    let config = (Config::new(Kind::Rtl).with("personality", personality))
        .with("baud", "12000000")
        .with("flow", "rts")
        .with("readback", "on")
        .with("keyclick", "off");
    let mut board = Board::start(&config).unwrap();
    let garbage = vec(any::<u8>(), count).new_tree(&mut TestRunner::deterministic());
    for bytes in garbage.unwrap().current().chunks(BURST_EVERY) {
        board.host().send_noise(SERIAL_NOISE);
        board.host().send_damaged(bytes[0], Damage::Framing);
        board.host().send_break(SERIAL_NOISE);
        board.ps2().send_noise(PS2_NOISE);
        board.send(bytes);
        drain(&mut board, &config);
    }
    // Noise may have pressed a key that nothing will release, or begun a compose sequence.
    board.keyboard().replug();
    type_keys(&mut board, &config, "<Delete>").unwrap();
    board.send(RECOVERY);
    board.settle().unwrap();
    board.take_replies();

    board.send(b"still here\x1b[5n\x1b[6n");
    board.settle().unwrap();
    type_keys(&mut board, &config, "<KP1>").unwrap();
    assert_eq!(board.take_replies(), b"\x1b[0n\x1b[1;11R1", "{personality}");
    let mut model = vt220_sim::start(&Config::new(Kind::Model)).unwrap();
    model.send(b"still here");
    assert_eq!(board.text().unwrap().concat(), "still here");
    assert!(board.picture().unwrap() == model.picture().unwrap());
    assert!(!board.leds().fault);

    let (depth, room) = (stack_depth(&mut board), STACK.len());
    let cycles = board.cycles();
    println!("{personality}: {count} bytes, {cycles} cycles, {depth} of {room} bytes of stack");
    // A frame may leave words unwritten, so a stack that has come near its end may have passed it.
    assert!(depth > 0 && depth + room / 8 <= room, "{depth} bytes");
}

#[test]
fn every_personality_works_after_random_bytes_and_noise() {
    for personality in PERSONALITIES {
        works_after_garbage(personality, 2 * BURST_EVERY);
    }
}

#[test]
#[ignore = "long: a megabyte through rtl"]
fn the_terminal_works_after_a_megabyte_of_random_bytes_and_noise() {
    works_after_garbage("vt220", 1 << 20);
}
