//! The syntax of `--keys`.

use vt220_sim::keyboard::Position::*;
use vt220_sim::keyboard::Stroke::{Press, Release};
use vt220_sim::keyboard::{Kind, parse, position_named, type_character};
use vt220_terminal::settings::Settings;

use super::Desk;

fn error(text: &str, kind: Kind) -> String {
    parse(text, &Settings::FACTORY, kind)
        .unwrap_err()
        .to_string()
}

#[test]
fn modifiers_surround_their_key() {
    let strokes = parse("<C-S-F6>", &Settings::FACTORY, Kind::Ps2).unwrap();
    let presses = [Press(ControlLeft), Press(ShiftLeft), Press(F6)];
    assert_eq!(
        strokes,
        [
            presses,
            [Release(F6), Release(ShiftLeft), Release(ControlLeft)]
        ]
        .concat()
    );
    let strokes = type_character('<', &Settings::FACTORY, Kind::Ps2).unwrap();
    assert_eq!(strokes, [Press(IntlBackslash), Release(IntlBackslash)]);
}

#[test]
fn names_forgive_case_and_punctuation() {
    let mut desk = Desk::model(Kind::Ps2.into(), "");
    desk.expect(
        "<up><PREV SCREEN><insert-here><kp-><Ctrl-C>",
        "\x1b[A\x1b[5~\x1b[2~-\x03",
    );
    desk.expect("<lt>a><gt><S-a><Set-Up>x<setup>", "<a>>A");
    desk.expect("a\nb\r\n\t\x1b\x01\x7f\0", "a\rb\r\t\x1b\x01\x7f\0");
}

#[test]
fn a_misspelt_name_gets_the_nearest() {
    for (text, nearest) in [
        ("<Retrun>", "Return"),
        ("<C-Rigth>", "Right"),
        ("<Setpu>", "Setup"),
        ("<PgUp>", "PageUp"),
    ] {
        let error = error(text, Kind::Ps2);
        assert!(
            error.contains(text) && error.contains(&format!("are <{nearest}>")),
            "{error}"
        );
    }
}

#[test]
fn errors_name_the_cause_and_the_remedy() {
    for (text, parts) in [
        ("a < b", ["\"< b\"", "<lt>"]),
        ("<>", ["\"<>\"", "<lt>"]),
        (
            "ｱ",
            [
                "north-american keyboard has no key",
                "--set keyboard=katakana",
            ],
        ),
        ("日", ["U+65E5", "no other layout"]),
        ("<C-1>", ["'1'", "a letter"]),
        ("<A-x>", ["Alt", "PS/2"]),
    ] {
        let error = error(text, Kind::Lk201);
        assert!(parts.iter().all(|part| error.contains(part)), "{error}");
    }
}

#[test]
fn keys_are_found_by_the_names_that_window_systems_use() {
    let found = ["KeyA", "SuperLeft", "NumpadEnter", "Fn"].map(position_named);
    assert_eq!(found, [Some(KeyA), Some(MetaLeft), Some(NumpadEnter), None]);
}

#[test]
fn the_typist_does_not_outrun_a_slow_line() {
    let text = "the quick brown fox ".repeat(10);
    let mut rig = super::rig::Rig::new(Kind::Ps2, "limited-transmit=on");
    rig.type_keys(&text);
    assert_eq!(rig.sent(), text);
}
