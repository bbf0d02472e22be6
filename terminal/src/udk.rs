//! DECUDK: the user-defined keys (Programmer Reference, 4.15).

use crate::functions::OpenString;
use crate::hardware::Hardware;
use crate::parser::append_digit;
use crate::terminal::Terminal;

/// The bytes that the keys share.
const CAPACITY: usize = 256;
/// Texts have the numbers below this. The Teleray's dynamic functions use them all.
pub(crate) const NUMBERS: usize = 35;

/// Whether DECUDK has a key with this number: F6 is 17 and F20 is 34, with gaps between groups.
fn is_key(number: u8) -> bool {
    matches!(number, 17..=21 | 23..=26 | 28 | 29 | 31..=34)
}

/// Numbered texts, end to end in order of number.
pub(crate) struct UserKeys {
    bytes: [u8; CAPACITY],
    /// Text `n` is `bytes[bounds[n]..bounds[n + 1]]`.
    bounds: [u16; NUMBERS + 1],
}

impl UserKeys {
    pub(crate) const fn new() -> Self {
        UserKeys {
            bytes: [0; CAPACITY],
            bounds: [0; NUMBERS + 1],
        }
    }

    pub(crate) fn text(&self, number: u8) -> &[u8] {
        match self.bounds.get(number.into()..) {
            Some(&[start, end, ..]) => &self.bytes[start.into()..end.into()],
            _ => &[],
        }
    }

    pub(crate) fn clear_all(&mut self) {
        self.bounds.fill(0);
    }

    pub(crate) fn clear(&mut self, number: u8) {
        self.resize(number, 0);
    }

    /// Adds a byte to a text, or returns false if there is no room.
    pub(crate) fn append(&mut self, number: u8, byte: u8) -> bool {
        let fits: bool = usize::from(self.bounds[NUMBERS]) < CAPACITY;
        if fits {
            let end: usize = self.resize(number, self.text(number).len() as u16 + 1);
            self.bytes[end - 1] = byte;
        }
        fits
    }

    /// Moves the later texts so that this one has `len` bytes, and returns where it now ends.
    fn resize(&mut self, number: u8, len: u16) -> usize {
        let number: usize = number.into();
        let (old_end, new_end): (u16, u16) = (self.bounds[number + 1], self.bounds[number] + len);
        self.bytes.copy_within(
            usize::from(old_end)..usize::from(self.bounds[NUMBERS]),
            new_end.into(),
        );
        for bound in &mut self.bounds[number + 1..] {
            *bound = *bound - old_end + new_end;
        }
        new_end.into()
    }
}

/// A load in progress.
#[derive(Clone, Copy)]
pub(crate) struct KeyLoad {
    locks: bool,
    key: u8,
    expected: Expected,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Expected {
    Number,
    HighDigit,
    /// With the high one.
    LowDigit(u8),
}

impl<H: Hardware> Terminal<H> {
    pub(crate) fn begin_decudk(&mut self) -> OpenString {
        let (clear, lock): (u16, u16) =
            (self.parser.parameters.get(0), self.parser.parameters.get(1));
        if self.settings.udk_lock() || clear > 1 || lock > 1 {
            return OpenString::Ignored;
        }
        if clear == 0 {
            self.user_keys.clear_all();
        }
        OpenString::Keys(KeyLoad {
            locks: lock == 0,
            key: 0,
            expected: Expected::Number,
        })
    }

    /// Takes a byte of the string, and returns the state that follows it.
    #[cold]
    pub(crate) fn decudk(&mut self, mut load: KeyLoad, byte: u8) -> OpenString {
        let digit: Option<u8> = char::from(byte).to_digit(16).map(|digit| digit as u8);
        match (load.expected, byte, digit) {
            (Expected::Number, b'0'..=b'9', _) => {
                load.key = u8::try_from(append_digit(load.key.into(), byte)).unwrap_or(u8::MAX)
            }
            (Expected::Number, b'/', _) => {
                if is_key(load.key) {
                    self.user_keys.clear(load.key);
                }
                load.expected = Expected::HighDigit;
            }
            (Expected::Number | Expected::HighDigit, b';', _) => {
                (load.key, load.expected) = (0, Expected::Number)
            }
            (Expected::HighDigit, _, Some(high)) => load.expected = Expected::LowDigit(high),
            (Expected::LowDigit(high), _, Some(low)) => {
                if is_key(load.key) && !self.user_keys.append(load.key, high << 4 | low) {
                    return self.abort_decudk();
                }
                load.expected = Expected::HighDigit;
            }
            _ => return self.abort_decudk(),
        }
        OpenString::Keys(load)
    }

    /// An error locks the keys, keeps what was loaded and sends the rest to the screen (4.15.2).
    fn abort_decudk(&mut self) -> OpenString {
        self.settings.set_udk_lock(true);
        self.parser.abandon();
        OpenString::Ignored
    }

    pub(crate) fn end_decudk(&mut self, load: KeyLoad, complete: bool) {
        if load.locks || !complete || matches!(load.expected, Expected::LowDigit(_)) {
            self.settings.set_udk_lock(true);
        }
    }

    /// Types the text of a shifted function key, by its number in DECUDK. Returns false, having
    /// done nothing, while an earlier text is still being sent.
    pub(crate) fn type_user_key(&mut self, number: u8) -> bool {
        if self.transmitter.source.is_some() {
            return false;
        }
        if self.is_teleray() {
            self.perform_function(number);
        } else if self.is_vt200() {
            self.send_text(number);
        }
        true
    }
}
