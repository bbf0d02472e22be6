//! What a key does: locally, in Set-Up, or on the line to the host.

use super::codes::{self, Code};
use super::compose::{Composer, Outcome};
use super::driver::Source;
use super::keymap::{Chord, Meaning};
use super::layout::Symbol;
use super::{Key, Typed};
use crate::Terminal;
use crate::codes::ESC;
use crate::hardware::{Flow, Hardware};

const XON: char = crate::codes::XON as char;
const XOFF: char = crate::codes::XOFF as char;
/// The margin bell rings for the character that leaves this many columns on the line.
const MARGIN_COLUMNS: usize = 8;

impl<H: Hardware> Terminal<H> {
    /// Acts on a press or a repeat. Returns the key if holding it should do so again.
    pub(super) fn strike(&mut self, chord: Chord, meaning: Meaning) -> Option<Key> {
        match meaning {
            Meaning::Key(
                key
                @ (Key::HoldScreen | Key::PrintScreen | Key::SetUp | Key::DataTalk | Key::Break),
            ) => {
                self.local_key(chord.typed(key));
                None
            }
            _ if self.must_wait() => None,
            Meaning::Lock => {
                self.keyboard.lock = !self.keyboard.lock;
                None
            }
            Meaning::Key(Key::Compose) => {
                self.keyboard.interrupted = Some(core::mem::replace(
                    &mut self.keyboard.composer,
                    Composer::Started,
                ));
                None
            }
            Meaning::Key(key) => {
                let composing: bool =
                    core::mem::replace(&mut self.keyboard.composer, Composer::Idle)
                        != Composer::Idle;
                if composing && key == Key::Delete {
                    return None;
                }
                self.type_key(chord, key, false)
            }
            Meaning::Symbol(symbol) => self.type_symbol(chord, symbol),
        }
    }

    /// Whether the keyboard is locked, by KAM or by a full output buffer (section 3.4).
    pub(super) fn must_wait(&self) -> bool {
        (self.is_keyboard_locked() || !self.keyboard.unsent.is_empty()) && !self.in_setup()
    }

    #[cold]
    fn local_key(&mut self, typed: Typed) {
        match typed.key {
            Key::SetUp => {
                self.keyboard.composer = Composer::Idle;
                // Or it would be sent after Clear Comm had emptied the buffer.
                self.keyboard.unsent = Code::EMPTY;
                self.toggle_setup();
            }
            _ if self.in_setup() => self.setup_key(typed),
            _ if self.personality_key(typed) => {}
            // With no way to stop the host, holding the screen would lose what it sends.
            Key::HoldScreen if self.settings.flow() == Flow::None && !self.is_held() => {
                self.ring_bell()
            }
            Key::HoldScreen => self.set_hold(!self.is_held()),
            Key::PrintScreen if typed.control => self.toggle_auto_print(),
            Key::PrintScreen => self.print_screen(),
            Key::Break if typed.control => self.send_answerback(),
            Key::Break if typed.shift => self.disconnect(),
            Key::Break => self.send_break(),
            _ => {}
        }
    }

    fn type_symbol(&mut self, chord: Chord, symbol: Symbol) -> Option<Key> {
        let in_script: bool = matches!(symbol, Symbol::Script(_));
        if let Some(interrupted) = self.keyboard.interrupted.take()
            && chord.alt_graph
            && chord.source == Source::Lk201
        {
            // Compose Character is being held as AltGr, and was not meant to start a sequence.
            self.keyboard.composer = interrupted;
        }
        match self.keyboard.composer.feed(symbol) {
            Outcome::Plain(character) => {
                return self.type_key(chord, Key::Character(character), in_script);
            }
            Outcome::Unfinished => {}
            Outcome::Finished(character) => {
                self.type_key(chord, Key::Character(character), false);
            }
            Outcome::Apart(accent, character) => {
                self.type_key(chord, Key::Character(accent), false);
                self.type_key(chord, Key::Character(character), false);
            }
            Outcome::Invalid => self.ring_bell(),
        }
        None
    }

    fn type_key(&mut self, chord: Chord, key: Key, in_script: bool) -> Option<Key> {
        let typed: Typed = chord.typed(key);
        if self.in_setup() {
            self.setup_key(typed);
        } else if !self.personality_key(typed) {
            self.transmit(typed, chord.alt, in_script);
            return (key != Key::Return).then_some(key);
        }
        // Enter saves settings or sends a whole form, and other keys switch modes, none of which is
        // wanted thirty times a second.
        let is_action: bool =
            matches!(key, Key::Return | Key::Enter | Key::Pf(_) | Key::InsertHere);
        (!is_action).then_some(key)
    }

    fn transmit(&mut self, typed: Typed, alt: bool, in_script: bool) {
        let meta: bool = alt && self.is_modern();
        if meta && matches!(typed.key, Key::Character(_) | Key::Delete | Key::Return) {
            self.keyboard.unsent.push(ESC);
        }
        match typed.key {
            Key::Character(control @ (XON | XOFF)) if self.settings.flow() == Flow::Xon => {
                self.keyboard.unsent = Code::EMPTY;
                self.set_hold(control == XOFF);
            }
            Key::Character(character) if self.encode_character(character, in_script) => {
                let (column, last): (usize, usize) = self.cursor_column();
                if column + MARGIN_COLUMNS == last
                    && self.settings.margin_bell()
                    && !character.is_ascii_control()
                {
                    self.sound_bell();
                }
            }
            Key::Character(_) => {
                self.keyboard.unsent = Code::EMPTY;
                self.ring_bell();
            }
            Key::Function(number) if typed.shift && self.is_vt200() => {
                self.keyboard.unsent.user_key = Some(codes::selector(number));
            }
            _ => self.encode_key(typed),
        }
        self.send_unsent();
    }

    /// A code that finds the output buffer full is kept, and locks the keyboard until there is room.
    pub(super) fn send_unsent(&mut self) {
        let code: Code = core::mem::replace(&mut self.keyboard.unsent, Code::EMPTY);
        let sent: bool = match code.user_key {
            Some(selector) => self.type_user_key(selector),
            None => code.is_empty() || self.type_bytes(code.as_bytes()),
        };
        if !sent {
            self.keyboard.unsent = code;
        }
    }
}
