//! Local keys, the keyboard lock, the indicators and the sounds.

use vt220_sim::Kind;
use vt220_sim::keyboard::Position::*;
use vt220_sim::keyboard::{Led, Sounds};

use super::rig::Rig;
use super::{Desk, KEYBOARDS, Keyboard};

#[test]
fn hold_screen_holds_the_host() {
    for keyboard in KEYBOARDS {
        for (hold, release) in [
            ("<HoldScreen>", "<HoldScreen>"),
            ("<C-s><C-s>", "<C-q>"),
            ("<C-s>", "<Hold>"),
        ] {
            let mut desk = Desk::model(keyboard, "");
            desk.expect(hold, "");
            desk.receive(b"late");
            desk.expect("x", "x");
            assert_eq!(desk.engine.text().unwrap()[0], "");
            desk.expect(release, "");
            assert_eq!(desk.engine.text().unwrap()[0], "late");
        }
    }
}

#[test]
fn hold_screen_needs_flow_control_and_ctrl_s_needs_xon() {
    let mut desk = Desk::model(Keyboard::Ps2, "flow=none");
    desk.expect("<C-s><Hold>", "\x13");
    desk.receive(b"now");
    assert_eq!(desk.engine.text().unwrap()[0], "now");
    let mut desk = Desk::model(Keyboard::Ps2, "flow=rts");
    desk.expect("<Hold><C-q>", "\x11");
    assert_eq!(desk.engine.keyboard().leds(), [Led::ScrollLock]);
}

fn check_indicators(kind: Kind) {
    for (keyboard, [hold, lock, compose, wait]) in [
        (
            Keyboard::Ps2,
            [Led::ScrollLock, Led::CapsLock, Led::NumLock, Led::NumLock],
        ),
        (
            Keyboard::Lk201,
            [Led::HoldScreen, Led::Lock, Led::Compose, Led::Wait],
        ),
    ] {
        let mut desk = Desk::new(kind, keyboard, "");
        for (on, off, led) in [
            ("<Hold>", "<Hold>", hold),
            ("<Lock>", "<Lock>", lock),
            ("<Compose>s", "s", compose),
        ] {
            desk.sent_by(on);
            assert_eq!(desk.engine.keyboard().leds(), [led]);
            desk.sent_by(off);
            assert_eq!(desk.engine.keyboard().leds(), []);
        }
        desk.receive(b"\x1b[2h");
        assert_eq!(desk.engine.keyboard().leds(), [wait]);
    }
}

#[test]
fn the_indicators_follow_the_terminal() {
    check_indicators(Kind::Model);
}

#[test]
fn the_indicators_follow_the_terminal_on_rtl() {
    check_indicators(Kind::Rtl);
}

#[test]
fn break_has_three_uses() {
    for (keyboard, key) in [
        (Keyboard::Lk201, F5),
        (Keyboard::Ps2, F5),
        (Keyboard::Ps2, Pause),
    ] {
        let mut rig = Rig::new(keyboard, "answerback=here");
        assert_eq!(rig.chord(&[ControlLeft, key]), "here");
        assert_eq!((rig.probes().breaks, rig.probes().hang_ups), (0, 0));
        assert_eq!(rig.chord(&[key]), "");
        rig.run(500);
        assert_eq!((rig.probes().breaks, rig.probes().hang_ups), (1, 0));
        assert_eq!(rig.chord(&[ShiftLeft, key]), "");
        assert_eq!(rig.probes().hang_ups, 1);
    }
    let mut rig = Rig::new(Keyboard::Ps2, "break=off");
    rig.type_keys("<Break>");
    assert_eq!(rig.probes().breaks, 0);
}

#[test]
fn print_screen_prints_and_with_ctrl_turns_auto_print_on() {
    let mut desk = Desk::with_printer(Keyboard::Ps2, "");
    desk.receive(b"page");
    desk.expect("<PrintScreen>", "");
    assert!(desk.engine.take_printed().starts_with(b"page\r\n"));
    desk.expect("<C-PrintScreen>", "");
    desk.receive(b" two\r\n");
    assert_eq!(desk.engine.take_printed(), b"page two\r\n");
}

