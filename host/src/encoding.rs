//! Noticing Unicode text that the terminal would garble.

use vt220_terminal::settings::Personality;

/// Enough of a stream to judge it by.
const SAMPLE_BYTES: usize = 4096;
/// Fewer bytes than this could have every other one zero by chance.
const FEWEST_UTF16_BYTES: usize = 8;
const BYTE_ORDER_MARKS: [[u8; 2]; 2] = [[0xFF, 0xFE], [0xFE, 0xFF]];

/// Keeps the parts of a stream that tell its encoding.
#[derive(Default)]
pub struct Sniffer {
    /// The start of the stream.
    head: Vec<u8>,
    /// The stream from its first byte that is not ASCII.
    beyond_ascii: Vec<u8>,
}

impl Sniffer {
    /// Sees the next bytes of the stream.
    pub fn see(&mut self, bytes: &[u8]) {
        sample(&mut self.head, bytes.iter());
        if !self.beyond_ascii.is_empty() {
            sample(&mut self.beyond_ascii, bytes.iter());
        } else if !bytes.is_ascii() {
            sample(
                &mut self.beyond_ascii,
                bytes.iter().skip_while(|byte| byte.is_ascii()),
            );
        }
    }

    /// One line of advice, if `personality` would garble the stream called `name`.
    pub fn hint(&self, name: &str, personality: Personality) -> Option<String> {
        let modern: bool = personality == Personality::Modern;
        if self.is_utf16() {
            let option: &str = if modern {
                ""
            } else {
                " and add --set personality=modern"
            };
            Some(format!(
                "hint: {name} is UTF-16, which no terminal reads; \
                 convert it with `iconv -f UTF-16 -t UTF-8`{option}"
            ))
        } else if self.is_utf8() && !modern {
            Some(format!(
                "hint: {name} is UTF-8, which a VT220 shows as wrong characters; \
                 add --set personality=modern"
            ))
        } else {
            None
        }
    }

    fn is_utf16(&self) -> bool {
        let units: &[[u8; 2]] = self.head.as_chunks().0;
        let mostly_ascii = |high: usize| {
            let ascii = units
                .iter()
                .filter(|unit| unit[high] == 0 && unit[1 - high] != 0);
            ascii.count() * 4 > units.len() * 3
        };
        units
            .first()
            .is_some_and(|first| BYTE_ORDER_MARKS.contains(first))
            || (self.head.len() >= FEWEST_UTF16_BYTES && (mostly_ascii(0) || mostly_ascii(1)))
    }

    fn is_utf8(&self) -> bool {
        match str::from_utf8(&self.beyond_ascii) {
            Ok(text) => !text.is_empty(),
            // The sample may end in the middle of a character.
            Err(error) => error.error_len().is_none() && error.valid_up_to() > 0,
        }
    }
}

fn sample<'a>(kept: &mut Vec<u8>, bytes: impl Iterator<Item = &'a u8>) {
    kept.extend(bytes.take(SAMPLE_BYTES - kept.len()));
}
