//! Layouts, national codes, the Lock key, dead keys and compose sequences.

use vt220_sim::keyboard::Position::*;

use super::rig::Rig;
use super::{Desk, KEYBOARDS, Keyboard};
use crate::support::setting;

pub fn all() -> &'static [&'static str] {
    setting("keyboard").values
}

fn literally(text: &str) -> String {
    text.replace('<', "<lt>")
}

/// Table 2-3, from A1, with a space at each reserved position.
const SUPPLEMENTAL: &str =
    "¡¢£ ¥ §¤©ª«    °±²³ µ¶· ¹º»¼½ ¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ ÑÒÓÔÕÖŒØÙÚÛÜŸ ßàáâãäåæçèéêëìíîï ñòóôõöœøùúûüÿ";

#[test]
fn every_keyboard_types_all_of_the_multinational_set() {
    let ascii: String = (' '..='~').collect();
    let codes: Vec<u8> = (SUPPLEMENTAL.chars().zip(0xA1..=0xFD))
        .filter(|pair| pair.0 != ' ')
        .map(|pair| pair.1)
        .collect();
    assert_eq!(codes.len(), 81);
    for (index, language) in all().iter().enumerate() {
        for keyboard in KEYBOARDS {
            let mut desk = Desk::model(keyboard, &format!("keyboard={language}"));
            desk.expect(&literally(&ascii), &ascii);
            // Katakana and APL have their own sets in GR.
            if index < 15 {
                desk.expect(&SUPPLEMENTAL.replace(' ', ""), &codes);
            }
        }
    }
}

/// Tables 2-5 to 2-15 of the later Programmer Reference.
#[test]
fn national_mode_sends_national_codes() {
    let sets = [
        ("british", "£", "#"),
        ("dutch", "£¾ĳ½|¨ƒ¼´", "#@[\\]{|}~"),
        ("finnish", "ÄÖÅÜéäöåü", "[\\]^`{|}~"),
        ("french flemish", "£à°ç§éùè¨", "#@[\\]{|}~"),
        ("canadian-french", "àâçêîôéùèû", "@[\\]^`{|}~"),
        ("german", "§ÄÖÜäöüß", "@[\\]{|}~"),
        ("italian", "£§°çéùàòèì", "#@[\\]`{|}~"),
        ("danish norwegian", "ÄÆØÅÜäæøåü", "@[\\]^`{|}~"),
        ("spanish", "£§¡Ñ¿°ñç", "#@[\\]{|}"),
        ("swedish", "ÉÄÖÅÜéäöåü", "@[\\]^`{|}~"),
        ("swiss-french swiss-german", "ùàéçêîèôäöüû", "#@[\\]^_`{|}~"),
    ];
    for (languages, characters, codes) in sets {
        for language in languages.split(' ') {
            for keyboard in KEYBOARDS {
                let mut desk = Desk::model(keyboard, &format!("keyboard={language}"));
                desk.receive(b"\x1b[?42h");
                desk.expect(characters, codes);
                desk.expect("aZ5", "aZ5");
            }
        }
    }
}

#[test]
fn a_character_with_no_code_rings_the_bell_and_sends_nothing() {
    for (settings, keys) in [
        ("keyboard=german national=on", "["),
        ("level=vt100", "é"),
        ("level=vt52", "é"),
        ("", "€"),
    ] {
        let mut rig = Rig::new(Keyboard::Ps2, settings);
        rig.type_keys(keys);
        assert_eq!((rig.sent().as_str(), rig.bells()), ("", 1), "{settings}");
    }
}

#[test]
fn data_processing_keys_type_the_ascii_that_national_letters_replace() {
    let mut rig = Rig::new(Keyboard::Lk201, "keyboard=german data-processing-keys=on");
    assert_eq!(rig.chord(&[Quote]) + &rig.chord(&[ShiftLeft, Quote]), "{[");
    rig.type_keys("ä");
    assert_eq!(rig.sent(), "ä");
}

#[test]
fn caps_lock_shifts_letters_and_shift_lock_every_key() {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::model(keyboard, "keyboard=german");
        desk.expect("<Lock>aAä1ß<C-a><Lock>a", b"AA\xc41\xdf\x01a");
        let mut desk = Desk::model(keyboard, "lock-key=shift");
        desk.expect("<Lock>a1!<KP1><F6><Lock>a1", "A!!1\x1b[17~a1");
    }
}

