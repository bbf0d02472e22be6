//! Character renditions and attributes (Programmer Reference, 4.9).

use crate::hardware::Hardware;
use crate::modern::{self, Colour};
use crate::settings::Personality;
use crate::terminal::Terminal;
use crate::video::Cell;

/// The attributes that new characters get.
#[derive(Clone, Copy)]
pub(crate) struct Pen {
    /// The bits of a [`Cell`] that SGR and DECSCA have set.
    pub(crate) attributes: u16,
    /// What stands in for colours: [`Cell::BOLD`] for the text's, [`Cell::REVERSE`] for its ground.
    pub(crate) tint: u16,
    /// Both together.
    ink: u16,
}

impl Pen {
    pub(crate) const NORMAL: Pen = Pen {
        attributes: 0,
        tint: 0,
        ink: 0,
    };

    #[inline(always)]
    pub(crate) fn ink(&self) -> u16 {
        self.ink
    }

    #[inline(always)]
    fn mix(&mut self) {
        self.ink = (self.attributes | self.tint & Cell::BOLD) ^ self.tint & Cell::REVERSE;
    }

    pub(crate) fn protect(&mut self, on: bool) {
        self.attributes = self.attributes & !Cell::PROTECTED | if on { Cell::PROTECTED } else { 0 };
        self.mix();
    }
}

impl<H: Hardware> Terminal<H> {
    /// Select graphic rendition.
    #[inline(always)]
    pub(crate) fn sgr(&mut self) {
        let mut index: usize = 0;
        while index < self.parser.parameters.len() {
            let selector: u16 = self.parser.parameters.get(index);
            if selector == 0 {
                self.pen.attributes &= Cell::PROTECTED;
                self.pen.tint = 0;
            } else if selector == 1 {
                self.pen.attributes |= Cell::BOLD;
            } else if selector == 7 {
                self.pen.attributes |= Cell::REVERSE;
            } else {
                index += self.other_rendition(selector, index);
            }
            index += 1;
        }
        self.pen.mix();
    }

    /// Returns how many of the parameters after `index` were its arguments.
    #[inline(never)]
    fn other_rendition(&mut self, selector: u16, index: usize) -> usize {
        let (colour, arguments): (Option<Colour>, usize) =
            modern::sgr_arguments(&self.parser.parameters, index);
        match (selector, self.settings.personality()) {
            // 4:0 is the newer way to say 24.
            (4, _) if arguments > 0 && self.parser.parameters.get(index + 1) == 0 => {
                self.pen.attributes &= !Cell::UNDERLINE
            }
            (4, _) => self.pen.attributes |= Cell::UNDERLINE,
            (5, _) => self.pen.attributes |= Cell::BLINK,
            (22, _) => self.pen.attributes &= !Cell::BOLD,
            (24, _) => self.pen.attributes &= !Cell::UNDERLINE,
            (25, _) => self.pen.attributes &= !Cell::BLINK,
            (27, _) => self.pen.attributes &= !Cell::REVERSE,
            (2, Personality::Teleray) => self.pen.attributes |= Cell::BLANK,
            (3, Personality::Teleray) => self.pen.attributes |= Cell::OVERSCORE,
            (_, Personality::Modern) => modern::select_rendition(&mut self.pen, selector, colour),
            _ => {}
        }
        arguments
    }

    /// Select character attributes.
    pub(crate) fn decsca(&mut self, selector: u16) {
        if selector <= 2 {
            self.pen.protect(selector == 1);
        }
    }
}
