//! Auto repeat, by section 3.3 of the Programmer Reference.

use vt220_sim::keyboard::Position::{self, *};

use super::KEYBOARDS;
use super::rig::Rig;

/// Holds a key. Gives the delay in milliseconds, and the repeats in the next three seconds.
fn hold(rig: &mut Rig, key: Position) -> (u32, u32) {
    rig.press(&[key]);
    rig.run(4100);
    rig.release(&[key]);
    rig.run(100);
    let sent = std::mem::take(&mut rig.probes().to_host);
    let starts: Vec<u32> = sent
        .iter()
        .filter(|byte| byte.1 == sent[0].1)
        .map(|byte| byte.0)
        .collect();
    assert!(rig.terminal.is_idle());
    let Some(&first) = starts.get(1) else {
        return (0, 0);
    };
    let repeats = starts
        .iter()
        .filter(|time| (first..first + 3000).contains(time))
        .count();
    (first - starts[0], repeats as u32)
}

#[track_caller]
fn assert_repeats(rig: &mut Rig, key: Position, delay: u32, rate: u32) {
    let (measured_delay, repeats) = hold(rig, key);
    assert!(
        measured_delay.abs_diff(delay) <= 4,
        "{key:?} repeated after {measured_delay} ms"
    );
    assert!(
        repeats.abs_diff(3 * rate) <= 2,
        "{key:?} repeated {repeats} times in 3 s, not {rate} a second"
    );
}

#[test]
fn the_rate_follows_the_line_and_the_group() {
    for (baud, rates) in [
        (115200, [30, 30, 30]),
        (2400, [30, 30, 30]),
        (1200, [30, 30, 24]),
        (600, [30, 20, 12]),
        (300, [30, 12, 12]),
        (150, [6, 6, 6]),
        (110, [6, 6, 6]),
        (75, [6, 6, 6]),
    ] {
        for keyboard in KEYBOARDS {
            let mut rig = Rig::new(keyboard, &format!("baud={baud}"));
            for (key, group) in [(KeyA, 0), (ArrowUp, 1), (Numpad5, 1), (F6, 2), (PageUp, 2)] {
                assert_repeats(&mut rig, key, 500, rates[group]);
            }
        }
    }
}

#[test]
fn the_delay_and_rate_can_be_set() {
    for keyboard in KEYBOARDS {
        assert_repeats(
            &mut Rig::new(keyboard, "repeat-delay=250 repeat-rate=50"),
            KeyA,
            250,
            50,
        );
        assert_repeats(
            &mut Rig::new(keyboard, "repeat-delay=1000 repeat-rate=10"),
            KeyA,
            1000,
            10,
        );
        assert_repeats(
            &mut Rig::new(keyboard, "repeat-rate=50 baud=300"),
            ArrowUp,
            500,
            12,
        );
        let mut teleray = Rig::new(keyboard, "personality=teleray");
        teleray.receive(b"\x1b[?21h");
        assert_repeats(&mut teleray, KeyA, 500, 15);
    }
}

#[test]
fn local_mode_repeats_at_the_full_rate() {
    let mut rig = Rig::new(KEYBOARDS[0], "online=off baud=75");
    rig.press(&[KeyA]);
    rig.run(1490);
    let row: String = vt220_terminal::row_text(rig.terminal.display(), 0).collect();
    assert_eq!(row.trim_end(), "a".repeat(31));
}

#[test]
fn some_keys_never_repeat() {
    for keyboard in KEYBOARDS {
        let mut rig = Rig::new(keyboard, "answerback=hi");
        assert_eq!(hold(&mut rig, Enter), (0, 0));
        rig.press(&[ControlLeft, F5]);
        rig.run(2000);
        rig.release(&[ControlLeft, F5]);
        assert_eq!(rig.sent(), "hi");
        for held in [700, 800, 900] {
            rig.press(&[CapsLock]);
            rig.run(held);
            rig.release(&[CapsLock]);
            rig.type_keys("a");
        }
        assert_eq!(rig.sent(), "AaA");
    }
}

#[test]
fn decarm_stops_and_restarts_a_repeat_at_once() {
    for keyboard in KEYBOARDS {
        let mut rig = Rig::new(keyboard, "");
        rig.press(&[ShiftLeft, KeyA]);
        rig.run(550);
        assert_eq!(rig.sent(), "AAA");
        rig.receive(b"\x1b[?8l");
        // Long enough for a 16-bit clock of milliseconds to pass half way round.
        rig.run(40_000);
        assert_eq!(rig.sent(), "");
        rig.receive(b"\x1b[?8h");
        rig.run(4);
        assert_eq!(rig.sent(), "A");
    }
}

#[test]
fn only_the_last_key_repeats() {
    for keyboard in KEYBOARDS {
        let mut rig = Rig::new(keyboard, "");
        rig.press(&[KeyA, KeyB]);
        rig.release(&[KeyA]);
        rig.run(510);
        rig.press(&[KeyC]);
        rig.release(&[KeyC]);
        rig.run(1000);
        assert_eq!(rig.sent(), "abbc");
    }
}

#[test]
fn unplugging_ends_a_repeat_and_leaves_no_modifier_down() {
    for keyboard in KEYBOARDS {
        for held in [100, 2000] {
            let mut rig = Rig::new(keyboard, "");
            rig.press(&[ControlLeft, ShiftLeft, KeyA]);
            rig.run(held);
            rig.keyboard().unplug();
            rig.run(700);
            rig.sent();
            rig.run(1000);
            assert_eq!(rig.sent(), "");
            assert!(rig.terminal.is_idle());
            rig.keyboard().replug();
            rig.type_keys("a");
            assert_eq!(rig.sent(), "a");
        }
    }
}
