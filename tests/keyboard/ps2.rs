//! The PS/2 driver. The byte sequences are those of Microsoft's Keyboard Scan Code Specification.

use std::time::Duration;

use vt220_sim::keyboard::Position::*;
use vt220_sim::keyboard::{Keyboard, Kind, Led, Stroke};
use vt220_terminal::keyboard::KeyboardByte::{Ps2, Ps2Error};

use super::assert_complains;
use super::rig::Rig;

const A: [u8; 3] = [0x1C, 0xF0, 0x1C];

#[track_caller]
fn assert_types(bytes: &[u8], text: &str) {
    let mut rig = Rig::bare();
    rig.ps2(bytes);
    rig.run(2000);
    rig.ps2(&A);
    assert_eq!(rig.sent(), format!("{text}a"));
}

#[test]
fn with_no_keyboard_the_terminal_is_idle_and_soon_silent() {
    let mut rig = Rig::switch_on(None, "");
    rig.run(1);
    assert!(rig.terminal.is_idle());
    rig.receive(b"\x1b[2h\x07");
    assert!(rig.terminal.is_idle());
    rig.run(5000);
    assert_eq!(rig.probes().to_ps2, [0xF4, 0xFF]);
    assert_eq!(rig.probes().to_lk201.len(), 1);
}

#[test]
fn a_keyboard_that_answers_is_enabled_and_never_reset() {
    let mut rig = Rig::switch_on(Some(Keyboard::new(Kind::Ps2)), "");
    rig.type_keys("a");
    rig.keyboard().replug();
    rig.run(3000);
    assert_eq!(rig.probes().to_ps2, [0xF4, 0xED, 0x00, 0xF4, 0xED, 0x00]);
}

#[test]
fn a_keyboard_that_keeps_announcing_itself_is_reset_once() {
    let mut rig = Rig::bare();
    rig.ps2(&[0xAA, 0xFA, 0xFA, 0xFA, 0xAA, 0xFA]);
    rig.run(750);
    assert_eq!(rig.probes().to_ps2, [0xF4, 0xED, 0x00, 0xFF]);
    rig.ps2(&[0xAA, 0xAA]);
    assert_eq!(rig.probes().to_ps2[4..], [0xF4, 0xF4]);
}

#[test]
fn a_keyboard_that_ignores_enable_is_reset_once() {
    let mut rig = Rig::bare();
    for _ in 0..2 {
        rig.ps2(&[0xAA]);
        rig.run(600);
    }
    assert_eq!(rig.probes().to_ps2, [0xF4, 0xFF, 0xF4, 0xED, 0xED, 0xED]);
    assert!(rig.terminal.is_idle());
}

#[test]
fn a_power_up_byte_with_wrong_parity_is_asked_for_again() {
    let mut rig = Rig::bare();
    rig.deliver([Ps2Error]);
    rig.run(20);
    rig.ps2(&[0xAA]);
    assert_eq!(rig.probes().to_ps2, [0xFE, 0xF4]);
}

#[test]
fn false_shifts_do_nothing() {
    assert_types(
        &[
            0xE0, 0x12, 0xE0, 0x75, 0x32, 0xF0, 0x32, 0xE0, 0xF0, 0x75, 0xE0, 0xF0, 0x12,
        ],
        "\x1b[Ab",
    );
    assert_types(
        &[
            0x59, 0xE0, 0xF0, 0x59, 0xE0, 0x75, 0x32, 0xF0, 0x32, 0xE0, 0xF0, 0x75, 0xE0, 0x59,
            0xF0, 0x59,
        ],
        "\x1b[AB",
    );
}

#[test]
fn the_model_sends_false_shifts() {
    let bytes = |keys: &[_]| {
        let mut keyboard = Keyboard::new(Kind::Ps2);
        keys.iter()
            .for_each(|key| keyboard.queue(Stroke::Press(*key)));
        keyboard.queue(Stroke::Release(keys[keys.len() - 1]));
        (0..50)
            .filter_map(|time| keyboard.next_byte(Duration::from_millis(time)))
            .collect::<Vec<u8>>()
    };
    assert_eq!(
        bytes(&[ShiftLeft, Home]),
        [
            0x12, 0xE0, 0xF0, 0x12, 0xE0, 0x6C, 0xE0, 0xF0, 0x6C, 0xE0, 0x12
        ]
    );
    assert_eq!(
        bytes(&[PrintScreen]),
        [0xE0, 0x12, 0xE0, 0x7C, 0xE0, 0xF0, 0x7C, 0xE0, 0xF0, 0x12]
    );
    assert_eq!(bytes(&[AltLeft, PrintScreen]), [0x11, 0x84, 0xF0, 0x84]);
    assert_eq!(
        bytes(&[Pause]),
        [0xE1, 0x14, 0x77, 0xE1, 0xF0, 0x14, 0xF0, 0x77]
    );
}

#[test]
fn pause_is_neither_ctrl_nor_num_lock() {
    assert_types(&[0xE1, 0x14, 0x77, 0xE1, 0xF0, 0x14, 0xF0, 0x77], "");
}

#[test]
fn the_keyboards_own_repeats_are_ignored() {
    assert_types(&[0x32, 0x32, 0x32, 0xF0, 0x32, 0x32, 0xF0, 0x32], "bb");
}

#[test]
fn a_code_may_be_interrupted_and_sent_again_or_have_an_answer_inside() {
    assert_types(&[0xE0, 0xE0, 0x75, 0xE0, 0xF0, 0xE0, 0xF0, 0x75], "\x1b[A");
    assert_types(&[0xE0, 0xFA, 0x75, 0xE0, 0xF0, 0xFA, 0x75], "\x1b[A");
}

