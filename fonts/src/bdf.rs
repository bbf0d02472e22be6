//! Fonts in Adobe's Glyph Bitmap Distribution Format, version 2.1.

use std::ops::Range;

use crate::bitmap::{ASCENT, Bitmap, BitmapFont, COUNT_LIMIT, SIZE_LIMIT};
use crate::error::{Error, Result};
use crate::text::{self, Line};

pub(crate) const FORMAT: &str = "STARTFONT";
/// A row has two hexadecimal digits for every eight dots.
const DOTS_PER_DIGIT: usize = 4;

pub(crate) fn parse(text: &str) -> Result<BitmapFont> {
    let mut font: BitmapFont = BitmapFont::default();
    let (mut registry, mut encoding): (&str, &str) = ("ISO10646", "1");
    let mut lines = text::lines(text).filter(|line| !line.is("COMMENT"));
    while let Some(line) = lines.next() {
        if line.is("FONTBOUNDINGBOX") {
            font.frame = bounds(&line)?;
        } else if line.is("CHARSET_REGISTRY") {
            registry = line.rest.trim_matches('"');
        } else if line.is("CHARSET_ENCODING") {
            encoding = line.rest.trim_matches('"');
        } else if line.is("STARTCHAR") {
            if font.bitmaps.len() == COUNT_LIMIT {
                return Err(line.error(format!("a font may have at most {COUNT_LIMIT} glyphs")));
            }
            let (character, bitmap): (Option<char>, Bitmap) = glyph(&line, &mut lines)?;
            font.characters
                .extend(character.map(|character| (character, font.bitmaps.len())));
            font.bitmaps.push(bitmap);
        } else if line.is("ENDFONT") {
            // Other encodings agree with Unicode only as far as ASCII goes.
            let unicode: bool = registry.eq_ignore_ascii_case("ISO10646")
                || (registry.eq_ignore_ascii_case("ISO8859") && encoding == "1");
            font.characters
                .retain(|character, _| unicode || character.is_ascii());
            return Ok(font);
        }
    }
    Err(Error::at(
        text.lines().count(),
        "the font ends without ENDFONT; is the file cut short?",
    ))
}

/// Reads from after STARTCHAR to ENDCHAR.
fn glyph<'a>(
    start: &Line,
    lines: &mut impl Iterator<Item = Line<'a>>,
) -> Result<(Option<char>, Bitmap)> {
    let lacks = |keyword: &str| {
        start.error(format!(
            "the glyph {} has no {keyword}",
            text::quote(start.rest)
        ))
    };
    let mut code: Option<i64> = None;
    let mut spans: Option<[Range<i32>; 2]> = None;
    loop {
        let line: Line = lines
            .next()
            .filter(|line| !line.is("ENDCHAR") && !line.is("STARTCHAR"))
            .ok_or_else(|| lacks("BITMAP"))?;
        if line.is("ENCODING") {
            code = Some(
                line.words()
                    .next()
                    .and_then(|word| word.parse().ok())
                    .ok_or_else(|| line.error("ENCODING needs a decimal number"))?,
            );
        } else if line.is("BBX") {
            spans = Some(bounds(&line)?);
        } else if line.is("BITMAP") {
            break;
        }
    }
    // An ENCODING of -1 marks a glyph that is no character's.
    let character: Option<char> = u32::try_from(code.ok_or_else(|| lacks("ENCODING"))?)
        .ok()
        .and_then(char::from_u32);
    let [across, down]: [Range<i32>; 2] = spans.ok_or_else(|| lacks("BBX"))?;
    let mut bitmap: Bitmap = Bitmap {
        origin: [across.start, down.start],
        rows: Vec::new(),
    };
    for line in lines {
        let complete: bool = bitmap.rows.len() == down.len();
        match line.is("ENDCHAR") {
            true if complete || across.is_empty() => return Ok((character, bitmap)),
            false if !complete => bitmap.rows.push(row(&line, across.len())?),
            _ => {
                return Err(line.error(format!(
                    "BBX promises {} rows and then ENDCHAR; correct the one or the other",
                    down.len()
                )));
            }
        }
    }
    Err(lacks("ENDCHAR"))
}

/// A width, a height and the place of the lower left corner, as spans across and down a glyph.
fn bounds(line: &Line) -> Result<[Range<i32>; 2]> {
    let numbers: Option<Vec<i32>> = line.words().map(|word| word.parse().ok()).collect();
    let Some(&[width @ (0..), height @ (0..), left, bottom]) = numbers.as_deref() else {
        return Err(line.error(format!(
            "{} needs four numbers: width, height, left and bottom",
            line.first
        )));
    };
    if ![width, height, left, bottom]
        .iter()
        .all(|number| (-SIZE_LIMIT..=SIZE_LIMIT).contains(number))
    {
        return Err(line.error(format!(
            "sizes and offsets may be at most {SIZE_LIMIT} dots; choose a smaller font"
        )));
    }
    Ok([
        left..left + width,
        ASCENT - bottom - height..ASCENT - bottom,
    ])
}

fn row(line: &Line, width: usize) -> Result<u64> {
    let digits: usize = width.div_ceil(DOTS_PER_DIGIT);
    let nibbles: Option<Vec<u8>> = line
        .first
        .chars()
        .map(|digit| digit.to_digit(16).map(|value| value as u8))
        .collect();
    let Some(nibbles) = nibbles.filter(|nibbles| nibbles.len() >= digits && line.rest.is_empty())
    else {
        return Err(line.error(format!(
            "a row of {width} dots needs {digits} hexadecimal digits, not {}",
            text::quote(line.first)
        )));
    };
    let bytes: Vec<u8> = nibbles
        .chunks(2)
        .map(|pair| pair[0] << DOTS_PER_DIGIT | pair.get(1).unwrap_or(&0))
        .collect();
    Ok(Bitmap::row(&bytes, width as i32))
}
