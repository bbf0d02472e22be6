//! Which function each control character, escape sequence and control sequence names. Whatever is
//! not listed is offered to the personality.

use super::{Interpreter, ansi_sys};
use crate::charset::Slot;
use crate::codes::*;
use crate::hardware::Hardware;
use crate::parser::Prefix;
use crate::settings::Level;
use crate::video::Row;
use crate::vt::Vt;
use crate::vt::modes::Mode;

impl Interpreter {
    /// Tables 4-1 and 4-2.
    #[inline(never)]
    pub(super) fn control(&mut self, vt: &mut Vt<impl Hardware>, control: u8) {
        match control {
            ENQ => vt.enq(),
            BEL => vt.bel(),
            BS => vt.screen.cub(1),
            HT => vt.cht(1),
            LF | VT | FF => vt.lf(control),
            CR => vt.cr(),
            SO => vt.charsets.invoke_gl(Slot::G1),
            SI => vt.charsets.invoke_gl(Slot::G0),
            // The port has already obeyed it, so what was waiting can go.
            XON => vt.backlog.wake(),
            // On a PC it marks the end of a file.
            SUB if vt.settings.is_cp437() => {}
            SUB => vt.show_error(),
            IND => vt.ind(),
            NEL => vt.nel(),
            HTS => vt.hts(),
            RI => vt.ri(),
            SS2 => vt.charsets.set_single_shift(Some(Slot::G2)),
            SS3 => vt.charsets.set_single_shift(Some(Slot::G3)),
            _ if vt.settings.is_cp437() && ansi_sys::is_picture(control) => vt.show_cp437(control),
            _ => self.extension.control(vt, control),
        }
    }

    #[inline(never)]
    pub(super) fn escape(&mut self, vt: &mut Vt<impl Hardware>, final_byte: u8) {
        let (sequence, vt200) = (self.parser.sequence(), vt.settings.is_vt200());
        match (sequence.prefix(), final_byte) {
            (Prefix::NONE, b'7') => vt.decsc(),
            (Prefix::NONE, b'8') => vt.decrc(),
            (Prefix::NONE, b'=') => vt.settings.set_application_keypad(true),
            (Prefix::NONE, b'>') => vt.settings.set_application_keypad(false),
            (Prefix::NONE, b'Z') => vt.primary_da(),
            (Prefix::NONE, b'c') => self.ris(vt),
            (Prefix::NONE, b'n') if vt200 => vt.charsets.invoke_gl(Slot::G2),
            (Prefix::NONE, b'o') if vt200 => vt.charsets.invoke_gl(Slot::G3),
            (Prefix::NONE, b'~') if vt200 => vt.charsets.invoke_gr(Slot::G1),
            (Prefix::NONE, b'}') if vt200 => vt.charsets.invoke_gr(Slot::G2),
            (Prefix::NONE, b'|') if vt200 => vt.charsets.invoke_gr(Slot::G3),
            (Prefix::SPACE, b'F') if vt200 => vt.settings.set_level(Level::Vt200),
            (Prefix::SPACE, b'G') if vt200 => vt.settings.set_level(Level::Vt200EightBit),
            (Prefix::HASH, b'3') => vt.screen.set_line_size(Row::TOP_HALF),
            (Prefix::HASH, b'4') => vt.screen.set_line_size(Row::BOTTOM_HALF),
            (Prefix::HASH, b'5') => vt.screen.set_line_size(0),
            (Prefix::HASH, b'6') => vt.screen.set_line_size(Row::DOUBLE_WIDTH),
            (Prefix::HASH, b'8') => vt.screen.decaln(),
            (prefix, _) => {
                let (slot, name) = match prefix.split_first() {
                    (b'(', name) => (Slot::G0, name),
                    (b')', name) => (Slot::G1, name),
                    (b'*', name) if vt200 => (Slot::G2, name),
                    (b'+', name) if vt200 => (Slot::G3, name),
                    _ => return self.extension.escape(vt, sequence, final_byte),
                };
                vt.charsets.scs(slot, name, final_byte, &vt.settings);
            }
        }
    }

