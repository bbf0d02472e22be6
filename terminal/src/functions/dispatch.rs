//! Which function each control character, escape sequence and control sequence names.

use crate::charsets::Slot;
use crate::codes::*;
use crate::hardware::Hardware;
use crate::parser::Prefix;
use crate::settings::{Level, Personality};
use crate::terminal::Terminal;
use crate::video::Row;

impl<H: Hardware> Terminal<H> {
    /// Tables 4-1 and 4-2.
    #[inline(never)]
    pub(crate) fn control(&mut self, control: u8) {
        match control {
            ENQ => self.answer_enquiry(),
            BEL => self.ring_bell(),
            BS => self.cub(1),
            HT => self.ht(),
            LF | VT | FF => self.lf(control),
            CR if self.cr_feeds_line() => self.next_line(LF),
            CR => self.cr(),
            SO => self.shift_left(Slot::G1),
            SI => self.shift_left(Slot::G0),
            // The port has already obeyed it, so what was waiting can go.
            XON => self.wake(),
            SUB => self.show_error(),
            IND => self.ind(),
            NEL => self.nel(),
            HTS => self.hts(),
            RI => self.ri(),
            SS2 => self.single_shift(Slot::G2),
            SS3 => self.single_shift(Slot::G3),
            SPA | EPA if self.is_teleray() => self.pen.protect(control == SPA),
            _ => {}
        }
    }

    #[inline(never)]
    pub(crate) fn escape(&mut self, last: u8) {
        let vt200: bool = self.is_vt200();
        match (self.parser.prefix, last) {
            (Prefix::NONE, b'7') => self.decsc(),
            (Prefix::NONE, b'8') => self.decrc(),
            (Prefix::NONE, b'=') => self.settings.set_application_keypad(true),
            (Prefix::NONE, b'>') => self.settings.set_application_keypad(false),
            (Prefix::NONE, b'Z') => self.primary_da(),
            (Prefix::NONE, b'c') => self.recall(),
            (Prefix::NONE, b'n') if vt200 => self.shift_left(Slot::G2),
            (Prefix::NONE, b'o') if vt200 => self.shift_left(Slot::G3),
            (Prefix::NONE, b'~') if vt200 => self.shift_right(Slot::G1),
            (Prefix::NONE, b'}') if vt200 => self.shift_right(Slot::G2),
            (Prefix::NONE, b'|') if vt200 => self.shift_right(Slot::G3),
            (Prefix::SPACE, b'F') if vt200 => self.set_level(Level::Vt200),
            (Prefix::SPACE, b'G') if vt200 => self.set_level(Level::Vt200EightBit),
            (Prefix::HASH, b'3') => self.set_line_attribute(Row::TOP_HALF),
            (Prefix::HASH, b'4') => self.set_line_attribute(Row::BOTTOM_HALF),
            (Prefix::HASH, b'5') => self.set_line_attribute(0),
            (Prefix::HASH, b'6') => self.set_line_attribute(Row::DOUBLE_WIDTH),
            (Prefix::HASH, b'8') => self.decaln(),
            (Prefix::NONE | Prefix::HASH, _) if self.is_teleray() => self.teleray_escape(last),
            _ => self.scs(last),
        }
    }

    #[inline(never)]
    pub(crate) fn sequence(&mut self, last: u8) {
        let vt200: bool = self.is_vt200();
        let selector: u16 = self.parser.parameters.get(0);
        let count: usize = self.parser.parameters.at_least_one(0);
        match (self.parser.prefix, last) {
            (Prefix::NONE, b'@') if vt200 => self.ich(count),
            (Prefix::NONE, b'A') => self.cuu(count),
            (Prefix::NONE, b'B') => self.cud(count),
            (Prefix::NONE, b'C') => self.cuf(count),
            (Prefix::NONE, b'D') => self.cub(count),
            (Prefix::NONE, b'H' | b'f') => self.cup(),
            (Prefix::NONE, b'J') => self.ed(selector, false),
            (Prefix::NONE, b'K') => self.el(selector, false),
            (Prefix::NONE, b'L') => self.il(count),
            (Prefix::NONE, b'M') => self.dl(count),
            (Prefix::NONE, b'P') => self.dch(count),
            (Prefix::NONE, b'X') if vt200 => self.ech(count),
            (Prefix::NONE, b'c') if selector == 0 => self.primary_da(),
            (Prefix::NONE, b'g') => self.tbc(selector),
            (Prefix::NONE | Prefix::PRIVATE, b'h' | b'l') => self.set_modes(last == b'h'),
            (Prefix::NONE | Prefix::PRIVATE, b'i') => self.mc(selector),
            (Prefix::NONE, b'm') => self.sgr(),
            (Prefix::NONE, b'n') => self.dsr(selector),
            (Prefix::NONE, b'r') => self.decstbm(),
            (Prefix::NONE, b'y') => self.dectst(),
            (Prefix::PRIVATE, b'J') if vt200 => self.ed(selector, true),
            (Prefix::PRIVATE, b'K') if vt200 => self.el(selector, true),
            (Prefix::PRIVATE, b'n') => self.private_dsr(selector),
            (Prefix::GREATER, b'c') if selector == 0 => self.secondary_da(),
            (Prefix::BANG, b'p') if vt200 => self.soft_reset(),
            (Prefix::QUOTE, b'p') => self.decscl(),
            (Prefix::QUOTE, b'q') if vt200 => self.decsca(selector),
            _ => match self.settings.personality() {
                Personality::Vt220 => {}
                Personality::Modern => self.modern_sequence(last),
                Personality::Teleray => self.teleray_sequence(last),
            },
        }
    }
}
