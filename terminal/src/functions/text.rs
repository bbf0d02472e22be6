//! Putting characters on the screen, one at a time.

use crate::codes::{FF, LF, SUB, VT};
use crate::glyphs::{self, Bank};
use crate::hardware::{Display, Hardware};
use crate::terminal::Terminal;

impl<H: Hardware> Terminal<H> {
    /// Shows `glyph` at the cursor, and moves on.
    #[inline(never)]
    pub(crate) fn put(&mut self, glyph: u16) {
        if self.cursor.wrap_pending && self.wraps() {
            self.wrap();
        }
        let address: usize = self.cursor.address();
        if self.modes.insert {
            self.display
                .copy(address, address + 1, self.cursor.remaining() - 1);
        }
        self.display.write(address, self.pen.ink() | glyph);
        if self.cursor.column < self.cursor.last {
            self.cursor.column += 1;
        } else {
            self.cursor.wrap_pending = self.wraps();
        }
    }

    pub(crate) fn wraps(&self) -> bool {
        self.settings.auto_wrap() || self.settings.display_controls()
    }

    /// Shows the reversed question mark.
    pub(crate) fn show_error(&mut self) {
        self.put(glyphs::ERROR);
    }

    /// Shows any byte in Display Controls mode (Programmer Reference, 2.7).
    #[inline(never)]
    pub(crate) fn display_control(&mut self, byte: u8) {
        let labels_sub: bool = byte == SUB && self.is_teleray();
        self.put_from(
            Bank::Controls,
            if labels_sub {
                glyphs::SUB_LABEL
            } else {
                glyphs::control_glyph(byte)
            },
        );
        if matches!(byte, LF | VT | FF) {
            self.next_line(byte);
        }
    }
}
