//! Line attributes, inserting and deleting (Programmer Reference, 4.10 and 4.11).

use crate::hardware::{Display, Hardware};
use crate::screen::Direction;
use crate::terminal::Terminal;
use crate::video::{Cell, Row};

impl<H: Hardware> Terminal<H> {
    /// DECDHL, DECSWL and DECDWL. `halves` is some of [`Row::DOUBLE_WIDTH`].
    #[cold]
    pub(crate) fn set_line_attribute(&mut self, halves: u16) {
        let row: usize = self.cursor.row;
        self.resize_row(row, self.row_entry(row) & Row::WIDE | halves);
        self.enter_row(row);
    }

    /// Insert line.
    #[inline(never)]
    pub(crate) fn il(&mut self, count: usize) {
        self.scroll_from_cursor(Direction::Down, count);
    }

    /// Delete line.
    #[inline(never)]
    pub(crate) fn dl(&mut self, count: usize) {
        self.scroll_from_cursor(Direction::Up, count);
    }

    fn scroll_from_cursor(&mut self, direction: Direction, count: usize) {
        if self.margins.contain(self.cursor.row) {
            self.cr();
            self.scroll(self.cursor.row, direction, count);
        }
    }

    /// Insert characters.
    #[inline(never)]
    pub(crate) fn ich(&mut self, count: usize) {
        let (address, remaining): (usize, usize) = (self.cursor.address(), self.cursor.remaining());
        let count: usize = count.min(remaining);
        self.display
            .copy(address, address + count, remaining - count);
        self.display.fill(address, count, Cell::SPACE.0);
        self.cursor.wrap_pending = false;
    }

    /// Delete characters.
    #[inline(never)]
    pub(crate) fn dch(&mut self, count: usize) {
        let (address, remaining): (usize, usize) = (self.cursor.address(), self.cursor.remaining());
        let count: usize = count.min(remaining);
        self.display
            .copy(address + count, address, remaining - count);
        self.display
            .fill(address + remaining - count, count, Cell::SPACE.0);
        self.cursor.wrap_pending = false;
    }
}
