//! Keeping the normal screen while a program uses the alternate one.
//!
//! There is no memory for two screens, so it is packed into the [unused](super::unused) words: 1,300
//! at 80 columns. Rows are packed from the bottom up, so if they do not all fit it is the top that
//! is lost.
//!
//! | A word | Stands for |
//! |---|---|
//! | Two bytes below 80 hex | Two ASCII characters, the high byte first |
//! | [`GLYPH`] and a glyph's ID | One character |
//! | [`STYLE`] and the high byte of a cell | How the characters from here on look |
//! | [`END`] and the row's size | The last character again, up to the end of the row |

use core::ops::Range;

use super::colouring::convert;
use super::grid::LAST_ROW;
use super::overflow::Overflow;
use super::unused::{ENDS, Unused};
use super::{Screen, Stash};
use crate::codes::is_printable;
use crate::hardware::Display;
use crate::settings::Columns;
use crate::video::{ROWS, Row, SPARE_ROW};

const KIND: u16 = 0xF000;
const GLYPH: u16 = 0x8000;
const STYLE: u16 = 0x9000;
const END: u16 = 0xA000;

impl<D: Display> Screen<D> {
    /// Packs the screen away. No row may be wider than a new one.
    #[cold]
    pub fn stash(&mut self) {
        let (mut unused, mut style) = (self.unused(self.overflow.ends_to_spare()), u16::MAX);
        let rows = (0..ROWS)
            .rev()
            .map_while(|row| self.pack_row(row, &mut unused, &mut style))
            .count();
        self.stash = Some(Stash {
            rows: rows as u8,
            is_colour: self.is_colour(),
        });
        if self.overflow.is_empty() && self.column_mode() == Columns::Narrow {
            self.overflow = Overflow::from_end(unused.ends_begun());
        }
        self.was_slow = true;
    }

    /// Replaces the screen with what was packed away, or with nothing if that is lost.
    #[cold]
    pub fn unstash(&mut self) {
        self.grid.fill_rows(0..ROWS, self.default_blank());
        self.was_slow = true;
        let Some(stash) = self.stash.take() else {
            return;
        };
        let (mut unused, mut style) = (self.unused(ENDS), 0);
        for row in (0..=LAST_ROW).rev().take(stash.rows.into()) {
            self.unpack_row(row, stash, &mut unused, &mut style);
        }
    }

    /// Whether bytes may be put in the overflow queue. It is kept for the alternate screen, where a
    /// change of width is rare.
    #[inline(always)]
    pub fn can_overflow(&self) -> bool {
        self.stash.is_some() && self.overflow.is_open()
    }

    /// The overflow queue, and the memory that it is in.
    #[inline(always)]
    pub fn overflow(&mut self) -> (&mut Overflow, &mut D) {
        (&mut self.overflow, self.grid.display_mut())
    }

    /// Whether the spare row is free for a smooth scroll or the printer.
    pub(super) fn has_spare_row(&self) -> bool {
        self.stash.is_none() || self.column_mode() == Columns::Narrow
    }

    fn unused(&self, ends: usize) -> Unused {
        match self.column_mode() {
            Columns::Narrow => Unused::ends(ends),
            Columns::Wide => Unused::row(self.row(SPARE_ROW).start()),
        }
    }

    /// Gives `None` if there is no room for all of it.
    #[inline(always)]
    fn pack_row(&mut self, row: usize, unused: &mut Unused, style: &mut u16) -> Option<()> {
        let (row, mask) = (self.row(row), self.glyph_mask());
        let last = start_of_final_run(self.display(), row.cells());
        let mut address = row.start();
        while address <= last {
            let cell = self.cell(address);
            if cell & !mask != *style {
                *style = cell & !mask;
                self.display_mut()
                    .write(unused.next()?, STYLE | *style >> u8::BITS);
            }
            let is_plain = |cell: u16| cell & 0xFF00 == *style && is_printable(cell as u8);
            let next = self.cell(address + 1);
            let (word, count) = match is_plain(cell) {
                true if address < last && is_plain(next) => (cell << u8::BITS | next & 0xFF, 2),
                true => (GLYPH | cell & 0xFF, 1),
                false => (GLYPH | self.glyph_id(cell), 1),
            };
            self.display_mut().write(unused.next()?, word);
            address += count;
            let pairs = pack_pairs(self.display_mut(), address..last + 1, unused.run(), *style);
            address += 2 * pairs;
            unused.pass(pairs);
        }
        let size = (row.0 & Row::DOUBLE_WIDTH) >> u8::BITS;
        self.display_mut().write(unused.next()?, END | size);
        Some(())
    }

    #[inline(always)]
    fn unpack_row(&mut self, row: usize, stash: Stash, unused: &mut Unused, style: &mut u16) {
        let cells = self.row(row).cells();
        let mut address = cells.start;
        // The bound only matters if screen memory has been damaged.
        while address <= cells.end
            && let Some(place) = unused.next()
        {
            let word = self.cell(place);
            match word & KIND {
                ..GLYPH => {
                    self.display_mut().write(address, *style | word >> u8::BITS);
                    self.display_mut().write(address + 1, *style | word & 0xFF);
                    address += 2;
                }
                GLYPH => {
                    let glyph = self.load_glyph(word & !KIND);
                    self.display_mut().write(address, *style | glyph);
                    address += 1;
                }
                STYLE if stash.is_colour == self.is_colour() => *style = word << u8::BITS,
                STYLE => *style = convert(word << u8::BITS, self.is_colour()),
                _ => {
                    let filler = self.cell(address.max(1) - 1);
                    self.display_mut()
                        .fill(address, cells.end - address, filler);
                    return self.reshape(row, Row::WIDE, word << u8::BITS & Row::DOUBLE_WIDTH);
                }
            }
        }
    }
}

// A program goes on sending while the screen is packed, and the board's receive ring covers under
// 2 ms at 3 Mbaud. Nearly all the time goes in these two loops, so they do nothing else.

/// The first of the cells at the end of a row that are all alike.
#[inline(never)]
fn start_of_final_run(display: &impl Display, cells: Range<usize>) -> usize {
    let mut first = cells.end - 1;
    let filler = display.read(first);
    let is_filler = |address: usize| display.read(address) == filler;
    while first >= cells.start + 4
        && is_filler(first - 1)
        && is_filler(first - 2)
        && is_filler(first - 3)
        && is_filler(first - 4)
    {
        first -= 4;
    }
    while first > cells.start && is_filler(first - 1) {
        first -= 1;
    }
    first
}

/// Packs pairs of `cells` into `words` for as long as they are ASCII in `style`. Returns how many.
#[inline(never)]
fn pack_pairs(
    display: &mut impl Display,
    cells: Range<usize>,
    words: Range<usize>,
    style: u16,
) -> usize {
    let pairs = words.len().min(cells.len() / 2);
    let space = usize::from(style) + usize::from(b' ');
    let is_plain = |cell: u16| usize::from(cell).wrapping_sub(space) <= usize::from(b'~' - b' ');
    for pair in 0..pairs {
        let address = cells.start + 2 * pair;
        let (cell, next) = (display.read(address), display.read(address + 1));
        if !is_plain(cell) || !is_plain(next) {
            return pair;
        }
        display.write(words.start + pair, cell << u8::BITS | next ^ style);
    }
    pairs
}
