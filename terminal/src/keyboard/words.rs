//! Reads the files in `layouts/` while the crate is compiled. A mistake in one fails the build.

/// The words of a file, less its comment lines.
pub(super) struct Words {
    rest: &'static [u8],
    at_line_start: bool,
}

/// Up to [`Word::LONGEST`] characters, padded with NUL.
#[derive(Clone, Copy)]
pub(super) struct Word(pub(super) [char; Word::LONGEST]);

impl Word {
    const LONGEST: usize = 5;
}

impl Words {
    pub(super) const fn new(text: &'static str) -> Self {
        Self {
            rest: text.as_bytes(),
            at_line_start: true,
        }
    }

    /// The next word on this line, if there is one.
    pub(super) const fn on_this_line(&mut self) -> Option<Word> {
        while let [b' ' | b'\t' | b'\r', rest @ ..] = self.rest {
            self.rest = rest;
        }
        let mut word: [char; Word::LONGEST] = ['\0'; Word::LONGEST];
        let mut length: usize = 0;
        while matches!(self.rest, [first, ..] if !first.is_ascii_whitespace()) {
            assert!(
                length < Word::LONGEST,
                "a word is too long; put spaces between keys"
            );
            word[length] = self.character();
            length += 1;
        }
        if length == 0 { None } else { Some(Word(word)) }
    }

    /// The next word, on this line or a later one.
    pub(super) const fn anywhere(&mut self) -> Option<Word> {
        loop {
            if self.at_line_start && matches!(self.rest, [b'#', ..]) {
                while matches!(self.rest, [first, ..] if *first != b'\n') {
                    self.character();
                }
            }
            self.at_line_start = false;
            if let Some(word) = self.on_this_line() {
                return Some(word);
            }
            let [_newline, rest @ ..] = self.rest else {
                return None;
            };
            self.rest = rest;
            self.at_line_start = true;
        }
    }

    /// Decodes UTF-8, which `str::chars` cannot do in a constant.
    const fn character(&mut self) -> char {
        const CONTINUATION_BITS: u32 = 6;
        let leading_ones: u32 = self.rest[0].leading_ones();
        let length: usize = if leading_ones == 0 {
            1
        } else {
            leading_ones as usize
        };
        let mut code: u32 = (self.rest[0] & (u8::MAX >> leading_ones)) as u32;
        let mut index: usize = 1;
        while index < length {
            code =
                (code << CONTINUATION_BITS) | (self.rest[index] as u32 % (1 << CONTINUATION_BITS));
            index += 1;
        }
        self.rest = self.rest.split_at(length).1;
        assert!(code <= u16::MAX as u32, "a character is beyond U+FFFF");
        char::from_u32(code).unwrap()
    }
}
