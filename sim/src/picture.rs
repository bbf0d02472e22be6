//! A picture of the screen, dot by dot.

use vt220_terminal::video::{GLYPH_LINES, ROWS};

/// The scan lines in a picture.
pub const LINES: usize = ROWS * GLYPH_LINES;

/// The brightness of a dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Unlit.
    Black,
    /// Normal text in the dark phase of blinking.
    Dim,
    /// Normal text.
    Normal,
    /// Bold text.
    Bold,
}

/// One frame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// [`LINES`] scan lines from the top, each of 800 dots, or 1188 in a row of 132 columns.
    pub lines: Vec<Vec<Level>>,
}
