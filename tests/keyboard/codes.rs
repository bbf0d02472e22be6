//! The tables of chapter 3 of the Programmer Reference, in every mode.

use vt220_sim::Kind;

use super::{Desk, KEYBOARDS, Keyboard};

/// Tables 3-1 and 3-4: the key, what follows CSI in VT200 mode, and its code in the other modes.
const FUNCTION_KEYS: [(&str, &str, &str); 21] = [
    ("<Find>", "1~", ""),
    ("<InsertHere>", "2~", ""),
    ("<Remove>", "3~", ""),
    ("<Select>", "4~", ""),
    ("<PrevScreen>", "5~", ""),
    ("<NextScreen>", "6~", ""),
    ("<F6>", "17~", ""),
    ("<F7>", "18~", ""),
    ("<F8>", "19~", ""),
    ("<F9>", "20~", ""),
    ("<F10>", "21~", ""),
    ("<F11>", "23~", "\x1b"),
    ("<F12>", "24~", "\x08"),
    ("<F13>", "25~", "\n"),
    ("<F14>", "26~", ""),
    ("<Help>", "28~", ""),
    ("<Do>", "29~", ""),
    ("<F17>", "31~", ""),
    ("<F18>", "32~", ""),
    ("<F19>", "33~", ""),
    ("<F20>", "34~", ""),
];

/// Table 3-2.
const CURSOR_KEYS: [(&str, &str); 4] = [
    ("<Up>", "A"),
    ("<Down>", "B"),
    ("<Right>", "C"),
    ("<Left>", "D"),
];

/// Table 3-3: the key, its numeric code and its application final.
#[rustfmt::skip]
const KEYPAD: [(&str, &str, &str); 14] = [
    ("<KP0>", "0", "p"), ("<KP1>", "1", "q"), ("<KP2>", "2", "r"), ("<KP3>", "3", "s"),
    ("<KP4>", "4", "t"), ("<KP5>", "5", "u"), ("<KP6>", "6", "v"), ("<KP7>", "7", "w"),
    ("<KP8>", "8", "x"), ("<KP9>", "9", "y"), ("<KP->", "-", "m"), ("<KP,>", ",", "l"),
    ("<KP.>", ".", "n"), ("<Enter>", "\r", "M"),
];
const PF_KEYS: [(&str, &str); 4] = [
    ("<PF1>", "P"),
    ("<PF2>", "Q"),
    ("<PF3>", "R"),
    ("<PF4>", "S"),
];

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Vt200,
    Vt200EightBit,
    Vt100,
    Vt52,
}

fn check_tables(desk: &mut Desk, level: Level, application: bool) {
    desk.receive(match level {
        Level::Vt200 => b"\x1b[62;1\"p",
        Level::Vt200EightBit => b"\x1b[62;2\"p",
        Level::Vt100 | Level::Vt52 => b"\x1b[61\"p",
    });
    desk.receive(if application {
        b"\x1b[?1h\x1b="
    } else {
        b"\x1b[?1l\x1b>"
    });
    if level == Level::Vt52 {
        desk.receive(b"\x1b[?2l");
    }
    let (csi, ss3, keypad): (&[u8], &[u8], &[u8]) = match level {
        Level::Vt200 | Level::Vt100 => (b"\x1b[", b"\x1bO", b"\x1bO"),
        Level::Vt200EightBit => (b"\x9b", b"\x8f", b"\x8f"),
        Level::Vt52 => (b"\x1b", b"\x1b", b"\x1b?"),
    };
    let after = |start: &[u8], rest: &str| [start, rest.as_bytes()].concat();
    for (key, vt200, other) in FUNCTION_KEYS {
        match level {
            Level::Vt200 | Level::Vt200EightBit => desk.expect(key, after(csi, vt200)),
            Level::Vt100 | Level::Vt52 => desk.expect(key, other),
        }
    }
    for (key, last) in CURSOR_KEYS {
        desk.expect(key, after(if application { ss3 } else { csi }, last));
    }
    for (key, numeric, last) in KEYPAD {
        desk.expect(
            key,
            if application {
                after(keypad, last)
            } else {
                numeric.into()
            },
        );
    }
    for (key, last) in PF_KEYS {
        desk.expect(key, after(ss3, last));
    }
    desk.expect(
        "<Return><Tab><Delete><Space><Esc><DataTalk>",
        "\r\t\x7f \x1b",
    );
    if level == Level::Vt52 {
        desk.receive(b"\x1b<");
    }
}

fn check_every_mode(kind: Kind) {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::new(kind, keyboard, "baud=3000000");
        for level in [
            Level::Vt200,
            Level::Vt200EightBit,
            Level::Vt100,
            Level::Vt52,
        ] {
            check_tables(&mut desk, level, false);
            check_tables(&mut desk, level, true);
        }
    }
}

#[test]
fn every_key_in_every_mode() {
    check_every_mode(Kind::Model);
}

#[test]
#[ignore = "long: 800 keys on the rtl engine"]
fn every_key_in_every_mode_on_rtl() {
    check_every_mode(Kind::Rtl);
}

