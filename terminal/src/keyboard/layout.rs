//! What the keys of the main keypad type in each language, compiled from `layouts/`.
//!
//! A layout file has four rows of keys. Each row is a `plain` line, then any of `shift`, `altgr`
//! and `both`. A key is a character, a dead accent in brackets such as `(^)`, or `..` for nothing.

use super::Position;
use super::words::{Word, Words};
use crate::glyphs::Set;
use crate::settings::{KeyboardLanguage, Settings};

/// What a key types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A character.
    Character(char),
    /// An accent for the next letter, as it is typed in a compose sequence.
    Dead(char),
    /// A character of the layout's second script, Katakana or APL.
    Script(char),
}

const ROW_LENGTHS: [usize; 4] = [13, 12, 12, 11];
const KEYS: usize = Position::Space as usize;
const LEVELS: usize = 4;
const SHIFT: usize = 1;
const ALT_GRAPH: usize = 2;

const NOTHING: u16 = 0;
/// A dead key is stored as this plus its accent. No character is here: these are surrogates.
const DEAD: u16 = 0xD800;

pub(super) struct Layout {
    symbols: [[u16; LEVELS]; KEYS],
    /// Whether the right Alt key is AltGr.
    pub(super) has_alt_graph: bool,
}

impl Layout {
    const fn compile(text: &'static str) -> Self {
        let mut layout: Self = Self {
            symbols: [[NOTHING; LEVELS]; KEYS],
            has_alt_graph: false,
        };
        let mut words: Words = Words::new(text);
        let (mut rows, mut start, mut end): (usize, usize, usize) = (0, 0, 0);
        while let Some(Word(name)) = words.anywhere() {
            let level: usize = match name {
                ['p', 'l', 'a', 'i', 'n'] => 0,
                ['s', 'h', 'i', 'f', 't'] => SHIFT,
                ['a', 'l', 't', 'g', 'r'] => ALT_GRAPH,
                ['b', 'o', 't', 'h', '\0'] => SHIFT | ALT_GRAPH,
                _ => panic!("a line must start with plain, shift, altgr or both"),
            };
            if level == 0 {
                assert!(
                    rows < ROW_LENGTHS.len(),
                    "a layout has only four plain lines"
                );
                (start, end) = (end, end + ROW_LENGTHS[rows]);
                rows += 1;
            }
            layout.has_alt_graph |= level & ALT_GRAPH != 0;
            let mut key: usize = start;
            while let Some(word) = words.on_this_line() {
                assert!(key < end, "too many keys: the rows have 13, 12, 12 and 11");
                layout.symbols[key][level] = compile_key(word);
                key += 1;
            }
            assert!(key == end, "too few keys: the rows have 13, 12, 12 and 11");
        }
        assert!(end == KEYS, "a layout needs four plain lines");
        layout
    }

    pub(super) fn of(language: KeyboardLanguage) -> &'static Self {
        macro_rules! file {
            ($name:literal) => {{
                static LAYOUT: Layout =
                    Layout::compile(include_str!(concat!("../../layouts/", $name)));
                &LAYOUT
            }};
        }
        match language {
            KeyboardLanguage::NorthAmerican => file!("north-american.txt"),
            KeyboardLanguage::British => file!("british.txt"),
            KeyboardLanguage::Flemish => file!("flemish.txt"),
            KeyboardLanguage::CanadianFrench => file!("canadian-french.txt"),
            KeyboardLanguage::Danish => file!("danish.txt"),
            KeyboardLanguage::Finnish | KeyboardLanguage::Swedish => file!("swedish-finnish.txt"),
            KeyboardLanguage::German => file!("german.txt"),
            KeyboardLanguage::Dutch => file!("dutch.txt"),
            KeyboardLanguage::Italian => file!("italian.txt"),
            KeyboardLanguage::SwissFrench => file!("swiss-french.txt"),
            KeyboardLanguage::SwissGerman => file!("swiss-german.txt"),
            KeyboardLanguage::Norwegian => file!("norwegian.txt"),
            KeyboardLanguage::French => file!("french.txt"),
            KeyboardLanguage::Spanish => file!("spanish.txt"),
            KeyboardLanguage::Katakana => file!("katakana.txt"),
            KeyboardLanguage::Apl => file!("apl.txt"),
        }
    }
}

const fn compile_key(word: Word) -> u16 {
    match word.0 {
        [character, '\0', ..] => character as u16,
        ['.', '.', '\0', ..] => NOTHING,
        ['(', accent, ')', '\0', ..] => {
            DEAD + match accent {
                '´' => '\'',
                '¨' => '"',
                '¸' => ',',
                '`' | '^' | '~' => accent,
                _ => panic!("a dead key must be one of (`) (´) (^) (¨) (~) (¸)"),
            } as u16
        }
        _ => panic!("a key must be one character, a dead accent such as (^), or .."),
    }
}

/// The national replacement set that goes with a keyboard.
pub(crate) fn national_set(language: KeyboardLanguage) -> Set {
    match language {
        KeyboardLanguage::NorthAmerican | KeyboardLanguage::Katakana | KeyboardLanguage::Apl => {
            Set::Ascii
        }
        KeyboardLanguage::British => Set::British,
        KeyboardLanguage::Flemish | KeyboardLanguage::French => Set::French,
        KeyboardLanguage::CanadianFrench => Set::FrenchCanadian,
        KeyboardLanguage::Danish | KeyboardLanguage::Norwegian => Set::NorwegianDanish,
        KeyboardLanguage::Finnish => Set::Finnish,
        KeyboardLanguage::German => Set::German,
        KeyboardLanguage::Dutch => Set::Dutch,
        KeyboardLanguage::Italian => Set::Italian,
        KeyboardLanguage::SwissFrench | KeyboardLanguage::SwissGerman => Set::Swiss,
        KeyboardLanguage::Swedish => Set::Swedish,
        KeyboardLanguage::Spanish => Set::Spanish,
    }
}

/// The set that a keyboard has on its AltGr level, if it has a second script.
pub(crate) fn script(language: KeyboardLanguage) -> Option<Set> {
    match language {
        KeyboardLanguage::Katakana => Some(Set::Katakana),
        KeyboardLanguage::Apl => Some(Set::Apl),
        _ => None,
    }
}

/// What the key at `position` types with the given modifiers, if it is one that types characters.
pub fn symbol(
    settings: &Settings,
    position: Position,
    shift: bool,
    alt_graph: bool,
) -> Option<Symbol> {
    if position == Position::Space {
        return Some(Symbol::Character(' '));
    }
    let language: KeyboardLanguage = settings.keyboard();
    let level: usize = usize::from(shift) * SHIFT + usize::from(alt_graph) * ALT_GRAPH;
    let stored: u16 = Layout::of(language).symbols.get(position as usize)?[level];
    let Some(character) = char::from_u32(stored.into()) else {
        return Some(Symbol::Dead(char::from((stored - DEAD) as u8)));
    };
    if stored == NOTHING {
        None
    } else if alt_graph && script(language).is_some() {
        Some(Symbol::Script(character))
    } else if settings.data_processing_keys() && !settings.national() && !character.is_ascii() {
        // The data processing legend of a national character is the ASCII one that it replaces.
        let replaced: Option<u8> = national_set(language).code_of(character);
        Some(Symbol::Character(replaced.map_or(character, char::from)))
    } else {
        Some(Symbol::Character(character))
    }
}
