//! The screen: its cells, the cursor, the margins, the pen and the font.
//!
//! [`Screen`] owns the display. Its methods are the control functions that need nothing else, under
//! their mnemonics. Rows and columns count from 0.

mod cache;
pub mod colour;
mod colouring;
pub mod cursor;
mod editing;
pub mod erasing;
pub mod font;
mod grid;
mod history;
mod large;
mod notice;
mod overflow;
mod pen;
mod protection;
mod scrollback;
mod scrolling;
mod sealing;
mod second;
mod stash;
mod unused;

pub use grid::{LAST_ROW, Margins};
pub use overflow::Peeked;
pub use pen::{Colouring, Rendition};
pub use protection::Protection;

use crate::glyphs::Bank;
use crate::hardware::Display;
use crate::settings::Columns;
use crate::video::{Cell, ColourCell, ROWS, Row};
use grid::{Grid, Position};
use history::History;
use overflow::Overflow;
use pen::Pen;

/// Rows a second of a VT220's smooth scroll.
const SCROLL_RATE: u8 = 6;
/// A row that the cursor is never on.
const NO_ROW: u8 = u8::MAX;

pub struct Screen<D> {
    grid: Grid<D>,
    margins: Margins,
    /// The row on which an index scrolls and keeps nothing: the bottom margin, or [`NO_ROW`] on a
    /// display with a history. So a display without one spends no time in asking.
    plain_scroll_row: u8,
    /// The first and last columns that IL, DL, SU and SD move, if not all.
    side_margins: Option<(u8, u8)>,
    pen: Pen,
    /// IRM: a new character pushes the rest of its row to the right.
    insert: bool,
    /// DECOM: rows count from the top margin, and the cursor stays within the margins.
    origin: bool,
    /// The bits of a [`Cursor`](crate::video::Cursor) that the host has chosen over Set-Up's.
    cursor_shape: Option<u16>,
    protection: Protection,
    scroll_rate: u8,
    /// The bank that font memory holds, or `None` while it is the glyph cache.
    bank: Option<Bank>,
    /// The normal screen, while the alternate one shows.
    stash: Option<Stash>,
    /// Bytes from the host that are waiting in the words that the stash has left over.
    overflow: Overflow,
    scrollback: Scrollback,
    history: History,
    has_notice: bool,
    /// Something has been done that takes long, or is still moving.
    was_slow: bool,
}

/// What is known of a screen that `stash` has packed away.
#[derive(Clone, Copy)]
struct Stash {
    /// How many rows, from the bottom, fitted.
    rows: u8,
    is_colour: bool,
}

/// What is being done with the history.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scrollback {
    /// The display has no memory for one.
    Absent,
    /// The normal screen shows, and the lines that leave its top are kept.
    Recording,
    /// The alternate screen shows, and the normal one is parked.
    Suspended,
    /// Old lines show, and the live screen is parked.
    Showing { lines_back: u8 },
}

impl<D: Display> Screen<D> {
    /// It leaves `display` alone until [`ris`](Self::ris).
    pub const fn new(display: D) -> Self {
        Screen {
            grid: Grid::new(display),
            margins: Margins::SCREEN,
            plain_scroll_row: LAST_ROW as u8,
            side_margins: None,
            pen: Pen::MONOCHROME,
            insert: false,
            origin: false,
            cursor_shape: None,
            protection: Protection::OFF,
            scroll_rate: SCROLL_RATE,
            bank: Some(Bank::Registry),
            stash: None,
            overflow: Overflow::CLOSED,
            scrollback: Scrollback::Absent,
            history: History::START,
            has_notice: false,
            was_slow: false,
        }
    }

    pub fn display(&self) -> &D {
        self.grid.display()
    }

    /// For those who borrow the display and then put it back as it was, or reset the screen.
    pub fn display_mut(&mut self) -> &mut D {
        self.grid.display_mut()
    }

    #[inline(always)]
    pub fn cursor(&self) -> &Position {
        self.grid.cursor()
    }

    pub fn margins(&self) -> Margins {
        self.margins
    }

    fn set_margins(&mut self, margins: Margins) {
        self.margins = margins;
        self.plain_scroll_row = self.fresh_plain_scroll_row();
    }

    fn fresh_plain_scroll_row(&self) -> u8 {
        match self.scrollback {
            Scrollback::Absent => self.margins.bottom as u8,
            _ => NO_ROW,
        }
    }