#[test]
fn kam_locks_all_but_the_local_keys() {
    for keyboard in KEYBOARDS {
        let mut rig = Rig::new(keyboard, "");
        rig.receive(b"\x1b[2h");
        rig.run(20);
        rig.type_keys("a<Up><Lock><Compose><Break>");
        rig.run(500);
        assert_eq!((rig.sent().as_str(), rig.probes().breaks), ("", 1));
        assert!(
            rig.probes().buzzes.is_empty(),
            "a locked keyboard does not click"
        );
        assert_eq!(rig.keyboard().sounds().clicks, 0);
        rig.receive(b"\x1b[2l");
        rig.type_keys("a");
        assert_eq!(rig.sent(), "a");
    }
}

#[test]
fn a_full_buffer_locks_the_keyboard_and_splits_no_code() {
    let mut rig = Rig::new(Keyboard::Lk201, "");
    rig.probes().host_is_stopped = true;
    let mut accepted = 0;
    while rig.keyboard().leds() != [Led::Wait] {
        rig.type_keys("<F6>");
        accepted += 1;
        assert!(accepted < 100);
    }
    rig.type_keys("refused");
    rig.probes().host_is_stopped = false;
    rig.run(50);
    assert_eq!(rig.keyboard().leds(), []);
    rig.type_keys("x");
    assert_eq!(rig.sent(), "\x1b[17~".repeat(accepted) + "x");
}

#[test]
fn set_up_takes_the_keys_even_when_they_are_locked() {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::model(keyboard, "");
        desk.receive(b"\x1b[2h");
        desk.expect("<Setup>a<F6><Enter>", "");
        assert!(
            desk.engine
                .text()
                .unwrap()
                .concat()
                .contains("Display Set-Up")
        );
        desk.expect("<Setup>a", "");
    }
}

#[test]
fn bel_rings_the_buzzer_and_the_lk201() {
    for (settings, bells) in [("", 1), ("warning-bell=off", 0)] {
        let mut rig = Rig::new(Keyboard::Lk201, settings);
        rig.receive(b"\x07");
        rig.run(200);
        assert_eq!(rig.keyboard().sounds(), Sounds { clicks: 0, bells });
        assert_eq!(rig.bells(), bells);
    }
}

#[test]
fn keys_click_but_modifiers_do_not() {
    for (settings, clicks) in [("", 3), ("keyclick=off", 0)] {
        for keyboard in KEYBOARDS {
            let mut rig = Rig::new(keyboard, settings);
            rig.type_keys("<C-S-a>");
            rig.press(&[KeyB]);
            rig.run(510);
            rig.release(&[KeyB]);
            rig.run(20);
            let heard = (rig.probes().buzzes.len(), rig.keyboard().sounds().clicks);
            assert_eq!(
                heard,
                if keyboard != Keyboard::Lk201 {
                    (clicks, 0)
                } else {
                    (0, clicks)
                }
            );
            assert!(rig.probes().buzzes.iter().all(|length| *length <= 4));
        }
    }
}

#[test]
fn the_margin_bell_rings_with_eight_columns_left() {
    for (settings, column, bells) in [
        ("", 71, 0),
        ("", 72, 1),
        ("", 73, 0),
        ("columns=132", 72, 0),
        ("columns=132", 124, 1),
        ("margin-bell=off", 72, 0),
        ("warning-bell=off", 72, 1),
    ] {
        let mut rig = Rig::new(Keyboard::Ps2, settings);
        rig.receive(format!("\x1b[1;{column}H").as_bytes());
        rig.type_keys("x");
        assert_eq!(rig.bells(), bells, "column {column} with {settings}");
    }
}

#[test]
fn a_user_defined_key_waits_for_the_one_before() {
    let mut rig = Rig::new(Keyboard::Ps2, "");
    rig.receive(format!("\x1bP1;1|17/{};18/42\x1b\\", "41".repeat(200)).as_bytes());
    rig.probes().host_is_stopped = true;
    rig.type_keys("<S-F6><S-F7>");
    rig.probes().host_is_stopped = false;
    rig.run(50);
    assert_eq!(rig.sent(), "A".repeat(200) + "B");
}
