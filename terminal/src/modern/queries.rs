//! The requests of later DEC terminals, by which a test suite can check this one over its line.

use super::{
    ALTERNATE_SCREEN, CLEARED_ALTERNATE_SCREEN, CURSOR_SHAPES, SAVED_CURSOR_AND_ALTERNATE_SCREEN,
};
use crate::functions::Margins;
use crate::glyphs;
use crate::hardware::{Display, Hardware};
use crate::parser::Prefix;
use crate::screen::{address_of, columns_of};
use crate::terminal::Terminal;
use crate::video::{Cell, Cursor};

const SGR: Prefix = Prefix::of(b"m");
const DECSTBM: Prefix = Prefix::of(b"r");
const DECSCL: Prefix = Prefix::of(b"\"p");
const DECSCA: Prefix = Prefix::of(b"\"q");
const DECSCUSR: Prefix = Prefix::of(b" q");

/// Each rendition, and the parameter of SGR that sets it.
const RENDITIONS: [(u16, u16); 6] = [
    (Cell::BOLD, 1),
    (Cell::UNDERLINE, 4),
    (Cell::BLINK, 5),
    (Cell::REVERSE, 7),
    (Cell::BLANK, 8),
    (Cell::OVERSCORE, 53),
];

/// What each attribute adds to a checksum, as on a VT420.
const CHECKSUM_WEIGHTS: [(u16, u16); 6] = [
    (Cell::PROTECTED, 0x04),
    (Cell::BLANK, 0x08),
    (Cell::UNDERLINE, 0x10),
    (Cell::REVERSE, 0x20),
    (Cell::BLINK, 0x40),
    (Cell::BOLD, 0x80),
];

impl<H: Hardware> Terminal<H> {
    /// Request mode.
    pub(super) fn decrqm(&mut self, mode: u16) {
        let private: bool = self.parser.prefix == Prefix::PRIVATE_DOLLAR;
        let is_set: Option<bool> = match mode {
            ALTERNATE_SCREEN | CLEARED_ALTERNATE_SCREEN | SAVED_CURSOR_AND_ALTERNATE_SCREEN
                if private =>
            {
                Some(self.modes.alternate_screen)
            }
            _ => self.mode(private, mode),
        };
        let state: u16 = match is_set {
            None => 0,
            Some(true) => 1,
            Some(false) => 2,
        };
        self.report(
            if private { b"\x9b?#;#$y" } else { b"\x9b#;#$y" },
            &[mode, state],
        );
    }

    /// Request selection or setting.
    pub(crate) fn decrqss(&mut self, name: Prefix) {
        match name {
            SGR => self.report_rendition(),
            DECSTBM => self.report(
                b"\x901$r#;#r\x9c",
                &[self.margins.top as u16 + 1, self.margins.bottom as u16 + 1],
            ),
            DECSCL if self.is_vt200() => self.report(b"\x901$r62;1\"p\x9c", &[]),
            DECSCL => self.report(b"\x901$r61\"p\x9c", &[]),
            DECSCA => self.report(
                b"\x901$r#\"q\x9c",
                &[(self.pen.attributes & Cell::PROTECTED != 0).into()],
            ),
            DECSCUSR => {
                let shape: u16 = self.cursor_look & !Cursor::VISIBLE;
                let index: usize = CURSOR_SHAPES
                    .iter()
                    .position(|&known| known == shape)
                    .unwrap_or(0);
                self.report(b"\x901$r# q\x9c", &[index as u16 + 1]);
            }
            _ => self.report(b"\x900$r\x9c", &[]),
        }
    }

    fn report_rendition(&mut self) {
        const HEAD: &[u8] = b"\x901$r0";
        let mut template: [u8; 19] = *b"\x901$r0;#;#;#;#;#;#m\x9c";
        let mut numbers: [u16; RENDITIONS.len()] = [0; RENDITIONS.len()];
        let mut count: usize = 0;
        for (bit, selector) in RENDITIONS {
            if self.pen.attributes & bit != 0 {
                numbers[count] = selector;
                count += 1;
            }
        }
        let end: usize = HEAD.len() + 2 * count;
        template[end..end + 2].copy_from_slice(b"m\x9c");
        self.report(&template[..end + 2], &numbers);
    }

    /// Request checksum of rectangular area: the negated sum of its characters and attributes.
    pub(super) fn decrqcra(&mut self) {
        let bounds: Margins = self.addressable();
        let [request, _page, top, left, bottom, right]: [u16; 6] =
            core::array::from_fn(|index| self.parser.parameters.get(index));
        let first = |given: u16| -> usize { usize::from(given).saturating_sub(1) };
        let end = |given: u16| -> usize { if given == 0 { u16::MAX } else { given }.into() };
        let mut sum: u16 = 0;
        for row in bounds.top + first(top)..(bounds.top + end(bottom)).min(bounds.bottom + 1) {
            let entry: u16 = self.row_entry(row);
            for column in first(left)..end(right).min(columns_of(entry)) {
                sum = sum
                    .wrapping_sub(self.checksum_of(self.display.read(address_of(entry) + column)));
            }
        }
        let mut template: [u8; 9] = *b"\x90#!~0000\x9c";
        for (digit, shift) in template[4..].iter_mut().zip([12, 8, 4, 0]) {
            *digit = b"0123456789ABCDEF"[usize::from(sum >> shift & 0xF)];
        }
        self.report(&template, &[request]);
    }

    fn checksum_of(&self, cell: u16) -> u16 {
        if cell <= b'~'.into() && cell >= Cell::SPACE.0 {
            return cell;
        }
        let character: u16 = glyphs::character_of(cell & Cell::GLYPH, self.bank) as u16;
        CHECKSUM_WEIGHTS
            .iter()
            .filter(|&&(bit, _)| cell & bit != 0)
            .fold(character, |sum, &(_, weight)| sum.wrapping_add(weight))
    }
}
