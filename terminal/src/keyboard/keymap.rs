//! From a physical key and the modifiers held with it to a key of the VT220.

use super::driver::Source;
use super::key::{Key, Typed};
use super::layout::{self, Layout, Symbol};
use super::modifiers::Modifiers;
use super::position::Position;
use crate::settings::{F11Key, KeyOwner, LockKey, Settings};

const ESC: char = '\x1B';
/// The bits that Ctrl keeps of a character.
const CONTROL_BITS: u8 = 0x1F;
/// What Alt adds to the number of a function key, since a PC has only twelve.
const ALT_FUNCTION_STEP: u8 = 10;
const LAST_FUNCTION: u8 = 20;

/// What a key does.
pub(super) enum Meaning {
    Key(Key),
    /// It goes through any compose sequence.
    Symbol(Symbol),
    Lock,
    /// It has the next key act as if F1 to F5 had not been given to the host.
    LocalPrefix,
}

/// A key with its modifiers.
#[derive(Clone, Copy)]
pub(super) struct Chord {
    pub(super) source: Source,
    pub(super) position: Position,
    pub(super) shift: bool,
    pub(super) control: bool,
    pub(super) alt: bool,
    pub(super) alt_graph: bool,
}

impl Chord {
    pub(super) fn new(
        settings: &Settings,
        source: Source,
        position: Position,
        held: Modifiers,
    ) -> Self {
        let is_alt_graph = held.right_alt() && Layout::of(settings.keyboard()).has_alt_graph;
        // An LK201 has no AltGr, so holding Compose Character stands in where a key has a use for it.
        let stands_in = source == Source::Lk201
            && held.compose()
            && position != Position::Space
            && layout::symbol(settings, position, held.shift(), true).is_some();
        Self {
            source,
            position,
            shift: held.shift(),
            control: held.control(),
            alt: held.left_alt() || (held.right_alt() && !is_alt_graph),
            alt_graph: is_alt_graph || stands_in,
        }
    }

    pub(super) fn typed(self, key: Key) -> Typed {
        Typed {
            key,
            shift: self.shift,
            control: self.control,
            alt: self.alt,
            in_script: false,
        }
    }

    /// `lock` is the state of the Lock key, and `owner` is who gets F1 to F5. Modifiers, and keys
    /// that type nothing, give `None`.
    pub(super) fn meaning(
        &mut self,
        settings: &Settings,
        lock: bool,
        owner: KeyOwner,
    ) -> Option<Meaning> {
        let number = (self.position as u8 + 1).wrapping_sub(Position::F1 as u8);
        if owner == KeyOwner::Host && (1..=5).contains(&number) {
            Some(self.shared_key(number, settings))
        } else if self.position == Position::CapsLock {
            Some(Meaning::Lock)
        } else if self.position == Position::Space && self.alt {
            Some(Meaning::Key(Key::Compose))
        } else if self.position as u8 > Position::Space as u8 {
            self.named_key(settings).map(Meaning::Key)
        } else if self.control {
            self.control_character(settings)
                .map(|control| Meaning::Key(Key::Character(control)))
        } else {
            self.symbol(settings, lock).map(Meaning::Symbol)
        }
    }

    /// One of F1 to F5 while they are the host's. Ctrl and Shift together choose the local function,
    /// and are used up in doing so.
    fn shared_key(&mut self, number: u8, settings: &Settings) -> Meaning {
        if self.control && self.shift && !self.alt {
            (self.control, self.shift) = (false, false);
            match self.top_row_key(number) {
                Key::DataTalk => Meaning::LocalPrefix,
                key => Meaning::Key(key),
            }
        } else if self.alt && !settings.quirks().xterm_keys {
            Meaning::Key(self.top_row_key(number))
        } else {
            Meaning::Key(Key::Function(number))
        }
    }

    fn symbol(self, settings: &Settings, lock: bool) -> Option<Symbol> {
        let at = |shift: bool, alt_graph: bool| {
            layout::symbol(settings, self.position, shift, alt_graph)
        };
        if settings.keyboard().script().is_some() {
            // Lock switches between the scripts. A kana key with no small form ignores Shift.
            let second = self.alt_graph != lock;
            return at(self.shift, second).or_else(|| at(false, second));
        }
        let locked = lock
            && !self.alt_graph
            && (settings.lock_key() == LockKey::Shift
                || is_letter_pair(at(false, false), at(true, false)));
        at(self.shift || locked, self.alt_graph)
    }

