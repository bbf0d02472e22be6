//! Bytes to control functions (Programmer Reference, 2.5). The parser knows no screen.
//!
//! [`Parser::advance`] is the whole state machine. [`Parser::scan`] is a short cut through it for
//! the bytes that make up nearly all traffic, small enough to stay in an instruction cache.

mod parameters;
mod scan;
mod utf8;

pub(crate) use parameters::{Parameters, Prefix, append_digit};
pub(crate) use scan::Token;

use crate::codes::*;

/// What a byte asks of the terminal. A sequence leaves its parameters and prefix in the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    None,
    /// Show a character of GL or GR.
    Graphic(u8),
    /// Show a character that came as UTF-8.
    Unicode(char),
    /// Obey a C0 or C1 control, whichever way it was coded.
    Control(u8),
    /// Obey the escape sequence with this final.
    Escape(u8),
    /// Obey the control sequence with this final.
    Sequence(u8),
    /// Begin the device control string with this final.
    DeviceControl(u8),
    /// Begin the definition of one of the Teleray's dynamic functions.
    Define,
    /// Take a byte of the string that has begun.
    Data(u8),
    /// Obey a VT52 escape sequence. The coordinates of `ESC Y` are its parameters.
    Vt52(u8),
    /// Take a byte that was not parsed.
    Raw(u8),
}

/// What a byte brings to an end, apart from its own [`Action`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// A string, by ST.
    String,
    /// A string, by anything else.
    BrokenString,
    /// A UTF-8 character that lacks some of its bytes.
    BrokenCharacter,
    /// The doubt about an ESC in a dynamic function: it is part of the text.
    EscapeInText,
}

/// The rules that depend on the terminal's level and personality.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(crate) vt52: bool,
    /// The eighth bit of every byte is cleared.
    pub(crate) seven_bit: bool,
    /// Bytes with the eighth bit are UTF-8, not C1 and GR.
    pub(crate) utf8: bool,
    /// DCS defines a dynamic function.
    pub(crate) dynamic_functions: bool,
    /// Nothing is parsed: controls are being displayed, or passed to the printer.
    pub(crate) raw: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Ground,
    Escape,
    /// After CSI, where a private marker may come.
    SequenceEntry,
    SequenceParameters,
    SequenceIntermediates,
    EscapeIntermediates,
    StringEntry,
    StringParameters,
    StringIntermediates,
    StringData,
    /// After an ESC in a string, which ST would end well.
    StringEscape,
    /// In OSC, which BEL ends too.
    Command,
    /// In PM, APC or SOS.
    Comment,
    Definition,
    DefinitionEscape,
    Vt52Row,
    Vt52Column,
    Utf8,
    Raw,
}

pub(crate) struct Parser {
    state: State,
    dialect: Dialect,
    pub(crate) prefix: Prefix,
    pub(crate) parameters: Parameters,
    character: utf8::Decoder,
}

impl Parser {
    pub(crate) const fn new() -> Self {
        Parser {
            state: State::Ground,
            dialect: Dialect {
                vt52: false,
                seven_bit: false,
                utf8: false,
                dynamic_functions: false,
                raw: false,
            },
            prefix: Prefix::NONE,
            parameters: Parameters::new(),
            character: utf8::Decoder::new(),
        }
    }

    /// Changes the rules. A sequence in progress survives unless parsing stops or starts.
    pub(crate) fn set_dialect(&mut self, dialect: Dialect) {
        let restarts: bool = dialect.raw != self.dialect.raw;
        self.dialect = dialect;
        if restarts {
            self.abandon();
        }
    }

    /// Forgets any sequence or string in progress.
    pub(crate) fn abandon(&mut self) {
        self.state = if self.dialect.raw {
            State::Raw
        } else {
            State::Ground
        };
    }

    pub(crate) fn is_between_sequences(&self) -> bool {
        self.state == State::Ground
    }

    /// Ends whatever `byte` ends. To be called before [`advance`](Self::advance).
    pub(crate) fn end_before(&mut self, byte: u8) -> Option<Ending> {
        let byte: u8 = self.strip(byte);
        let is_c1: bool = is_c1(byte) && byte != PAD && !self.dialect.utf8;
        let (ending, next): (Ending, State) = match (self.state, byte) {
            (State::Utf8, _) if !self.character.accepts(byte) => {
                (Ending::BrokenCharacter, State::Ground)
            }
            (State::StringData | State::Definition, CAN | SUB) => {
                (Ending::BrokenString, State::Ground)
            }
            (State::StringData | State::Definition, ST) if is_c1 => (Ending::String, State::Ground),
            (State::StringData, _) if is_c1 => (Ending::BrokenString, State::Ground),
            (State::StringEscape | State::DefinitionEscape, NUL | XON | XOFF) => return None,
            (State::StringEscape | State::DefinitionEscape, b'\\') => {
                (Ending::String, State::Escape)
            }
            // A definition may hold any sequence but RIS, which must always get through.
            (State::StringEscape, _) | (State::DefinitionEscape, b'c' | CAN | SUB | ST) => {
                (Ending::BrokenString, State::Escape)
            }
            (State::DefinitionEscape, _) => (Ending::EscapeInText, State::Definition),
            _ => return None,
        };
        self.state = next;
        Some(ending)
    }

