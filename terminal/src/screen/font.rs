//! Font memory, and what the glyph number in a cell stands for at the moment.
//!
//! A reset leaves font memory in the fixed layout: the resident glyphs, the soft set and one bank.
//! That holds all that a VT220 can show at once. When colour or some other glyph is first wanted,
//! font memory becomes the [`cache`], and stays so until the next reset.

use super::Screen;
use super::cache::{self, Numbers, offset_of};
use crate::glyphs::{self, BANK_COUNT, BANK_FIRST, Bank, ERROR, SOFT, SOFT_FIRST};
use crate::hardware::Display;
use crate::video::{
    BANK_WORD, COLOUR_WORD, Cell, ColourCell, FONT_BYTES, GLYPH_LINES, ROW_TABLE, Row,
};

/// What [`BANK_WORD`] holds while font memory is the cache. It is the number of no bank.
const NO_BANK: u16 = u16::MAX;

/// The fewest bytes that [`Screen::lend_font_memory`] lends.
pub const LENT_BYTES: usize = offset_of(BANK_COUNT);

const _: () = assert!(cache::LENT.end - cache::LENT.start >= LENT_BYTES);

impl<D: Display> Screen<D> {
    /// The bits of a cell that number its glyph.
    #[inline(always)]
    pub fn glyph_mask(&self) -> u16 {
        mask_for(self.bank)
    }

    /// The ID of the glyph in a cell.
    pub fn glyph_id(&self, cell: u16) -> u16 {
        id_in(self.display(), self.bank, cell)
    }

    /// The character in a cell, even if it is hidden.
    pub fn character(&self, cell: u16) -> char {
        glyphs::character(self.glyph_id(cell))
    }

    /// Gets a glyph into font memory, and returns its number there, or that of the error glyph if
    /// there is no room. The number must be put on the screen before another glyph is loaded.
    #[inline(always)]
    pub fn load_glyph(&mut self, id: u16) -> u16 {
        match self.bank {
            Some(_) if id < BANK_FIRST => id,
            _ => self.load_other_glyph(id),
        }
    }

    #[inline(never)]
    fn load_other_glyph(&mut self, id: u16) -> u16 {
        let number = match self.bank {
            Some(bank) => bank.number_of(id),
            None => cache::hinted(self.display(), id),
        };
        number.unwrap_or_else(|| self.load_missing_glyph(id))
    }

    #[cold]
    fn load_missing_glyph(&mut self, id: u16) -> u16 {
        self.was_slow = true;
        if self.bank.is_some() {
            // The fixed layout can show more than the cache, and nothing on the screen may change.
            let shown = Numbers::on_screen(self.display(), Cell::GLYPH);
            if shown.entries_needed() >= cache::CAPACITY {
                return ERROR;
            }
            self.narrow_glyphs();
        }
        cache::find_or_add(self.display_mut(), id).unwrap_or_else(|| {
            self.before_reinterpreting();
            cache::make_room_for(self.display_mut(), id)
        })
    }

    /// Makes font memory the cache, so that every glyph number fits a [`ColourCell`] until the next
    /// reset. If it is not the cache already, the cells must be monochrome.
    #[cold]
    pub fn narrow_glyphs(&mut self) {
        let Some(bank) = self.bank else { return };
        self.before_reinterpreting();
        self.bank = None;
        self.was_slow = true;
        let display = self.display_mut();
        cache::start(display, &Numbers::on_screen(display, Cell::GLYPH));
        display.write(BANK_WORD, NO_BANK);
        for row in 0..cache::rows_showing(display) {
            for address in Row(display.read(ROW_TABLE + row)).cells() {
                let cell = display.read(address);
                if cell & Cell::GLYPH >= SOFT_FIRST {
                    let id = bank.id_of(cell & Cell::GLYPH);
                    let number =
                        cache::hinted(display, id).or_else(|| cache::find_or_add(display, id));
                    display.write(address, cell & !Cell::GLYPH | number.unwrap_or(ERROR));
                }
            }
        }
    }

