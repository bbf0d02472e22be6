//! Room for Set-Up in a screen memory that has none to spare.
//!
//! Set-Up borrows the first [`BORROWED_WORDS`] cells and the row table. Meanwhile their contents
//! are parked in the glyph bank of font memory, which can be loaded again from the compiled font.

use core::ops::Range;

use crate::glyphs::{BANK_COUNT, BANK_FIRST};
use crate::hardware::Display;
use crate::video::{Cursor, GLYPH_LINES, ROW_TABLE, Row, SPARE_ROW};

/// The number of words, from address 0, that Set-Up may draw in.
pub(super) const BORROWED_WORDS: usize = 464;

const TABLE: Range<usize> = ROW_TABLE..ROW_TABLE + SPARE_ROW + 1;
const CELLS: Range<usize> = 0..BORROWED_WORDS;

const WORD_BYTES: usize = size_of::<u16>();
const PARKED_TABLE: usize = BANK_FIRST as usize * GLYPH_LINES;
const PARKED_CELLS: usize = PARKED_TABLE + (TABLE.end - TABLE.start) * WORD_BYTES;

const _: () = assert!(
    PARKED_CELLS + BORROWED_WORDS * WORD_BYTES <= (BANK_FIRST + BANK_COUNT) as usize * GLYPH_LINES,
    "Set-Up borrows more than the glyph bank can hold"
);

/// Parks the borrowed words, and leaves the screen blank.
pub(super) fn park(display: &mut impl Display) {
    display.set_cursor(Cursor(0));
    store(display, TABLE, PARKED_TABLE);
    hide_rows(display);
    store(display, CELLS, PARKED_CELLS);
}

/// Puts the borrowed words back. The glyph bank still has to be loaded.
pub(super) fn unpark(display: &mut impl Display) {
    hide_rows(display);
    fetch(display, CELLS, PARKED_CELLS);
    fetch(display, TABLE, PARKED_TABLE);
}

fn hide_rows(display: &mut impl Display) {
    display.fill(TABLE.start, TABLE.len(), Row::HIDDEN);
}

fn store(display: &mut impl Display, words: Range<usize>, mut offset: usize) {
    for address in words {
        let [low, high]: [u8; WORD_BYTES] = display.read(address).to_le_bytes();
        display.write_font(offset, low);
        display.write_font(offset + 1, high);
        offset += WORD_BYTES;
    }
}

fn fetch(display: &mut impl Display, words: Range<usize>, mut offset: usize) {
    for address in words {
        let bytes: [u8; WORD_BYTES] = [display.read_font(offset), display.read_font(offset + 1)];
        display.write(address, u16::from_le_bytes(bytes));
        offset += WORD_BYTES;
    }
}
