//! The Teleray's keys, and edit mode, in which they fill in the screen instead of being sent.

use super::DECEDM;
use crate::codes::STS;
use crate::glyphs::Set;
use crate::hardware::{Display, Hardware};
use crate::keyboard::{Key, Typed};
use crate::screen::{LAST_ROW, address_of, columns_of};
use crate::terminal::Terminal;
use crate::video::{Cell, ROWS, WIDE_COLUMNS};

/// A row and a column.
type Place = (usize, usize);

impl<H: Hardware> Terminal<H> {
    /// Returns whether the personality has used the key.
    #[inline]
    pub(crate) fn personality_key(&mut self, typed: Typed) -> bool {
        self.is_teleray() && !self.is_keyboard_locked() && self.teleray_key(typed)
    }

    #[cold]
    fn teleray_key(&mut self, typed: Typed) -> bool {
        match typed.key {
            Key::Enter if typed.control => self.toggle_auto_print(),
            Key::Enter if typed.shift => self.print_screen(),
            // This keyboard has no Edit key.
            Key::Pf(1) if typed.shift => self.edit_key(),
            Key::Enter if self.teleray.editing && self.teleray.transmit_key_executes => {
                self.transmit_block()
            }
            Key::Enter if self.teleray.editing => self.report(&[STS], &[]),
            _ => return self.teleray.editing && self.edit(typed),
        }
        true
    }

    /// Switches edit mode, or asks the host to by sending it the sequence to echo.
    fn edit_key(&mut self) {
        if self.teleray.edit_key_executes {
            self.teleray.editing = !self.teleray.editing;
        } else {
            self.report(
                if self.teleray.editing {
                    b"\x9b?#l"
                } else {
                    b"\x9b?#h"
                },
                &[DECEDM],
            );
        }
    }

    /// Function keys and control characters still go to the host.
    fn edit(&mut self, typed: Typed) -> bool {
        let action: fn(&mut Self, Typed) -> Option<()> = match typed.key {
            Key::Character(character) if character.is_control() => return false,
            Key::Character(_) | Key::Keypad(_) => Self::fill_in,
            Key::Delete | Key::Remove => Self::rub_out,
            Key::Up | Key::Down | Key::Left | Key::Right | Key::Tab | Key::Return | Key::Find => {
                Self::travel
            }
            Key::InsertHere => Self::toggle_insert,
            _ => return false,
        };
        let is_busy: bool =
            self.is_frozen() || self.is_working() || self.transmitter.source.is_some();
        if is_busy || action(self, typed).is_none() {
            self.ring_bell();
        }
        self.show_cursor();
        true
    }

    fn toggle_insert(&mut self, _: Typed) -> Option<()> {
        self.modes.insert = !self.modes.insert;
        self.review_shortcuts();
        Some(())
    }

    /// Types into the next cell that is not protected. The cell keeps its rendition.
    fn fill_in(&mut self, typed: Typed) -> Option<()> {
        let character: char = match typed.key {
            Key::Character(character) => character,
            Key::Keypad(code) => code.into(),
            _ => return None,
        };
        let glyph: u16 = [Set::Ascii, Set::Supplemental]
            .into_iter()
            .find_map(|set| Some(set.glyph(set.code_of(character)?)))?;
        self.go(self.seek(self.place(), Self::after, Self::is_open)?);
        let address: usize = self.cursor.address();
        if self.modes.insert {
            self.display
                .copy(address, address + 1, self.rest_of_field() - 1);
        }
        self.set_glyph(address, glyph);
        self.go(self.seek(self.after(self.place()), Self::after, Self::is_open)?);
        Some(())
    }

    /// Delete blanks the character before the cursor. Remove takes out the one under it.
    fn rub_out(&mut self, typed: Typed) -> Option<()> {
        if typed.key == Key::Delete {
            self.go(self.seek(self.before(self.place()), Self::before, Self::is_open)?);
            self.set_glyph(self.cursor.address(), Cell::SPACE.0);
        } else {
            let (address, following): (usize, usize) =
                (self.cursor.address(), self.rest_of_field().checked_sub(1)?);
            self.display.copy(address + 1, address, following);
            self.set_glyph(address + following, Cell::SPACE.0);
        }
        Some(())
    }

    fn travel(&mut self, typed: Typed) -> Option<()> {
        let here: Place = self.place();
        match typed.key {
            Key::Up => self.cuu(1),
            Key::Down => self.cud(1),
            Key::Left => self.cub(1),
            Key::Right => self.cuf(1),
            Key::Tab if !self.teleray.protect => self.ht(),
            Key::Tab if typed.shift => {
                self.go(self.seek(self.before(here), Self::before, Self::starts_field)?)
            }
            Key::Tab => self.go(self.seek(self.after(here), Self::after, Self::starts_field)?),
            Key::Return => self.go(self.seek(
                self.after((here.0, self.cursor.last)),
                Self::after,
                Self::is_open,
            )?),
            _ => self.go(self.seek((0, 0), Self::after, Self::is_open)?),
        }
        Some(())
    }

    fn set_glyph(&mut self, address: usize, glyph: u16) {
        self.display
            .write(address, self.display.read(address) & !Cell::GLYPH | glyph);
    }

    fn place(&self) -> Place {
        (self.cursor.row, self.cursor.column)
    }

    /// Origin mode keeps the cursor within the margins here too.
    fn go(&mut self, (row, column): Place) {
        self.move_to(row.saturating_sub(self.addressable().top), column);
    }

    /// The first place from `start` on that passes `test`, going round the screen once by `step`.
    fn seek(
        &self,
        start: Place,
        step: fn(&Self, Place) -> Place,
        test: fn(&Self, Place) -> bool,
    ) -> Option<Place> {
        core::iter::successors(Some(start), |&place| Some(step(self, place)))
            .take(ROWS * WIDE_COLUMNS)
            .find(|&place| test(self, place))
    }

    fn after(&self, (row, column): Place) -> Place {
        match (row, column + 1) {
            (_, next) if next < columns_of(self.row_entry(row)) => (row, next),
            (LAST_ROW, _) => (0, 0),
            _ => (row + 1, 0),
        }
    }

    fn before(&self, (row, column): Place) -> Place {
        if column > 0 {
            return (row, column - 1);
        }
        let above: usize = row.checked_sub(1).unwrap_or(LAST_ROW);
        (above, columns_of(self.row_entry(above)) - 1)
    }

    /// Whether the operator may type there.
    fn is_open(&self, (row, column): Place) -> bool {
        self.addressable().contain(row)
            && !self
                .teleray
                .protects(self.display.read(address_of(self.row_entry(row)) + column))
    }

    fn starts_field(&self, place: Place) -> bool {
        self.is_open(place) && (place.1 == 0 || !self.is_open(self.before(place)))
    }

    /// The number of open cells from the cursor on, within its row.
    fn rest_of_field(&self) -> usize {
        (self.cursor.column..=self.cursor.last)
            .take_while(|&column| self.is_open((self.cursor.row, column)))
            .count()
    }
}
