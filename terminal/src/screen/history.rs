//! The ring of lines that have scrolled off the top of the screen.
//!
//! A line arrives as a plain copy of its row, which the display makes while the terminal goes on.
//! Its cells mean what the screen's cells mean, until `sealing` rewrites them.

use super::large::{HISTORY_LINES, LINE_CELLS, LINE_HEADERS};
use crate::hardware::Display;
use crate::video::{Row, WIDE_COLUMNS};

/// A line's header is its entry of the row table. A row of the host's is never hidden, so that bit
/// marks a sealed line, in which a bit of the address says whether it is in colour.
const SEALED: u16 = Row::HIDDEN;
const IN_COLOUR: u16 = 1;
/// The header of a place that holds no line.
const EMPTY: u16 = u16::MAX;
const SHAPE: u16 = Row::WIDE | Row::DOUBLE_WIDTH;

/// Where the next line goes, over the oldest.
#[derive(Clone, Copy)]
pub struct History {
    index: u8,
    /// It follows from the index, but the board has no multiplier.
    cells: u16,
}

impl History {
    pub const START: History = History {
        index: 0,
        cells: LINE_CELLS as u16,
    };

    /// Forgets every line, whatever memory held before.
    pub fn clear(&mut self, display: &mut impl Display) {
        *self = History::START;
        display.fill(LINE_HEADERS, HISTORY_LINES, EMPTY);
    }

    /// Adds a copy of `row` as the newest line.
    #[inline(always)]
    pub fn keep(&mut self, display: &mut impl Display, row: Row) {
        // The copy comes first, because hardware does it while the ring is moved on.
        display.copy(row.start(), self.cells.into(), row.columns());
        let header = LINE_HEADERS + usize::from(self.index);
        self.index += 1;
        self.cells += WIDE_COLUMNS as u16;
        if usize::from(self.index) == HISTORY_LINES {
            *self = History::START;
        }
        display.write(header, row.0);
    }

    /// The line that has `age` newer ones after it, if there is one.
    #[inline(never)]
    pub fn line(self, display: &impl Display, age: usize) -> Option<Line> {
        let index = usize::from(self.index) + HISTORY_LINES.checked_sub(age + 1)?;
        let index = index.checked_sub(HISTORY_LINES).unwrap_or(index);
        let header = display.read(LINE_HEADERS + index);
        (header != EMPTY).then_some(Line {
            index: index as u16,
            header,
        })
    }
}

/// A line of the history.
#[derive(Clone, Copy)]
pub struct Line {
    index: u16,
    header: u16,
}

impl Line {
    /// Its width and size.
    pub fn shape(self) -> Row {
        Row(self.header & SHAPE)
    }

    /// The address of its [`WIDE_COLUMNS`] words, which only `fill` and `copy` reach.
    pub fn address(self) -> usize {
        LINE_CELLS + usize::from(self.index) * WIDE_COLUMNS
    }

    pub fn is_sealed(self) -> bool {
        self.header & SEALED != 0
    }

    /// Whether a sealed line is in colour.
    pub fn is_colour(self) -> bool {
        self.header & IN_COLOUR != 0
    }

    pub fn mark_sealed(self, display: &mut impl Display, is_colour: bool) {
        let header = self.shape().0 | SEALED | (u16::from(is_colour) * IN_COLOUR);
        display.write(LINE_HEADERS + usize::from(self.index), header);
    }
}
