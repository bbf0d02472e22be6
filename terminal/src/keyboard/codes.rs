//! The codes that keys send: chapter 3 of the Programmer Reference.

use super::{Key, Typed, layout};
use crate::Terminal;
use crate::codes::{BS, C1_OFFSET, CAN, CR, CSI, DEL, EIGHTH_BIT, ESC, HT, LF, SI, SO, SS3};
use crate::glyphs::Set;
use crate::hardware::Hardware;
use crate::settings::{Backspace, DataBits, Level};

/// In application mode, a keypad key sends its own code plus this: `p` for 0, `M` for Enter.
const KEYPAD_STEP: u8 = 0x40;

/// What one keystroke sends: some bytes, or a user-defined string.
pub(super) struct Code {
    bytes: [u8; 8],
    length: u8,
    /// The [`selector`] of the string.
    pub(super) user_key: Option<u8>,
}

impl Code {
    pub(super) const EMPTY: Self = Self {
        bytes: [0; 8],
        length: 0,
        user_key: None,
    };

    pub(super) fn is_empty(&self) -> bool {
        self.length == 0 && self.user_key.is_none()
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.length.into()).unwrap_or_default()
    }

    pub(super) fn push(&mut self, byte: u8) {
        if let Some(place) = self.bytes.get_mut(usize::from(self.length)) {
            *place = byte;
            self.length += 1;
        }
    }

    fn extend(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|byte| self.push(*byte));
    }
}

/// The number that F6 to F20 have in table 3-4 and in DECUDK. It skips one at each gap in the row.
pub(super) fn selector(function: u8) -> u8 {
    function
        + match function {
            ..=10 => 11,
            11..=14 => 12,
            15..=16 => 13,
            _ => 14,
        }
}

impl<H: Hardware> Terminal<H> {
    /// The one byte that stands for `character` in the keyboard's character set, if any does.
    pub(crate) fn typed_code(&self, character: char) -> Option<u8> {
        if character.is_ascii_control() {
            Some(character as u8)
        } else if self.settings.national() && !self.is_modern() {
            layout::national_set(self.settings.keyboard()).code_of(character)
        } else if character.is_ascii() {
            Some(character as u8)
        } else if self.types_in_gr() {
            let set: Set = layout::script(self.settings.keyboard()).unwrap_or(Set::Supplemental);
            set.code_of(character).map(|code| code | EIGHTH_BIT)
        } else {
            None
        }
    }

    fn types_in_gr(&self) -> bool {
        self.is_vt200() && self.settings.data_bits() == DataBits::Eight && !self.settings.national()
    }

    /// Adds a character to the unsent code, or returns false if it has no code in this mode.
    pub(super) fn encode_character(&mut self, character: char, in_script: bool) -> bool {
        if self.is_modern() {
            if !character.is_ascii() && self.settings.data_bits() == DataBits::Seven {
                return false;
            }
            self.keyboard
                .unsent
                .extend(character.encode_utf8(&mut [0; 4]).as_bytes());
        } else if in_script {
            let set: Option<Set> = layout::script(self.settings.keyboard());
            match set.and_then(|set| set.code_of(character)) {
                Some(code) if self.types_in_gr() => self.keyboard.unsent.push(code | EIGHTH_BIT),
                Some(code) => self.keyboard.unsent.extend(&[SO, code, SI]),
                None => return false,
            }
        } else if let Some(code) = self.typed_code(character) {
            self.keyboard.unsent.push(code);
        } else {
            return false;
        }
        true
    }

    /// Adds the code of a key other than a character to the unsent code. It may have none.
    pub(super) fn encode_key(&mut self, typed: Typed) {
        let modern: bool = self.is_modern();
        let application: bool = self.settings.application_keypad();
        match typed.key {
            Key::Tab if modern && typed.shift => self.encode_csi(b"Z"),
            Key::Tab => self.keyboard.unsent.push(HT),
            Key::Delete if typed.control => self.keyboard.unsent.push(CAN),
            Key::Delete => self.keyboard.unsent.push(match self.settings.backspace() {
                Backspace::Del => DEL,
                Backspace::Bs => BS,
            }),
            Key::Enter if application => self.encode_keypad(CR),
            Key::Return | Key::Enter => self.keyboard.unsent.extend(self.line_end()),
            Key::Keypad(legend) if application => self.encode_keypad(legend),
            Key::Keypad(legend) => self.keyboard.unsent.push(legend),
            Key::Pf(number) => self.encode_ss3(b'P' + number - 1),
            Key::Up => self.encode_cursor_key(b'A', typed),
            Key::Down => self.encode_cursor_key(b'B', typed),
            Key::Right => self.encode_cursor_key(b'C', typed),
            Key::Left => self.encode_cursor_key(b'D', typed),
            Key::Find if modern => self.encode_cursor_key(b'H', typed),
            Key::Select if modern => self.encode_cursor_key(b'F', typed),
            Key::Function(11) if !self.is_vt200() => self.keyboard.unsent.push(ESC),
            Key::Function(12) if !self.is_vt200() => self.keyboard.unsent.push(BS),
            Key::Function(13) if !self.is_vt200() => self.keyboard.unsent.push(LF),
            _ if !self.is_vt200() => {}
            Key::Find => self.encode_csi(b"1~"),
            Key::InsertHere => self.encode_csi(b"2~"),
            Key::Remove => self.encode_csi(b"3~"),
            Key::Select => self.encode_csi(b"4~"),
            Key::PrevScreen => self.encode_csi(b"5~"),
            Key::NextScreen => self.encode_csi(b"6~"),
            Key::Function(number) => {
                let selector: u8 = selector(number);
                self.encode_csi(&[b'0' + selector / 10, b'0' + selector % 10, b'~']);
            }
            _ => {}
        }
    }

    /// Table 3-2. The modern personality adds Shift and Ctrl in the way of xterm.
    fn encode_cursor_key(&mut self, last: u8, typed: Typed) {
        let modifiers: u8 = u8::from(typed.shift) + 4 * u8::from(typed.control);
        if self.settings.level() == Level::Vt52 {
            self.keyboard.unsent.extend(&[ESC, last]);
        } else if modifiers != 0 && self.is_modern() {
            self.encode_csi(&[b'1', b';', b'1' + modifiers, last]);
        } else if self.settings.application_cursor_keys() {
            self.encode_ss3(last);
        } else {
            self.encode_csi(&[last]);
        }
    }

    /// Table 3-3, in application mode.
    fn encode_keypad(&mut self, legend: u8) {
        if self.settings.level() == Level::Vt52 {
            self.keyboard
                .unsent
                .extend(&[ESC, b'?', legend + KEYPAD_STEP]);
        } else {
            self.encode_ss3(legend + KEYPAD_STEP);
        }
    }

    fn encode_ss3(&mut self, last: u8) {
        match self.settings.level() {
            Level::Vt52 => self.keyboard.unsent.push(ESC),
            _ => self.encode_c1(SS3),
        }
        self.keyboard.unsent.push(last);
    }

    fn encode_csi(&mut self, rest: &[u8]) {
        self.encode_c1(CSI);
        self.keyboard.unsent.extend(rest);
    }

    fn encode_c1(&mut self, control: u8) {
        if self.sends_eight_bit_controls() {
            self.keyboard.unsent.push(control);
        } else {
            self.keyboard.unsent.extend(&[ESC, control - C1_OFFSET]);
        }
    }
}
