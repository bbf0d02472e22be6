//! Keeping the history readable when the screen's cells change their meaning.
//!
//! A cell names its glyph by a number, which the glyph cache may give to another glyph. Before that
//! happens, or a change of bank or of colour, each line is sealed: rewritten where it lies, with its
//! glyphs' IDs. So the history holds no entry of the cache, and most lines are never read at all.
//!
//! An ID has three bits more than a number. They take the place of the cell's [`SHARED`] bits, which
//! seldom change along a line. The low byte of a word says what it is:
//!
//! | Low byte | Stands for |
//! |---|---|
//! | ASCII | The cell, just as it was |
//! | [`OTHER`] and seven bits of an ID | A cell with the shared bits of the one before it |
//! | [`SHARE`] | Other shared bits for the next cell |
//! | [`REPEAT`] | The cell before, as many more times as the high byte says |
//!
//! If a line outgrows its place, it is sealed without [`SHARE`]. Every character then still fits.

use super::Screen;
use super::cache::is_ascii;
use super::colouring::convert;
use super::font::id_in;
use super::history::Line;
use super::large::{DRAWING_BUFFER, SEALING_BUFFER};
use crate::glyphs::ID_COUNT;
use crate::hardware::Display;
use crate::video::{Row, WIDE_COLUMNS};

/// The ground and underline of a colour cell; reverse, protected, blank and overscore otherwise.
const SHARED: u16 = 0xF000;
/// The rest of a cell's high byte.
const OWN: u16 = 0x0F00;

const SHARE: u8 = 0;
const REPEAT: u8 = 1;
const OTHER: u8 = 0x80;

/// The bits of an ID that stay in the low byte, and how far the others move up.
const LOW_ID: u16 = 0x7F;
const HIGH_ID_SHIFT: u32 = SHARED.trailing_zeros() - LOW_ID.count_ones();

const _: () = assert!(ID_COUNT <= 1 << (SHARED | LOW_ID).count_ones());

impl<D: Display> Screen<D> {
    /// Seals the lines that have been kept since this was last done.
    #[cold]
    pub(super) fn seal_history(&mut self) {
        let mut age = 0;
        while let Some(line) = self.history.line(self.display(), age)
            && !line.is_sealed()
        {
            self.seal(line);
            age += 1;
        }
    }

    #[inline(never)]
    fn seal(&mut self, line: Line) {
        let (columns, mask) = (line.shape().columns(), self.glyph_mask());
        self.copy_cells(line.address(), SEALING_BUFFER, columns);
        let mut cells = SEALING_BUFFER..SEALING_BUFFER + columns;
        let is_ascii = cells.all(|address| is_ascii(self.cell(address) & mask));
        if !is_ascii && self.encode(line, true).is_none() {
            self.encode(line, false);
        }
        let is_colour = self.is_colour();
        line.mark_sealed(self.display_mut(), is_colour);
    }

    /// Writes a line from the buffer back to its place. Gives `None` if it does not fit.
    ///
    /// It makes no call. One that clashed with it in the board's instruction cache could make
    /// sealing a whole history outlast the watchdog.
    #[inline(never)]
    fn encode(&mut self, line: Line, may_share: bool) -> Option<()> {
        let mut places = line.address()..line.address() + WIDE_COLUMNS;
        let mut emit = |screen: &mut Self, word: u16| {
            screen.display_mut().fill(places.next()?, 1, word);
            Some(())
        };
        let (mut address, end) = (SEALING_BUFFER, SEALING_BUFFER + line.shape().columns());
        let (mask, mut shared) = (self.glyph_mask(), 0);
        while address < end {
            let cell = self.cell(address);
            if is_ascii(cell & mask) {
                emit(self, cell)?;
            } else {
                if may_share && cell & SHARED != shared {
                    emit(self, cell & SHARED | u16::from(SHARE))?;
                }
                let id = id_in(self.display(), self.bank, cell);
                let id = (id & !LOW_ID) << HIGH_ID_SHIFT | id & LOW_ID;
                emit(self, cell & OWN & !mask | u16::from(OTHER) | id)?;
            }
            shared = cell & SHARED;
            address += 1;
            let same = (address..end).take_while(|&next| self.cell(next) == cell);
            if let count @ 1.. = same.count() {
                emit(self, u16::from_le_bytes([REPEAT, count as u8]))?;
                address += count;
            }
        }
        Some(())
    }

    /// Copies a line to the cells of `row`, which is on the screen and has the line's shape.
    #[inline(never)]
    pub(super) fn draw_line(&mut self, line: Line, row: Row) {
        if !line.is_sealed() {
            return self.copy_cells(line.address(), row.start(), row.columns());
        }
        self.copy_cells(line.address(), DRAWING_BUFFER, WIDE_COLUMNS);
        let (mut cells, mut shared) = (row.cells(), 0);
        for place in DRAWING_BUFFER..DRAWING_BUFFER + WIDE_COLUMNS {
            if cells.is_empty() {
                break;
            }
            let word = self.cell(place);
            let glyph = match word.to_le_bytes() {
                [SHARE, _] => {
                    shared = word & SHARED;
                    continue;
                }
                [REPEAT, count] => {
                    // The bounds only matter if screen memory has been damaged.
                    let count = cells.len().min(count.into());
                    let cell = self.cell(cells.start.max(1) - 1);
                    self.display_mut().fill(cells.start, count, cell);
                    cells.start += count;
                    continue;
                }
                [OTHER..=u8::MAX, _] => {
                    self.load_glyph((word & SHARED) >> HIGH_ID_SHIFT | word & LOW_ID)
                }
                [ascii, _] => {
                    shared = word & SHARED;
                    ascii.into()
                }
            };
            let mut bits = shared | word & OWN;
            if line.is_colour() != self.is_colour() {
                bits = convert(bits, self.is_colour());
            }
            self.display_mut().write(cells.start, bits | glyph);
            cells.start += 1;
        }
    }
}
