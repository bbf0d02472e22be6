//! The loop that nearly all input stays in.
//!
//! The board runs code from serial flash through a cache of 2 KiB. So this loop holds, inlined,
//! just what text and full-screen programs mostly send, and everything else is a call out of line.
//! Each short cut asks the parts whether it is safe, so it has no state of its own.

use super::strings::OpenString;
use super::{Interpreter, is_transparent};
use crate::codes::{CR, EIGHTH_BIT, LF, is_printable};
use crate::hardware::Hardware;
use crate::parser::scan::Token;
use crate::parser::{Prefix, utf8};
use crate::settings::PrintMode;
use crate::vt::Vt;

/// The most calls out of line before the keyboard gets a turn, so that a key waits well under 1 ms.
const SLOW_STEPS: u8 = 12;
/// The most characters in a run of UTF-8 or sixels, and how many of its bytes count as one such call.
const RUN: usize = 32;
const RUN_BYTES_PER_STEP: usize = 4;

impl Interpreter {
    /// Does what [`interpret`](Self::interpret) would with each byte, until the terminal needs a
    /// pause. Returns how many it took.
    #[inline(always)]
    pub fn receive(&mut self, vt: &mut Vt<impl Hardware>, bytes: &[u8]) -> usize {
        debug_assert!(!is_transparent(vt));
        let mut input = bytes.iter();
        let mut slow_steps = SLOW_STEPS;
        while let Some(token) = self.parser.scan(&mut input, &vt.settings) {
            debug_assert!(!vt.needs_pause(), "a short cut has started something slow");
            match token {
                Token::Text(byte) if vt.charsets.is_plain() && vt.screen.accepts_run() => {
                    let rest = input.as_slice();
                    let taken = vt.screen.put_run(byte, rest);
                    input = rest.get(taken..).unwrap_or_default().iter();
                    continue;
                }
                Token::CarriageReturn if !vt.settings.cr_feeds_line() => {
                    vt.screen.cr();
                    continue;
                }
                Token::LineFeed if only_moves_on_lf(vt) => {
                    if vt.settings.lf_returns() {
                        vt.screen.cr();
                    }
                    vt.screen.jump_ind();
                    continue;
                }
                Token::Sequence(final_byte) if self.common_csi(vt, final_byte) => continue,
                Token::Designation(b'B') if vt.charsets.g0_is_ascii() => continue,
                Token::Text(byte) if vt.charsets.is_plain() => vt.put(byte.into()),
                Token::Text(byte) => vt.graphic(byte),
                Token::CarriageReturn => self.control(vt, CR),
                Token::LineFeed => self.control(vt, LF),
                Token::Control(control) => self.control(vt, control),
                Token::Escape(final_byte) => self.escape(vt, final_byte),
                Token::Sequence(final_byte) => self.csi(vt, final_byte),
                Token::Designation(final_byte) => vt.charsets.scs_g0(final_byte, &vt.settings),
                Token::Other(byte) => {
                    let rest = input.as_slice();
                    let taken = self.receive_other(vt, byte, rest);
                    input = rest.get(taken..).unwrap_or_default().iter();
                    slow_steps -= ((taken / RUN_BYTES_PER_STEP) as u8).min(slow_steps - 1);
                }
            }
            slow_steps -= 1;
            if slow_steps == 0 || vt.needs_pause() {
                break;
            }
        }
        bytes.len() - input.len()
    }

    /// Acts on a byte that has no short cut, or on the run of UTF-8 or of a string's data that it
    /// starts. Returns how much of `rest` it took.
    #[inline(never)]
    fn receive_other(&mut self, vt: &mut Vt<impl Hardware>, first: u8, rest: &[u8]) -> usize {
        if first >= EIGHTH_BIT
            && vt.settings.quirks().utf8
            && vt.settings.receives_eight_bits()
            && self.parser.is_between_sequences()
            && let Some(taken) = self.show_unicode_run(vt, first, rest)
        {
            return taken;
        }
        if self.parser.is_passing_through() && is_printable(first) {
            return self.receive_data(vt, first, rest);
        }
        self.interpret(vt, first);
        0
    }