#[test]
fn multimedia_keys_do_nothing() {
    assert_types(
        &[0xE0, 0x32, 0xE0, 0xF0, 0x32, 0xE0, 0x21, 0xE0, 0xF0, 0x21],
        "",
    );
}

#[test]
fn one_shift_may_be_released_while_the_other_is_held() {
    assert_types(&[0x12, 0x59, 0xF0, 0x12, 0x32, 0xF0, 0x32, 0xF0, 0x59], "B");
}

#[test]
fn an_overrun_or_a_restart_releases_every_key() {
    for byte in [0x00, 0xFF, 0xAA, 0xFC] {
        assert_types(&[0x12, 0x14, 0x32, 0xE0, 0xF0, byte], "\x02");
    }
}

#[test]
fn a_damaged_last_byte_is_asked_for_again() {
    let mut rig = Rig::new(Kind::Ps2, "");
    rig.keyboard().unplug();
    rig.deliver([Ps2(0x12), Ps2(0xE0), Ps2Error]);
    rig.run(20);
    assert_eq!(rig.probes().to_ps2, [0xFE]);
    rig.ps2(&[0x75, 0xE0, 0xF0, 0x75]);
    rig.ps2(&A);
    assert_eq!(rig.sent(), "\x1b[AA");
}

#[test]
fn noise_between_codes_types_nothing() {
    let mut rig = Rig::new(Kind::Ps2, "");
    rig.type_keys("a");
    rig.deliver([Ps2Error]);
    rig.run(1000);
    rig.type_keys("a");
    assert_eq!(rig.sent(), "aa");
}

#[test]
fn no_damaged_byte_types_a_wrong_key_or_leaves_one_down() {
    let codes: [&[u8]; 6] = [
        &[0x14],
        &[0xE0, 0x75],
        &[0xE0, 0xF0, 0x75],
        &[0xF0, 0x14],
        &[0x32],
        &[0xF0, 0x32],
    ];
    for damaged in 0..codes.concat().len() {
        let mut rig = Rig::bare();
        let mut count = 0;
        for code in codes {
            rig.deliver(code.iter().zip(count..).map(|(byte, index)| {
                if index == damaged {
                    Ps2Error
                } else {
                    Ps2(*byte)
                }
            }));
            count += code.len();
            rig.run(20);
            if rig.probes().to_ps2.drain(..).any(|byte| byte == 0xFE) {
                rig.ps2(&code[code.len() - 1..]);
            }
        }
        rig.run(2000);
        rig.ps2(&A);
        // Only the E0 of the make code takes a key with it.
        assert_eq!(
            rig.sent(),
            if damaged == 1 { "ba" } else { "\x1b[Aba" },
            "byte {damaged}"
        );
    }
}

#[test]
fn an_error_that_is_never_put_right_releases_every_key() {
    let mut rig = Rig::bare();
    rig.deliver([Ps2(0x14), Ps2(0xF0), Ps2Error]);
    rig.run(100);
    rig.ps2(&A);
    assert_eq!(rig.sent(), "a");
}

#[test]
fn leds_survive_a_refused_command_and_a_replug() {
    let mut rig = Rig::new(Kind::Ps2, "");
    rig.keyboard().damage_next_command();
    rig.type_keys("<Lock>");
    assert_eq!(rig.probes().to_ps2, [0xED, 0xED, 0x04]);
    rig.keyboard().replug();
    rig.run(490);
    assert_eq!(rig.keyboard().leds(), []);
    rig.run(30);
    assert_eq!(rig.keyboard().leds(), [Led::CapsLock]);
}

#[test]
fn a_refused_mask_is_sent_again() {
    let mut rig = Rig::bare();
    rig.ps2(&[0xAA]);
    rig.run(4);
    rig.ps2(&[0xFA, 0xFA, 0xFE, 0xFA, 0xFA]);
    assert_eq!(rig.probes().to_ps2, [0xF4, 0xED, 0x00, 0xED, 0x00]);
    assert!(rig.terminal.is_idle());
}

#[test]
fn a_keyboard_that_takes_no_commands_still_types_and_is_left_alone() {
    let mut rig = Rig::bare();
    for _ in 0..5 {
        rig.ps2(&A);
        rig.run(300);
    }
    assert_eq!(rig.sent(), "aaaaa");
    assert!(rig.probes().to_ps2.len() <= 3);
    assert!(rig.terminal.is_idle());
}

#[test]
fn a_keyboard_switched_on_with_the_terminal_works() {
    for kind in super::KEYBOARDS {
        let mut keyboard = Keyboard::connected(kind);
        keyboard.replug();
        let mut rig = Rig::switch_on(Some(keyboard), "");
        rig.type_keys("Hi<Lock>x");
        assert_eq!(
            (rig.sent().as_str(), rig.keyboard().leds().len()),
            ("HiX", 1)
        );
    }
}

#[test]
fn the_model_rejects_a_broken_protocol() {
    for (bytes, wait_for_answer, complaint) in [
        (&[0xED, 0x04][..], false, "before the answer"),
        (&[0xED, 0x08], true, "reserved bit"),
        (&[0x04], true, "not a command"),
    ] {
        let mut keyboard = Keyboard::new(Kind::Ps2);
        for (byte, time) in bytes.iter().zip((0..).map(Duration::from_millis)) {
            keyboard.command(*byte, time);
            if wait_for_answer {
                keyboard.next_byte(time);
            }
        }
        assert_complains(&keyboard, complaint);
    }
}
