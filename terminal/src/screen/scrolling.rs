//! Scrolling, and inserting and deleting lines (Programmer Reference, 4.7 and 4.11).

use super::grid::{Direction, LAST_ROW, Margins};
use super::{Screen, Scrollback};
use crate::hardware::Display;
use crate::video::{Row, SPARE_ROW, SmoothScroll};

impl<D: Display> Screen<D> {
    /// Index, with jump scroll.
    #[inline(always)]
    pub fn jump_ind(&mut self) {
        debug_assert_eq!(self.plain_scroll_row, self.fresh_plain_scroll_row());
        let row = self.cursor().row();
        if row == self.plain_scroll_row.into() {
            self.grid
                .scroll_up_from_cursor(self.margins.top, self.pen.blank(), |_, _| {});
        } else if row < self.margins.bottom {
            self.grid.enter_row(row + 1);
        } else {
            self.jump_ind_from_bottom();
        }
    }

    /// Index on the bottom margin of a display with a history, or below the margin of any.
    #[inline(never)]
    fn jump_ind_from_bottom(&mut self) {
        let (row, Margins { top, bottom }) = (self.cursor().row(), self.margins);
        if row > bottom {
            return self.grid.enter_row((row + 1).min(LAST_ROW));
        }
        self.grid
            .scroll_up_from_cursor(top, self.pen.blank(), |display, leaving| {
                if top == 0 && self.scrollback == Scrollback::Recording {
                    self.history.keep(display, leaving);
                }
            });
    }

    /// Index.
    #[inline(never)]
    pub fn ind(&mut self, smooth: bool) {
        if smooth && self.cursor().row() == self.margins.bottom {
            self.keep_lines(self.margins.top, 1);
            self.scroll_smoothly(Direction::Up);
        } else {
            self.jump_ind();
        }
    }

    /// The row in which the cursor's line can still be read after an index and more text.
    ///
    /// On the last row, below the margins, an index neither moves nor scrolls, so the text lands on
    /// the same line. Then this is the spare row, with a copy.
    pub fn preserve_line(&mut self) -> usize {
        let row = self.cursor().row();
        if row < LAST_ROW || row == self.margins.bottom || !self.has_spare_row() {
            return row;
        }
        self.grid.copy_to_spare(row);
        SPARE_ROW
    }

    /// Reverse index.
    #[inline(never)]
    pub fn ri(&mut self, smooth: bool) {
        if self.cursor().row() != self.margins.top {
            self.cuu(1);
        } else if smooth {
            self.scroll_smoothly(Direction::Down);
        } else {
            self.grid
                .scroll(self.margins, Direction::Down, 1, self.pen.blank());
        }
    }

    /// Scroll up.
    pub fn su(&mut self, count: usize) {
        self.scroll_region(Direction::Up, count);
    }

    /// Scroll down.
    pub fn sd(&mut self, count: usize) {
        self.scroll_region(Direction::Down, count);
    }

    /// Insert line.
    pub fn il(&mut self, count: usize) {
        self.scroll_from_cursor(Direction::Down, count);
    }

    /// Delete line.
    pub fn dl(&mut self, count: usize) {
        self.scroll_from_cursor(Direction::Up, count);
    }

    /// Set left and right margins. Here they bound IL, DL, SU and SD, and not the cursor or text.
    pub fn decslrm(&mut self, left: usize, right: Option<usize>) {
        let last_column = self.columns() - 1;
        let right = right.map_or(last_column, |column| column.min(last_column));
        if left < right {
            self.side_margins =
                Some((left as u8, right as u8)).filter(|_| (left, right) != (0, last_column));
            self.home();
        }
    }

    pub fn clear_side_margins(&mut self) {
        self.side_margins = None;
    }

    /// Whether a smooth scroll is still moving.
    #[inline(always)]
    pub fn is_scrolling(&self) -> bool {
        self.display().is_scrolling()
    }

    /// Sets the speed of smooth scrolls.
    pub fn set_scroll_rate(&mut self, rows_per_second: u8) {
        self.scroll_rate = rows_per_second;
    }

    /// As in xterm, this leaves the last-column flag alone.
    fn scroll_region(&mut self, direction: Direction, count: usize) {
        let wrap_pending = self.cursor().wrap_pending();
        self.scroll_from(self.margins.top, direction, count);
        self.grid
            .set_wrap_pending(wrap_pending && self.cursor().remaining() == 1);
    }

    #[inline(never)]
    fn scroll_from_cursor(&mut self, direction: Direction, count: usize) {
        let row = self.cursor().row();
        if self.margins.contain(row) {
            self.cha(self.side_margins.map_or(0, |(left, _)| left.into()));
            self.scroll_from(row, direction, count);
        }
    }

    /// Jump scrolls the rows from `top` to the bottom margin.
    #[inline(always)]
    fn scroll_from(&mut self, top: usize, direction: Direction, count: usize) {
        let bottom = self.margins.bottom;
        self.was_slow |= count > 1;
        match self.side_margins {
            Some(sides) => self.scroll_between(sides, Margins { top, bottom }, direction, count),
            None => {
                if direction == Direction::Up {
                    self.keep_lines(top, count);
                }
                self.grid
                    .scroll(Margins { top, bottom }, direction, count, self.pen.blank())
            }
        }
    }

    /// Scrolls only some columns, which means moving their cells.
    #[cold]
    fn scroll_between(
        &mut self,
        (left, right): (u8, u8),
        rows: Margins,
        direction: Direction,
        count: usize,
    ) {
        let (left, height) = (usize::from(left), rows.bottom + 1 - rows.top);
        let row_at = |screen: &Self, step: usize| match direction {
            Direction::Up => screen.row(rows.top + step),
            Direction::Down => screen.row(rows.bottom - step),
        };
        let width = |row: Row| {
            row.columns()
                .min(usize::from(right) + 1)
                .saturating_sub(left)
        };
        for step in 0..height {
            let (to, mut copied) = (row_at(self, step), 0);
            if step + count < height {
                let from = row_at(self, step + count);
                copied = width(from).min(width(to));
                self.copy_cells(from.start() + left, to.start() + left, copied);
            }
            self.blank_cells(to.start() + left + copied, width(to) - copied);
        }
        self.was_slow = true;
    }

    #[cold]
    fn scroll_smoothly(&mut self, direction: Direction) {
        if !self.has_spare_row() {
            return self
                .grid
                .scroll(self.margins, direction, 1, self.pen.blank());
        }
        self.grid
            .scroll_into_spare(self.margins, direction, self.pen.blank());
        let scroll = SmoothScroll {
            top: self.margins.top as u8,
            bottom: self.margins.bottom as u8,
            down: direction == Direction::Down,
            rows_per_second: self.scroll_rate,
        };
        self.display_mut().start_scroll(scroll);
        self.was_slow = true;
    }
}
