//! Cursor positioning, tab stops and margins (Programmer Reference, 4.7, 4.8 and 4.13).

use super::Pen;
use crate::charsets::Mapping;
use crate::codes::LF;
use crate::hardware::{Display, Hardware};
use crate::screen::{Direction, LAST_ROW, address_of, columns_of};
use crate::settings::{LineEnd, Tabs};
use crate::terminal::Terminal;
use crate::video::Cursor;

/// Where the next character goes. Rows and columns count from 0.
pub(crate) struct Position {
    pub(crate) row: usize,
    pub(crate) column: usize,
    /// The address of the row's first cell, from the row table.
    pub(crate) line: usize,
    /// The row's last column, from the row table.
    pub(crate) last: usize,
    /// The last-column flag: a character has been put in the last column, so the next one wraps.
    pub(crate) wrap_pending: bool,
}

impl Position {
    pub(crate) const HOME: Position = Position {
        row: 0,
        column: 0,
        line: 0,
        last: 0,
        wrap_pending: false,
    };

    #[inline(always)]
    pub(crate) fn address(&self) -> usize {
        self.line + self.column
    }

    /// The cells from the cursor to the end of its row.
    #[inline(always)]
    pub(crate) fn remaining(&self) -> usize {
        self.last + 1 - self.column
    }

    #[inline(always)]
    pub(crate) fn set_column(&mut self, column: usize) {
        self.column = column.min(self.last);
        self.wrap_pending = false;
    }

    #[inline(always)]
    fn set_row(&mut self, row: usize, entry: u16) {
        self.row = row;
        self.line = address_of(entry);
        self.last = columns_of(entry) - 1;
        self.set_column(self.column);
    }
}

/// The first and last rows of the scrolling region.
#[derive(Clone, Copy)]
pub(crate) struct Margins {
    pub(crate) top: usize,
    pub(crate) bottom: usize,
}

impl Margins {
    pub(crate) const SCREEN: Margins = Margins {
        top: 0,
        bottom: LAST_ROW,
    };

    pub(crate) fn only(row: usize) -> Margins {
        Margins {
            top: row,
            bottom: row,
        }
    }

    pub(crate) fn contain(self, row: usize) -> bool {
        (self.top..=self.bottom).contains(&row)
    }
}

/// What DECSC saves. Auto wrap is not part of it: the manual's "wrap flag" is the last-column flag.
#[derive(Clone, Copy)]
pub(crate) struct SavedCursor {
    row: u8,
    column: u8,
    wrap_pending: bool,
    origin: bool,
    pen: Pen,
    mapping: Mapping,
}

impl<H: Hardware> Terminal<H> {
    #[inline(always)]
    pub(crate) fn show_cursor(&mut self) {
        self.display
            .set_cursor(Cursor(self.cursor_look | self.cursor.address() as u16));
    }

    /// The cursor's column and the last column of its row.
    pub(crate) fn cursor_column(&self) -> (usize, usize) {
        (self.cursor.column, self.cursor.last)
    }

    /// Puts the cursor in `row`. Anything that changes the row table ends with this.
    #[inline(never)]
    pub(crate) fn enter_row(&mut self, row: usize) {
        self.cursor.set_row(row, self.row_entry(row));
    }

    /// The rows that the cursor may be addressed to.
    #[inline(always)]
    pub(crate) fn addressable(&self) -> Margins {
        if self.modes.origin {
            self.margins
        } else {
            Margins::SCREEN
        }
    }

