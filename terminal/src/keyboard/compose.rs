//! Compose sequences and dead keys. The sequences are compiled from `layouts/compose.txt`.

use super::layout::Symbol;
use super::words::{Word, Words};

const SOURCE: &str = include_str!("../../layouts/compose.txt");

/// A sequence in one word, so that a step of the search is one read of the flash.
#[derive(Clone, Copy)]
#[repr(align(4))]
struct Sequence {
    pair: u16,
    result: u16,
}

const COUNT: usize = {
    let mut words: Words = Words::new(SOURCE);
    let mut count: usize = 0;
    while words.anywhere().is_some() {
        count += 1;
    }
    count / 2
};

/// In the order of their pairs.
static SEQUENCES: [Sequence; COUNT] = {
    let mut sequences: [Sequence; COUNT] = [Sequence { pair: 0, result: 0 }; COUNT];
    let mut words: Words = Words::new(SOURCE);
    let mut count: usize = 0;
    while let Some(Word(keys)) = words.anywhere() {
        let ([first @ '!'..='~', second @ '!'..='~', '\0', ..], Some(Word([result, '\0', ..]))) =
            (keys, words.on_this_line())
        else {
            panic!("a compose sequence is two ASCII characters, a space and the result");
        };
        let pair: u16 = unordered(first as u8, second as u8);
        let mut place: usize = count;
        while place > 0 && sequences[place - 1].pair >= pair {
            assert!(
                sequences[place - 1].pair != pair,
                "a compose sequence is given twice"
            );
            sequences[place] = sequences[place - 1];
            place -= 1;
        }
        sequences[place] = Sequence {
            pair,
            result: result as u16,
        };
        count += 1;
    }
    sequences
};

const fn unordered(first: u8, second: u8) -> u16 {
    u16::from_be_bytes(if first < second {
        [first, second]
    } else {
        [second, first]
    })
}

fn find(first: u8, second: u8) -> Option<char> {
    let index: usize = SEQUENCES
        .binary_search_by_key(&unordered(first, second), |entry| entry.pair)
        .ok()?;
    char::from_u32(SEQUENCES.get(index)?.result.into())
}

/// What Compose Character and then two characters give.
pub fn composed(first: char, second: char) -> Option<char> {
    match (first, second) {
        (' ', accent @ ('`' | '\'' | '^' | '"' | '~'))
        | (accent @ ('`' | '\'' | '^' | '"' | '~'), ' ') => Some(accent),
        _ => {
            let (first, second): (u8, u8) = (first.try_into().ok()?, second.try_into().ok()?);
            find(first, second)
                .or_else(|| find(first.to_ascii_uppercase(), second.to_ascii_uppercase()))
        }
    }
}

/// What a dead key and then a character give. Unlike [`composed`], it leaves `^.` and `^2` alone.
pub fn accented(accent: char, character: char) -> Option<char> {
    match character {
        ' ' => Some(accent),
        'A'..='Z' | 'a'..='z' => find(accent as u8, character as u8),
        _ => None,
    }
}

/// How far a sequence has got.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Composer {
    Idle,
    Started,
    AfterFirst(char),
    AfterDeadKey(char),
}

/// What a key did to a sequence.
pub(super) enum Outcome {
    /// There was no sequence, and the key types as usual.
    Plain(char),
    Unfinished,
    Finished(char),
    /// A dead key met a character that takes no accent. Both are typed, so that `~/` is not lost.
    Apart(char, char),
    Invalid,
}

impl Composer {
    pub(super) fn feed(&mut self, symbol: Symbol) -> Outcome {
        let (Symbol::Character(character) | Symbol::Dead(character) | Symbol::Script(character)) =
            symbol;
        let is_dead: bool = matches!(symbol, Symbol::Dead(_));
        let (next, outcome): (Self, Outcome) = match *self {
            Self::Idle if is_dead => (Self::AfterDeadKey(character), Outcome::Unfinished),
            Self::Idle => (Self::Idle, Outcome::Plain(character)),
            Self::Started => (Self::AfterFirst(character), Outcome::Unfinished),
            Self::AfterFirst(first) => (
                Self::Idle,
                composed(first, character).map_or(Outcome::Invalid, Outcome::Finished),
            ),
            Self::AfterDeadKey(accent) if symbol == Symbol::Dead(accent) => {
                (Self::Idle, Outcome::Finished(accent))
            }
            Self::AfterDeadKey(accent) => {
                let apart: Outcome = Outcome::Apart(accent, character);
                (
                    Self::Idle,
                    accented(accent, character).map_or(apart, Outcome::Finished),
                )
            }
        };
        *self = next;
        outcome
    }
}