    /// Has the fixed layout hold `bank`. The cache has no bank, and is left alone.
    #[inline(always)]
    pub fn choose_bank(&mut self, bank: Bank) {
        if self.bank.is_some_and(|loaded| loaded != bank) {
            self.change_bank(bank);
        }
    }

    /// Cells that use the old bank get a resident look-alike, or else the error glyph.
    #[cold]
    fn change_bank(&mut self, bank: Bank) {
        self.before_reinterpreting();
        for row in 0..cache::rows_showing(self.display()) {
            for address in self.row(row).cells() {
                let cell = self.cell(address);
                if cell & Cell::GLYPH >= BANK_FIRST {
                    let nearest = glyphs::nearest_glyph(self.character(cell));
                    let resident = nearest.filter(|&glyph| glyph < BANK_FIRST);
                    self.set_glyph(address, resident.unwrap_or(ERROR));
                }
            }
        }
        self.load_bank(bank);
    }

    /// Writes what the glyph numbers stand for, if no bank says so, to screen memory at `directory`.
    pub(super) fn save_numbering(&mut self, directory: usize) {
        if self.bank.is_none() {
            cache::save_directory(self.display_mut(), directory);
        }
    }

    /// Gives every glyph the number that it had at [`save_numbering`](Self::save_numbering), when
    /// [`BANK_WORD`] held `bank_word`. The soft set stays as it now is.
    pub(super) fn restore_numbering(&mut self, bank_word: u16, directory: usize) {
        let Some(bank) = Bank::from_number(bank_word) else {
            return cache::restore_directory(self.display_mut(), directory);
        };
        if self.bank.is_none() {
            cache::stop(self.display_mut());
            self.display_mut().load_font(0, 0, offset_of(SOFT_FIRST));
        }
        self.load_bank(bank);
    }

    /// Returns to the fixed layout and its first bank. The soft set may be lost.
    pub(super) fn reset_bank(&mut self) {
        match self.bank {
            Some(Bank::Registry) => {}
            Some(_) => self.load_bank(Bank::Registry),
            None => self.reload_font(),
        }
    }

    fn load_bank(&mut self, bank: Bank) {
        let display = self.display_mut();
        display.load_font(bank.offset(), offset_of(BANK_FIRST), offset_of(BANK_COUNT));
        display.write(BANK_WORD, bank.number());
        self.bank = Some(bank);
        self.was_slow = true;
    }

    /// Fills the whole of font memory, whatever it held. The screen must then be cleared.
    #[cold]
    pub fn reload_font(&mut self) {
        self.display_mut().load_font(0, 0, FONT_BYTES);
        self.load_bank(Bank::Registry);
        self.erase_soft_glyphs();
    }

    /// Where the bytes start that [`lend_font_memory`](Self::lend_font_memory) lends.
    pub fn lent_offset(&self) -> usize {
        match self.bank {
            Some(_) => offset_of(BANK_FIRST),
            None => cache::LENT.start,
        }
    }

    /// Gives up glyphs that can be loaded again. Until they are reclaimed, glyphs
    /// come only from [`load_resident`].
    pub fn lend_font_memory(&mut self) {
        if self.bank.is_none() {
            cache::lend(self.display_mut());
        }
    }

    /// Makes font memory what it was before it was lent.
    pub fn reclaim_font_memory(&mut self) {
        match self.bank {
            Some(bank) => self.load_bank(bank),
            None => cache::reclaim(self.display_mut()),
        }
        self.was_slow = true;
    }

    /// Makes every soft character the error glyph.
    pub fn erase_soft_glyphs(&mut self) {
        let error = dots_of(self.display(), ERROR);
        for id in SOFT {
            let offset = offset_of(self.soft_home(id));
            for (line, &dots) in error.iter().enumerate() {
                self.display_mut().write_font(offset + line, dots);
            }
        }
        if self.bank.is_none() {
            cache::reload(self.display_mut(), SOFT);
        }
        self.was_slow = true;
    }

