//! Looking back at the lines that have scrolled off the screen.
//!
//! The view borrows the rows, with the live screen parked. Meanwhile the cursor does not match the
//! row table, and nothing may use the screen before [`Screen::stop_looking_back`].

use super::grid::LAST_ROW;
use super::{Screen, Scrollback};
use crate::hardware::Display;
use crate::video::{Cursor, LARGE_SCREEN_WORDS, ROWS};

/// How many lines a key moves the view by.
const STEP: usize = ROWS / 2;

impl<D: Display> Screen<D> {
    /// Finds out whether the display has room for a history, and starts an empty one if so.
    pub(super) fn reset_scrollback(&mut self) {
        self.scrollback = match self.display().screen_words() {
            LARGE_SCREEN_WORDS.. => Scrollback::Recording,
            _ => Scrollback::Absent,
        };
        self.clear_history();
    }

    /// Forgets the lines that have scrolled off, as xterm's ED 3 does.
    pub fn clear_history(&mut self) {
        if self.scrollback != Scrollback::Absent {
            self.history.clear(self.grid.display_mut());
        }
    }

    /// Keeps the lines that a scroll of `count` rows, from `top` to the bottom margin, will push off
    /// the screen.
    #[inline(always)]
    pub(super) fn keep_lines(&mut self, top: usize, count: usize) {
        if top == 0 && self.scrollback == Scrollback::Recording {
            self.keep_top_rows(count);
        }
    }

    #[inline(never)]
    fn keep_top_rows(&mut self, count: usize) {
        for row in 0..count.min(self.margins.bottom + 1) {
            let row = self.row(row);
            self.history.keep(self.grid.display_mut(), row);
        }
    }

    /// Whether the screen that shows has a history, even an empty one. The alternate screen has none.
    pub fn can_look_back(&self) -> bool {
        self.scrollback == Scrollback::Recording || self.is_looking_back()
    }

    #[inline(always)]
    pub fn is_looking_back(&self) -> bool {
        matches!(self.scrollback, Scrollback::Showing { .. })
    }

    /// Moves the view half a screen towards the oldest line.
    pub fn look_back(&mut self) {
        let lines = self.lines_back();
        let older = (lines..lines + STEP).map_while(|age| self.history.line(self.display(), age));
        self.show_from(lines + older.count());
    }

    /// Moves the view half a screen towards the live one.
    pub fn look_forward(&mut self) {
        self.show_from(self.lines_back().saturating_sub(STEP));
    }

    /// Shows the live screen, exactly as it was. The cursor must then be shown again.
    pub fn stop_looking_back(&mut self) {
        self.show_from(0);
    }

    fn lines_back(&self) -> usize {
        match self.scrollback {
            Scrollback::Showing { lines_back } => lines_back.into(),
            _ => 0,
        }
    }

    /// Draws the screen as if it had scrolled `lines_back` lines less.
    #[cold]
    fn show_from(&mut self, lines_back: usize) {
        if lines_back == self.lines_back() {
            return;
        } else if self.is_looking_back() {
            self.unpark();
        }
        if lines_back == 0 {
            return;
        }
        self.park();
        self.scrollback = Scrollback::Showing {
            lines_back: lines_back as u8,
        };
        self.display_mut().set_cursor(Cursor(0));
        // The rows that leave go first, so that their glyphs take no room in the cache.
        let (rows, blank) = (lines_back.min(ROWS), self.default_blank());
        for _ in 0..rows {
            self.grid.rotate_down(0, LAST_ROW, blank);
        }
        for row in (0..rows).rev() {
            if let Some(line) = self.history.line(self.display(), lines_back - 1 - row) {
                self.grid.set_shape(row, line.shape(), blank);
                self.draw_line(line, self.row(row));
            }
        }
    }
}
