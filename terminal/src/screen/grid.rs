//! Rows of cells, and the cursor's place among them.
//!
//! Rows are reached through the row table, so scrolling moves no cell. The cursor keeps a copy of
//! what the table says of its own row. Only this file changes the table, and it renews the copy.

use core::ops::Range;

use crate::hardware::Display;
use crate::video::{Cell, NARROW_COLUMNS, ROW_TABLE, ROWS, Row, SPARE_ROW, WIDE_COLUMNS};

pub const LAST_ROW: usize = ROWS - 1;

/// The first and last rows of a region.
#[derive(Clone, Copy)]
pub struct Margins {
    pub top: usize,
    pub bottom: usize,
}

impl Margins {
    pub const SCREEN: Margins = Margins {
        top: 0,
        bottom: LAST_ROW,
    };

    pub fn only(row: usize) -> Margins {
        Margins {
            top: row,
            bottom: row,
        }
    }

    pub fn contain(self, row: usize) -> bool {
        (self.top..=self.bottom).contains(&row)
    }
}

/// The way that text moves in a scroll.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

/// Where the next character goes. It is always a cell that shows.
pub struct Position {
    row: usize,
    column: usize,
    wrap_pending: bool,
    // Copied from the row table.
    row_start: usize,
    last_column: usize,
}

impl Position {
    #[inline(always)]
    pub fn row(&self) -> usize {
        self.row
    }

    #[inline(always)]
    pub fn column(&self) -> usize {
        self.column
    }

    #[inline(always)]
    pub fn last_column(&self) -> usize {
        self.last_column
    }

    /// The last-column flag: a character has been put in the last column, so the next one wraps.
    #[inline(always)]
    pub fn wrap_pending(&self) -> bool {
        self.wrap_pending
    }

    #[inline(always)]
    pub fn address(&self) -> usize {
        self.row_start + self.column
    }

    /// The number of cells from the cursor to the end of its row.
    #[inline(always)]
    pub fn remaining(&self) -> usize {
        self.last_column + 1 - self.column
    }
}

pub struct Grid<D> {
    display: D,
    cursor: Position,
    /// The shape of a row that has just been scrolled in or erased whole, and its width.
    blank_row: Row,
    blank_columns: usize,
}

impl<D: Display> Grid<D> {
    pub const fn new(display: D) -> Self {
        Grid {
            display,
            cursor: Position {
                row: 0,
                column: 0,
                wrap_pending: false,
                row_start: 0,
                last_column: NARROW_COLUMNS - 1,
            },
            blank_row: Row(0),
            blank_columns: NARROW_COLUMNS,
        }
    }

    #[inline(always)]
    pub fn display(&self) -> &D {
        &self.display
    }

