//! What people do with a keyboard: plug it in, pull it out, and press the reset button.

use vt220_sim::board::Board;
use vt220_sim::keyboard::{Position, Stroke};
use vt220_sim::usb::Product;
use vt220_sim::{Engine, Kind, Simulation};

use super::rig::{CU, ICEPI, MS, Rig};
use crate::support::{Folder, sigrok};

fn replug(mut rig: Rig) {
    rig.expect("a", "a");
    assert!(rig.board.leds().keyboard);
    // The Shift key is never seen to come up.
    let shift = Stroke::Press(Position::ShiftLeft);
    rig.board.keyboard().queue(shift);
    rig.expect("b", "B");
    rig.board.keyboard().unplug();
    rig.board.run_for(20 * MS).unwrap();
    rig.board.keyboard().replug();
    rig.expect("c", "c");
}

#[test]
#[ignore = "long: two enumerations on the rtl engine"]
fn a_low_speed_keyboard_can_be_replugged() {
    replug(Rig::new(CU, Product::LOW_SPEED, ""));
}

#[test]
#[ignore = "long: two enumerations on the rtl engine"]
fn a_full_speed_keyboard_can_be_replugged() {
    replug(Rig::new(ICEPI, Product::FULL_SPEED, ""));
}

#[test]
#[ignore = "long: two enumerations on the rtl engine"]
fn the_reset_button_stops_the_bus_and_the_keyboard_is_found_again() {
    let mut rig = Rig::new(CU, Product::LOW_SPEED, "");
    rig.expect("a", "a");
    rig.board.set_button(true);
    rig.board.run_for(2 * MS).unwrap();
    let changes = rig.board.usb().recording().len();
    rig.board.run_for(10 * MS).unwrap();
    assert_eq!(rig.board.usb().recording().len(), changes);
    rig.board.set_button(false);
    rig.board.run_for(400 * MS).unwrap();
    rig.board.take_replies();
    rig.expect("b", "b");
    assert_eq!(rig.resets(), 2);
}

#[test]
#[ignore = "long: an enumeration on the rtl engine"]
fn a_waveform_has_the_wires() {
    let folder = Folder::new();
    let mut simulation = Simulation::new(Kind::Rtl);
    simulation.keyboard = simulation.usb_keyboard();
    simulation.vcd = Some(folder.path("capture"));
    let mut board = Board::booted(&simulation).unwrap();
    board.settle().unwrap();
    board.picture().unwrap();
    let decoders = "usb_signalling:dp=keyboard_dp:dm=keyboard_dm:signalling=low-speed,usb_packet";
    let annotations = "usb_packet=packet-in:packet-nak";
    let said = sigrok(&folder, "vcd:downsample=50000", decoders, annotations);
    assert_eq!(said[said.len() - 2..], ["IN ADDR 1 EP 1", "NAK"]);
}

#[test]
#[ignore = "long: twice the time that a keyboard waits for its reset"]
fn the_cu_leaves_a_full_speed_device_alone() {
    let mut rig = Rig::new(CU, Product::FULL_SPEED, "");
    rig.board.send(b"Still here");
    rig.board.run_for(220 * MS).unwrap();
    assert_eq!(rig.board.text().unwrap()[0], "Still here");
    assert_eq!(rig.board.usb().recording().len(), 1);
}
