//! The parser's short cut: text, controls, and sequences with nothing odd about them.

use core::slice::Iter;

use super::{Parser, Prefix, State, append_digit};
use crate::codes::{CR, ESC, LF, RI, is_printable};

/// The next thing in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// A character of GL.
    Text(u8),
    CarriageReturn,
    LineFeed,
    /// Any other C0 control between sequences, or RI.
    Control(u8),
    /// A control sequence with this final.
    Sequence(u8),
    /// `ESC (` with this final, which terminfo sends around lines and with most renditions.
    Designation(u8),
    /// A printable character of a device control string.
    Data(u8),
    /// A byte that only [`Parser::advance`] can deal with.
    Other(u8),
}

impl Parser {
    /// Takes bytes up to the end of a token. With `None`, it has taken them all.
    ///
    /// Each step falls into the next, so a sequence that arrives whole is never dispatched on.
    #[inline(always)]
    pub(crate) fn scan(&mut self, input: &mut Iter<u8>) -> Option<Token> {
        let mut byte: u8 = *input.next()?;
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
        if self.state == State::Escape && !self.dialect.vt52 {
            if byte == b'[' {
                self.begin(State::SequenceEntry);
            } else if byte == b'(' {
                self.prefix = Prefix::G0;
                self.state = State::EscapeIntermediates;
            } else if byte == b'M' {
                self.state = State::Ground;
                return Some(Token::Control(RI));
            } else {
                return Some(Token::Other(byte));
            }
            byte = *input.next()?;
        }
        if self.state == State::SequenceEntry {
            if byte == b'?' {
                self.prefix = Prefix::PRIVATE;
                self.state = State::SequenceParameters;
                byte = *input.next()?;
            } else if !byte.is_ascii_digit() && byte != b';' && !is_final(byte) {
                return Some(Token::Other(byte));
            }
            self.state = State::SequenceParameters;
        }
        if self.state == State::SequenceParameters {
            return self.scan_parameters(byte, input);
        }
        if self.state == State::EscapeIntermediates
            && self.prefix == Prefix::G0
            && matches!(byte, b'0'..=b'~')
        {
            self.state = State::Ground;
            return Some(Token::Designation(byte));
        }
        if self.state == State::StringData && is_printable(byte) {
            return Some(Token::Data(byte));
        }
        Some(Token::Other(byte))
    }

    #[inline(always)]
    fn scan_parameters(&mut self, mut byte: u8, input: &mut Iter<u8>) -> Option<Token> {
        loop {
            if byte.is_ascii_digit() {
                self.parameters.partial = append_digit(self.parameters.partial, byte);
            } else if byte == b';' || is_final(byte) {
                self.parameters.push(self.parameters.partial);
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
