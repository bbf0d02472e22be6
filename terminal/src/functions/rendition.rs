//! Character renditions and attributes (Programmer Reference, 4.9).

use crate::hardware::Hardware;
use crate::modern;
use crate::parser::Prefix;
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
        match selector {
            4 if self.parser.prefix == Prefix::NONE => self.pen.attributes |= Cell::UNDERLINE,
            5 => self.pen.attributes |= Cell::BLINK,
            22 => self.pen.attributes &= !Cell::BOLD,
            24 => self.pen.attributes &= !Cell::UNDERLINE,
            25 => self.pen.attributes &= !Cell::BLINK,
            27 => self.pen.attributes &= !Cell::REVERSE,
            _ => return self.foreign_rendition(selector, index),
        }
        0
    }

    /// The same, for what is not a VT220's.
    #[inline(never)]
    fn foreign_rendition(&mut self, selector: u16, index: usize) -> usize {
        match (self.settings.personality(), selector) {
            (Personality::Modern, _) => {
                return modern::select_rendition(&mut self.pen, &self.parser.parameters, index);
            }
            (_, modern::FOREGROUND | modern::BACKGROUND | modern::UNDERLINE_COLOUR) => {
                return modern::sgr_arguments(&self.parser.parameters, index).1;
            }
            (Personality::Teleray, 2) => self.pen.attributes |= Cell::BLANK,
            (Personality::Teleray, 3) => self.pen.attributes |= Cell::OVERSCORE,
            _ => {}
        }
        0
    }

    /// Select character attributes.
    pub(crate) fn decsca(&mut self, selector: u16) {
        if selector <= 2 {
            self.pen.protect(selector == 1);
        }
    }
}
