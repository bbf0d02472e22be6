//! Character sets and glyph numbers, from the tables that the fonts crate compiles.
//!
//! Font memory holds the resident glyphs, with ASCII at its own codes; then the soft set, from
//! [`SOFT_FIRST`]; then one [`Bank`], from [`BANK_FIRST`].

use crate::video::{FONT_BYTES, GLYPH_LINES};

include!(concat!(env!("OUT_DIR"), "/glyphs.rs"));

/// The compiled font that [`Display::load_font`](crate::hardware::Display::load_font) reads. It
/// starts with font memory as it is at power-on.
pub const BUILTIN_FONT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/font.bin"));

const _: () = assert!(
    Bank::Controls.offset() == FONT_BYTES,
    "the fonts crate and the display disagree about font memory"
);

/// The bits of a code that are the same in GL and GR.
const POSITION: u8 = 0x7F;

/// A group of glyphs that takes its turn in the last part of font memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bank {
    /// Katakana, APL and the Teleray's lines. It is loaded at power-on.
    Registry,
    /// The labels of Display Controls mode.
    Controls,
    /// The Unicode characters of the modern personality.
    Modern,
}

impl Bank {
    /// Where its [`BANK_COUNT`] glyphs start in the compiled font.
    pub const fn offset(self) -> usize {
        BANK_FIRST as usize * GLYPH_LINES + self as usize * BANK_BYTES
    }

    /// What [`BANK_WORD`](crate::video::BANK_WORD) holds while it is loaded.
    pub const fn number(self) -> u16 {
        self as u16
    }

    /// The bank with this [`number`](Bank::number).
    pub fn from_number(number: u16) -> Option<Bank> {
        [Bank::Registry, Bank::Controls, Bank::Modern]
            .get(usize::from(number))
            .copied()
    }
}

impl Set {
    /// The glyph for a code of GL or GR. Position 2/0 is a space; controls give [`ERROR`].
    #[inline]
    pub fn glyph(self, code: u8) -> u16 {
        SET_GLYPHS[self as usize][usize::from(code & POSITION)]
    }

    /// The character that [`glyph`](Set::glyph) shows.
    pub fn character(self, code: u8) -> char {
        character_of(self.glyph(code), Bank::Registry)
    }

    /// The GL code that shows `character`; the lowest, if there are two.
    pub fn code_of(self, character: char) -> Option<u8> {
        if character.is_ascii()
            && self.glyph(character as u8) == character as u16
            && !character.is_ascii_control()
        {
            return Some(character as u8);
        }
        let replacements: &[(char, u8)] = SET_REPLACEMENTS[self as usize];
        let index: usize = replacements
            .binary_search_by_key(&character, |&(character, _)| character)
            .ok()?;
        replacements.get(index).map(|&(_, code)| code)
    }

    /// A final character that designates the set, or the one that it stands in for.
    pub fn final_byte(self) -> u8 {
        SET_FINALS[self as usize]
    }

    /// The bank that must be loaded for all of its glyphs to show.
    pub fn bank(self) -> Option<Bank> {
        SET_IS_REGISTRY[self as usize].then_some(Bank::Registry)
    }

    /// Whether it is one of the VT220's national replacement sets.
    pub fn is_national(self) -> bool {
        SET_IS_NATIONAL[self as usize]
    }
}

/// The glyph that Display Controls mode shows for a byte, with [`Bank::Controls`] loaded.
pub fn control_glyph(byte: u8) -> u16 {
    CONTROL_GLYPHS[usize::from(byte)]
}

/// The character that a glyph shows while `bank` is loaded. Soft glyphs and hexadecimal labels,
/// which Unicode lacks, give U+FFFD.
pub fn character_of(glyph: u16, bank: Bank) -> char {
    let character: Option<&char> = match glyph.checked_sub(BANK_FIRST) {
        Some(index) => BANK_CHARACTERS[bank as usize].get(usize::from(index)),
        None => RESIDENT_CHARACTERS.get(usize::from(glyph)),
    };
    character.copied().unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// The glyph most like `character`, with [`Bank::Modern`] loaded. It takes two table reads.
pub fn nearest_glyph(character: char) -> Option<u16> {
    let page: u8 = *PAGE_INDEX.get(character as usize / PAGE)?;
    let glyph: u16 = PAGES.get(usize::from(page))?[character as usize % PAGE];
    (glyph != NO_GLYPH).then_some(glyph)
}
