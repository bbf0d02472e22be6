//! Erasing, selective or not, and the alignment pattern (Programmer Reference, 4.12 and 4.19.2).

use core::ops::Range;

use super::{Margins, Pen};
use crate::hardware::{Display, Hardware};
use crate::job::Job;
use crate::screen::{address_of, columns_of};
use crate::terminal::Terminal;
use crate::video::{Cell, ROWS};

/// The selectors of EL and ED.
pub(super) const TO_END: u16 = 0;
const FROM_START: u16 = 1;
const ALL: u16 = 2;

impl<H: Hardware> Terminal<H> {
    /// EL as it is nearly always used.
    #[inline(always)]
    pub(crate) fn erase_rest_of_line(&mut self) {
        self.cursor.wrap_pending = false;
        self.display.fill(
            self.cursor.address(),
            self.cursor.remaining(),
            Cell::SPACE.0,
        );
    }

    /// Erase characters.
    #[inline(never)]
    pub(crate) fn ech(&mut self, count: usize) {
        self.erase_cells(
            self.cursor.address(),
            count.min(self.cursor.remaining()),
            false,
        );
        self.cursor.wrap_pending = false;
    }

    /// Erase in line, or DECSEL if `selective`.
    #[inline(never)]
    pub(crate) fn el(&mut self, selector: u16, selective: bool) {
        let (address, count): (usize, usize) = match selector {
            TO_END => (self.cursor.address(), self.cursor.remaining()),
            FROM_START => (self.cursor.line, self.cursor.column + 1),
            ALL => (self.cursor.line, self.cursor.last + 1),
            _ => return,
        };
        self.erase_cells(address, count, selective);
        self.cursor.wrap_pending = false;
    }

    /// Erase in display, or DECSED if `selective`.
    #[inline(never)]
    pub(crate) fn ed(&mut self, selector: u16, selective: bool) {
        let row: usize = self.cursor.row;
        // The cursor's row loses its line attribute too, if none of it is left.
        let whole_rows: Range<usize> = match selector {
            TO_END => row + usize::from(self.cursor.column > 0)..ROWS,
            FROM_START => 0..row + usize::from(self.cursor.column == self.cursor.last),
            ALL => 0..ROWS,
            _ => return,
        };
        self.el(selector, selective);
        if selective || self.teleray.guards_erasure() {
            self.start_job(Job::Erase {
                row: whole_rows.start as u8,
                end: whole_rows.end as u8,
                selective,
            });
        } else {
            self.erase_rows(whole_rows);
        }
    }

    pub(crate) fn erase_rows(&mut self, rows: Range<usize>) {
        for row in rows {
            self.blank(row, self.row_entry(row));
        }
        self.enter_row(self.cursor.row);
        self.pause();
    }

    /// Sparing cells means reading them all, so it is done a row at a time.
    #[cold]
    pub(crate) fn continue_erasing(&mut self, row: u8, end: u8, selective: bool) {
        if row < end {
            let entry: u16 = self.row_entry(row.into());
            self.erase_cells(address_of(entry), columns_of(entry), selective);
            self.start_job(Job::Erase {
                row: row + 1,
                end,
                selective,
            });
        }
    }

    #[inline(never)]
    fn erase_cells(&mut self, address: usize, count: usize, selective: bool) {
        if !selective && !self.teleray.guards_erasure() {
            return self.display.fill(address, count, Cell::SPACE.0);
        }
        for address in address..address + count {
            let cell: u16 = self.display.read(address);
            let spared: bool = if selective {
                cell & Cell::PROTECTED != 0
            } else {
                self.teleray.protects(cell)
            };
            if !spared {
                self.display
                    .write(address, cell & !Cell::GLYPH | Cell::SPACE.0);
            }
        }
        self.pause();
    }

    /// Erases everything, protected or not, and homes the cursor.
    pub(crate) fn clear_display(&mut self) {
        self.erase_rows(0..ROWS);
        self.home();
        self.show_cursor();
    }

    /// Screen alignment pattern.
    #[cold]
    pub(crate) fn decaln(&mut self) {
        self.margins = Margins::SCREEN;
        self.modes.origin = false;
        self.pen = Pen::NORMAL;
        self.clear_display();
        for row in 0..ROWS {
            self.display.fill(
                address_of(self.row_entry(row)),
                self.blank_row.columns,
                b'E'.into(),
            );
        }
    }
}