#[test]
fn compose_takes_either_order_and_either_case() {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::model(keyboard, "");
        for (pairs, code) in [
            ("e' 'e", 0xE9),
            ("E' 'E", 0xC9),
            ("a* *a", 0xE5),
            ("c, ,c", 0xE7),
            ("o/", 0xF8),
            ("ss", 0xDF),
            ("AE", 0xC6),
            ("ae", 0xE6),
            ("OE", 0xD7),
            ("Y\"", 0xDD),
            ("c/ C| /C", 0xA2),
            ("L- l= -l", 0xA3),
            ("Y- y=", 0xA5),
            ("so S!", 0xA7),
            ("xo", 0xA8),
            ("co OC", 0xA9),
            ("a_", 0xAA),
            ("o_", 0xBA),
            ("0^", 0xB0),
            ("2^", 0xB2),
            (".^", 0xB7),
            ("+-", 0xB1),
            ("14", 0xBC),
            ("12", 0xBD),
            ("/u", 0xB5),
            ("p!", 0xB6),
            ("!!", 0xA1),
            ("??", 0xBF),
            ("<<", 0xAB),
            (">>", 0xBB),
            ("++", b'#'),
            ("aa", b'@'),
            ("((", b'['),
            ("))", b']'),
            ("(-", b'{'),
            (")-", b'}'),
            ("//", b'\\'),
            ("/^", b'|'),
        ] {
            for pair in pairs.split(' ') {
                desk.expect(&format!("<Compose>{}", literally(pair)), [code]);
            }
        }
    }
}

#[test]
fn a_compose_sequence_can_fail_or_be_abandoned() {
    let mut rig = Rig::new(Keyboard::Ps2, "");
    rig.type_keys("<Compose>qqx");
    assert_eq!((rig.sent().as_str(), rig.bells()), ("x", 1));
    rig.type_keys("<Compose>e<Delete>x<Compose>e<C-c><Compose>e<Compose>ss<Compose>~<Space>");
    assert_eq!((rig.sent().as_str(), rig.bells()), ("x\x03ß~", 0));
}

#[test]
fn a_pc_has_four_ways_to_compose() {
    let mut rig = Rig::new(Keyboard::Ps2, "");
    for chord in [
        &[MetaLeft][..],
        &[MetaRight],
        &[ContextMenu],
        &[AltLeft, Space],
    ] {
        rig.chord(chord);
        rig.type_keys("ss");
        assert_eq!(rig.sent(), "ß");
    }
}

#[test]
fn a_dead_key_loses_nothing() {
    for keyboard in KEYBOARDS {
        let mut rig = Rig::new(keyboard, "keyboard=german");
        for (next, typed) in [
            (KeyE, "ê"),
            (Space, "^"),
            (Backquote, "^"),
            (KeyX, "^x"),
            (Period, "^."),
            (Backspace, ""),
        ] {
            assert_eq!(rig.chord(&[Backquote]), "");
            assert_eq!(rig.chord(&[next]), typed);
        }
    }
}

/// The codes are JIS X 0201's, and the keys those of a Japanese PC.
#[test]
fn katakana_goes_in_gr_or_between_shifts() {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::model(keyboard, "keyboard=katakana");
        let kana: String = ('\u{FF61}'..='\u{FF9F}').collect();
        desk.expect(&kana, (0xA1..=0xDF).collect::<Vec<u8>>());
        desk.expect(
            "<Lock>qwerty3#Q<Lock>q",
            b"\xc0\xc3\xb2\xbd\xb6\xdd\xb1\xa7\xc0q",
        );
        Desk::model(keyboard, "keyboard=katakana data-bits=7").expect("aｱ", "a\x0e1\x0f");
        Desk::model(keyboard, "keyboard=katakana personality=modern").expect("aｱ", "aｱ");
    }
}

/// Table 11 of DEC STD 107.
#[test]
fn apl_is_paired_with_ascii() {
    for keyboard in KEYBOARDS {
        let mut desk = Desk::model(keyboard, "keyboard=apl");
        desk.expect("⍳⍴←∇×", b"\xc9\xd2\xdb\xc7\xbd");
        let ascii: String = ('!'..='~').collect();
        desk.expect(
            &format!("<Lock>{}", literally(&ascii)),
            (0xA1..=0xFE).collect::<Vec<u8>>(),
        );
    }
}

#[test]
fn what_is_typed_is_shown_when_echoed() {
    for (settings, text) in [
        ("keyboard=french", "Noël à Orléans"),
        ("keyboard=german national=on", "Größe"),
        ("keyboard=katakana", "aｶﾀｶﾅ"),
        ("keyboard=katakana national=on", "aｶﾀｶﾅ"),
        ("keyboard=apl", "A←⍳9"),
        ("keyboard=apl level=vt100", "A←⍳9"),
        ("keyboard=spanish personality=modern", "¿Señor?"),
    ] {
        let mut desk = Desk::model(Keyboard::Ps2, &format!("local-echo=on {settings}"));
        desk.sent_by(text);
        assert_eq!(desk.engine.text().unwrap()[0], text, "{settings}");
    }
}
