//! Putting the live screen away, while the alternate screen or the history shows.
//!
//! In a large screen memory the display just copies it. If glyphs have been renumbered by the time
//! that it comes back, they get their old numbers again, so every cell is as it was. A display
//! without that memory has `stash` instead.

use super::large::{PARKED_BANK, PARKED_DIRECTORY, PARKED_IN_COLOUR};
use super::large::{PARKED_SCREEN, PARKED_WORDS, RENUMBERED};
use super::{Screen, Scrollback};
use crate::hardware::Display;
use crate::video::{BANK_WORD, ROW_TABLE, Row, SPARE_ROW};

impl<D: Display> Screen<D> {
    /// Keeps the normal screen, so that the rows may be used for the alternate one.
    #[cold]
    pub fn leave_normal_screen(&mut self) {
        if self.scrollback == Scrollback::Absent {
            return self.stash();
        }
        self.park();
        self.scrollback = Scrollback::Suspended;
    }

    /// Brings the normal screen back, at the width and in the colours that are now in force.
    #[cold]
    pub fn return_to_normal_screen(&mut self) {
        if self.scrollback != Scrollback::Suspended {
            return self.unstash();
        }
        self.unpark();
        let is_colour = self.is_colour();
        if is_colour != (self.cell(PARKED_IN_COLOUR) != 0) {
            self.narrow_glyphs();
            self.convert_cells(is_colour);
        }
        self.grid.fit_rows(self.default_blank());
    }

    pub(super) fn park(&mut self) {
        let (is_colour, display) = (self.is_colour(), self.display_mut());
        display.write(PARKED_IN_COLOUR, is_colour.into());
        display.write(RENUMBERED, false.into());
        display.copy(0, PARKED_SCREEN, PARKED_WORDS);
        self.was_slow = true;
    }

    /// Puts back the cells, the row table and the glyphs. It leaves the cursor alone.
    pub(super) fn unpark(&mut self) {
        if self.cell(RENUMBERED) != 0 {
            // Until the cells are back, they would show the wrong glyphs.
            self.display_mut()
                .fill(ROW_TABLE, SPARE_ROW + 1, Row::HIDDEN);
            self.restore_numbering(self.cell(PARKED_BANK), PARKED_DIRECTORY);
        }
        self.copy_cells(PARKED_SCREEN, 0, PARKED_WORDS);
        self.scrollback = Scrollback::Recording;
        self.was_slow = true;
    }

    /// Protects the cells that are off the screen from a change in what glyph numbers or attribute
    /// bits mean. It must come before any such change.
    #[cold]
    pub(super) fn before_reinterpreting(&mut self) {
        if self.scrollback == Scrollback::Absent {
            return;
        }
        self.seal_history();
        if self.scrollback != Scrollback::Recording && self.cell(RENUMBERED) == 0 {
            self.copy_cells(BANK_WORD, PARKED_BANK, 1);
            self.save_numbering(PARKED_DIRECTORY);
            self.display_mut().write(RENUMBERED, true.into());
        }
    }
}
