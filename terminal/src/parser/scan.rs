//! The parser's short cut: text, CR, LF, and control sequences with nothing odd about them.

use core::slice::Iter;

use super::{Parser, Prefix, State, append_digit};
use crate::codes::{CR, ESC, LF, is_printable};

/// The next thing in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// A character of GL.
    Text(u8),
    CarriageReturn,
    LineFeed,
    /// A control sequence with this final.
    Sequence(u8),
    /// `ESC ( B`, which terminfo sends whenever it turns renditions off.
    AsciiAsG0,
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
            } else if byte != ESC {
                return Some(Token::Other(byte));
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
        if byte == b'B' && self.state == State::EscapeIntermediates && self.prefix == Prefix::G0 {
            self.state = State::Ground;
            return Some(Token::AsciiAsG0);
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
