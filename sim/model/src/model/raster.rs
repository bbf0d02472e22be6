//! The software renderer: the same dots as the gateware's character generator.

use vt220_fonts::Glyph;
use vt220_terminal::MemoryDisplay;
use vt220_terminal::hardware::{Display, Video};
use vt220_terminal::video::{
    Cell, ColourCell, Cursor, GLYPH_LINES, LARGE_SCREEN_WORDS, NARROW_CELL_DOTS, NARROW_COLUMNS,
    OVERSCORE_LINE, ROW_TABLE, Row, SPARE_ROW, SmoothScroll, UNDERLINE_LINE, WIDE_CELL_DOTS,
    WIDE_COLUMNS,
};

use super::paint::Paint;
use crate::picture::{BAR_DOTS, ColourPicture, Dot, LINES, Level};

/// Everything that decides a frame.
pub(super) struct Raster<'a> {
    pub display: &'a MemoryDisplay<Vec<u8>, LARGE_SCREEN_WORDS>,
    /// The monitor whose pins are driven.
    pub video: Video,
    /// A smooth scroll, and the scan lines that it has yet to move.
    pub scroll: Option<(SmoothScroll, usize)>,
    /// Whether blinking is in its lit phase.
    pub lit_phase: bool,
}

impl Raster<'_> {
    pub fn draw(&self) -> ColourPicture {
        let lines = (0..LINES)
            .map(|y| {
                let (entry, line) = self.source(y);
                self.draw_line(Row(self.display.read(ROW_TABLE + entry)), line)
            })
            .collect();
        ColourPicture::new(lines, self.display.is_colour())
    }

    /// The entry of the row table, and the line of that row, that scan line `y` shows.
    fn source(&self, y: usize) -> (usize, usize) {
        let at = |y: usize| (y / GLYPH_LINES, y % GLYPH_LINES);
        let Some((scroll, lag)) = self.scroll else {
            return at(y);
        };
        let start = usize::from(scroll.top) * GLYPH_LINES;
        let end = (usize::from(scroll.bottom) + 1) * GLYPH_LINES;
        match scroll.down {
            _ if !(start..end).contains(&y) => at(y),
            true if y + lag >= end => (SPARE_ROW, y + lag - end),
            true => at(y + lag),
            false if y < start + lag => (SPARE_ROW, y + GLYPH_LINES - start - lag),
            false => at(y - lag),
        }
    }

    fn draw_line(&self, Row(row): Row, row_line: usize) -> Vec<Dot> {
        let (columns, cell_dots) = match row & Row::WIDE {
            0 => (NARROW_COLUMNS, NARROW_CELL_DOTS),
            _ => (WIDE_COLUMNS, WIDE_CELL_DOTS),
        };
        let (scale, line) = match row & Row::DOUBLE_WIDTH {
            Row::DOUBLE_WIDTH => (2, row_line),
            Row::TOP_HALF => (2, row_line / 2),
            Row::BOTTOM_HALF => (2, (GLYPH_LINES + row_line) / 2),
            _ => (1, row_line),
        };
        let first = usize::from(row & Row::ADDRESS);
        let colour = self.display.is_colour();
        let mut dots = Vec::with_capacity(columns * cell_dots);
        let mut previous = false;
        for address in first..first + columns / scale {
            let (Cell(cell), paint) = self.cell(Row(row), address);
            let glyph = self.glyph_line(Cell(cell), line);
            let ruled = (cell & Cell::UNDERLINE != 0 && line == UNDERLINE_LINE)
                || (cell & Cell::OVERSCORE != 0 && line == OVERSCORE_LINE);
            let inverted = (cell & Cell::REVERSE != 0) != self.display.light_screen();
            let cursor_dots = self.cursor_dots(address, line);
            // Stretching lights the dot after each lit one, but in colour not in the next cell.
            previous &= !colour;
            for x in 0..cell_dots * scale {
                // The eighth dot repeats to the edge of the cell, so that lines join up.
                let dot = glyph & (0x80 >> (x / scale).min(Glyph::DOTS - 1)) != 0;
                let (shown, other) = match (dot || previous || ruled) ^ inverted {
                    true => (paint.ink, paint.ground),
                    false => (paint.ground, paint.ink),
                };
                dots.push(match (x < cursor_dots, colour) {
                    (false, _) => shown,
                    (true, false) => other,
                    (true, true) => shown.under_cursor(),
                });
                previous = dot;
            }
        }
        if self.video == Video::Mda {
            let dim = dots.iter_mut().filter(|dot| **dot == Dot::grey(Level::Dim));
            dim.for_each(|dot| *dot = Dot::BLACK);
        }
        dots
    }

    /// The colours of a cell of a row, and a monochrome cell of the same shape.
    fn cell(&self, Row(row): Row, address: usize) -> (Cell, Paint) {
        let word = (row & Row::HIDDEN == 0).then(|| self.display.read(address));
        if self.display.is_colour() {
            let cell = word.map_or(ColourCell::SPACE, ColourCell);
            let underline = match cell.0 & ColourCell::UNDERLINE {
                0 => 0,
                _ => Cell::UNDERLINE,
            };
            let shape = Cell(cell.0 & ColourCell::GLYPH | underline);
            (shape, Paint::colour(cell, self.video))
        } else {
            let cell = word.map_or(Cell::SPACE, Cell);
            let tint = self.display.tint();
            (
                cell,
                Paint::monochrome(cell, self.lit_phase, tint, self.video),
            )
        }
    }

    fn glyph_line(&self, Cell(cell): Cell, line: usize) -> u8 {
        match cell & Cell::BLANK {
            0 => (self.display).read_font(usize::from(cell & Cell::GLYPH) * GLYPH_LINES + line),
            _ => 0,
        }
    }

    /// How many dots from the left of a cell the cursor covers on one line of its glyph.
    fn cursor_dots(&self, address: usize, line: usize) -> usize {
        let Cursor(cursor) = self.display.cursor();
        let has = |bit: u16| cursor & bit != 0;
        let covers = has(Cursor::VISIBLE)
            && usize::from(cursor & Cursor::ADDRESS) == address
            && (self.lit_phase || has(Cursor::STEADY))
            && (!has(Cursor::UNDERLINE) || line >= UNDERLINE_LINE);
        match (covers, has(Cursor::BAR)) {
            (false, _) => 0,
            (true, true) => BAR_DOTS,
            (true, false) => usize::MAX,
        }
    }
}
