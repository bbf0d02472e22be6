//! Sending the screen to the host.
//!
//! A block is the text of some rows, each ended as by Return, with RS in place of each protected
//! field. A form is the whole screen with its renditions and protected areas, as the sequences that
//! would draw it again.

use super::{ANY_RENDITION, RENDITIONS};
use crate::codes::{CR, FF, LF, RS};
use crate::functions::Margins;
use crate::glyphs::{self, Set};
use crate::hardware::{Display, Hardware};
use crate::screen::{address_of, columns_of};
use crate::settings::DataBits;
use crate::spelling::{Repertoire, Speller};
use crate::terminal::Terminal;
use crate::transmit::Source;
use crate::video::{Cell, WIDE_COLUMNS};

/// How far a transmission has got.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    is_form: bool,
    row: u8,
    column: u8,
    last_row: u8,
    /// The column of the last row before which it ends.
    end_column: u8,
    /// In a form, the attributes that the host has been told of.
    attributes: u16,
    speller: Speller,
}

impl<H: Hardware> Terminal<H> {
    /// DECXMIT.
    pub(super) fn transmit_block(&mut self) {
        let row: usize = self.cursor.row;
        if self.teleray.transmits_line {
            self.start_block(false, Margins::only(row), WIDE_COLUMNS);
        } else if self.teleray.transmits_window {
            self.start_block(false, self.margins, WIDE_COLUMNS);
        } else {
            let end_column: usize = self.cursor.column + usize::from(self.cursor.wrap_pending);
            self.start_block(
                false,
                Margins {
                    top: self.margins.top.min(row),
                    bottom: row,
                },
                end_column,
            );
        }
    }

    pub(super) fn transmit_form(&mut self) {
        self.start_block(true, Margins::SCREEN, WIDE_COLUMNS);
    }

    fn start_block(&mut self, is_form: bool, rows: Margins, end_column: usize) {
        if !self.is_local() {
            self.start_source(Source::Block(Block {
                is_form,
                row: rows.top as u8,
                column: 0,
                last_row: rows.bottom as u8,
                end_column: end_column as u8,
                attributes: 0,
                speller: Speller::default(),
            }));
        }
    }

    /// Queues a character, a field that is left out, or the end of a row. `None` when all is sent.
    #[cold]
    pub(crate) fn continue_block(&mut self, mut block: Block) -> Option<Block> {
        let entry: u16 = self.row_entry(block.row.into());
        let limit: usize = if block.row == block.last_row {
            block.end_column.into()
        } else {
            WIDE_COLUMNS
        };
        let address: usize = address_of(entry) + usize::from(block.column);
        let end: usize = address_of(entry) + columns_of(entry).min(limit);
        if address >= end {
            return self.end_row(block);
        }
        let run = |test: &dyn Fn(u16) -> bool| -> usize {
            (address..end)
                .take_while(|&next| test(self.display.read(next)))
                .count()
        };
        let is_withheld = |cell: u16| -> bool {
            !block.is_form && !self.teleray.transmits_all && self.teleray.protects(cell)
        };
        let withheld: usize = run(&is_withheld);
        let spaces: usize = if block.is_form {
            run(&|cell| cell == Cell::SPACE.0)
        } else if self.teleray.compresses_spaces {
            run(&|cell| cell & Cell::GLYPH == Cell::SPACE.0 && !is_withheld(cell))
        } else {
            0
        };
        if withheld > 0 {
            self.transmitter.queue.push(RS);
            block.column += withheld as u8;
        } else if spaces > 0
            && (address + spaces == end || is_withheld(self.display.read(address + spaces)))
        {
            block.column += spaces as u8;
        } else {
            let cell: u16 = self.display.read(address);
            if block.is_form {
                self.send_attributes(&mut block, cell & !Cell::GLYPH);
            }
            let character: char = glyphs::character_of(cell & Cell::GLYPH, self.bank);
            block.speller.spell(
                character,
                &self.host_repertoire(),
                &mut self.transmitter.queue,
            );
            block.column += 1;
        }
        Some(block)
    }

    fn end_row(&mut self, mut block: Block) -> Option<Block> {
        let is_last: bool = block.row == block.last_row;
        block
            .speller
            .finish(&self.host_repertoire(), &mut self.transmitter.queue);
        self.send_attributes(&mut block, 0);
        let line_end: &[u8] = match (block.is_form, is_last) {
            (false, _) => self.line_end(),
            (true, false) => &[CR, LF],
            // Another line feed would scroll the form when it is sent back.
            (true, true) => &[CR],
        };
        self.transmitter.queue.extend(line_end);
        if is_last && self.teleray.ends_with_form_feed {
            self.transmitter.queue.push(FF);
        }
        (!is_last).then_some(Block {
            row: block.row + 1,
            column: 0,
            ..block
        })
    }

    fn send_attributes(&mut self, block: &mut Block, attributes: u16) {
        let changed: u16 = core::mem::replace(&mut block.attributes, attributes) ^ attributes;
        if changed & Cell::PROTECTED != 0 {
            self.transmitter
                .queue
                .extend(if attributes & Cell::PROTECTED != 0 {
                    b"\x1bV"
                } else {
                    b"\x1bW"
                });
        }
        if changed & ANY_RENDITION != 0 {
            self.transmitter.queue.extend(b"\x1b[0");
            for (_, selector) in RENDITIONS
                .into_iter()
                .filter(|&(bit, _)| attributes & bit != 0)
            {
                self.transmitter.queue.extend(&[b';', b'0' + selector]);
            }
            self.transmitter.queue.push(b'm');
        }
    }

    fn host_repertoire(&self) -> Repertoire {
        Repertoire {
            text: self.national_set(),
            graphics: Some(Set::TelerayGraphics),
            supplemental: self.is_vt200() && self.settings.data_bits() == DataBits::Eight,
        }
    }
}
