//! Moving, saving and showing the cursor (Programmer Reference, 4.7, 4.8 and 4.13).

use super::Screen;
use super::grid::{LAST_ROW, Margins};
use super::pen::Rendition;
use crate::hardware::Display;
use crate::settings::{CursorStyle, Settings, Tabs};
use crate::video::Cursor;

/// What DECSC saves of the screen. The manual's "wrap flag" is the last-column flag, not DECAWM.
#[derive(Clone, Copy)]
pub struct Bookmark {
    row: u8,
    column: u8,
    wrap_pending: bool,
    origin: bool,
    rendition: Rendition,
}

impl<D: Display> Screen<D> {
    /// The rows that the cursor may be addressed to.
    #[inline(always)]
    pub fn addressable(&self) -> Margins {
        if self.origin {
            self.margins
        } else {
            Margins::SCREEN
        }
    }

    /// The cursor's row, counted from the origin.
    pub fn addressed_row(&self) -> usize {
        self.cursor().row().saturating_sub(self.addressable().top)
    }

    /// Cursor position, counted from the origin.
    #[inline(always)]
    pub fn cup(&mut self, row: usize, column: usize) {
        let bounds = self.addressable();
        self.grid
            .move_to((bounds.top + row).min(bounds.bottom), column);
    }

    /// Like CUP, but counted from the top of the screen even in origin mode.
    pub fn move_to(&mut self, row: usize, column: usize) {
        self.cup(row.saturating_sub(self.addressable().top), column);
    }

    #[inline(never)]
    pub fn home(&mut self) {
        self.cup(0, 0);
    }

    /// Cursor up. The top margin stops a cursor that starts at or below it.
    pub fn cuu(&mut self, count: usize) {
        let (row, top) = (self.cursor().row(), self.margins.top);
        let limit = if row >= top { top } else { 0 };
        self.grid.enter_row(row.saturating_sub(count).max(limit));
    }

    /// Cursor down. The bottom margin stops a cursor that starts at or above it.
    pub fn cud(&mut self, count: usize) {
        let (row, bottom) = (self.cursor().row(), self.margins.bottom);
        let limit = if row <= bottom { bottom } else { LAST_ROW };
        self.grid.enter_row((row + count).min(limit));
    }

    /// Cursor forward.
    #[inline(always)]
    pub fn cuf(&mut self, count: usize) {
        self.cha(self.cursor().column() + count);
    }

    /// Cursor backward.
    #[inline(always)]
    pub fn cub(&mut self, count: usize) {
        self.cha(self.cursor().column().saturating_sub(count));
    }

    /// Cursor character absolute.
    #[inline(always)]
    pub fn cha(&mut self, column: usize) {
        self.grid.set_column(column);
    }

    /// Carriage return.
    #[inline(always)]
    pub fn cr(&mut self) {
        self.cha(0);
    }

    /// Horizontal tab. Unlike a VT100's, it clears the last-column flag.
    #[inline]
    pub fn ht(&mut self, tabs: &Tabs) {
        let (column, last_column) = (self.cursor().column(), self.cursor().last_column());
        let stop = (column + 1..last_column).find(|&column| tabs.is_set(column));
        self.cha(stop.unwrap_or(last_column));
    }

    /// Cursor forward tabulation.
    pub fn cht(&mut self, tabs: &Tabs, count: usize) {
        for _ in 0..count.min(self.cursor().remaining()) {
            self.ht(tabs);
        }
    }

    /// Cursor backward tabulation, by one stop or more.
    pub fn cbt(&mut self, tabs: &Tabs, count: usize) {
        let mut stops = (0..self.cursor().column()).filter(|&column| tabs.is_set(column));
        self.cha(stops.nth_back(count - 1).unwrap_or(0));
    }

    /// Clears the last-column flag.
    #[inline(always)]
    pub fn cancel_wrap(&mut self) {
        self.grid.set_wrap_pending(false);
    }

    /// Set top and bottom margins. A region of less than two rows is ignored.
    #[inline(never)]
    pub fn decstbm(&mut self, top: usize, bottom: Option<usize>) {
        let bottom = bottom.map_or(LAST_ROW, |row| row.min(LAST_ROW));
        if top < bottom {
            self.set_margins(Margins { top, bottom });
            self.home();
        }
    }

    pub fn origin_mode(&self) -> bool {
        self.origin
    }

    /// DECOM.
    pub fn set_origin_mode(&mut self, on: bool) {
        self.origin = on;
        self.home();
    }

    pub fn bookmark(&self) -> Bookmark {
        let cursor = self.cursor();
        Bookmark {
            row: cursor.row() as u8,
            column: cursor.column() as u8,
            wrap_pending: cursor.wrap_pending(),
            origin: self.origin,
            rendition: self.pen.rendition(),
        }
    }

    /// Goes back to a bookmark, or with none to the state after a reset.
    pub fn restore(&mut self, bookmark: Option<Bookmark>) {
        let Some(saved) = bookmark else {
            self.pen.set_rendition(Rendition::NORMAL);
            return self.set_origin_mode(false);
        };
        self.origin = saved.origin;
        self.pen.set_rendition(saved.rendition);
        self.move_to(saved.row.into(), saved.column.into());
        let at_end = self.cursor().remaining() == 1;
        self.grid.set_wrap_pending(saved.wrap_pending && at_end);
    }

    /// The shape bits of a [`Cursor`]: the host's choice, or else Set-Up's.
    #[inline(always)]
    pub fn cursor_shape(&self, settings: &Settings) -> u16 {
        self.cursor_shape.unwrap_or(match settings.cursor_style() {
            CursorStyle::Block => 0,
            CursorStyle::Underline => Cursor::UNDERLINE,
        })
    }

    pub fn set_cursor_shape(&mut self, shape: Option<u16>) {
        self.cursor_shape = shape;
    }

    /// Tells the display where the cursor now is, and how it looks.
    #[inline(always)]
    pub fn show_cursor(&mut self, settings: &Settings) {
        let look = self.cursor_shape(settings) | (u16::from(settings.cursor()) * Cursor::VISIBLE);
        let cursor = Cursor(look | self.cursor().address() as u16);
        self.display_mut().set_cursor(cursor);
    }
}