    #[inline(always)]
    pub fn display_mut(&mut self) -> &mut D {
        &mut self.display
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> Row {
        Row(self.display.read(ROW_TABLE + row))
    }

    #[inline(always)]
    pub fn cursor(&self) -> &Position {
        debug_assert!(self.is_fresh(), "the cursor disagrees with the row table");
        &self.cursor
    }

    fn is_fresh(&self) -> bool {
        let (cursor, row) = (&self.cursor, self.row(self.cursor.row));
        (cursor.row_start, cursor.last_column + 1) == (row.start(), row.columns())
            && cursor.column <= cursor.last_column
            && self.blank_columns == self.blank_row.columns()
    }

    /// Moves the cursor along its row, as far as the last column.
    #[inline(always)]
    pub fn set_column(&mut self, column: usize) {
        self.cursor.column = column.min(self.cursor.last_column);
        self.cursor.wrap_pending = false;
    }

    /// Moves the cursor past `count` new characters, which must stop short of the last column.
    #[inline(always)]
    pub fn advance(&mut self, count: usize) {
        self.cursor.column += count;
    }

    #[inline(always)]
    pub fn set_wrap_pending(&mut self, pending: bool) {
        self.cursor.wrap_pending = pending;
    }

    #[inline(always)]
    pub fn move_to(&mut self, row: usize, column: usize) {
        self.cursor.column = column;
        self.enter_row(row);
    }

    /// Moves the cursor up or down, and left if the new row is too short.
    #[inline(never)]
    pub fn enter_row(&mut self, row: usize) {
        let entry = self.row(row);
        self.cursor.row = row;
        self.seat_cursor(entry.start(), entry.columns());
    }

    #[inline(always)]
    fn seat_cursor(&mut self, row_start: usize, columns: usize) {
        self.cursor.row_start = row_start;
        self.cursor.last_column = columns - 1;
        self.set_column(self.cursor.column);
    }

    pub fn blank_row(&self) -> Row {
        self.blank_row
    }

    pub fn set_blank_row(&mut self, shape: Row) {
        self.blank_row = shape;
        self.blank_columns = shape.columns();
    }

    /// Writes a row table of empty rows, whatever memory held before, and homes the cursor.
    pub fn lay_out(&mut self, shape: Row) {
        self.set_blank_row(shape);
        for row in 0..=SPARE_ROW {
            self.recycle(Row((row * WIDE_COLUMNS) as u16), row, Cell::SPACE.0);
        }
        self.move_to(0, 0);
    }

    /// Gives `rows` the shape of a blank row, and `cell` in every column.
    #[inline(never)]
    pub fn fill_rows(&mut self, rows: Range<usize>, cell: u16) {
        for row in rows {
            self.recycle(self.row(row), row, cell);
        }
        self.enter_row(self.cursor.row);
    }

    /// Gives `row` another shape. Characters that no longer fit are lost.
    pub fn reshape_row(&mut self, row: usize, shape: Row, blank: u16) {
        self.set_shape(row, shape, blank);
        self.enter_row(self.cursor.row);
    }

    /// Gives every row the width of a blank one. The row table may have been replaced.
    pub fn fit_rows(&mut self, blank: u16) {
        for row in 0..ROWS {
            let halves = self.row(row).0 & Row::DOUBLE_WIDTH;
            self.set_shape(row, Row(halves | self.blank_row.0 & Row::WIDE), blank);
        }
        self.enter_row(self.cursor.row);
    }

    /// As [`reshape_row`](Self::reshape_row), but it leaves the cursor as it is. So the row table
    /// must be put back before the cursor is used.
    pub fn set_shape(&mut self, row: usize, shape: Row, blank: u16) {
        let old = self.row(row);
        let gained = shape.columns().saturating_sub(old.columns());
        self.display.fill(old.cells().end, gained, blank);
        self.display
            .write(ROW_TABLE + row, old.0 & Row::ADDRESS | shape.0);
    }

    /// Scrolls the rows from `top` down to the cursor's up by one. This is what most line feeds do.
    /// `keep` is shown the row that leaves, before that is erased.
    #[inline(always)]
    pub fn scroll_up_from_cursor(
        &mut self,
        top: usize,
        blank: u16,
        keep: impl FnOnce(&mut D, Row),
    ) {
        // Reading the row table again would wait for the new row to be filled.
        let start = self.rotate_up(top, self.cursor.row, blank, keep);
        self.seat_cursor(start, self.blank_columns);
    }

    #[inline(never)]
    pub fn scroll(
        &mut self,
        Margins { top, bottom }: Margins,
        direction: Direction,
        count: usize,
        blank: u16,
    ) {
        if count > bottom - top {
            return self.fill_rows(top..bottom + 1, blank);
        }
        for _ in 0..count {
            match direction {
                Direction::Up => self.rotate_up(top, bottom, blank, |_, _| {}),
                Direction::Down => self.rotate_down(top, bottom, blank),
            };
        }
        self.enter_row(self.cursor.row);
    }

    /// Scrolls by one row, and keeps the row that leaves as the spare, for a smooth scroll to show.
    pub fn scroll_into_spare(&mut self, region: Margins, direction: Direction, blank: u16) {
        let leaving = match direction {
            Direction::Up => region.top,
            Direction::Down => region.bottom,
        };
        let (entry, spare) = (self.row(leaving), self.row(SPARE_ROW));
        self.display.write(ROW_TABLE + SPARE_ROW, entry.0);
        self.display.write(ROW_TABLE + leaving, spare.0);
        self.scroll(region, direction, 1, blank);
    }

    /// Makes the spare row a copy of `row`.
    pub fn copy_to_spare(&mut self, row: usize) {
        let (row, start) = (self.row(row), self.row(SPARE_ROW).start());
        self.display.copy(row.start(), start, row.columns());
        self.display
            .write(ROW_TABLE + SPARE_ROW, row.0 & !Row::ADDRESS | start as u16);
    }

    #[inline(always)]
    fn rotate_up(
        &mut self,
        top: usize,
        bottom: usize,
        blank: u16,
        keep: impl FnOnce(&mut D, Row),
    ) -> usize {
        let leaving = self.row(top);
        self.display
            .copy(ROW_TABLE + top + 1, ROW_TABLE + top, bottom - top);
        keep(&mut self.display, leaving);
        self.recycle(leaving, bottom, blank)
    }

    /// Scrolls down by one row. Like [`set_shape`](Self::set_shape), it leaves the cursor as it is.
    pub fn rotate_down(&mut self, top: usize, bottom: usize, blank: u16) -> usize {
        let leaving = self.row(bottom);
        self.display
            .copy(ROW_TABLE + top, ROW_TABLE + top + 1, bottom - top);
        self.recycle(leaving, top, blank)
    }

    /// Fills the cells of `old` and shows them in `row`. Returns the address of the first.
    #[inline(always)]
    fn recycle(&mut self, old: Row, row: usize, cell: u16) -> usize {
        let start = old.start();
        self.display
            .write(ROW_TABLE + row, start as u16 | self.blank_row.0);
        // The fill comes last because hardware does it in the background.
        self.display.fill(start, self.blank_columns, cell);
        start
    }
}
