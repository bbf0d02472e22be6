//! Which glyph has which number in font memory.
//!
//! Resident glyphs come first, then the soft set, then one of three banks.

use std::collections::BTreeMap;

use crate::error::{Error, Result};
use crate::glyph::{Glyph, Name};
use crate::tables::{CharacterSet, Controls, Modern};

pub(crate) const MEMORY_BYTES: usize = 4096;
pub(crate) const RESIDENT_COUNT: usize = 210;
pub(crate) const SOFT_COUNT: usize = 94;
pub(crate) const BANK_FIRST: usize = RESIDENT_COUNT + SOFT_COUNT;
pub(crate) const BANK_COUNT: usize = MEMORY_BYTES / Glyph::LINES - BANK_FIRST;
/// A bank in the compiled font is padded as if to the end of font memory.
pub(crate) const BANK_BYTES: usize = MEMORY_BYTES - BANK_FIRST * Glyph::LINES;

/// The reversed question mark.
pub(crate) const ERROR: char = '\u{2426}';

/// The banks, in the order of the compiled font.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Bank {
    Registry,
    Controls,
    Modern,
}

#[derive(Debug)]
pub(crate) struct Layout {
    resident: Vec<Name>,
    banks: [Vec<Name>; 3],
}

impl Layout {
    pub fn new(sets: &[CharacterSet], controls: &Controls, modern: &Modern) -> Result<Layout> {
        let glyphs = |registry: bool| {
            sets.iter()
                .filter(move |set| set.registry == registry)
                .flat_map(|set| set.glyphs.values())
        };
        let error: Name = ERROR.into();
        let ascii: Vec<Name> = (' '..='~').map(Name::from).collect();
        let mut resident: Vec<Name> = distinct([&error].into_iter().chain(glyphs(false)), &ascii);
        // ASCII characters are their own glyph numbers, so that text needs no look-up.
        let space: usize = usize::from(b' ');
        resident.resize(resident.len().max(space), ERROR.into());
        resident.splice(space..space, ascii);
        budget("the sets without `registry`", &resident, RESIDENT_COUNT)?;

        let banks: [Vec<Name>; 3] = [
            distinct(glyphs(true), &resident),
            distinct(
                controls.glyphs.values().chain([&controls.sub_label]),
                &resident,
            ),
            distinct(modern.bank.iter(), &resident),
        ];
        for bank in [Bank::Registry, Bank::Controls, Bank::Modern] {
            budget(
                &format!("the tables of the {bank:?} bank"),
                &banks[bank as usize],
                BANK_COUNT,
            )?;
        }
        Ok(Layout { resident, banks })
    }

    pub fn resident(&self) -> &[Name] {
        &self.resident
    }

    pub fn banks(&self) -> &[Vec<Name>] {
        &self.banks
    }

    /// The number of every glyph that can be shown while `bank` is loaded.
    pub fn numbers(&self, bank: Bank) -> BTreeMap<&Name, usize> {
        self.resident
            .iter()
            .zip(0..)
            .chain(self.banks[bank as usize].iter().zip(BANK_FIRST..))
            .collect()
    }

    /// The glyph number for every character that the modern personality can show.
    pub fn nearest(&self, modern: &Modern) -> Result<BTreeMap<char, usize>> {
        let numbers: BTreeMap<&Name, usize> = self.numbers(Bank::Modern);
        let mut nearest: BTreeMap<char, usize> = numbers
            .iter()
            .map(|(name, &number)| (name.character(), number))
            .collect();
        for substitute in &modern.substitutes {
            let Some(&number) = numbers.get(&substitute.glyph) else {
                return Err(Error::at(
                    substitute.line,
                    format!(
                        "`{}` is neither resident nor in the Modern bank",
                        substitute.glyph
                    ),
                ));
            };
            if nearest.insert(substitute.character, number).is_some() {
                return Err(Error::at(
                    substitute.line,
                    format!("`{}` already has a glyph", Name::from(substitute.character)),
                ));
            }
        }
        Ok(nearest)
    }
}

/// Each of `names` once, in order, less those that are `placed`.
fn distinct<'a>(names: impl Iterator<Item = &'a Name>, placed: &[Name]) -> Vec<Name> {
    let mut distinct: Vec<Name> = Vec::new();
    for name in names {
        if !placed.contains(name) && !distinct.contains(name) {
            distinct.push(name.clone());
        }
    }
    distinct
}

fn budget(users: &str, names: &[Name], room: usize) -> Result<()> {
    match names.get(room) {
        Some(first) => Err(Error::new(format!(
            "{users} need {} glyphs, and font memory has room for {room}; the first left over is `{first}`",
            names.len()
        ))),
        None => Ok(()),
    }
}