    /// Takes any byte in any state.
    pub(crate) fn advance(&mut self, byte: u8) -> Action {
        let byte: u8 = self.strip(byte);
        match (self.state, byte) {
            (State::Raw, _) => Action::Raw(byte),
            (State::Utf8, _) => self.continue_character(byte),
            (_, NUL | XON | XOFF) => Action::Control(byte),
            (_, CAN | SUB) => self.finish(Action::Control(byte)),
            (State::StringData, ESC) => self.enter(State::StringEscape),
            (State::Definition, ESC) => self.enter(State::DefinitionEscape),
            (State::Definition, _) => Action::Data(byte),
            (_, ESC) => self.enter(State::Escape),
            (State::Command, BEL) => self.enter(State::Ground),
            (State::Ground, EIGHTH_BIT..) if self.dialect.utf8 => self.start_character(byte),
            (_, EIGHTH_BIT..) if self.dialect.utf8 => Action::None,
            (_, ST) => self.enter(State::Ground),
            // Window titles come in UTF-8, whose bytes would pass for C1 controls.
            (State::Command, _) | (State::StringData, PAD) => Action::None,
            (_, PAD..=APC) => self.c1(byte),
            (_, DEL | u8::MAX) => Action::None,
            (State::Ground, b' '..) => Action::Graphic(byte),
            (_, b' '..) => self.collect(byte & !EIGHTH_BIT),
            (
                State::StringEntry
                | State::StringParameters
                | State::StringIntermediates
                | State::StringData
                | State::Comment,
                _,
            ) => Action::None,
            _ => Action::Control(byte),
        }
    }

    fn strip(&self, byte: u8) -> u8 {
        if self.dialect.seven_bit {
            byte & !EIGHTH_BIT
        } else {
            byte
        }
    }

    fn enter(&mut self, state: State) -> Action {
        self.state = state;
        Action::None
    }

    fn finish(&mut self, action: Action) -> Action {
        self.state = State::Ground;
        action
    }

    #[inline(always)]
    fn begin(&mut self, state: State) -> Action {
        self.prefix = Prefix::NONE;
        self.parameters.clear();
        self.state = state;
        Action::None
    }

    fn c1(&mut self, control: u8) -> Action {
        match control {
            CSI => self.begin(State::SequenceEntry),
            DCS if self.dialect.dynamic_functions => {
                self.state = State::Definition;
                Action::Define
            }
            DCS => self.begin(State::StringEntry),
            OSC => self.enter(State::Command),
            SOS | PM | APC => self.enter(State::Comment),
            _ => self.finish(Action::Control(control)),
        }
    }

    /// Takes a printable character that is part of a sequence or string.
    fn collect(&mut self, byte: u8) -> Action {
        match self.state {
            State::Escape => {
                self.begin(State::EscapeIntermediates);
                match byte {
                    _ if self.dialect.vt52 => self.vt52_escape(byte),
                    // DECID has no 8-bit form.
                    b'@'..=b'_' if byte != b'Z' => self.c1(byte + C1_OFFSET),
                    _ => self.escape(byte),
                }
            }
            State::EscapeIntermediates => self.escape(byte),
            State::SequenceEntry | State::SequenceParameters | State::SequenceIntermediates => {
                let stages: [State; 3] = [
                    State::SequenceEntry,
                    State::SequenceParameters,
                    State::SequenceIntermediates,
                ];
                if self.header(byte, stages) {
                    self.finish(Action::Sequence(byte))
                } else {
                    Action::None
                }
            }
            State::StringEntry | State::StringParameters | State::StringIntermediates => {
                let stages: [State; 3] = [
                    State::StringEntry,
                    State::StringParameters,
                    State::StringIntermediates,
                ];
                if self.header(byte, stages) {
                    self.state = State::StringData;
                    Action::DeviceControl(byte)
                } else {
                    Action::None
                }
            }
            State::StringData => Action::Data(byte),
            State::Vt52Row => {
                self.parameters.push((byte - b' ').into());
                self.enter(State::Vt52Column)
            }
            State::Vt52Column => {
                self.parameters.push((byte - b' ').into());
                self.finish(Action::Vt52(b'Y'))
            }
            _ => Action::None,
        }
    }

    fn escape(&mut self, byte: u8) -> Action {
        if matches!(byte, b' '..=b'/') {
            self.prefix = self.prefix.then(byte);
            Action::None
        } else {
            self.finish(Action::Escape(byte))
        }
    }

    fn vt52_escape(&mut self, byte: u8) -> Action {
        match byte {
            b'Y' => self.enter(State::Vt52Row),
            b'P' if self.dialect.dynamic_functions => self.c1(DCS),
            _ => self.finish(Action::Vt52(byte)),
        }
    }

    /// Takes a byte after CSI or DCS, which share a syntax. Returns whether it is the final.
    fn header(&mut self, byte: u8, [entry, parameters, intermediates]: [State; 3]) -> bool {
        let state: State = self.state;
        if state == entry {
            self.state = parameters;
        }
        match byte {
            b' '..=b'/' => {
                self.prefix = self.prefix.then(byte);
                self.state = intermediates;
            }
            b'@'.. => {
                self.parameters.push(self.parameters.partial);
                return true;
            }
            _ if state == intermediates => self.prefix = Prefix::INVALID,
            b'0'..=b'9' => self.parameters.partial = append_digit(self.parameters.partial, byte),
            b';' => self.parameters.push(self.parameters.partial),
            b':' if matches!(self.prefix, Prefix::NONE | Prefix::COLON) => {
                self.prefix = Prefix::COLON;
                self.parameters.push(self.parameters.partial);
                self.parameters.mark_colon();
            }
            b'<'..=b'?' if state == entry => self.prefix = Prefix::NONE.then(byte),
            _ => self.prefix = Prefix::INVALID,
        }
        false
    }

    fn start_character(&mut self, byte: u8) -> Action {
        match utf8::Decoder::start(byte) {
            Some(decoder) => {
                self.character = decoder;
                self.enter(State::Utf8)
            }
            None => Action::Control(SUB),
        }
    }

    fn continue_character(&mut self, byte: u8) -> Action {
        match self.character.push(byte) {
            Some(character) => self.finish(Action::Unicode(character)),
            None => Action::None,
        }
    }
}
