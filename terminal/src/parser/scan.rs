//! The parser's short cut: text, controls, and sequences with nothing odd about them.

use core::slice::Iter;

use super::sequence::{Prefix, append_digit};
use super::{Parser, State};
use crate::codes::{CR, ESC, LF, RI, is_printable};
use crate::settings::{Level, Settings};

/// The next thing in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A character of GL.
    Text(u8),
    CarriageReturn,
    LineFeed,
    /// Any other C0 control between sequences, or RI.
    Control(u8),
    /// An escape sequence with no intermediate, and this final byte from the private ones.
    Escape(u8),
    /// A control sequence with this final byte.
    Sequence(u8),
    /// `ESC (` with this final byte, which terminfo sends around lines and with most renditions.
    Designation(u8),
    /// A byte that only [`Parser::advance`] can deal with.
    Other(u8),
}

impl Parser {
    /// Takes bytes up to the end of a token. With `None`, it has taken them all.
    ///
    /// The states are tested in the order in which a sequence passes through them. So one that
    /// arrives whole runs straight down the function, with no jump back for each byte.
    #[inline(always)]
    pub fn scan(&mut self, input: &mut Iter<u8>, settings: &Settings) -> Option<Token> {
        let mut byte = *input.next()?;
        if self.state == State::Ground {
            if is_printable(byte) {
                return Some(Token::Text(byte));
            } else if byte == CR {
                return Some(Token::CarriageReturn);
            } else if byte == LF {
                return Some(Token::LineFeed);
            } else if byte > b' ' {
                return Some(Token::Other(byte));
            } else if byte != ESC {
                return Some(Token::Control(byte));
            }
            self.state = State::Escape;
            byte = *input.next()?;
        }
        if self.state == State::Escape && settings.level() != Level::Vt52 {
            if byte == b'[' {
                self.begin(State::CsiEntry);
            } else if byte == b'(' {
                self.sequence.prefix = Prefix::G0;
                self.state = State::EscapeIntermediate;
            } else if byte == b'M' {
                self.state = State::Ground;
                return Some(Token::Control(RI));
            } else if matches!(byte, b'0'..=b'?') {
                self.begin(State::Ground);
                return Some(Token::Escape(byte));
            } else {
                return Some(Token::Other(byte));
            }
            byte = *input.next()?;
        }
        if self.state == State::CsiEntry {
            if matches!(byte, b'<'..=b'?') {
                self.sequence.prefix = Prefix::NONE.then(byte);
                self.state = State::CsiParam;
                byte = *input.next()?;
            } else if !byte.is_ascii_digit() && byte != b';' && !is_final(byte) {
                return Some(Token::Other(byte));
            }
            self.state = State::CsiParam;
        }
        if self.state == State::CsiParam {
            return self.scan_parameters(byte, input);
        }
        if self.state == State::EscapeIntermediate
            && self.sequence.prefix == Prefix::G0
            && matches!(byte, b'0'..=b'~')
        {
            self.state = State::Ground;
            return Some(Token::Designation(byte));
        }
        Some(Token::Other(byte))
    }

    /// Whether each printable character is only data of a device control string.
    #[inline(always)]
    pub fn is_passing_through(&self) -> bool {
        self.state == State::DcsPassthrough
    }

    #[inline(always)]
    fn scan_parameters(&mut self, mut byte: u8, input: &mut Iter<u8>) -> Option<Token> {
        loop {
            if byte.is_ascii_digit() {
                self.sequence.partial = append_digit(self.sequence.partial, byte);
            } else if byte == b';' || is_final(byte) {
                self.sequence.push(self.sequence.partial);
                if byte != b';' {
                    self.state = State::Ground;
                    return Some(Token::Sequence(byte));
                }
            } else {
                return Some(Token::Other(byte));
            }
            byte = *input.next()?;
        }
    }
}

#[inline(always)]
fn is_final(byte: u8) -> bool {
    matches!(byte, b'@'..=b'~')
}
