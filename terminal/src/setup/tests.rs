//! Checks that the screens and their words agree with the table of settings.

extern crate std;

use std::collections::BTreeSet;
use std::string::String;
use std::vec::Vec;

use super::drawing::width;
use super::labels::Label;
use super::screens::{Field, Screen};
use crate::glyphs::{SOFT_FIRST, Set};
use crate::settings::{Id, Language, Settings};
use crate::video::NARROW_COLUMNS;

const LANGUAGES: [Language; 3] = [Language::English, Language::French, Language::German];

fn rows() -> Vec<&'static [Field]> {
    let mut screens = std::vec![Screen::Directory];
    while !screens.contains(&screens[screens.len() - 1].next()) {
        screens.push(screens[screens.len() - 1].next());
    }
    screens
        .iter()
        .flat_map(|screen| screen.rows())
        .copied()
        .collect()
}

fn texts(id: Id, language: Language) -> Vec<String> {
    let label = Label::of(id, language);
    (0..id.values().len() as u8)
        .map(|code| label.parts(code).concat())
        .collect()
}

#[test]
fn every_setting_has_one_field() {
    // The ruler is not a field.
    let mut shown = std::vec![Id::Tabs];
    for field in rows().concat() {
        match field {
            Field::Choice(id) => shown.push(id),
            Field::Pair(first, second) => shown.extend([first, second]),
            Field::Answerback => shown.push(Id::Answerback),
            _ => {}
        }
    }
    for id in Id::ALL {
        assert_eq!(
            shown.iter().filter(|other| *other == id).count(),
            1,
            "{id:?}"
        );
    }
}

#[test]
fn every_value_has_words_of_its_own() {
    for (&id, language) in Id::ALL
        .iter()
        .flat_map(|id| LANGUAGES.map(|language| (id, language)))
    {
        let texts = texts(id, language);
        assert_eq!(BTreeSet::from_iter(&texts).len(), texts.len(), "{texts:?}");
        let label = Label::of(id, language);
        for (code, name) in id.values().iter().enumerate() {
            // A value that the label forgets falls back on the very string in the table.
            let is_forgotten = core::ptr::eq(label.parts(code as u8)[1], *name);
            assert!(
                !is_forgotten || name.parse::<u32>().is_ok(),
                "{name} in {language:?}"
            );
        }
    }
}

#[test]
fn values_need_no_glyph_from_the_borrowed_bank() {
    for (&id, language) in Id::ALL
        .iter()
        .flat_map(|id| LANGUAGES.map(|language| (id, language)))
    {
        for character in texts(id, language)
            .concat()
            .chars()
            .filter(|c| !c.is_ascii())
        {
            let code = Set::Supplemental
                .code_of(character)
                .expect("a multinational character");
            assert!(Set::Supplemental.glyph(code) < SOFT_FIRST, "{character}");
        }
    }
}

#[test]
fn every_row_fits_at_its_longest() {
    let mut too_long = Vec::new();
    for language in LANGUAGES {
        let mut settings = Settings::FACTORY;
        settings.set_language(language);
        for row in rows() {
            // A blank at each end of a field, and one between fields.
            let cells = row
                .iter()
                .map(|field| width(*field, &settings) + 3)
                .sum::<usize>()
                - 1;
            if cells > NARROW_COLUMNS {
                too_long.push((language, cells, row));
            }
        }
    }
    assert_eq!(too_long, []);
}