    #[inline(never)]
    pub(super) fn csi(&mut self, vt: &mut Vt<impl Hardware>, final_byte: u8) {
        let (sequence, vt200) = (self.parser.sequence(), vt.settings.is_vt200());
        let (selector, count) = (sequence.parameter(0), sequence.count(0));
        match (sequence.prefix(), final_byte) {
            _ if vt.settings.is_cp437() && ansi_sys::csi(vt, sequence, final_byte) => {}
            (Prefix::NONE, b'@') if vt200 => vt.screen.ich(count),
            (Prefix::NONE, b'A') => vt.screen.cuu(count),
            (Prefix::NONE, b'B') => vt.screen.cud(count),
            (Prefix::NONE, b'C') => vt.screen.cuf(count),
            (Prefix::NONE, b'D') => vt.screen.cub(count),
            (Prefix::NONE, b'H' | b'f') => {
                vt.screen.cup(sequence.position(0), sequence.position(1))
            }
            (Prefix::NONE, b'J') if selector <= 2 => vt.ed(selector, false),
            (Prefix::NONE, b'K') => vt.el(selector, false),
            (Prefix::NONE, b'L') => vt.screen.il(count),
            (Prefix::NONE, b'M') => vt.screen.dl(count),
            (Prefix::NONE, b'P') => vt.screen.dch(count),
            (Prefix::NONE, b'X') if vt200 => vt.screen.ech(count),
            (Prefix::NONE, b'c') if selector == 0 => vt.primary_da(),
            (Prefix::NONE, b'g') => vt.tbc(selector),
            (Prefix::NONE | Prefix::PRIVATE, b'h' | b'l') => self.set_modes(vt, final_byte == b'h'),
            // On a guess, this could send the rest of the session to the printer.
            (Prefix::NONE, b'i') if self.parser.is_guess() => {}
            (Prefix::NONE, b'i') => vt.mc(false, selector),
            (Prefix::NONE, b'm') => self.sgr(vt),
            (Prefix::NONE, b'n') => vt.dsr(selector),
            (Prefix::NONE, b'r') => {
                let bottom = usize::from(sequence.parameter(1)).checked_sub(1);
                vt.screen.decstbm(sequence.position(0), bottom)
            }
            (Prefix::NONE, b'y') => self.dectst(vt),
            (Prefix::PRIVATE, b'J') if vt200 => vt.ed(selector, true),
            (Prefix::PRIVATE, b'K') if vt200 => vt.el(selector, true),
            (Prefix::PRIVATE, b'i') => vt.mc(true, selector),
            (Prefix::PRIVATE, b'n') => vt.private_dsr(selector),
            (Prefix::COLON, b'm') if vt.settings.quirks().sgr_colons => self.sgr(vt),
            (Prefix::GREATER, b'c') if selector == 0 => vt.secondary_da(),
            (Prefix::BANG, b'p') if vt200 => vt.decstr(),
            (Prefix::QUOTE, b'p') => vt.decscl(sequence.first_parameters()),
            (Prefix::QUOTE, b'q') if vt200 => vt.decsca(selector),
            _ => self.extension.csi(vt, sequence, final_byte),
        }
    }

    #[inline(never)]
    fn sgr(&self, vt: &mut Vt<impl Hardware>) {
        vt.sgr(self.parser.sequence(), &self.extension);
    }

    /// SM and RM.
    #[inline(never)]
    fn set_modes(&mut self, vt: &mut Vt<impl Hardware>, on: bool) {
        let sequence = self.parser.sequence();
        for number in sequence.parameters() {
            let mode = Mode::new(sequence.prefix() == Prefix::PRIVATE, number);
            if !vt.set_mode(mode, on) {
                self.extension.set_mode(vt, mode, on);
            }
        }
    }
}
