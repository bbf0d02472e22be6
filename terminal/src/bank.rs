//! The part of font memory that holds whichever of the rarer glyphs were last needed.

use crate::glyphs::{self, BANK_COUNT, BANK_FIRST, Bank, ERROR};
use crate::hardware::{Display, Hardware};
use crate::screen::{address_of, columns_of};
use crate::terminal::Terminal;
use crate::video::{BANK_WORD, Cell, GLYPH_LINES, SPARE_ROW};

/// The bank that screen memory says is in font memory.
pub(crate) fn loaded(display: &impl Display) -> Bank {
    Bank::from_number(display.read(BANK_WORD)).unwrap_or(Bank::Registry)
}

impl<H: Hardware> Terminal<H> {
    /// Shows `glyph`, which is resident or else belongs to `bank`.
    pub(crate) fn put_from(&mut self, bank: Bank, glyph: u16) {
        if glyph >= BANK_FIRST && bank != self.bank {
            self.change_bank(bank);
        }
        self.put(glyph);
    }

    /// Cells that use the old bank get a resident likeness, or else the error glyph.
    #[cold]
    fn change_bank(&mut self, bank: Bank) {
        for row in 0..=SPARE_ROW {
            let entry: u16 = self.row_entry(row);
            for address in address_of(entry)..address_of(entry) + columns_of(entry) {
                let cell: u16 = self.display.read(address);
                if cell & Cell::GLYPH >= BANK_FIRST {
                    let character: char = glyphs::character_of(cell & Cell::GLYPH, self.bank);
                    let likeness: Option<u16> =
                        glyphs::nearest_glyph(character).filter(|&glyph| glyph < BANK_FIRST);
                    self.display
                        .write(address, cell & !Cell::GLYPH | likeness.unwrap_or(ERROR));
                }
            }
        }
        self.bank = bank;
        self.load_bank();
        self.pause();
    }

    pub(crate) fn load_bank(&mut self) {
        let first: usize = usize::from(BANK_FIRST) * GLYPH_LINES;
        self.display.load_font(
            self.bank.offset(),
            first,
            usize::from(BANK_COUNT) * GLYPH_LINES,
        );
        self.display.write(BANK_WORD, self.bank.number());
    }
}