    /// Takes a byte of a device control string, and if that is a soft font, the sixels that follow.
    #[inline(never)]
    fn receive_data(&mut self, vt: &mut Vt<impl Hardware>, mut byte: u8, rest: &[u8]) -> usize {
        let OpenString::Font(load) = &mut self.string else {
            self.string_data(vt, byte);
            return 0;
        };
        let mut taken = 0;
        loop {
            load.push(byte, &mut vt.screen, &mut vt.charsets);
            match rest.get(taken) {
                Some(&next) if is_printable(next) && taken < RUN && !vt.needs_pause() => {
                    byte = next
                }
                _ => return taken,
            }
            taken += 1;
        }
    }

    /// Shows whole characters of UTF-8 and the spaces between them, without the parser, whose code
    /// would not fit the cache as well. Returns `None` if even the first is broken or cut short.
    #[inline(never)]
    fn show_unicode_run(
        &mut self,
        vt: &mut Vt<impl Hardware>,
        mut byte: u8,
        rest: &[u8],
    ) -> Option<usize> {
        let (mut input, mut taken) = (rest.iter(), None);
        for _ in 0..RUN {
            if byte == b' ' && vt.charsets.is_plain() {
                vt.put(byte.into());
            } else if let Some(character) = utf8::decode(byte, &mut input) {
                self.extension.unicode(vt, character);
            } else {
                break;
            }
            taken = Some(rest.len() - input.len());
            match input.next() {
                Some(&next) if !vt.needs_pause() => byte = next,
                _ => break,
            }
        }
        taken
    }

    /// Obeys SGR, CUP, CUF, CUB or the usual EL. Returns false for any other control sequence.
    #[inline(always)]
    fn common_csi(&self, vt: &mut Vt<impl Hardware>, final_byte: u8) -> bool {
        let sequence = self.parser.sequence();
        if sequence.prefix() != Prefix::NONE {
            return false;
        } else if final_byte == b'm' {
            vt.sgr(sequence, &self.extension);
        } else if final_byte == b'H' {
            vt.screen.cup(sequence.position(0), sequence.position(1));
        } else if final_byte == b'C' {
            vt.screen.cuf(sequence.count(0));
        } else if final_byte == b'D' {
            vt.screen.cub(sequence.count(0));
        } else if final_byte == b'K'
            && sequence.parameter(0) == 0
            && !vt.screen.protection().resists_erasing()
        {
            vt.screen.erase_rest_of_line();
        } else {
            return false;
        }
        true
    }

    /// Takes only what can go on the line that a smooth scroll is bringing in.
    #[cold]
    pub fn receive_during_scroll(&mut self, vt: &mut Vt<impl Hardware>, bytes: &[u8]) -> usize {
        let is_plain = vt.charsets.is_plain() && !vt.screen.insert_mode() && !is_transparent(vt);
        if !is_plain || !self.parser.is_between_sequences() {
            return 0;
        }
        for (taken, &byte) in bytes.iter().enumerate() {
            if is_printable(byte) && !vt.screen.cursor().wrap_pending() {
                vt.put(byte.into());
            } else if byte == CR && !vt.settings.cr_feeds_line() {
                vt.screen.cr();
            } else {
                return taken;
            }
        }
        bytes.len()
    }

    /// Takes a few bytes in a [transparent](is_transparent) mode. Returns how many.
    #[cold]
    pub fn receive_unparsed(&mut self, vt: &mut Vt<impl Hardware>, bytes: &[u8]) -> usize {
        let mut taken = 0;
        for &byte in bytes.iter().take(SLOW_STEPS.into()) {
            self.interpret(vt, byte);
            taken += 1;
            if !is_transparent(vt) || vt.backlog.blocks_input() || vt.screen.is_scrolling() {
                break;
            }
        }
        taken
    }
}

/// Whether LF neither starts a smooth scroll nor prints a line.
#[inline(always)]
fn only_moves_on_lf(vt: &Vt<impl Hardware>) -> bool {
    !vt.settings.smooth_scroll() && !vt.is_printing(PrintMode::Auto)
}
