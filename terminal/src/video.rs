//! The format of screen memory and font memory, which the terminal writes and a display shows.
//!
//! Screen memory is [`SCREEN_WORDS`] words. Its first part holds [`Cell`]s, or in colour,
//! [`ColourCell`]s. A table of [`Row`]s at [`ROW_TABLE`] says where the cells of each row start, so
//! scrolling moves no cell.
//!
//! Font memory is [`FONT_BYTES`] bytes. Scan line `l` of glyph `g` is the byte at
//! `g * GLYPH_LINES + l`, with its leftmost dot in bit 7.

use core::ops::Range;

/// Rows on the screen.
pub const ROWS: usize = 24;
/// Cells in a row of 80 columns.
pub const NARROW_COLUMNS: usize = 80;
/// Cells in a row of 132 columns.
pub const WIDE_COLUMNS: usize = 132;
/// Dots across a cell at 80 columns.
pub const NARROW_CELL_DOTS: usize = 10;
/// Dots across a cell at 132 columns.
pub const WIDE_CELL_DOTS: usize = 9;
/// Scan lines in a glyph, and in a row.
pub const GLYPH_LINES: usize = 10;
/// The scan line of a glyph, from 0, that underlining lights.
pub const UNDERLINE_LINE: usize = 8;
/// The scan line of a glyph that overscoring lights.
pub const OVERSCORE_LINE: usize = 0;

/// The size of font memory.
pub const FONT_BYTES: usize = 4096;
/// The size of screen memory.
pub const SCREEN_WORDS: usize = 3328;
/// The size of a large screen memory, which also has room for a history and a second screen.
pub const LARGE_SCREEN_WORDS: usize = 33 * 1024;
/// How much of a large screen memory can be read and written a word at a time.
pub const READABLE_WORDS: usize = Row::ADDRESS as usize + 1;
/// The address of the row table: one [`Row`] for each row of the screen, then the spare.
pub const ROW_TABLE: usize = (ROWS + 1) * WIDE_COLUMNS;
/// The entry of the row table for the row that a smooth scroll is pushing off the screen.
pub const SPARE_ROW: usize = ROWS;
/// The address of a word that tells readers of the screen which glyph bank is loaded. It is
/// the number of no bank while glyphs are loaded one at a time.
pub const BANK_WORD: usize = ROW_TABLE + SPARE_ROW + 1;
/// The address of a word that is 1 while the screen holds [`ColourCell`]s, and 0 for [`Cell`]s.
pub const COLOUR_WORD: usize = BANK_WORD + 1;

/// A character on the screen: a glyph number and its attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u16);

impl Cell {
    /// The bits that number the glyph. ASCII characters are their own glyph numbers.
    pub const GLYPH: u16 = 0x01FF;
    /// Lit dots are brighter.
    pub const BOLD: u16 = 1 << 9;
    /// [`UNDERLINE_LINE`] is lit.
    pub const UNDERLINE: u16 = 1 << 10;
    /// Lit dots drop one level of brightness in the dark phase of blinking.
    pub const BLINK: u16 = 1 << 11;
    /// Lit and dark dots change places.
    pub const REVERSE: u16 = 1 << 12;
    /// Selective erasing spares the cell. It looks no different.
    pub const PROTECTED: u16 = 1 << 13;
    /// The glyph is not shown; the other attributes are.
    pub const BLANK: u16 = 1 << 14;
    /// [`OVERSCORE_LINE`] is lit.
    pub const OVERSCORE: u16 = 1 << 15;

    /// The attributes that show.
    pub(crate) const RENDITIONS: u16 = !(Cell::GLYPH | Cell::PROTECTED);

    /// An erased cell.
    pub const SPACE: Cell = Cell(b' ' as u16);
}

/// A character on a colour screen. Its colours are ANSI numbers, and index [`PALETTE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ColourCell(pub u16);

impl ColourCell {
    /// The bits that number the glyph, which is one of the first 256 in font memory.
    pub const GLYPH: u16 = 0x00FF;
    /// The bits that hold the colour of the glyph and its underline, from 0 to 15.
    pub const INK: u16 = 0x0F00;
    /// The bit of [`INK`](Self::INK) that makes it bright.
    pub const BRIGHT: u16 = 0x0800;
    /// The bits that hold the colour of the other dots, from 0 to 7.
    pub const GROUND: u16 = 0x7000;
    /// [`UNDERLINE_LINE`] is drawn in the ink.
    pub const UNDERLINE: u16 = 1 << 15;
    /// The lowest bit of [`INK`](Self::INK).
    pub const INK_SHIFT: u32 = Self::INK.trailing_zeros();
    /// The lowest bit of [`GROUND`](Self::GROUND).
    pub const GROUND_SHIFT: u32 = Self::GROUND.trailing_zeros();

    /// An erased cell in the default colours, light grey on black.
    pub const SPACE: ColourCell = ColourCell::new(b' ', 7, 0);

