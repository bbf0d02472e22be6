//! Character sets and glyph numbers, from the tables that the fonts crate compiles.
//!
//! At power-on, font memory holds the resident glyphs, with ASCII at its own codes; then the soft
//! set, from [`SOFT_FIRST`]; then one [`Bank`], from [`BANK_FIRST`]. The numbers here are for that
//! layout. Colour and Unicode make the terminal number its glyphs afresh, so read the screen with
//! [`row_text`](crate::row_text).

// Within the crate a glyph is known by its ID, which is its place in the compiled font and never
// changes. Up to the end of the Registry bank, a glyph's ID is its number at power-on.

use core::ops::Range;

use crate::video::{FONT_BYTES, GLYPH_LINES};

include!(concat!(env!("OUT_DIR"), "/glyphs.rs"));

/// The compiled font that [`Display::load_font`](crate::hardware::Display::load_font) reads. It
/// starts with font memory as it is at power-on.
pub const BUILTIN_FONT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/font.bin"));

const _: () = assert!(
    Bank::Controls.offset() == FONT_BYTES,
    "the fonts crate and the display disagree about font memory"
);

/// The IDs of the soft glyphs.
pub(crate) const SOFT: Range<u16> = SOFT_FIRST..SOFT_FIRST + SOFT_COUNT;

/// How many IDs there are.
pub(crate) const ID_COUNT: usize = CHARACTERS.len();

/// The bits of a code that are the same in GL and GR.
const POSITION: u8 = 0x7F;

/// A group of glyphs that takes its turn in the last part of font memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bank {
    /// Katakana, APL and the Teleray's lines. It is loaded at power-on.
    Registry,
    /// The labels of Display Controls mode.
    Controls,
    /// The commonest Unicode characters. The terminal loads these one at a time, never as a bank.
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

    /// The ID of the glyph that has `number` while this bank is loaded.
    #[inline(always)]
    pub(crate) const fn id_of(self, number: u16) -> u16 {
        match number {
            ..BANK_FIRST => number,
            _ => number + self.number() * BANK_COUNT,
        }
    }

    /// The number that a glyph of this bank has while it is loaded.
    pub(crate) fn number_of(self, id: u16) -> Option<u16> {
        let index = id.wrapping_sub(self.id_of(BANK_FIRST));
        (index < BANK_COUNT).then(|| BANK_FIRST + index)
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
        let replacements = SET_REPLACEMENTS[self as usize];
        let index = replacements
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
    match glyph < BANK_FIRST + BANK_COUNT {
        true => character(bank.id_of(glyph)),
        false => char::REPLACEMENT_CHARACTER,
    }
}

/// The glyph most like `character` among the resident ones and those of [`Bank::Modern`].
pub fn nearest_glyph(character: char) -> Option<u16> {
    look_up(&NEAREST_INDEX, &NEAREST_PAGES, character)
}

/// What the screen shows for a Unicode character: itself if it has a glyph, or else a look-alike.
pub fn shown_as(unicode: char) -> Option<char> {
    id_of(unicode).map(character)
}

/// The ID of the glyph that shows `character`, or a look-alike.
#[inline(always)]
pub(crate) fn id_of(character: char) -> Option<u16> {
    look_up(&ID_INDEX, &ID_PAGES, character)
}

#[inline(always)]
fn look_up(index: &[u8], pages: &[[u16; PAGE]], character: char) -> Option<u16> {
    let page = *index.get(character as usize / PAGE)?;
    let glyph = pages.get(usize::from(page))?[character as usize % PAGE];
    (glyph != NO_GLYPH).then_some(glyph)
}

/// The character of the glyph with this ID, as for [`character_of`].
pub(crate) fn character(id: u16) -> char {
    let known = CHARACTERS
        .get(usize::from(id))
        .filter(|_| !SOFT.contains(&id));
    known.copied().unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Where the glyph with this ID is in the compiled font, which pads the end of each bank.
pub(crate) fn compiled_offset(id: u16) -> usize {
    const PADDING: usize = BANK_BYTES - BANK_COUNT as usize * GLYPH_LINES;
    let banks = [Bank::Registry, Bank::Controls, Bank::Modern].into_iter();
    let passed = banks.filter(|bank| id >= bank.id_of(BANK_FIRST + BANK_COUNT));
    usize::from(id) * GLYPH_LINES + passed.count() * PADDING
}

/// The byte that stands for `character` in code page 437. The pictures of controls have none.
pub(crate) fn cp437_code(unicode: char) -> Option<u8> {
    let id = id_of(unicode).filter(|&id| character(id) == unicode)?;
    match unicode {
        ' '..='~' => Some(unicode as u8),
        _ => (0x80..=u8::MAX).find(|&byte| cp437_id(byte) == id),
    }
}

/// The ID of the glyph that an IBM PC shows for a byte.
#[inline(always)]
pub(crate) fn cp437_id(byte: u8) -> u16 {
    CP437_IDS[usize::from(byte)]
}
