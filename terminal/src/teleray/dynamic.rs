//! Dynamic functions: stored texts, to be sent to the host or acted on as if it had sent them.
//!
//! They share the numbers and the memory of the user-defined keys, so the same keys play them.

use crate::functions::OpenString;
use crate::hardware::Hardware;
use crate::parser::append_digit;
use crate::terminal::Terminal;
use crate::udk::NUMBERS;

/// A definition in progress.
#[derive(Clone, Copy)]
pub(crate) struct Definition {
    number: u8,
    in_text: bool,
}

impl<H: Hardware> Terminal<H> {
    #[cold]
    pub(crate) fn begin_definition(&mut self) {
        self.string = if self.settings.udk_lock() {
            OpenString::Ignored
        } else {
            OpenString::Function(Definition {
                number: 0,
                in_text: false,
            })
        };
    }

    /// Takes a byte of the string, and returns the state that follows it.
    #[cold]
    pub(crate) fn define(&mut self, mut definition: Definition, byte: u8) -> OpenString {
        if definition.in_text {
            self.user_keys.append(definition.number, byte);
        } else if byte.is_ascii_digit() {
            let number: u32 = append_digit(definition.number.into(), byte);
            if number >= NUMBERS as u32 {
                return OpenString::Ignored;
            }
            definition.number = number as u8;
        } else {
            self.user_keys.clear(definition.number);
            definition.in_text = true;
            // A semicolon lets the text start with a digit.
            if byte != b';' {
                self.user_keys.append(definition.number, byte);
            }
        }
        OpenString::Function(definition)
    }

    pub(crate) fn end_definition(&mut self, definition: Definition) {
        if !definition.in_text {
            self.user_keys.clear(definition.number);
        }
    }

    pub(crate) fn perform_function(&mut self, number: u8) {
        if self.teleray.executes_functions {
            // A function cannot perform another, or it could go on for ever.
            self.jobs.performing.get_or_insert((number, 0));
            self.wake();
        } else {
            self.send_text(number);
        }
    }

    #[cold]
    pub(crate) fn continue_performing(&mut self, number: u8, index: u16) {
        let next: Option<u8> = self.user_keys.text(number).get(usize::from(index)).copied();
        self.jobs.performing = next.map(|_| (number, index + 1));
        if let Some(byte) = next {
            self.interpret(byte);
        }
    }
}
