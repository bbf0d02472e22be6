//! The serial transmitter and receiver.

use vt220_map::registers::{format, period};

use crate::bench::Bench;

const CLOCKS_PER_BIT: u32 = 8;
const SUB: u32 = 0x1A;

const SEVEN: u32 = 1 << format::SEVEN_BITS;
const SPACE: u32 = 1 << format::PARITY | 1 << format::PARITY_CHECKED;
const MARK: u32 = SPACE | 1 << format::PARITY_INVERTED;
const EVEN: u32 = SPACE | 1 << format::PARITY_COUNTS;
const ODD: u32 = EVEN | MARK;
const TWO_STOPS: u32 = 1 << format::TWO_STOP_BITS;

/// A framing, a character, and the line's levels: start, data from the lowest bit, parity, stop.
const FRAMES: [(u32, u32, &str); 7] = [
    (0, 0xC5, "0 10100011 1"),
    (SEVEN, 0x45, "0 1010001 1"),
    (SEVEN | EVEN, 0x45, "0 1010001 1 1"),
    (SEVEN | MARK, 0x03, "0 1100000 1 1"),
    (EVEN, 0xC5, "0 10100011 0 1"),
    (SPACE, 0x01, "0 10000000 0 1"),
    (ODD | TWO_STOPS, 0xC5, "0 10100011 1 11"),
];

fn levels(frame: &str, clocks_per_bit: u32) -> Vec<bool> {
    let bits = frame.chars().filter(|&bit| bit != ' ');
    bits.flat_map(|bit| vec![bit == '1'; clocks_per_bit as usize])
        .collect()
}

/// The line's level in each clock for which the transmitter is busy.
fn transmit(transmitter: &mut Bench, character: u32) -> Vec<bool> {
    transmitter.set("data", character);
    transmitter.pulse("send");
    let mut line = Vec::new();
    while transmitter.is("busy") && line.len() < 1000 {
        line.push(transmitter.is("line"));
        transmitter.tick();
    }
    line
}

fn receiver() -> Bench {
    let mut receiver = Bench::new("soc$host$receiver");
    receiver.set("period", period(CLOCKS_PER_BIT, 1));
    receive(&mut receiver, &[true; 4]);
    receiver
}

fn receive(receiver: &mut Bench, line: &[bool]) -> Vec<u32> {
    let mut characters = Vec::new();
    for &level in line {
        receiver.set("line", level);
        receiver.tick();
        if receiver.is("arrived") {
            characters.push(receiver.get("data"));
        }
    }
    characters
}

#[test]
fn the_transmitter_frames_characters() {
    let mut transmitter = Bench::new("soc$host$transmitter");
    transmitter.set("period", period(CLOCKS_PER_BIT, 1));
    for (framing, character, frame) in FRAMES {
        assert!(transmitter.is("line"));
        transmitter.set("framing", framing);
        assert_eq!(
            transmit(&mut transmitter, character),
            levels(frame, CLOCKS_PER_BIT),
            "{frame}"
        );
    }
}

#[test]
fn fractions_of_a_clock_add_up_along_a_character() {
    let mut transmitter = Bench::new("soc$host$transmitter");
    transmitter.set("period", period(9, 2));
    let line = transmit(&mut transmitter, 0x55);
    assert_eq!(line.len(), 45);
    assert!(
        line.chunk_by(|a, b| a == b)
            .all(|bit| matches!(bit.len(), 4 | 5))
    );
}

#[test]
fn the_receiver_reads_characters_back_to_back() {
    let mut receiver = receiver();
    for (framing, character, frame) in FRAMES {
        receiver.set("framing", framing);
        let line = levels(&format!("{frame} {frame} 1"), CLOCKS_PER_BIT);
        assert_eq!(receive(&mut receiver, &line), [character; 2], "{frame}");
    }
}

/// Whether characters sent back to back at `baud` are read by a receiver set for `nominal`, wherever
/// in a clock they start. The data has a change of level at every bit, or at none before the last.
fn reads(clock_hz: u32, nominal: u32, baud: f64) -> bool {
    const PHASES: u32 = 16;
    let mut receiver = Bench::new("soc$host$receiver");
    receiver.set("period", period(clock_hz, nominal));
    let bits = levels("1 0 10101010 1 0 00000000 1 0 11111110 1 0 10101010 1 1", 1);
    (0..PHASES).all(|phase| {
        let start = f64::from(phase) / f64::from(PHASES);
        let bit = |clock: u32| ((f64::from(clock) + start) * baud / f64::from(clock_hz)) as usize;
        let line: Vec<bool> = (0..)
            .map_while(|clock| bits.get(bit(clock)).copied())
            .collect();
        let line = [line, vec![true; 4]].concat();
        receive(&mut receiver, &line) == [0x55, 0x00, 0x7F, 0x55]
    })
}

#[test]
fn at_40_mhz_a_12_mbaud_sender_may_be_two_and_a_half_percent_off_but_not_five() {
    for (share, read) in [
        (0.95, false),
        (0.975, true),
        (1.0, true),
        (1.025, true),
        (1.05, false),
    ] {
        assert_eq!(reads(40_000_000, 12_000_000, 12e6 * share), read, "{share}");
    }
}

#[test]
fn damage_gives_one_sub_and_a_glitch_gives_nothing() {
    let mut receiver = receiver();
    receiver.set("framing", EVEN);
    let wrong_parity = "0 10100011 1 1 1";
    let no_stop_bit = "0 10100011 0 0 1";
    let long_break = "0".repeat(40) + "1";
    for frame in [wrong_parity, no_stop_bit, &long_break] {
        assert_eq!(
            receive(&mut receiver, &levels(frame, CLOCKS_PER_BIT)),
            [SUB],
            "{frame}"
        );
    }
    let glitch = levels(&format!("00{}", "1".repeat(100)), 1);
    assert_eq!(receive(&mut receiver, &glitch), []);
}
