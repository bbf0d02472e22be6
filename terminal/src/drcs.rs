//! DECDLD: loading the soft character set (Programmer Reference, 4.16).
//!
//! Sixels go straight into font memory, so a load that is broken off keeps what has come.

use crate::functions::OpenString;
use crate::glyphs::{ERROR, SOFT_COUNT, SOFT_FIRST};
use crate::hardware::{Display, Hardware};
use crate::parser::{Parameters, Prefix};
use crate::terminal::Terminal;
use crate::video::GLYPH_LINES;

/// The dots in a sixel.
const SIXEL_LINES: usize = 6;
/// The character of the sixel with no dots.
const EMPTY_SIXEL: u8 = b'?';
const LEFTMOST_DOT: u8 = 0x80;

/// A load in progress.
#[derive(Clone, Copy)]
pub(crate) struct FontLoad {
    /// The intermediates of the name so far; `None` once its final has come.
    naming: Option<Prefix>,
    erases_all: bool,
    /// The character being loaded: 1 is at 2/1. At 0, and past 94, the sixels are dropped.
    character: u8,
    /// Whether its old dots have been wiped.
    begun: bool,
    /// The scan line at the top of the next sixel.
    line: u8,
    /// The dot that the next sixel fills in each scan line; 0 past the eighth.
    dot: u8,
}

impl FontLoad {
    /// Checks the parameters against table 4-9.
    pub(crate) fn new(parameters: &Parameters) -> Option<Self> {
        let [font, character, erase, matrix, width, cell]: [u16; 6] =
            core::array::from_fn(|index| parameters.get(index));
        let valid: bool = font <= 1
            && character <= SOFT_COUNT
            && erase <= 2
            && matches!(matrix, 0 | 2..=4)
            && width <= 2
            && cell <= 1;
        valid.then_some(FontLoad {
            naming: Some(Prefix::NONE),
            erases_all: erase != 1,
            character: character as u8,
            begun: false,
            line: 0,
            dot: LEFTMOST_DOT,
        })
    }

    /// Where the character being loaded is in font memory.
    fn offset(&self) -> Option<usize> {
        let index: u16 = u16::from(self.character)
            .checked_sub(1)
            .filter(|&index| index < SOFT_COUNT)?;
        Some(offset_of(SOFT_FIRST + index))
    }
}

fn offset_of(glyph: u16) -> usize {
    usize::from(glyph) * GLYPH_LINES
}

fn dots_of(display: &impl Display, glyph: u16) -> [u8; GLYPH_LINES] {
    core::array::from_fn(|line| display.read_font(offset_of(glyph) + line))
}

/// Whether `glyph` is a soft character that has not been loaded.
pub(crate) fn is_undefined(display: &impl Display, glyph: u16) -> bool {
    (SOFT_FIRST..SOFT_FIRST + SOFT_COUNT).contains(&glyph)
        && dots_of(display, glyph) == dots_of(display, ERROR)
}

impl<H: Hardware> Terminal<H> {
    /// Takes a byte of the string, and returns the state that follows it.
    pub(crate) fn decdld(&mut self, mut load: FontLoad, byte: u8) -> OpenString {
        match (load.naming, byte) {
            (Some(name), b' '..=b'/') => load.naming = Some(name.then(byte)),
            (Some(name), _) if name.then(byte) == Prefix::INVALID => return OpenString::Ignored,
            (Some(name), _) => {
                if load.erases_all {
                    self.erase_soft_glyphs();
                }
                self.charsets.name_soft_set(name, byte);
                self.review_shortcuts();
                load.naming = None;
            }
            (None, EMPTY_SIXEL..) => {
                self.begin_glyph(&mut load);
                self.draw_sixel(&load, byte - EMPTY_SIXEL);
                load.dot >>= 1;
            }
            (None, b'/') => {
                self.begin_glyph(&mut load);
                load.line = load.line.saturating_add(SIXEL_LINES as u8);
                load.dot = LEFTMOST_DOT;
            }
            (None, b';') => {
                self.begin_glyph(&mut load);
                load = FontLoad {
                    character: load.character.saturating_add(1),
                    begun: false,
                    line: 0,
                    dot: LEFTMOST_DOT,
                    ..load
                };
            }
            (None, _) => {}
        }
        OpenString::Font(load)
    }

    fn begin_glyph(&mut self, load: &mut FontLoad) {
        if let (false, Some(offset)) = (load.begun, load.offset()) {
            for line in 0..GLYPH_LINES {
                self.display.write_font(offset + line, 0);
            }
        }
        load.begun = true;
    }

    fn draw_sixel(&mut self, load: &FontLoad, mut sixel: u8) {
        let Some(offset) = load.offset() else { return };
        let mut line: usize = load.line.into();
        while sixel != 0 && line < GLYPH_LINES {
            if sixel & 1 != 0 {
                let dots: u8 = self.display.read_font(offset + line);
                self.display.write_font(offset + line, dots | load.dot);
            }
            sixel >>= 1;
            line += 1;
        }
    }

    /// Makes every soft character the error glyph.
    pub(crate) fn erase_soft_glyphs(&mut self) {
        let error: [u8; GLYPH_LINES] = dots_of(&self.display, ERROR);
        for glyph in SOFT_FIRST..SOFT_FIRST + SOFT_COUNT {
            for (line, &dots) in error.iter().enumerate() {
                self.display.write_font(offset_of(glyph) + line, dots);
            }
        }
        self.pause();
    }
}
