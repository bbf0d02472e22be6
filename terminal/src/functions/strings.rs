//! Device control strings (Programmer Reference, 2.5.3): who gets the data.

use crate::drcs::FontLoad;
use crate::hardware::Hardware;
use crate::parser::Prefix;
use crate::teleray::Definition;
use crate::terminal::Terminal;
use crate::udk::KeyLoad;

/// The string that is being received.
#[derive(Clone, Copy)]
pub(crate) enum OpenString {
    Ignored,
    Font(FontLoad),
    Keys(KeyLoad),
    /// DECRQSS, with the name of the setting so far.
    Request(Prefix),
    Function(Definition),
}

impl<H: Hardware> Terminal<H> {
    #[cold]
    pub(crate) fn begin_string(&mut self, last: u8) {
        self.string = match (self.parser.prefix, last) {
            (Prefix::NONE, b'{') if self.is_vt200() => {
                FontLoad::new(&self.parser.parameters).map_or(OpenString::Ignored, OpenString::Font)
            }
            (Prefix::NONE, b'|') if self.is_vt200() => self.begin_decudk(),
            (Prefix::DOLLAR, b'q') if self.is_modern() => OpenString::Request(Prefix::NONE),
            _ => OpenString::Ignored,
        };
    }

    #[inline(never)]
    pub(crate) fn string_data(&mut self, byte: u8) {
        self.string = match self.string {
            OpenString::Ignored => OpenString::Ignored,
            OpenString::Font(load) => self.decdld(load, byte),
            OpenString::Keys(load) => self.decudk(load, byte),
            OpenString::Request(name) => OpenString::Request(name.then(byte)),
            OpenString::Function(definition) => self.define(definition, byte),
        };
    }

    /// `complete` says that the string ended with ST.
    #[cold]
    pub(crate) fn end_string(&mut self, complete: bool) {
        match core::mem::replace(&mut self.string, OpenString::Ignored) {
            OpenString::Keys(load) => self.end_decudk(load, complete),
            OpenString::Request(name) if complete => self.decrqss(name),
            OpenString::Function(definition) => self.end_definition(definition),
            _ => {}
        }
    }
}
