//! Switching the screen between monochrome cells and colour ones.

use super::Screen;
use super::pen::{self, Colouring};
use crate::hardware::Display;
use crate::video::{Cell, ColourCell, ROWS, Tint};

impl<D: Display> Screen<D> {
    /// Whether cells are [`ColourCell`]s.
    pub fn is_colour(&self) -> bool {
        self.pen.colouring() == Colouring::Shown
    }

    /// The attribute bits of a [`Cell`] that a cell of this screen has, or looks as if it had.
    pub fn attributes(&self, cell: u16) -> u16 {
        match self.is_colour() {
            true => pen::to_monochrome(cell),
            false => cell & !Cell::GLYPH,
        }
    }

    /// Chooses what becomes of colours. The text stays, and looks as nearly as it can as it did.
    #[cold]
    pub fn set_colouring(&mut self, colouring: Colouring, tint: Tint) {
        let (was_colour, is_colour) = (self.is_colour(), colouring == Colouring::Shown);
        if is_colour != was_colour {
            self.before_reinterpreting();
            self.narrow_glyphs();
            self.convert_cells(is_colour);
        }
        self.pen.set_colouring(colouring);
        self.display_mut().set_colour(is_colour, tint);
    }

    pub(super) fn convert_cells(&mut self, to_colour: bool) {
        // Most cells have the attributes of the one before.
        let mut latest = (0, convert(0, to_colour));
        for row in 0..ROWS + usize::from(self.is_scrolling()) {
            for address in self.row(row).cells() {
                let cell = self.cell(address);
                let bits = cell & !ColourCell::GLYPH;
                if bits != latest.0 {
                    latest = (bits, convert(bits, to_colour));
                }
                self.display_mut()
                    .write(address, latest.1 | cell & ColourCell::GLYPH);
            }
        }
        self.was_slow = true;
    }
}

/// The bits of a cell, other than its glyph, in the other format.
pub(super) fn convert(bits: u16, to_colour: bool) -> u16 {
    match to_colour {
        true => pen::to_colour(bits),
        false => pen::to_monochrome(bits),
    }
}
