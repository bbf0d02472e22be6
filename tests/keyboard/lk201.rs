//! The LK201 driver, by DEC's Keyboard Specification.

use std::time::Duration;

use vt220_sim::keyboard::Position::*;
use vt220_sim::keyboard::{Keyboard, Kind, Led};

use super::assert_complains;
use super::rig::Rig;

/// The commands that Linux sends to put all fourteen divisions in down/up mode.
const DOWN_UP: [u8; 14] = [
    0x8E, 0x96, 0x9E, 0xA6, 0xAE, 0xB6, 0xBE, 0xC6, 0xCE, 0xD6, 0xDE, 0xE6, 0xEE, 0xF6,
];

fn configured() -> Rig {
    let mut rig = Rig::bare();
    rig.lk201(&[0x01, 0, 0, 0]);
    rig.lk201(&[0xBA; 14]);
    rig.run(20);
    rig
}

#[test]
fn set_up_waits_for_the_whole_power_up_report() {
    let mut rig = Rig::bare();
    // This report says that A is held, which must not be typed.
    rig.lk201(&[0x01, 0x00, 0x3D]);
    rig.run(8);
    assert!(rig.probes().to_lk201.is_empty());
    rig.lk201(&[0xC2]);
    rig.lk201(&[0xBA; 14]);
    rig.run(20);
    assert_eq!(
        rig.probes().to_lk201,
        [&DOWN_UP[..], &[0x11, 0x8F, 0x1B, 0x82]].concat()
    );
    assert_eq!(rig.sent(), "");
    assert!(rig.terminal.is_idle());
}

#[test]
fn a_code_is_a_release_when_its_key_is_down() {
    let mut rig = configured();
    rig.lk201(&[0xAE, 0xC2, 0xC2, 0xC2, 0xAE, 0xD9, 0xC2, 0xB3, 0xD9, 0xB3]);
    rig.run(1000);
    assert_eq!(rig.sent(), "AAbb");
}

#[test]
fn a_key_that_was_already_down_is_not_typed_at_either_end() {
    let mut rig = configured();
    rig.lk201(&[0xB9, 0xC2, 0xD9, 0xC2, 0xB3]);
    assert_eq!(rig.sent(), "b");
}

#[test]
fn lost_keystrokes_release_every_key() {
    let mut rig = configured();
    rig.lk201(&[0xAF, 0xB5, 0xC2, 0xB3]);
    assert_eq!(rig.sent(), "a");
}

#[test]
fn special_modes_are_left_at_once() {
    for (report, command) in [(0xB7, 0x8B), (0xB8, 0x80)] {
        let mut rig = configured();
        rig.probes().to_lk201.clear();
        rig.lk201(&[report]);
        assert_eq!(rig.probes().to_lk201, [command]);
    }
}

#[test]
fn a_keyboard_that_hears_nothing_types_in_its_default_modes() {
    let mut rig = Rig::bare();
    rig.lk201(&[0xC2, 0xC2, 0xAE, 0xC2, 0xB3, 0xBD]);
    rig.run(2000);
    assert_eq!(rig.sent(), "aaA\r");
    assert!(rig.terminal.is_idle());
}

#[test]
fn a_damaged_command_or_a_replug_is_put_right() {
    let mut rig = Rig::new(Kind::Lk201, "keyclick=off");
    rig.type_keys("<Lock>");
    rig.keyboard().damage_next_command();
    rig.receive(b"\x07");
    rig.run(200);
    assert_eq!(rig.keyboard().leds(), [Led::Lock]);
    rig.keyboard().replug();
    rig.run(300);
    assert_eq!(rig.keyboard().leds(), [Led::Lock]);
    rig.press(&[KeyA]);
    rig.run(510);
    assert_eq!(
        (rig.sent().as_str(), rig.keyboard().sounds().clicks),
        ("AA", 0)
    );
}

#[test]
fn compose_character_is_alt_gr_while_it_is_held() {
    let mut rig = Rig::new(Kind::Lk201, "keyboard=german");
    assert_eq!(rig.chord(&[MetaLeft, KeyQ]), "@");
    assert_eq!(rig.chord(&[MetaLeft, KeyS]) + &rig.chord(&[KeyS]), "ß");
}

#[test]
fn the_model_starts_in_the_default_modes() {
    let mut keyboard = Keyboard::new(Kind::Lk201);
    keyboard.replug();
    keyboard.queue(vt220_sim::keyboard::Stroke::Press(KeyA));
    let bytes: Vec<u8> = (0..720)
        .filter_map(|time| keyboard.next_byte(Duration::from_millis(time)))
        .collect();
    assert_eq!(bytes, [0x01, 0x00, 0x00, 0x00, 0xC2, 0xB4, 0xB4]);
}

#[test]
fn the_model_rejects_a_broken_protocol() {
    for (bytes, gap, complaint) in [
        (&[0x13, 0x81][..], 101, "100 ms late"),
        (&[0x13, 0x90], 2, "not a command"),
        (&[0x8C], 2, "not a command"),
    ] {
        let mut keyboard = Keyboard::new(Kind::Lk201);
        for (byte, index) in bytes.iter().zip(0..) {
            keyboard.command(*byte, Duration::from_millis(index * gap));
        }
        assert_complains(&keyboard, complaint);
    }
    let mut keyboard = Keyboard::new(Kind::Lk201);
    keyboard.replug();
    for time in (0..=76).map(Duration::from_millis) {
        keyboard.next_byte(time);
    }
    keyboard.command(0xA7, Duration::from_millis(77));
    assert_complains(&keyboard, "power-up report");
}
