//! sigrok's USB decoders read the wires, from power-on to a key press.

use std::fmt::Write;
use std::time::Duration;

use vt220_sim::parts::usb::Levels;
use vt220_sim::usb::Product;

use super::rig::{CU, ICEPI, Rig, TANG};
use crate::support::{Folder, sigrok};

/// Requests as tables 9-3 and 11-15 of USB 2.0, and section 7.2 of HID, lay them out.
const GET_DEVICE_DESCRIPTOR: &str = "SETUP in: [ 80 06 00 01 00 00 08 00 ][ 12 01 ";
const SET_ADDRESS: &str = "SETUP out: [ 00 05 ";
const GET_CONFIGURATION_DESCRIPTOR: &str = "SETUP in: [ 80 06 00 02 ";
const SET_CONFIGURATION: &str = "SETUP out: [ 00 09 ";
const SET_IDLE: &str = "SETUP out: [ 21 0A 00 00 ";
const GET_REPORT_DESCRIPTOR: &str = "SETUP in: [ 81 06 00 22 ";
const SET_BOOT_PROTOCOL: &str = "SETUP out: [ 21 0B 00 00 ";
const RESET_PORT_1: &str = "SETUP out: [ 23 03 04 00 01 00 00 00 ][ ] : ACK";
/// A boot report with A, whose usage is 4, and one with no key. sigrok calls any polling "bulk".
const A_DOWN: &str = "BULK in: [ 00 00 04 00 00 00 00 00 ] : ACK";
const ALL_UP: &str = "BULK in: [ 00 00 00 00 00 00 00 00 ] : ACK";

const KEYBOARD: [&str; 10] = [
    GET_DEVICE_DESCRIPTOR,
    SET_ADDRESS,
    GET_CONFIGURATION_DESCRIPTOR,
    GET_CONFIGURATION_DESCRIPTOR,
    SET_CONFIGURATION,
    SET_IDLE,
    GET_REPORT_DESCRIPTOR,
    SET_BOOT_PROTOCOL,
    A_DOWN,
    ALL_UP,
];

const DECODERS: &str = "usb_signalling:dp=dp:dm=dm,usb_packet,usb_request";
/// Every error that the three can report, the marks of frames, the reset and the requests.
const ANNOTATIONS: &str = "usb_signalling=error:sym-se1:keep-alive:reset,\
    usb_packet=sync-err:crc5-err:crc16-err:packet-invalid:packet-reserved:packet-sof,\
    usb_request";

/// On a full-speed bus, the decoder slows down only for a packet that follows PRE, as a device's
/// answer does not. So one is drawn in the pause before each low-speed answer.
fn with_pre_before_answers(changes: &[(Duration, Levels)]) -> Vec<(Duration, Levels)> {
    const PRE: &str = "KJKJKJKKJKKKKKJKJJJJ";
    let full_speed_bits = |count: usize| Duration::from_nanos(count as u64 * 1000 / 12);
    let state = |name: char| Levels {
        dp: name == 'J',
        dm: name == 'K',
    };
    let mut all = changes.to_vec();
    for run in changes.windows(4) {
        let begins_packet = [run[0].1, run[1].1, run[2].1] == ['0', 'J', 'K'].map(state);
        if begins_packet && run[3].0 - run[2].0 > full_speed_bits(4) {
            let start = run[2].0 - full_speed_bits(PRE.len());
            let states = PRE.chars().enumerate();
            all.extend(states.map(|(bit, name)| (start + full_speed_bits(bit), state(name))));
        }
    }
    all.sort_by_key(|&(at, _)| at);
    all
}

/// What the decoders say once the keyboard has typed a letter.
fn decode(board: &str, product: Product) -> Vec<String> {
    let mut rig = Rig::new(board, product, "");
    rig.expect("a", "a");
    let mut dump = "$timescale 1 ns $end\n$var wire 1 p dp $end\n$var wire 1 m dm $end\n\
        $enddefinitions $end\n"
        .to_owned();
    for (at, levels) in with_pre_before_answers(rig.board.usb().recording()) {
        let (dp, dm) = (u8::from(levels.dp), u8::from(levels.dm));
        writeln!(dump, "#{} {dp}p {dm}m", at.as_nanos()).unwrap();
    }
    writeln!(dump, "#{}", rig.board.now().as_nanos()).unwrap();
    let folder = Folder::new();
    folder.write("capture", dump);
    // At 200 million samples a second, with each pause cut to 50 microseconds.
    let format = "vcd:downsample=5:compress=10000";
    sigrok(&folder, format, DECODERS, ANNOTATIONS)
}

/// There is one reset, frames marked by `mark`, the `requests` in their order, and no error.
#[track_caller]
fn assert_reads(said: &[String], mark: &str, requests: &[&str]) {
    let (marks, rest): (Vec<_>, Vec<_>) = said.iter().partition(|line| line.starts_with(mark));
    assert!(marks.len() > 100, "{said:#?}");
    assert_eq!(rest[0], "Reset");
    let is_request = |line: &str| line.starts_with("SETUP ") || line.starts_with("BULK in");
    let are_good = (rest[1..].iter()).all(|line| is_request(line) && line.ends_with(" : ACK"));
    assert!(are_good, "{rest:#?}");
    let mut lines = rest.iter();
    for request in requests {
        let found = lines.any(|line| line.starts_with(request));
        assert!(found, "no {request} in its place in {rest:#?}");
    }
}

#[test]
fn sigrok_reads_a_low_speed_keyboard_on_the_cu() {
    assert_reads(&decode(CU, Product::LOW_SPEED), "Keep-alive", &KEYBOARD);
}

#[test]
#[ignore = "long: an enumeration on the rtl engine"]
fn sigrok_reads_a_full_speed_keyboard() {
    let said = decode(TANG, Product::FULL_SPEED.composite());
    assert_reads(&said, "SOF", &KEYBOARD);
}

#[test]
#[ignore = "long: two enumerations on the rtl engine"]
fn sigrok_reads_a_low_speed_keyboard_behind_a_hub() {
    let said = decode(ICEPI, Product::LOW_SPEED.behind_hub(1));
    let hub = [SET_ADDRESS, SET_CONFIGURATION, RESET_PORT_1];
    assert_reads(&said, "SOF", &[&hub[..], &KEYBOARD].concat());
}