    /// Table 3-5, which is "valid on all keyboards": so a digit counts even where it needs Shift.
    fn control_character(self, settings: &Settings) -> Option<char> {
        let at = |shift: bool, alt_graph: bool| match layout::symbol(
            settings,
            self.position,
            shift,
            alt_graph,
        )? {
            Symbol::Character(character) | Symbol::Dead(character) => control_of(character),
            Symbol::Script(_) => None,
        };
        let chosen = if self.shift || self.alt_graph {
            at(self.shift, self.alt_graph)
        } else {
            None
        };
        let number = self.position as u8 - Position::Backquote as u8;
        chosen
            .or_else(|| control_of(char::from_digit(number.into(), 10)?))
            .or_else(|| at(false, false))
            .or_else(|| at(true, false))
    }

    fn named_key(self, settings: &Settings) -> Option<Key> {
        use Position::*;
        let position = self.position as u8;
        Some(match self.position {
            Escape => Key::Character(ESC),
            F11 if self.is_lk201_escape(settings) => Key::Character(ESC),
            Backspace => Key::Delete,
            Tab => Key::Tab,
            Enter => Key::Return,
            MetaLeft | MetaRight | ContextMenu => Key::Compose,
            ScrollLock => Key::HoldScreen,
            PrintScreen => Key::PrintScreen,
            Pause => Key::Break,
            Home => Key::Find,
            Insert => Key::InsertHere,
            Delete => Key::Remove,
            End => Key::Select,
            PageUp => Key::PrevScreen,
            PageDown => Key::NextScreen,
            ArrowUp => Key::Up,
            ArrowDown => Key::Down,
            ArrowRight => Key::Right,
            ArrowLeft => Key::Left,
            NumLock if self.types_keypad_legends(settings) => return None,
            NumpadDivide if self.types_keypad_legends(settings) => Key::Character('/'),
            NumpadMultiply if self.types_keypad_legends(settings) => Key::Character('*'),
            NumpadSubtract if self.types_keypad_legends(settings) => Key::Character('-'),
            NumpadAdd if self.types_keypad_legends(settings) => Key::Character('+'),
            NumLock | NumpadDivide | NumpadMultiply | NumpadSubtract => {
                Key::Pf(position - NumLock as u8 + 1)
            }
            NumpadAdd if !self.alt => Key::Keypad(b','),
            NumpadAdd | NumpadMinus => Key::Keypad(b'-'),
            NumpadDecimal => Key::Keypad(b'.'),
            NumpadEnter => Key::Enter,
            _ if (Numpad0 as u8..=Numpad9 as u8).contains(&position) => {
                Key::Keypad(position - Numpad0 as u8 + b'0')
            }
            _ if (F1 as u8..=F20 as u8).contains(&position) => {
                self.top_row_key(position - F1 as u8 + 1)
            }
            _ => return None,
        })
    }

    /// Whether F11 stands in for the Esc key that an LK201 lacks. With Shift it is user-defined.
    fn is_lk201_escape(self, settings: &Settings) -> bool {
        settings.f11() == F11Key::Escape && self.source == Source::Lk201 && !self.shift
    }

    /// Today's programs expect a PC's keypad to type what is printed on it.
    fn types_keypad_legends(self, settings: &Settings) -> bool {
        self.source != Source::Lk201
            && settings.quirks().xterm_keys
            && !(settings.application_keypad() || self.shift || self.alt)
    }

    fn top_row_key(self, number: u8) -> Key {
        match number {
            _ if self.alt && number + ALT_FUNCTION_STEP <= LAST_FUNCTION => {
                Key::Function(number + ALT_FUNCTION_STEP)
            }
            1 => Key::HoldScreen,
            2 => Key::PrintScreen,
            3 => Key::SetUp,
            4 => Key::DataTalk,
            5 => Key::Break,
            _ => Key::Function(number),
        }
    }
}

/// Whether a key has a small letter and its capital, and so obeys Caps Lock.
fn is_letter_pair(plain: Option<Symbol>, shifted: Option<Symbol>) -> bool {
    const CASE_STEP: u32 = 'a' as u32 - 'A' as u32;
    matches!((plain, shifted),
        (Some(Symbol::Character(small @ ('a'..='z' | 'à'..='þ'))), Some(Symbol::Character(capital)))
            if small as u32 == capital as u32 + CASE_STEP)
}

fn control_of(character: char) -> Option<char> {
    match character {
        ' ' | '2' => Some('\0'),
        '@'..='_' | 'a'..='z' | '~' => Some(char::from(character as u8 & CONTROL_BITS)),
        '3'..='7' => Some(char::from(character as u8 - b'3' + ESC as u8)),
        '?' | '/' => Some('\x1F'),
        '8' => Some('\x7F'),
        _ => None,
    }
}
