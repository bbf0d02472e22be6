//! Writing, inserting and deleting characters, and line attributes (Programmer Reference, 4.10 and
//! 4.11).

use super::Screen;
use crate::codes::is_printable;
use crate::hardware::Display;
use crate::settings::Columns;
use crate::video::{ROWS, Row};

impl<D: Display> Screen<D> {
    /// Shows `glyph` at the cursor and moves on. In the last column the cursor stays, and
    /// `sets_flag` says whether to set the last-column flag.
    #[inline(always)]
    pub fn put(&mut self, glyph: u16, sets_flag: impl FnOnce() -> bool) {
        if self.insert {
            self.make_room();
        }
        let (address, cell) = (self.cursor().address(), self.pen.bits() | glyph);
        self.display_mut().write(address, cell);
        if self.cursor().column() < self.cursor().last_column() {
            self.grid.advance(1);
        } else {
            self.grid.set_wrap_pending(sets_flag());
        }
    }

    /// Moves the rest of the row right by one.
    #[inline(never)]
    fn make_room(&mut self) {
        let address = self.cursor().address();
        self.copy_cells(address, address + 1, self.cursor().remaining() - 1);
    }

    /// Whether [`put_run`](Self::put_run) may be used.
    #[inline(always)]
    pub fn accepts_run(&self) -> bool {
        !self.insert && self.cursor().column() < self.cursor().last_column()
    }

    /// Shows `first` and the printable ASCII that `rest` starts with, stopping short of the last
    /// column. Returns how much of `rest` that was.
    #[inline(always)]
    pub fn put_run(&mut self, first: u8, rest: &[u8]) -> usize {
        debug_assert!(self.accepts_run());
        let (start, bits) = (self.cursor().address(), self.pen.bits());
        self.display_mut().write(start, bits | u16::from(first));

        let room = self.cursor().remaining() - 2;
        let mut count = 0;
        for &byte in &rest[..room.min(rest.len())] {
            if !is_printable(byte) {
                break;
            }
            count += 1;
            self.display_mut()
                .write(start + count, bits | u16::from(byte));
        }
        self.grid.advance(count + 1);
        count
    }

    /// Changes a cell's character, and not its attributes.
    pub fn set_glyph(&mut self, address: usize, glyph: u16) {
        let attributes = self.cell(address) & !self.glyph_mask();
        self.display_mut().write(address, attributes | glyph);
    }

    #[inline(always)]
    pub fn copy_cells(&mut self, from: usize, to: usize, count: usize) {
        self.display_mut().copy(from, to, count);
    }

    pub fn insert_mode(&self) -> bool {
        self.insert
    }

    /// IRM.
    pub fn set_insert_mode(&mut self, on: bool) {
        self.insert = on;
    }

    /// Insert characters.
    #[inline(never)]
    pub fn ich(&mut self, count: usize) {
        let (address, remaining) = (self.cursor().address(), self.cursor().remaining());
        let count = count.min(remaining);
        self.copy_cells(address, address + count, remaining - count);
        self.blank_cells(address, count);
        self.cancel_wrap();
    }

    /// Delete characters.
    #[inline(never)]
    pub fn dch(&mut self, count: usize) {
        let (address, remaining) = (self.cursor().address(), self.cursor().remaining());
        let count = count.min(remaining);
        self.copy_cells(address + count, address, remaining - count);
        self.blank_cells(address + remaining - count, count);
        self.cancel_wrap();
    }

    /// DECDHL, DECSWL and DECDWL. `halves` is some of the bits of [`Row::DOUBLE_WIDTH`].
    #[cold]
    pub fn set_line_size(&mut self, halves: u16) {
        self.reshape(self.cursor().row(), Row::WIDE, halves);
    }

    /// Gives the cursor's line alone 132 columns, or 80.
    pub fn set_line_wide(&mut self, wide: bool) {
        let width = self.claim_width(if wide { Columns::Wide } else { Columns::Narrow });
        self.reshape(self.cursor().row(), Row::DOUBLE_WIDTH, width);
    }

    /// Makes every line double width, new ones included; or single width again.
    pub fn set_all_double_width(&mut self, on: bool) {
        let halves = if on { Row::DOUBLE_WIDTH } else { 0 };
        let Row(blank) = self.grid.blank_row();
        if blank & Row::DOUBLE_WIDTH != halves {
            self.grid.set_blank_row(Row(blank & Row::WIDE | halves));
            (0..ROWS).for_each(|row| self.reshape(row, Row::WIDE, halves));
        }
    }

    /// Keeps the bits `kept` of a row's shape, and adds the bits `added`.
    pub(super) fn reshape(&mut self, row: usize, kept: u16, added: u16) {
        let shape = Row(self.row(row).0 & kept | added);
        self.grid.reshape_row(row, shape, self.pen.blank());
    }
}
