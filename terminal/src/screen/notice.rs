//! A line of the terminal's own, across a screen that is otherwise empty.

use super::Screen;
use crate::hardware::Display;
use crate::video::ROWS;

const ROW: usize = ROWS / 2;

impl<D: Display> Screen<D> {
    /// Writes ASCII text as the pen would, and leaves the cursor alone.
    pub fn show_notice(&mut self, text: &str) {
        let style = self.pen.bits();
        for (address, letter) in self.row(ROW).cells().zip(text.bytes()) {
            self.display_mut().write(address, style | u16::from(letter));
        }
        self.has_notice = true;
    }

    #[inline(always)]
    pub fn has_notice(&self) -> bool {
        self.has_notice
    }

    pub fn hide_notice(&mut self) {
        if core::mem::take(&mut self.has_notice) {
            self.erase_rows(ROW..ROW + 1);
        }
    }
}