    /// Darkens every dot of a soft glyph.
    #[inline(always)]
    pub fn wipe_soft_glyph(&mut self, id: u16) {
        let offset = offset_of(self.soft_home(id));
        for line in 0..GLYPH_LINES {
            self.display_mut().write_font(offset + line, 0);
        }
        if self.bank.is_none() {
            self.renew_cached_copy(id, true);
        }
    }

    /// Lights `dot` in each scan line that has a bit in `sixel`, counting down from `line`.
    #[inline(always)]
    pub fn draw_sixel(&mut self, id: u16, line: usize, dot: u8, sixel: u8) {
        const EVERY_LINE: u32 = (1 << GLYPH_LINES) - 1;
        let (mut offset, display) = (offset_of(self.soft_home(id)) + line, self.display_mut());
        let mut lit = u32::from(sixel) & (EVERY_LINE >> line.min(GLYPH_LINES));
        while lit != 0 {
            if lit & 1 != 0 {
                display.write_font(offset, display.read_font(offset) | dot);
            }
            lit >>= 1;
            offset += 1;
        }
        if self.bank.is_none() {
            self.renew_cached_copy(id, false);
        }
    }

    /// A soft character on the screen changes as it is redrawn. One search for each glyph is
    /// enough, since it leaves a hint for the glyph's sixels.
    #[cold]
    fn renew_cached_copy(&mut self, id: u16, search: bool) {
        let (home, display) = (self.soft_home(id), self.display_mut());
        let number = match search {
            true => cache::find(display, id),
            false => cache::hinted(display, id),
        };
        if let Some(number) = number {
            cache::copy_glyph(display, home, number);
        }
        self.was_slow |= search;
    }

    /// The glyph of font memory that keeps the dots of a soft character.
    #[inline(always)]
    fn soft_home(&self, id: u16) -> u16 {
        match self.bank {
            Some(_) => id,
            None => id - SOFT_FIRST + cache::SOFT_HOME,
        }
    }
}

/// As [`Screen::load_glyph`], for a resident glyph and for one who has borrowed the display.
pub fn load_resident(display: &mut impl Display, id: u16) -> u16 {
    match bank_of(display) {
        Some(_) => id,
        None => cache::hinted(display, id).unwrap_or_else(|| cache::load(display, id)),
    }
}

/// The characters that `row`, from 0, shows: one for each of its cells, blank or not.
///
/// It reads only screen memory and font memory, so it serves for a copy taken from hardware.
pub fn row_text(display: &impl Display, row: usize) -> impl Iterator<Item = char> {
    let row = Row(display.read(ROW_TABLE + row));
    let bank = bank_of(display);
    let is_monochrome = display.read(COLOUR_WORD) == 0;
    row.cells().map(move |address| {
        let cell = display.read(address);
        let id = id_in(display, bank, cell);
        let looks_like_error =
            || dots_of(display, cell & mask_for(bank)) == dots_of(display, ERROR);
        if row.0 & Row::HIDDEN != 0 || is_monochrome && cell & Cell::BLANK != 0 {
            ' '
        } else if SOFT.contains(&id) && looks_like_error() {
            // The soft character has not been loaded.
            glyphs::character(ERROR)
        } else {
            glyphs::character(id)
        }
    })
}

/// The bank of the fixed layout, or `None` for the cache.
fn bank_of(display: &impl Display) -> Option<Bank> {
    match display.read(BANK_WORD) {
        NO_BANK => None,
        number => Some(Bank::from_number(number).unwrap_or(Bank::Registry)),
    }
}

#[inline(always)]
fn mask_for(bank: Option<Bank>) -> u16 {
    bank.map_or(ColourCell::GLYPH, |_| Cell::GLYPH)
}

/// The ID of the glyph in a cell, while font memory holds `bank`.
#[inline(always)]
pub(super) fn id_in(display: &impl Display, bank: Option<Bank>, cell: u16) -> u16 {
    let number = cell & mask_for(bank);
    match bank {
        Some(bank) => bank.id_of(number),
        None => cache::id_of(display, number),
    }
}

fn dots_of(display: &impl Display, number: u16) -> [u8; GLYPH_LINES] {
    core::array::from_fn(|line| display.read_font(offset_of(number) + line))
}