    /// The shape of a row, and the addresses of its cells.
    pub fn row(&self, row: usize) -> Row {
        self.grid.row(row)
    }

    pub fn cell(&self, address: usize) -> u16 {
        self.display().read(address)
    }

    /// The width of a new row. A row may since have been given another.
    pub fn columns(&self) -> usize {
        self.grid.blank_row().columns()
    }

    /// What DECCOLM last chose.
    pub fn column_mode(&self) -> Columns {
        match self.grid.blank_row().0 & Row::WIDE {
            0 => Columns::Narrow,
            _ => Columns::Wide,
        }
    }

    pub fn rendition(&self) -> Rendition {
        self.pen.rendition()
    }

    /// Changes how the characters to come will look.
    #[inline(always)]
    pub fn restyle(&mut self, change: impl FnOnce(&mut Rendition)) {
        self.pen.restyle(change);
    }

    pub fn protection(&self) -> &Protection {
        &self.protection
    }

    pub fn protection_mut(&mut self) -> &mut Protection {
        &mut self.protection
    }

    /// Whether a slow function has run since [`forget_slowness`](Self::forget_slowness).
    #[inline(always)]
    pub fn was_slow(&self) -> bool {
        self.was_slow
    }

    pub fn forget_slowness(&mut self) {
        self.was_slow = false;
    }

    /// The screen's share of RIS. It relies on nothing in screen memory, and leaves it monochrome.
    pub fn ris(&mut self, columns: Columns) {
        self.reset_bank();
        self.pen = Pen::MONOCHROME;
        let width = self.claim_width(columns);
        self.grid.lay_out(Row(width));
        self.was_slow = true;
        self.reset_scrollback();
        self.decstr();
        self.drop_extensions();
    }

    /// The screen's share of DECSTR.
    pub fn decstr(&mut self) {
        self.set_margins(Margins::SCREEN);
        self.pen.set_rendition(Rendition::NORMAL);
        (self.insert, self.origin) = (false, false);
        self.side_margins = None;
        self.cursor_shape = None;
    }

    /// Undoes whatever only a personality can have asked for.
    pub fn drop_extensions(&mut self) {
        self.set_all_double_width(false);
        self.pen.set_rendition(Rendition::NORMAL);
        self.cursor_shape = None;
        self.protection = Protection::OFF;
        (self.side_margins, self.stash) = (None, None);
        if self.scrollback == Scrollback::Suspended {
            self.scrollback = Scrollback::Recording;
        }
        self.scroll_rate = SCROLL_RATE;
    }

    /// Gives each row that has a width of its own the width of the others.
    pub fn fit_rows(&mut self) {
        self.grid.fit_rows(self.pen.blank());
    }

    /// Column mode. It clears the screen even if the width stays the same.
    #[cold]
    pub fn deccolm(&mut self, columns: Columns) {
        // The unused words that hold it are in other places at the other width.
        self.stash = self.stash.filter(|_| columns == self.column_mode());
        self.side_margins = None;
        let halves = self.grid.blank_row().0 & Row::DOUBLE_WIDTH;
        let width = self.claim_width(columns);
        self.grid.set_blank_row(Row(halves | width));
        self.set_margins(Margins::SCREEN);
        self.clear();
    }

    /// Screen alignment pattern (4.19.2).
    #[cold]
    pub fn decaln(&mut self) {
        self.set_margins(Margins::SCREEN);
        self.origin = false;
        self.pen.set_rendition(Rendition::NORMAL);
        self.grid
            .fill_rows(0..ROWS, self.pen.bits() | u16::from(b'E'));
        self.home();
        self.was_slow = true;
    }

    /// Makes room for rows of this width, and gives the bit of a [`Row`] that stands for it.
    fn claim_width(&mut self, columns: Columns) -> u16 {
        if columns == Columns::Narrow {
            return 0;
        }
        self.overflow.close();
        Row::WIDE
    }

    /// An erased cell in the default colours, whatever the pen's are.
    fn default_blank(&self) -> u16 {
        match self.is_colour() {
            true => ColourCell::SPACE.0,
            false => Cell::SPACE.0,
        }
    }

    #[inline(always)]
    fn blank_cells(&mut self, address: usize, count: usize) {
        let blank = self.pen.blank();
        self.display_mut().fill(address, count, blank);
    }
}
