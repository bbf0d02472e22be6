//! A user's font file, in whichever format its contents show it to be.

use std::fs::File;
use std::io::{self, Read};
use std::ops::RangeInclusive;
use std::path::Path;

use flate2::read::MultiGzDecoder;

use crate::bitmap::{BitmapFont, Fit};
use crate::catalogue::Catalogue;
use crate::drcs::{self, SoftSet};
use crate::error::{Error, Result};
use crate::glyph::Name;
use crate::source::{self, Drawing, Drawings};
use crate::text::{self, Line};
use crate::{bdf, psf};

/// The most that we read of a file, before and after decompressing it.
const LIMIT_MIB: usize = 16;
const LIMIT: usize = LIMIT_MIB << 20;
const GZIP_MAGIC: &[u8] = &[0x1F, 0x8B];

const OUTLINE: &str = "this is an outline font; make a BDF of 10 pixels from it with otf2bdf";
/// How files that people may take for a font begin, and what to do with each.
const STRANGERS: [(&[u8], &str); 4] = [
    (
        b"\x01fcp",
        "this is a PCF font; make a BDF from it with pcf2bdf",
    ),
    (b"\x00\x01\x00\x00", OUTLINE),
    (b"OTTO", OUTLINE),
    (
        b"\x89PNG",
        "this is a PNG; `vt220 font drcs --sheet` makes a font of it",
    ),
];

/// Scan lines, box drawing and blocks, which must reach the edges of their cells.
const JOINING: [RangeInclusive<char>; 2] = ['\u{23BA}'..='\u{23BD}', '\u{2500}'..='\u{259F}'];

/// Reads a font or a picture, but not one of more than 16 MiB.
pub fn read_limited(path: &Path) -> Result<Vec<u8>> {
    File::open(path)
        .map_err(unreadable)
        .and_then(read_all)
        .map_err(|error| error.in_file(path.display()))
}

fn read_all(reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes: Vec<u8> = Vec::new();
    reader
        .take(LIMIT as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() > LIMIT {
        return Err(Error::new(format!(
            "it holds more than {LIMIT_MIB} MiB, the limit for a font or picture"
        )));
    }
    Ok(bytes)
}

fn unreadable(error: io::Error) -> Error {
    Error::new(format!("cannot read it: {error}"))
}

/// The glyphs of a glyph source, a BDF or PSF font or a DECDLD stream, any of them gzipped.
#[derive(Debug)]
pub struct Typeface(Contents);

#[derive(Debug)]
enum Contents {
    Source(Vec<Drawing>),
    Soft(SoftSet),
    Bitmaps(BitmapFont),
}

impl Typeface {
    /// Reads the contents of a file. No bytes make it panic.
    pub fn parse(bytes: &[u8]) -> Result<Typeface> {
        let contents: Contents = if bytes.starts_with(GZIP_MAGIC) {
            recognise(&read_all(MultiGzDecoder::new(bytes))?)?
        } else {
            recognise(bytes)?
        };
        Ok(Typeface(contents))
    }

    /// Every glyph of a source or a stream. A soft glyph is named by its code's ASCII character.
    ///
    /// BDF and PSF fonts give `None`: where their glyphs sit depends on which are selected.
    pub fn drawings(&self) -> Option<Drawings> {
        match &self.0 {
            Contents::Source(drawings) => Some(
                drawings
                    .iter()
                    .map(|drawing| (drawing.name.clone(), drawing.glyph))
                    .collect(),
            ),
            Contents::Soft(set) => Some(
                set.iter()
                    .map(|(&code, &glyph)| (char::from(code).into(), glyph))
                    .collect(),
            ),
            Contents::Bitmaps(_) => None,
        }
    }

    /// Those of the `wanted` glyphs that it has.
    pub fn select<'a>(
        &self,
        wanted: impl IntoIterator<Item = &'a Name>,
        fit: Fit,
    ) -> Result<Drawings> {
        if let Contents::Bitmaps(font) = &self.0 {
            return font.select(wanted.into_iter(), fit);
        }
        let mut all: Drawings = self.drawings().unwrap_or_default();
        Ok(wanted
            .into_iter()
            .filter_map(|name| all.remove_entry(name))
            .collect())
    }

    /// Its glyphs that can replace built-in ones, of which there must be some.
    pub fn overrides(&self, fit: Fit) -> Result<Drawings> {
        let joins: bool = !matches!(&self.0, Contents::Bitmaps(font) if !font.fills_glyph());
        let usable = |name: &&Name| {
            joins
                || !JOINING
                    .iter()
                    .any(|range| range.contains(&name.character()))
        };
        let overrides: Drawings =
            self.select(Catalogue::builtin().drawings.keys().filter(usable), fit)?;
        if overrides.is_empty() {
            return Err(Error::new(
                "it has no glyph that the terminal shows; `vt220 font export` lists them",
            ));
        }
        Ok(overrides)
    }

    /// A source is written for us, so a name that we do not know is a mistake in it.
    pub(crate) fn check_names(&self, known: &Drawings) -> Result<()> {
        let Contents::Source(drawings) = &self.0 else {
            return Ok(());
        };
        match drawings
            .iter()
            .find(|drawing| !known.contains_key(&drawing.name))
        {
            Some(drawing) => Err(Error::at(
                drawing.line,
                format!(
                    "the terminal has no glyph `{}` to replace; `vt220 font export` lists those it has",
                    drawing.name
                ),
            )),
            None => Ok(()),
        }
    }
}

fn recognise(bytes: &[u8]) -> Result<Contents> {
    if bytes.starts_with(psf::MAGIC_1) || bytes.starts_with(psf::MAGIC_2) {
        return psf::parse(bytes).map(Contents::Bitmaps);
    }
    if let Some((_, advice)) = STRANGERS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Error::new(*advice));
    }
    let text: String = text::decode(bytes);
    let first: Option<Line> = text::lines(&text).find(|line| !line.is("COMMENT"));
    match first {
        Some(line) if line.is(bdf::FORMAT) => bdf::parse(&text).map(Contents::Bitmaps),
        Some(line) if line.is(source::FORMAT) => source::parse(&text).map(Contents::Source),
        _ => drcs::parse(bytes)?.map(Contents::Soft).ok_or_else(|| {
            Error::at(first.map_or(1, |line| line.number), format!(
                "this is not a BDF or PSF font or a DECDLD stream, and a glyph source starts with `{} {}`",
                source::FORMAT,
                text::VERSION
            ))
        }),
    }
}