#[test]
fn every_key_on_rtl() {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::new(Kind::Rtl, keyboard, "baud=3000000 keyboard=german");
        check_tables(&mut desk, Level::Vt200EightBit, true);
        desk.expect("zZ@ßéç<C-c><Lock>ä<Lock>ä", b"zZ@\xdf\xe9\xe7\x03\xc4\xe4");
    }
}

#[test]
fn table_3_5_is_valid_on_all_keyboards() {
    for language in super::languages::all() {
        for keyboard in KEYBOARDS {
            let mut desk = Desk::model(keyboard, &format!("flow=none keyboard={language}"));
            for (letter, code) in ('a'..='z').zip(1..) {
                desk.expect(&format!("<C-{letter}><C-S-{letter}>"), [code, code]);
            }
            desk.expect(
                "<C-Space><C-3><C-4><C-5><C-6><C-7><C-8>",
                "\0\x1b\x1c\x1d\x1e\x1f\x7f",
            );
        }
    }
}

#[test]
fn table_3_5_by_its_symbols() {
    use vt220_sim::keyboard::Position::*;
    for keyboard in KEYBOARDS {
        let mut rig = super::rig::Rig::new(keyboard, "");
        let keys = [
            Digit2,
            BracketLeft,
            Backslash,
            BracketRight,
            Backquote,
            Slash,
            Digit1,
            Comma,
        ];
        let sent = keys.map(|key| rig.chord(&[ControlLeft, key]));
        assert_eq!(sent, ["\0", "\x1b", "\x1c", "\x1d", "\x1e", "\x1f", "", ""]);
    }
    let mut german = super::rig::Rig::new(Keyboard::Ps2, "keyboard=german");
    assert_eq!(german.chord(&[ControlRight, AltRight, Digit9]), "\x1d");
}

#[test]
fn a_seven_bit_line_carries_neither_c1_nor_gr() {
    let mut desk = Desk::model(Keyboard::Ps2, "level=vt200-8-bit data-bits=7");
    desk.expect("<Up><PF1>é", "\x1b[A\x1bOP");
}

#[test]
fn new_line_mode_changes_return_and_numeric_enter() {
    let mut desk = Desk::model(Keyboard::Ps2, "");
    desk.receive(b"\x1b[20h");
    desk.expect("<Return><Enter><C-m>", "\r\n\r\n\r");
    desk.receive(b"\x1b=");
    desk.expect("<Enter>", "\x1bOM");
}

#[test]
fn return_alone_follows_the_newline_setting() {
    Desk::model(Keyboard::Ps2, "transmit-newline=lf").expect("<Return><Enter>", "\n\n");
    Desk::model(Keyboard::Ps2, "transmit-newline=crlf").expect("<Return>", "\r\n");
    Desk::model(Keyboard::Ps2, "transmit-newline=crlf new-line=on").expect("<Return>", "\r\n");
}

#[test]
fn backspace_sends_what_is_set() {
    Desk::model(Keyboard::Ps2, "").expect("<Backspace><C-Delete>", "\x7f\x18");
    Desk::model(Keyboard::Ps2, "backspace=bs").expect("<Backspace><C-8>", "\x08\x7f");
}

#[test]
fn shifted_function_keys_send_their_definitions_in_vt200_mode() {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::model(keyboard, "");
        desk.expect("<S-F6>", "");
        for ((key, selector, _), letter) in FUNCTION_KEYS[6..].iter().zip(b'a'..) {
            desk.receive(format!("\x1bP1;1|{}/{letter:02X}21\x1b\\", &selector[..2]).as_bytes());
            desk.expect(&key.replace('<', "<S-"), [letter, b'!']);
        }
        desk.receive(b"\x1b[61\"p");
        desk.expect("<S-F6><S-F11>", "\x1b");
    }
}

/// The sequences are those of xterm's terminfo entry.
#[test]
fn modern_sends_what_linux_programs_expect() {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::model(keyboard, "personality=modern");
        desk.expect("<Home><End><Remove><S-Tab>", "\x1b[H\x1b[F\x1b[3~\x1b[Z");
        desk.expect("<C-Right><S-Left><C-S-Up>", "\x1b[1;5C\x1b[1;2D\x1b[1;6A");
        desk.expect("<PF1><PF4><KP,><KP->", "\x1bOP\x1bOS,-");
        desk.expect("aéœ€", "aéœ€");
        desk.receive(b"\x1b[?1h");
        desk.expect("<Home><End>", "\x1bOH\x1bOF");
    }
    Desk::model(Keyboard::Ps2, "personality=modern").expect("<A-f><A-Backspace>", "\x1bf\x1b\x7f");
    Desk::model(Keyboard::Ps2, "").expect("<A-f>", "f");
}

#[test]
fn a_pc_keypad_types_its_legends_only_in_modern_numeric_mode() {
    use vt220_sim::keyboard::Position::*;
    let keys = [
        NumLock,
        NumpadDivide,
        NumpadMultiply,
        NumpadSubtract,
        NumpadAdd,
    ];
    let mut rig = super::rig::Rig::new(Keyboard::Ps2, "personality=modern");
    assert_eq!(keys.map(|key| rig.chord(&[key])).concat(), "/*-+");
    rig.receive(b"\x1b=");
    assert_eq!(
        keys.map(|key| rig.chord(&[key])).concat(),
        "\x1bOP\x1bOQ\x1bOR\x1bOS\x1bOl"
    );
}