    /// Moves the cursor to a position that is relative to the origin.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, row: usize, column: usize) {
        let bounds: Margins = self.addressable();
        self.cursor.column = column;
        self.enter_row((bounds.top + row).min(bounds.bottom));
    }

    #[inline(never)]
    pub(crate) fn home(&mut self) {
        self.move_to(0, 0);
    }

    /// Cursor position, and HVP.
    #[inline(always)]
    pub(crate) fn cup(&mut self) {
        self.move_to(
            self.parser.parameters.position(0),
            self.parser.parameters.position(1),
        );
    }

    /// Cursor up. The top margin stops a cursor that starts at or below it.
    pub(crate) fn cuu(&mut self, count: usize) {
        let limit: usize = if self.cursor.row >= self.margins.top {
            self.margins.top
        } else {
            0
        };
        self.enter_row(self.cursor.row.saturating_sub(count).max(limit));
    }

    /// Cursor down. The bottom margin stops a cursor that starts at or above it.
    pub(crate) fn cud(&mut self, count: usize) {
        let limit: usize = if self.cursor.row <= self.margins.bottom {
            self.margins.bottom
        } else {
            LAST_ROW
        };
        self.enter_row((self.cursor.row + count).min(limit));
    }

    /// Cursor forward.
    pub(crate) fn cuf(&mut self, count: usize) {
        self.cursor.set_column(self.cursor.column + count);
    }

    /// Cursor backward, and BS.
    pub(crate) fn cub(&mut self, count: usize) {
        self.cursor
            .set_column(self.cursor.column.saturating_sub(count));
    }

    #[inline(always)]
    pub(crate) fn cr(&mut self) {
        self.cursor.column = 0;
        self.cursor.wrap_pending = false;
    }

    /// Whether the host ends its lines with a lone CR.
    pub(crate) fn cr_feeds_line(&self) -> bool {
        self.settings.receive_newline() == LineEnd::Cr
    }

    /// Whether LF moves to the first column too.
    pub(crate) fn lf_returns(&self) -> bool {
        self.settings.new_line() || self.settings.receive_newline() == LineEnd::Lf
    }

    /// LF, VT or FF, which differ only to the printer.
    pub(crate) fn lf(&mut self, control: u8) {
        if self.lf_returns() {
            self.cr();
        }
        self.auto_print(control);
        self.ind();
    }

    /// Leaves a line for the start of the next, as `control` or a wrap does.
    pub(crate) fn next_line(&mut self, control: u8) {
        self.auto_print(control);
        self.nel();
    }

    pub(crate) fn wrap(&mut self) {
        self.next_line(LF);
    }

    /// Index, with jump scroll.
    #[inline(always)]
    pub(crate) fn jump_index(&mut self) {
        let row: usize = self.cursor.row;
        if row == self.margins.bottom {
            // Reading the row table again would wait for the new row to be filled.
            let entry: u16 = self.shift_up(self.margins.top, row);
            self.cursor.set_row(row, entry);
        } else {
            self.enter_row((row + 1).min(LAST_ROW));
        }
    }

    /// Index.
    #[inline(never)]
    pub(crate) fn ind(&mut self) {
        if self.settings.smooth_scroll() && self.cursor.row == self.margins.bottom {
            self.scroll_region(Direction::Up);
        } else {
            self.jump_index();
        }
    }

    /// Reverse index.
    #[inline(never)]
    pub(crate) fn ri(&mut self) {
        if self.cursor.row == self.margins.top {
            self.scroll_region(Direction::Down);
        } else {
            self.cuu(1);
        }
    }

    /// Next line.
    pub(crate) fn nel(&mut self) {
        self.cr();
        self.ind();
    }

    /// Horizontal tab. Unlike a VT100's, it clears the last-column flag.
    #[inline(never)]
    pub(crate) fn ht(&mut self) {
        let stop: Option<usize> = (self.cursor.column + 1..self.cursor.last)
            .find(|&column| self.settings.tabs.is_set(column));
        self.cursor.set_column(stop.unwrap_or(self.cursor.last));
    }

    /// Horizontal tab set.
    #[inline(never)]
    pub(crate) fn hts(&mut self) {
        if !self.settings.feature_lock() {
            self.settings.tabs.set(self.cursor.column, true);
        }
    }

    /// Tabulation clear.
    #[inline(never)]
    pub(crate) fn tbc(&mut self, selector: u16) {
        match selector {
            _ if self.settings.feature_lock() => {}
            0 => self.settings.tabs.set(self.cursor.column, false),
            3 => self.settings.tabs = Tabs::NONE,
            _ => {}
        }
    }

    /// Set top and bottom margins.
    #[inline(never)]
    pub(crate) fn decstbm(&mut self) {
        let top: usize = self.parser.parameters.position(0);
        let bottom: usize = match self.parser.parameters.get(1) {
            0 => LAST_ROW,
            line => LAST_ROW.min(usize::from(line) - 1),
        };
        if top < bottom {
            self.margins = Margins { top, bottom };
            self.home();
        }
    }

    /// Save cursor.
    #[inline(never)]
    pub(crate) fn decsc(&mut self) {
        self.saved = Some(SavedCursor {
            row: self.cursor.row as u8,
            column: self.cursor.column as u8,
            wrap_pending: self.cursor.wrap_pending,
            origin: self.modes.origin,
            pen: self.pen,
            mapping: self.charsets.mapping,
        });
    }

    /// Restore cursor.
    #[inline(never)]
    pub(crate) fn decrc(&mut self) {
        let Some(saved) = self.saved else {
            self.modes.origin = false;
            self.pen = Pen::NORMAL;
            self.reset_mapping();
            return self.home();
        };
        self.modes.origin = saved.origin;
        self.pen = saved.pen;
        self.charsets.mapping = saved.mapping;
        self.review_shortcuts();
        self.move_to(
            usize::from(saved.row).saturating_sub(self.addressable().top),
            saved.column.into(),
        );
        self.cursor.wrap_pending = saved.wrap_pending && self.cursor.column == self.cursor.last;
    }
}