    /// A cell with no underline. Bits of a colour that do not fit are dropped.
    #[inline(always)]
    pub const fn new(glyph: u8, ink: u8, ground: u8) -> ColourCell {
        let ink = (ink as u16) << Self::INK_SHIFT & Self::INK;
        let ground = (ground as u16) << Self::GROUND_SHIFT & Self::GROUND;
        ColourCell(glyph as u16 | ink | ground)
    }

    /// The colour of the glyph.
    #[inline(always)]
    pub const fn ink(self) -> u8 {
        ((self.0 & Self::INK) >> Self::INK_SHIFT) as u8
    }

    /// The colour behind the glyph.
    #[inline(always)]
    pub const fn ground(self) -> u8 {
        ((self.0 & Self::GROUND) >> Self::GROUND_SHIFT) as u8
    }
}

/// The red, green and blue of each ANSI colour, as levels from 0 to 3.
///
/// As a byte, a level is worth `0x55`. Each colour is the nearest to xterm's that the VGA wiring
/// gives, except light grey, whose nearest is white.
pub const PALETTE: [[u8; 3]; 16] = [
    [0, 0, 0],
    [2, 0, 0],
    [0, 2, 0],
    [2, 2, 0],
    [0, 0, 3],
    [2, 0, 2],
    [0, 2, 2],
    [2, 2, 2],
    [1, 1, 1],
    [3, 0, 0],
    [0, 3, 0],
    [3, 3, 0],
    [1, 1, 3],
    [3, 0, 3],
    [0, 3, 3],
    [3, 3, 3],
];

/// The colour of a monochrome picture on a colour monitor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tint {
    /// All three guns alike.
    #[default]
    White,
    /// The green gun alone.
    Green,
    /// Red and green.
    Amber,
}

impl Tint {
    /// The levels of red, green and blue for black, dim, normal and bold dots.
    ///
    /// Green is the same in every tint, so a monitor on that wire alone shows no difference.
    pub const fn palette(self) -> [[u8; 3]; 4] {
        match self {
            Tint::White => [[0, 0, 0], [1, 1, 1], [2, 2, 2], [3, 3, 3]],
            Tint::Green => [[0, 0, 0], [0, 1, 0], [0, 2, 0], [0, 3, 0]],
            Tint::Amber => [[0, 0, 0], [2, 1, 0], [3, 2, 0], [3, 3, 1]],
        }
    }
}

/// An entry of the row table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row(pub u16);

impl Row {
    /// The bits that hold the address of the row's first cell.
    pub const ADDRESS: u16 = 0x0FFF;
    /// The row shows the upper half of its glyphs, at double height and width.
    pub const TOP_HALF: u16 = 1 << 12;
    /// The row shows the lower half of its glyphs, at double height and width.
    pub const BOTTOM_HALF: u16 = 1 << 13;
    /// Both halves together: single height, double width.
    pub const DOUBLE_WIDTH: u16 = Row::TOP_HALF | Row::BOTTOM_HALF;
    /// The row has 132 columns rather than 80.
    pub const WIDE: u16 = 1 << 14;
    /// The row shows spaces, whatever its cells hold.
    pub const HIDDEN: u16 = 1 << 15;

    /// The address of the row's first cell.
    #[inline(always)]
    pub(crate) fn start(self) -> usize {
        (self.0 & Row::ADDRESS).into()
    }

    /// The number of cells that the row shows. Those beyond hold anything.
    #[inline(always)]
    pub(crate) fn columns(self) -> usize {
        let columns = match self.0 & Row::WIDE {
            0 => NARROW_COLUMNS,
            _ => WIDE_COLUMNS,
        };
        match self.0 & Row::DOUBLE_WIDTH {
            0 => columns,
            _ => columns / 2,
        }
    }

    /// The addresses of the cells that the row shows.
    #[inline(always)]
    pub(crate) fn cells(self) -> Range<usize> {
        self.start()..self.start() + self.columns()
    }
}

/// Where the cursor is and how it looks. It inverts the dots that it covers; in colour, it
/// inverts the upper bit of each gun's level, which shows whatever the cell's colours are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor(pub u16);

impl Cursor {
    /// The bits that hold the address of the cell under the cursor.
    pub const ADDRESS: u16 = 0x0FFF;
    /// The cursor is shown. With no shape bit it covers the whole cell.
    pub const VISIBLE: u16 = 1 << 12;
    /// It covers only the glyph's lines from [`UNDERLINE_LINE`] down.
    pub const UNDERLINE: u16 = 1 << 13;
    /// It covers only the first two dots of the cell, at any width.
    pub const BAR: u16 = 1 << 14;
    /// It does not blink.
    pub const STEADY: u16 = 1 << 15;
}

/// A scroll by one row that the display shows a scan line at a time.
///
/// The row table already holds the result, with the row that leaves in [`SPARE_ROW`]. The display
/// draws rows `top..=bottom` a whole row back from there, and lets them slide into place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SmoothScroll {
    /// The first row that moves, from 0.
    pub top: u8,
    /// The last row that moves.
    pub bottom: u8,
    /// Whether the text moves down the screen rather than up.
    pub down: bool,
    /// The speed, at most 12.
    pub rows_per_second: u8,
}
