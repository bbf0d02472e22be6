//! One of vttest's screens, and the questions that a person would ask of it.
//!
//! Rows and columns count from 1.

use std::ops::RangeInclusive;

use vt220_sim::picture::{Level, Picture};
use vt220_terminal::video::GLYPH_LINES;

use crate::conformance::dots;

pub const WIDTHS: [usize; 2] = [80, 132];

/// vttest's prompt, which the cursor follows.
const PROMPT: &str = "<RETURN>";

pub struct Screen {
    pub name: String,
    pub rows: Vec<String>,
    pub picture: Picture,
    /// What went to the host since the screen before, escaped.
    pub replies: String,
    /// What went to the printer since the screen before.
    pub printed: String,
}

impl Screen {
    pub fn row(&self, row: usize) -> &str {
        &self.rows[row - 1]
    }

    /// `count` characters from `column` on, blanks included.
    pub fn span(&self, row: usize, column: usize, count: usize) -> String {
        let padded = self.row(row).chars().chain(std::iter::repeat(' '));
        padded.skip(column - 1).take(count).collect()
    }

    /// The scan lines of a row.
    pub fn lines(&self, row: usize) -> &[Vec<Level>] {
        &self.picture.lines[(row - 1) * GLYPH_LINES..][..GLYPH_LINES]
    }

    /// The dots of a cell, at 80 columns.
    pub fn cell(&self, row: usize, column: usize) -> Vec<Vec<Level>> {
        dots::cell(&self.picture, row, column)
    }

    /// The first scan line of the row that has the prompt.
    pub fn prompt_line(&self) -> usize {
        self.rows
            .iter()
            .position(|row| row.contains(PROMPT))
            .unwrap()
            * GLYPH_LINES
    }

    #[track_caller]
    pub fn check(&self, holds: bool, what: &str) -> &Screen {
        assert!(
            holds,
            "{}: expected {what}\n{}",
            self.name,
            self.rows.join("\n")
        );
        self
    }

    #[track_caller]
    pub fn has_row(&self, row: usize, text: &str) -> &Screen {
        self.check(
            self.row(row) == text.trim_end(),
            &format!("row {row} to be {text:?}"),
        )
    }

    #[track_caller]
    pub fn has_at(&self, row: usize, column: usize, text: &str) -> &Screen {
        let found = self.span(row, column, text.chars().count());
        self.check(
            found == text,
            &format!("{text:?} at row {row}, column {column}"),
        )
    }

    /// That `words` are on the screen, `times` times over.
    #[track_caller]
    pub fn says(&self, words: &str, times: usize) -> &Screen {
        let count = self.rows.join("\n").matches(words).count();
        self.check(count == times, &format!("{words:?} {times} times"))
    }

    #[track_caller]
    pub fn is_blank(&self, rows: RangeInclusive<usize>) -> &Screen {
        for row in rows {
            self.has_row(row, "");
        }
        self
    }

    /// That the picture, not only the text, has so many columns.
    #[track_caller]
    pub fn has_columns(&self, columns: usize) -> &Screen {
        let dots = columns * cell_dots(columns);
        let all = self.picture.lines.iter().all(|line| line.len() == dots);
        self.check(all, &format!("{dots} dots in every scan line"))
    }

    #[track_caller]
    pub fn has_light_background(&self, light: bool) -> &Screen {
        let dots = self.picture.lines.concat();
        let lit = dots.iter().filter(|&&dot| dot != Level::Black).count();
        self.check((lit > dots.len() / 2) == light, "the other background")
    }

    /// That a cell at 80 columns looks as `dots::rendition` names it.
    #[track_caller]
    pub fn has_rendition(&self, row: usize, column: usize, rendition: &str) -> &Screen {
        let found = dots::rendition(&self.cell(row, column));
        let what = format!("{rendition}, not {found}, at row {row}, column {column}");
        self.check(found == rendition, &what)
    }
}

/// The dots across a cell on a screen of so many columns.
pub fn cell_dots(columns: usize) -> usize {
    if columns == 80 { 10 } else { 9 }
}

/// The capital letter with this place in the alphabet.
pub fn letter(place: usize) -> String {
    ('A'..='Z').nth(place - 1).unwrap().to_string()
}
