//! Nothing that a keyboard sends, and no way of typing, leaves the terminal stuck.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use vt220_sim::keyboard::{self, Kind, Position, Stroke};
use vt220_terminal::keyboard::KeyboardByte;
use vt220_terminal::settings::Settings;

use super::rig::Rig;
use super::{KEYBOARDS, languages};

/// F3 on each keyboard. Set-Up could change what the test goes on to expect.
const SET_UP: [KeyboardByte; 2] = [KeyboardByte::Ps2(0x04), KeyboardByte::Lk201(0x58)];

fn any_byte() -> impl Strategy<Value = KeyboardByte> {
    let prefix = prop::sample::select(&[0xE0, 0xE1, 0xF0, 0xFA, 0xFE, 0x12, 0x14][..]);
    prop_oneof![
        8 => any::<u8>().prop_map(KeyboardByte::Ps2),
        4 => prefix.prop_map(KeyboardByte::Ps2),
        1 => Just(KeyboardByte::Ps2Error),
        8 => any::<u8>().prop_map(KeyboardByte::Lk201),
    ]
    .prop_filter("Set-Up", |byte| !SET_UP.contains(byte))
}

fn any_settings() -> impl Strategy<Value = String> {
    let personality = prop::sample::select(&["vt220", "modern"][..]);
    (
        prop::sample::select(languages::all()),
        personality,
        prop::sample::select(&["on", "off"][..]),
    )
        .prop_map(|(language, personality, national)| {
            format!("keyboard={language} personality={personality} national={national}")
        })
}

fn any_stroke() -> impl Strategy<Value = Stroke> {
    use Position::*;
    let keys = [
        KeyA,
        KeyS,
        Backquote,
        Equal,
        Space,
        ShiftLeft,
        ShiftRight,
        ControlLeft,
        AltRight,
        MetaLeft,
        CapsLock,
        F1,
        F6,
        ArrowUp,
        Home,
        NumpadDivide,
        PrintScreen,
        Enter,
    ];
    let key = prop::sample::select(keys.to_vec());
    prop_oneof![
        4 => key.clone().prop_map(Stroke::Press),
        4 => key.prop_map(Stroke::Release),
        1 => (0..700u64).prop_map(|time| Stroke::Wait(std::time::Duration::from_millis(time))),
    ]
}

#[track_caller]
pub fn assert_works(rig: &mut Rig) {
    rig.run(3000);
    assert!(rig.terminal.is_idle());
    rig.sent();
    rig.type_keys("<KP1><Up>");
    assert_eq!(rig.sent(), "1\x1b[A");
    let space = rig.chord(&[Position::Space]);
    assert_eq!(space, " ", "a modifier is stuck");
}

proptest! {
    #![proptest_config(Config { cases: 64, rng_seed: RngSeed::Fixed(220), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_keyboard_plugged_in_after_any_bytes_works(
        bytes in prop::collection::vec((any_byte(), 0..20u32), 0..300),
        settings in any_settings(),
        kind in prop::sample::select(&KEYBOARDS[..]),
    ) {
        let mut rig = Rig::new(kind, &settings);
        rig.keyboard().unplug();
        for (byte, gap) in bytes {
            rig.deliver([byte]);
            rig.run(gap);
        }
        rig.run(100);
        rig.keyboard().replug();
        assert_works(&mut rig);
    }

    #[test]
    fn any_typing_keeps_to_the_protocol_and_ends_with_every_key_up(
        strokes in prop::collection::vec(any_stroke(), 0..80),
        settings in any_settings(),
        kind in prop::sample::select(&KEYBOARDS[..]),
    ) {
        let mut rig = Rig::new(kind, &settings);
        rig.perform(strokes.clone());
        rig.perform(strokes.into_iter().filter_map(|stroke| match stroke {
            Stroke::Press(key) => Some(Stroke::Release(key)),
            _ => None,
        }));
        assert_works(&mut rig);
    }

    #[test]
    fn any_text_is_parsed_or_refused(text in "(<|>|-|[CSA]-|Up|F1|lt|\\PC){0,12}") {
        if let Ok(strokes) = keyboard::parse(&text, &Settings::FACTORY, Kind::Ps2) {
            let presses = strokes.iter().filter(|stroke| matches!(stroke, Stroke::Press(_))).count();
            prop_assert_eq!(strokes.len(), 2 * presses);
        }
    }
}
