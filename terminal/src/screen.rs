//! Rows of cells, reached through the row table, so that scrolling moves no cell.

use crate::glyphs::{self, Bank};
use crate::hardware::{Display, Hardware};
use crate::terminal::Terminal;
use crate::video::{
    Cell, NARROW_COLUMNS, ROW_TABLE, ROWS, Row, SPARE_ROW, SmoothScroll, WIDE_COLUMNS,
};

pub(crate) const LAST_ROW: usize = ROWS - 1;

/// The address of the first cell of the row with this entry in the row table.
#[inline(always)]
pub(crate) fn address_of(entry: u16) -> usize {
    (entry & Row::ADDRESS).into()
}

/// The number of cells that the row with this entry shows. Those beyond hold anything.
#[inline(always)]
pub(crate) const fn columns_of(entry: u16) -> usize {
    let columns: usize = if entry & Row::WIDE == 0 {
        NARROW_COLUMNS
    } else {
        WIDE_COLUMNS
    };
    if entry & Row::DOUBLE_WIDTH == 0 {
        columns
    } else {
        columns / 2
    }
}

/// The characters that `row`, from 0, shows: one for each of its cells, blank or not.
///
/// It reads only screen memory and font memory, so it serves for a copy taken from hardware.
pub fn row_text(display: &impl Display, row: usize) -> impl Iterator<Item = char> {
    let entry: u16 = display.read(ROW_TABLE + row);
    let bank: Bank = crate::bank::loaded(display);
    (0..columns_of(entry)).map(move |column| {
        let cell: u16 = display.read(address_of(entry) + column);
        if entry & Row::HIDDEN != 0 || cell & Cell::BLANK != 0 {
            ' '
        } else if crate::drcs::is_undefined(display, cell & Cell::GLYPH) {
            glyphs::character_of(glyphs::ERROR, bank)
        } else {
            glyphs::character_of(cell & Cell::GLYPH, bank)
        }
    })
}

/// The shape of a row that has just been scrolled in or erased whole.
#[derive(Clone, Copy)]
pub(crate) struct BlankRow {
    /// Its entry in the row table, less the address.
    pub(crate) size: u16,
    pub(crate) columns: usize,
}

impl BlankRow {
    pub(crate) const fn new(size: u16) -> Self {
        BlankRow {
            size,
            columns: columns_of(size),
        }
    }
}

impl<H: Hardware> Terminal<H> {
    #[inline(always)]
    pub(crate) fn row_entry(&self, row: usize) -> u16 {
        self.display.read(ROW_TABLE + row)
    }

    /// Writes a row table whatever memory held before, and erases every row.
    pub(crate) fn lay_out_rows(&mut self) {
        let mut address: u16 = 0;
        for row in 0..=SPARE_ROW {
            self.blank(row, address);
            address += WIDE_COLUMNS as u16;
        }
    }

    /// Makes `row` an empty row with the cells of the row whose entry was `old`. Returns its entry.
    ///
    /// The fill comes last because hardware does it in the background.
    #[inline(always)]
    pub(crate) fn blank(&mut self, row: usize, old: u16) -> u16 {
        let entry: u16 = old & Row::ADDRESS | self.blank_row.size;
        self.display.write(ROW_TABLE + row, entry);
        self.display
            .fill(address_of(entry), self.blank_row.columns, Cell::SPACE.0);
        entry
    }

    /// Gives `row` the size bits `size`. Characters that no longer fit are lost.
    pub(crate) fn resize_row(&mut self, row: usize, size: u16) {
        let old: u16 = self.row_entry(row);
        let gained: usize = columns_of(size).saturating_sub(columns_of(old));
        self.display
            .fill(address_of(old) + columns_of(old), gained, Cell::SPACE.0);
        self.display
            .write(ROW_TABLE + row, old & Row::ADDRESS | size);
    }

    /// Moves rows `top + 1..=bottom` up by one. Returns the entry of the empty row below them.
    #[inline(always)]
    pub(crate) fn shift_up(&mut self, top: usize, bottom: usize) -> u16 {
        let leaving: u16 = self.row_entry(top);
        self.display
            .copy(ROW_TABLE + top + 1, ROW_TABLE + top, bottom - top);
        self.blank(bottom, leaving)
    }

    /// Moves rows `top..bottom` down by one.
    fn shift_down(&mut self, top: usize, bottom: usize) {
        let leaving: u16 = self.row_entry(bottom);
        self.display
            .copy(ROW_TABLE + top, ROW_TABLE + top + 1, bottom - top);
        self.blank(top, leaving);
    }

    /// Jump scrolls the rows from `top` to the bottom margin.
    #[inline(never)]
    pub(crate) fn scroll(&mut self, top: usize, direction: Direction, count: usize) {
        let bottom: usize = self.margins.bottom;
        if count > 1 {
            self.pause();
        }
        for _ in 0..count.min(bottom + 1 - top) {
            match direction {
                Direction::Up => _ = self.shift_up(top, bottom),
                Direction::Down => self.shift_down(top, bottom),
            }
        }
        self.enter_row(self.cursor.row);
    }

    /// Scrolls the region by one row, at the pace that DECSCLM has chosen.
    #[cold]
    pub(crate) fn scroll_region(&mut self, direction: Direction) {
        let (top, bottom): (usize, usize) = (self.margins.top, self.margins.bottom);
        if !self.settings.smooth_scroll() {
            return self.scroll(top, direction, 1);
        }
        // The row that leaves stays in view for a while, so the spare row is recycled in its place.
        let down: bool = direction == Direction::Down;
        let leaving: usize = if down { bottom } else { top };
        let (entry, spare): (u16, u16) = (self.row_entry(leaving), self.row_entry(SPARE_ROW));
        self.display.write(ROW_TABLE + SPARE_ROW, entry);
        self.display.write(ROW_TABLE + leaving, spare);
        self.scroll(top, direction, 1);
        self.display.start_scroll(SmoothScroll {
            top: top as u8,
            bottom: bottom as u8,
            down,
            rows_per_second: self.scroll_rate(),
        });
        self.pause();
    }
}

/// The way that text moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Up,
    Down,
}
