//! The modern personality: what programs send that take every terminal for an xterm.

mod colour;
mod queries;

pub(crate) use colour::{
    BACKGROUND, FOREGROUND, UNDERLINE_COLOUR, select_rendition, sgr_arguments,
};
use unicode_width::UnicodeWidthChar;

use crate::glyphs::{self, Bank};
use crate::hardware::{Display, Hardware};
use crate::job::Job;
use crate::parser::Prefix;
use crate::screen::Direction;
use crate::terminal::Terminal;
use crate::video::{Cell, Cursor, ROWS};

/// xterm's modes for the alternate screen, and for the cursor that goes with it.
const ALTERNATE_SCREEN: u16 = 47;
const CLEARED_ALTERNATE_SCREEN: u16 = 1047;
const SAVED_CURSOR: u16 = 1048;
const SAVED_CURSOR_AND_ALTERNATE_SCREEN: u16 = 1049;

/// The shapes of DECSCUSR, from parameter 1.
const CURSOR_SHAPES: [u16; 6] = [
    0,
    Cursor::STEADY,
    Cursor::UNDERLINE,
    Cursor::UNDERLINE | Cursor::STEADY,
    Cursor::BAR,
    Cursor::BAR | Cursor::STEADY,
];

/// How many characters REP shows before the keyboard gets a turn.
const REPEATS_PER_STEP: u16 = 132;

impl<H: Hardware> Terminal<H> {
    /// Shows a character that is not ASCII, in as many cells as the host will have counted.
    #[inline(never)]
    pub(crate) fn unicode(&mut self, character: char) {
        let glyph: Option<u16> = glyphs::nearest_glyph(character);
        // The C library gives the soft hyphen a cell, though Unicode does not.
        let width: usize = if character == '\u{AD}' {
            1
        } else {
            character.width().unwrap_or(0)
        };
        let wide: bool = width == 2;
        if wide && self.cursor.column == self.cursor.last && self.wraps() {
            self.cursor.wrap_pending = true;
        }
        if width > 0 {
            self.put_from(Bank::Modern, glyph.unwrap_or(glyphs::ERROR));
        }
        if wide {
            self.put(Cell::SPACE.0);
        }
    }

    /// Takes the control sequences that a VT220 would ignore.
    #[cold]
    pub(crate) fn modern_sequence(&mut self, last: u8) {
        let selector: u16 = self.parser.parameters.get(0);
        let count: usize = self.parser.parameters.at_least_one(0);
        match (self.parser.prefix, last) {
            (Prefix::NONE, b'E') => self.cnl(count),
            (Prefix::NONE, b'F') => self.cpl(count),
            (Prefix::NONE, b'G' | b'`') => self.cha(count),
            (Prefix::NONE, b'I') => self.cht(count),
            (Prefix::NONE, b'S') => self.scroll(self.margins.top, Direction::Up, count),
            // With more parameters it is xterm's mouse tracking.
            (Prefix::NONE, b'T') if self.parser.parameters.len() == 1 => {
                self.scroll(self.margins.top, Direction::Down, count)
            }
            (Prefix::NONE, b'Z') => self.cbt(count),
            (Prefix::NONE, b'a') => self.cuf(count),
            (Prefix::NONE, b'b') => self.rep(count),
            (Prefix::NONE, b'd') => self.vpa(count),
            (Prefix::NONE, b'e') => self.vpr(count),
            (Prefix::NONE, b's') => self.decsc(),
            (Prefix::NONE, b'u') => self.decrc(),
            (Prefix::NONE, b't') if selector == 18 => {
                self.report(b"\x9b8;#;#t", &[ROWS as u16, self.blank_row.columns as u16])
            }
            (Prefix::COLON, b'm') => self.sgr(),
            (Prefix::SPACE, b'q') => self.decscusr(selector),
            (Prefix::DOLLAR | Prefix::PRIVATE_DOLLAR, b'p') => self.decrqm(selector),
            (Prefix::STAR, b'y') if self.settings.readback() => self.decrqcra(),
            _ => {}
        }
    }

    /// There is no memory for a second screen, so going either way clears the only one.
    #[cold]
    pub(crate) fn set_modern_mode(&mut self, mode: u16, on: bool) {
        let switches: bool = matches!(
            mode,
            ALTERNATE_SCREEN | CLEARED_ALTERNATE_SCREEN | SAVED_CURSOR_AND_ALTERNATE_SCREEN
        );
        // `reset` and its like leave an alternate screen that they never entered.
        if switches && !on && !self.modes.alternate_screen {
            return;
        }
        if switches {
            self.modes.alternate_screen = on;
            self.erase_rows(0..ROWS);
        }
        if switches || mode == SAVED_CURSOR {
            if on { self.decsc() } else { self.decrc() }
        }
    }

    /// Cursor next line.
    fn cnl(&mut self, count: usize) {
        self.cr();
        self.cud(count);
    }

    /// Cursor preceding line.
    fn cpl(&mut self, count: usize) {
        self.cr();
        self.cuu(count);
    }

    /// Cursor character absolute, and HPA.
    fn cha(&mut self, column: usize) {
        self.cursor.set_column(column - 1);
    }

    /// Line position absolute.
    fn vpa(&mut self, line: usize) {
        self.move_to(line - 1, self.cursor.column);
    }

    /// Line position forward. Unlike CUD, it passes the bottom margin outside origin mode.
    fn vpr(&mut self, count: usize) {
        self.enter_row((self.cursor.row + count).min(self.addressable().bottom));
    }

    /// Cursor forward tabulation.
    fn cht(&mut self, count: usize) {
        for _ in 0..count.min(self.cursor.remaining()) {
            self.ht();
        }
    }

    /// Cursor backward tabulation.
    fn cbt(&mut self, count: usize) {
        let stop: Option<usize> = (0..self.cursor.column)
            .rev()
            .filter(|&column| self.settings.tabs.is_set(column))
            .nth(count - 1);
        self.cursor.set_column(stop.unwrap_or(0));
    }

    /// Repeat. The character is read back from the screen, so that text need not be remembered.
    fn rep(&mut self, count: usize) {
        let back: usize = usize::from(!self.cursor.wrap_pending);
        if self.cursor.column >= back {
            let glyph: u16 = self.display.read(self.cursor.address() - back) & Cell::GLYPH;
            self.continue_repeating(glyph, count as u16);
        }
    }

    #[cold]
    pub(crate) fn continue_repeating(&mut self, glyph: u16, mut count: u16) {
        for _ in 0..count.min(REPEATS_PER_STEP) {
            let wraps: bool = self.cursor.wrap_pending;
            self.put(glyph);
            count -= 1;
            if wraps {
                break;
            }
        }
        if count > 0 {
            self.start_job(Job::Repeat { glyph, count });
        }
    }

    /// Set cursor style. Parameter 0 goes back to Set-Up's.
    fn decscusr(&mut self, selector: u16) {
        if usize::from(selector) <= CURSOR_SHAPES.len() {
            self.modes.cursor_shape = usize::from(selector)
                .checked_sub(1)
                .map(|index| CURSOR_SHAPES[index]);
            self.review_cursor();
        }
    }
}
