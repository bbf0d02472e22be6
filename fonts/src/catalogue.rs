//! The built-in drawings and tables, checked against each other.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::error::{Error, Result};
use crate::glyph::Name;
use crate::layout::Layout;
use crate::source::{self, Drawings};
use crate::tables::{self, CharacterSet, Controls, Modern};
use crate::text;

/// A file's path in the repository, and its contents.
#[derive(Clone, Copy)]
pub(crate) struct File<'a>(pub &'a str, pub &'a [u8]);

impl File<'_> {
    fn parse<T>(self, parser: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        parser(&text::decode(self.1)).map_err(|error| error.in_file(self.0))
    }
}

macro_rules! embed {
    ($path:literal) => {
        File(
            concat!("fonts/", $path),
            include_bytes!(concat!("../", $path)),
        )
    };
}

#[derive(Clone, Copy)]
pub(crate) struct Files<'a> {
    pub glyphs: &'a [File<'a>],
    pub sets: File<'a>,
    pub controls: File<'a>,
    pub modern: File<'a>,
}

pub(crate) const BUILTIN: Files = Files {
    glyphs: &[
        embed!("glyphs/ascii.txt"),
        embed!("glyphs/graphics.txt"),
        embed!("glyphs/latin.txt"),
        embed!("glyphs/controls.txt"),
        embed!("glyphs/katakana.txt"),
        embed!("glyphs/apl.txt"),
        embed!("glyphs/modern.txt"),
    ],
    sets: embed!("tables/sets.txt"),
    controls: embed!("tables/controls.txt"),
    modern: embed!("tables/modern.txt"),
};

#[derive(Debug)]
pub(crate) struct Catalogue {
    pub drawings: Drawings,
    pub sets: Vec<CharacterSet>,
    pub controls: Controls,
    pub modern: Modern,
    pub layout: Layout,
    pub nearest: BTreeMap<char, usize>,
}

impl Catalogue {
    pub fn compile(files: Files) -> Result<Catalogue> {
        let mut drawings: Drawings = Drawings::new();
        let mut homes: BTreeMap<Name, &str> = BTreeMap::new();
        for file in files.glyphs {
            for drawing in file.parse(source::parse)? {
                if let Some(home) = homes.insert(drawing.name.clone(), file.0) {
                    return Err(Error::at(
                        drawing.line,
                        format!("`{}` is already drawn in {home}", drawing.name),
                    )
                    .in_file(file.0));
                }
                drawings.insert(drawing.name, drawing.glyph);
            }
        }
        let sets: Vec<CharacterSet> = files.sets.parse(|text| tables::sets(text, &drawings))?;
        let controls: Controls = files
            .controls
            .parse(|text| tables::controls(text, &sets, &drawings))?;
        let modern: Modern = files.modern.parse(|text| tables::modern(text, &drawings))?;
        let layout: Layout = Layout::new(&sets, &controls, &modern)?;
        let nearest: BTreeMap<char, usize> = layout
            .nearest(&modern)
            .map_err(|error| error.in_file(files.modern.0))?;
        Ok(Catalogue {
            drawings,
            sets,
            controls,
            modern,
            layout,
            nearest,
        })
    }

    pub fn builtin() -> &'static Catalogue {
        static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
            // The terminal's build script compiles the same files, so a mistake stops the build first.
            Catalogue::compile(BUILTIN).unwrap_or_else(|error| panic!("{error}"))
        });
        &CATALOGUE
    }
}

/// Every hard character set, ASCII first.
pub fn character_sets() -> &'static [CharacterSet] {
    &Catalogue::builtin().sets
}

/// The glyph that Display Controls mode shows for each byte.
pub fn display_controls() -> &'static BTreeMap<u8, Name> {
    &Catalogue::builtin().controls.glyphs
}

/// The glyphs that only the modern personality shows.
pub fn modern_bank() -> &'static [Name] {
    &Catalogue::builtin().modern.bank
}
