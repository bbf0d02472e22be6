//! From the host to the screen: when input is taken, and the loop that nearly all of it stays in.
//!
//! The board runs code from serial flash through a cache of 2 KiB. So
//! [`Terminal::receive`] holds, inlined, just what text and full-screen programs mostly send, and
//! everything else is a call to a function out of line.

use core::slice::Iter;

use crate::codes::{CR, ESC, LF, is_printable};
use crate::hardware::{Display, Hardware};
use crate::parser::{Action, Ending, Prefix, Token};
use crate::terminal::Terminal;

/// The most bytes or sequences that go the long way in one call, so that a key waits well under 1 ms.
const SLOW_STEPS: u8 = 24;

/// Which short cuts are open. [`Terminal::review_shortcuts`] works them out from the modes.
pub(crate) struct Shortcuts {
    /// A byte of GL is its own glyph number, and replaces the cell at the cursor.
    text: bool,
    /// CR, LF and EL do no more than move the cursor, jump scroll and erase.
    controls: bool,
    /// LF also returns the cursor to the left margin.
    new_line: bool,
    /// `ESC ( B` would change nothing.
    ascii_is_g0: bool,
}

impl Shortcuts {
    pub(crate) const NONE: Shortcuts = Shortcuts {
        text: false,
        controls: false,
        new_line: false,
        ascii_is_g0: false,
    };
}

impl<H: Hardware> Terminal<H> {
    /// Acts on bytes from the host, and returns how many it took. Offer the others again later.
    ///
    /// It takes none while the terminal [`is_holding`](Self::is_holding) or is waiting for a smooth
    /// scroll, the printer or room for a reply. It also returns early after a slow function, so
    /// that the keyboard gets its turn.
    pub fn receive(&mut self, bytes: &[u8]) -> usize {
        if (self.wary || self.in_setup()) && !self.becomes_ready(bytes) {
            return self.receive_while_waiting(bytes);
        }
        let mut input: Iter<u8> = bytes.iter();
        let mut slow_steps: u8 = SLOW_STEPS;
        while let Some(token) = self.parser.scan(&mut input) {
            match token {
                Token::Text(byte)
                    if self.shortcuts.text && self.cursor.column < self.cursor.last =>
                {
                    self.print_run(byte, &mut input);
                    continue;
                }
                Token::CarriageReturn if self.shortcuts.controls => {
                    self.cr();
                    continue;
                }
                Token::LineFeed if self.shortcuts.controls => {
                    if self.shortcuts.new_line {
                        self.cr();
                    }
                    self.jump_index();
                    continue;
                }
                Token::Sequence(last) if self.common_sequence(last) => continue,
                Token::Designation(b'B') if self.shortcuts.ascii_is_g0 => continue,
                Token::Text(byte) if self.shortcuts.text => self.put(byte.into()),
                Token::Text(byte) => self.graphic(byte),
                Token::CarriageReturn => self.control(CR),
                Token::LineFeed => self.control(LF),
                Token::Sequence(last) => self.sequence(last),
                Token::Control(control) => self.control(control),
                Token::Designation(last) => self.scs(last),
                Token::Data(byte) => self.string_data(byte),
                Token::Other(byte) => self.interpret(byte),
            }
            slow_steps -= 1;
            if self.wary || slow_steps == 0 {
                break;
            }
        }
        self.show_cursor();
        bytes.len() - input.len()
    }

    /// Writes `first` and the text that follows it, stopping short of the last column.
    #[inline(always)]
    fn print_run(&mut self, first: u8, input: &mut Iter<u8>) {
        let ink: u16 = self.pen.ink();
        let start: usize = self.cursor.address();
        self.display.write(start, ink | u16::from(first));

        let rest: &[u8] = input.as_slice();
        let room: usize = self.cursor.last - self.cursor.column - 1;
        let mut count: usize = 0;
        for &byte in &rest[..room.min(rest.len())] {
            if !is_printable(byte) {
                break;
            }
            count += 1;
            self.display.write(start + count, ink | u16::from(byte));
        }
        self.cursor.column += count + 1;
        *input = rest.get(count..).unwrap_or_default().iter();
    }

    /// Obeys SGR, CUP, CUF, CUB or the usual EL. Returns false for any other control sequence.
    #[inline(always)]
    fn common_sequence(&mut self, last: u8) -> bool {
        if self.parser.prefix != Prefix::NONE {
            return false;
        } else if last == b'm' {
            self.sgr();
        } else if last == b'H' {
            self.cup();
        } else if last == b'C' {
            self.cuf(self.parser.parameters.at_least_one(0));
        } else if last == b'D' {
            self.cub(self.parser.parameters.at_least_one(0));
        } else if last == b'K' && self.shortcuts.controls && self.parser.parameters.get(0) == 0 {
            self.erase_rest_of_line();
        } else {
            return false;
        }
        true
    }

    /// Acts on one byte, the long way.
    #[inline(never)]
    pub(crate) fn interpret(&mut self, byte: u8) {
        match self.parser.end_before(byte) {
            None => {}
            Some(Ending::String) => self.end_string(true),
            Some(Ending::BrokenString) => self.end_string(false),
            Some(Ending::BrokenCharacter) => self.show_error(),
            Some(Ending::EscapeInText) => self.string_data(ESC),
        }
        match self.parser.advance(byte) {
            Action::None => {}
            Action::Graphic(code) => self.graphic(code),
            Action::Unicode(character) => self.unicode(character),
            Action::Control(control) => self.control(control),
            Action::Escape(last) => self.escape(last),
            Action::Sequence(last) => self.sequence(last),
            Action::DeviceControl(last) => self.begin_string(last),
            Action::Define => self.begin_definition(),
            Action::Data(byte) => self.string_data(byte),
            Action::Vt52(last) => self.vt52(last),
            Action::Raw(byte) if self.settings.display_controls() => self.display_control(byte),
            Action::Raw(byte) => self.pass_to_printer(byte),
        }
    }

    /// To be called after a change to anything that it reads.
    #[inline(never)]
    pub(crate) fn review_shortcuts(&mut self) {
        self.shortcuts = Shortcuts {
            text: self.charsets.is_plain() && !self.modes.insert,
            controls: !self.settings.smooth_scroll()
                && !self.is_auto_printing()
                && !self.cr_feeds_line()
                && !self.teleray.guards_erasure(),
            new_line: self.lf_returns(),
            ascii_is_g0: self.charsets.ascii_is_g0(),
        };
    }

    /// Ends this call of [`receive`](Self::receive), and has the next check that it may go on.
    pub(crate) fn pause(&mut self) {
        self.wary = true;
    }

    #[cold]
    fn becomes_ready(&mut self, bytes: &[u8]) -> bool {
        self.wary = bytes.is_empty() || self.refuses_input() || self.display.is_scrolling();
        if !self.wary {
            self.repeated_tests = None;
        }
        !self.wary
    }

    fn refuses_input(&self) -> bool {
        self.is_holding() || self.is_working() || self.is_transmitter_behind()
    }

    /// Takes only what can go on the line that a smooth scroll is bringing in.
    #[cold]
    fn receive_while_waiting(&mut self, bytes: &[u8]) -> usize {
        if self.refuses_input() || !self.shortcuts.text || !self.parser.is_between_sequences() {
            return 0;
        }
        let mut taken: usize = 0;
        for &byte in bytes {
            if is_printable(byte) && !self.cursor.wrap_pending {
                self.put(byte.into());
            } else if byte == CR && !self.cr_feeds_line() {
                self.cr();
            } else {
                break;
            }
            taken += 1;
        }
        self.show_cursor();
        taken
    }
}
