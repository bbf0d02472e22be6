//! The terminal's look-up tables, against glibc's `iconv` and the manuals.

use std::io::Write;
use std::process::{Command, Stdio};

use vt220_fonts::Font;
use vt220_terminal::glyphs::{
    BANK_COUNT, BANK_FIRST, BUILTIN_FONT, Bank, ERROR, SOFT_COUNT, SOFT_FIRST, SUB_LABEL, Set,
    character_of, control_glyph, nearest_glyph,
};

fn characters(set: Set, codes: impl Iterator<Item = u8>) -> String {
    codes.map(|code| set.character(code)).collect()
}

/// What `iconv` makes of each code, with the error character for those that it rejects.
fn iconv(encoding: &str, codes: impl Iterator<Item = u8>) -> String {
    let mut child = Command::new("iconv")
        .args(["-c", "-f", encoding, "-t", "UTF-8"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("iconv is missing; install libc-bin");
    let lines: Vec<_> = codes.flat_map(|code| [code, b'\n']).collect();
    child.stdin.take().unwrap().write_all(&lines).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    output
        .lines()
        .map(|line| line.chars().next().unwrap_or('␦'))
        .collect()
}

#[test]
fn sets_agree_with_iconv() {
    // Each with the characters of the national standard that DEC left as in ASCII.
    for (set, encoding, ascii) in [
        (Set::Ascii, "ASCII", None),
        (Set::British, "BS_4730", Some(('‾', "~"))),
        (Set::French, "NF_Z_62-010_1973", None),
        (Set::FrenchCanadian, "CSA_Z243.4-1985-1", None),
        (Set::German, "DIN_66003", None),
        (Set::Italian, "IT", None),
        (Set::NorwegianDanishIso, "NS_4551-1", Some(('‾', "~"))),
        (Set::Spanish, "ES", None),
        (Set::Swedish, "SEN_850200_C", Some(('¤', "$"))),
        (Set::JisRoman, "JIS_C6220-1969-RO", None),
    ] {
        let mut expected = iconv(encoding, b' '..=b'~');
        if let Some((theirs, ours)) = ascii {
            expected = expected.replace(theirs, ours);
        }
        assert_eq!(characters(set, b' '..=b'~'), expected, "{set:?}");
    }
    assert_eq!(
        characters(Set::Supplemental, 0xA1..=0xFE),
        iconv("DEC-MCS", 0xA1..=0xFE)
    );
    assert_eq!(
        characters(Set::Katakana, 0x21..=0x5F),
        iconv("SHIFT_JIS", 0xA1..=0xDF)
    );
    assert_eq!(
        characters(Set::Katakana, 0x60..=0x7E),
        iconv("SHIFT_JIS", 0xC0..=0xDE)
    );
}

#[test]
fn the_sets_that_iconv_lacks_agree_with_the_manuals() {
    for (set, expected) in [
        (Set::Dutch, "£¾ĳ½|^_`¨ƒ¼´"),
        (Set::Finnish, "#@ÄÖÅÜ_éäöåü"),
        (Set::NorwegianDanish, "#ÄÆØÅÜ_äæøåü"),
        (Set::Swiss, "ùàéçêîèôäöüû"),
    ] {
        assert_eq!(characters(set, r"#@[\]^_`{|}~".bytes()), expected);
    }
    for set in [Set::SpecialGraphics, Set::TelerayGraphics] {
        assert_eq!(
            characters(set, b'^'..=b'~'),
            "^ ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·"
        );
    }
    assert_eq!(
        characters(Set::Apl, b'!'..=b'~'),
        r"¨)<≤=>]∨∧≠÷,+./0123456789([;×:\¯⍺⊥∩⌊∊_∇∆⍳∘'⎕∣⊤○⋆?⍴⌈∼↓∪⍵⊃↑⊂←⊢→≥-⋄ABCDEFGHIJKLMNOPQRSTUVWXYZ{⊣}$"
    );
}

#[test]
fn finals_are_those_of_the_vt220_and_the_registry() {
    let finals = |set| {
        (0..=255)
            .filter(|&byte| Set::from_final(byte) == Some(set))
            .map(char::from)
            .collect::<String>()
    };
    assert_eq!(
        Set::ALL.map(finals),
        [
            "B", "0", "<", "A", "4", "5C", "R", "9Q", "K", "Y", "6E", "`", "Z", "7H", "=", "J",
            "I", "8", ""
        ]
    );
    assert_eq!(Set::TelerayGraphics.final_byte(), b'0');
    assert_eq!(Set::ALL.iter().filter(|set| set.is_national()).count(), 12);
}

#[test]
fn code_of_finds_the_first_code_that_shows_a_character() {
    let all: String = Set::ALL
        .iter()
        .map(|&set| characters(set, b' '..=b'~'))
        .collect();
    for set in Set::ALL {
        for character in all.chars().chain(['\0', '\x7f', 'Ж']) {
            let first =
                (b' '..=b'~').find(|&code| set.character(code) == character && character != '␦');
            assert_eq!(set.code_of(character), first, "{character} in {set:?}");
        }
    }
}

#[test]
fn a_set_uses_the_bank_only_if_it_says_so() {
    for set in Set::ALL {
        let banked = (0..=255).any(|code| set.glyph(code) >= SOFT_FIRST);
        assert_eq!(set.bank(), banked.then_some(Bank::Registry), "{set:?}");
    }
    assert!((b' '..=b'~').all(|code| Set::Ascii.glyph(code) == u16::from(code)));
}

/// The dots of a glyph once a bank has been copied from the compiled font.
fn dots(glyph: u16, bank: Bank) -> &'static [u8] {
    let start = match glyph.checked_sub(BANK_FIRST) {
        Some(index) => bank.offset() + usize::from(index) * 10,
        None => usize::from(glyph) * 10,
    };
    &BUILTIN_FONT[start..start + 10]
}

#[test]
fn every_glyph_number_leads_to_a_drawing_of_its_character() {
    let font = Font::builtin();
    assert_eq!(BUILTIN_FONT, font.image());
    assert_eq!(
        (SOFT_FIRST, SOFT_COUNT, BANK_FIRST, BANK_COUNT),
        (210, 94, 304, 105)
    );
    for bank in [Bank::Registry, Bank::Controls, Bank::Modern] {
        assert_eq!(Bank::from_number(bank.number()), Some(bank));
        for glyph in (0..SOFT_FIRST).chain(BANK_FIRST..BANK_FIRST + BANK_COUNT) {
            let mut drawings = font
                .drawings()
                .iter()
                .filter(|(name, _)| name.character() == character_of(glyph, bank));
            assert!(
                drawings.any(|(_, drawing)| drawing.0 == dots(glyph, bank)),
                "{glyph} in {bank:?}"
            );
        }
    }
    assert!(
        (SOFT_FIRST..BANK_FIRST)
            .all(|glyph| dots(glyph, Bank::Registry) == dots(ERROR, Bank::Registry))
    );
}

#[test]
fn display_controls_shows_every_byte_differently() {
    let shown = |bytes: &[u8]| {
        bytes
            .iter()
            .map(|&byte| character_of(control_glyph(byte), Bank::Controls))
            .collect::<String>()
    };
    assert_eq!(
        shown(b"\0\n\x1a\x1b A\x7f\x9b\xa0\xa3\xa4\xff"),
        "␀␊␦␛ A␡\u{FFFD}\u{FFFD}£\u{FFFD}▯"
    );
    assert_eq!(character_of(SUB_LABEL, Bank::Controls), '␚');
    let glyphs: std::collections::BTreeSet<_> = (0..=255).map(control_glyph).collect();
    assert_eq!(glyphs.len(), 256);
}

#[test]
fn the_modern_personality_has_a_glyph_for_what_programs_print() {
    let shown = |text: &str| {
        text.chars()
            .map(|character| {
                nearest_glyph(character).map_or('?', |glyph| character_of(glyph, Bank::Modern))
            })
            .collect::<String>()
    };
    let latin_1: String = (' '..='~')
        .chain('¡'..='ÿ')
        .filter(|&character| character != '\u{AD}')
        .collect();
    for exact in [&latin_1, "‘’“”–—…•€←↑→↓△▽✓✗╔═╗╭╮█▌░▒▓❯"]
    {
        assert_eq!(shown(exact), exact);
    }
    assert_eq!(shown("Łódź\u{A0}−‣➜✔┏╍"), "Lódz -•→✓┌━");
    assert_eq!(shown("\n\u{9b}Ж漢ｱ😀\u{10FFFF}"), "???????");
    assert!(('\u{2500}'..='\u{259F}').all(|character| nearest_glyph(character).is_some()));
}
