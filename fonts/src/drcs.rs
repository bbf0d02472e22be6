//! Soft character sets as DECDLD streams: VT220 Programmer Reference, section 4.16.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::glyph::Glyph;
use crate::tables::{FINALS, GRAPHIC_CODES};
use crate::text;

const DCS: &str = "\x1BP";
const ST: &str = "\x1B\\";
const ESC: u8 = 0x1B;
const DCS_8_BIT: u8 = 0x90;
const ST_8_BIT: u8 = 0x9C;
/// CAN, SUB, ESC and C1 controls end a control string. A VT220 ignores 80.
const INTERRUPTS: [RangeInclusive<u8>; 3] = [0x18..=0x18, 0x1A..=ESC, 0x81..=0x9F];
const SEVEN_BITS: u8 = 0x7F;
const DECDLD: u8 = b'{';
const INTERMEDIATES: RangeInclusive<u8> = b' '..=b'/';
const NAME_INTERMEDIATES: usize = 2;
const SIXELS: RangeInclusive<u8> = b'?'..=b'~';
const SIXEL_LINES: usize = 6;

const ERASE_ALL: usize = 0;
const ERASE_RELOADED: usize = 1;
/// Each parameter, and the values that a VT220 accepts besides the default, 0.
const PARAMETERS: [(&str, RangeInclusive<usize>); 6] = [
    ("Pfn", 1..=1),
    ("Pcn", 1..=94),
    ("Pe", 1..=2),
    ("Pcms", 2..=4),
    ("Pw", 1..=2),
    ("Pt", 1..=1),
];

/// Glyphs at some of the [`GRAPHIC_CODES`].
pub type SoftSet = BTreeMap<u8, Glyph>;

/// The name by which SCS designates a soft set: up to two intermediates, and a final.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dscs(String);

impl FromStr for Dscs {
    type Err = Error;

    fn from_str(name: &str) -> Result<Dscs> {
        if name_length(name.as_bytes()) == Some(name.len()) {
            Ok(Dscs(name.into()))
        } else {
            Err(bad_name())
        }
    }
}

impl fmt::Display for Dscs {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

fn name_length(bytes: &[u8]) -> Option<usize> {
    let intermediates: usize = bytes
        .iter()
        .take_while(|byte| INTERMEDIATES.contains(byte))
        .count();
    (intermediates <= NAME_INTERMEDIATES && FINALS.contains(bytes.get(intermediates)?))
        .then_some(intermediates + 1)
}

fn bad_name() -> Error {
    Error::new("a soft set's name is up to two characters from space to /, then one from 0 to ~")
}

/// The 7-bit stream that loads `set` in place of any soft set, for either width of screen.
///
/// Each run of codes has its own DECDLD, so that the codes between runs stay unloaded.
pub fn decdld(set: &SoftSet, name: &Dscs) -> String {
    let glyphs: Vec<(&u8, &Glyph)> = set.range(GRAPHIC_CODES).collect();
    let mut stream: String = String::new();
    for run in glyphs.chunk_by(|left, right| *left.0 + 1 == *right.0) {
        let first: u8 = run[0].0 - b' ';
        let erase: usize = if stream.is_empty() {
            ERASE_ALL
        } else {
            ERASE_RELOADED
        };
        let patterns: Vec<String> = run.iter().map(|(_, glyph)| pattern(glyph)).collect();
        stream += &format!(
            "{DCS}1;{first};{erase};0;0;0{{{name}{}{ST}",
            patterns.join(";")
        );
    }
    stream
}

fn pattern(glyph: &Glyph) -> String {
    let sixel = |dot: usize, top: usize| -> char {
        let bits: u8 = (0..SIXEL_LINES)
            .map(|bit| u8::from(glyph.is_lit(dot, top + bit)) << bit)
            .sum();
        char::from(SIXELS.start() + bits)
    };
    [0, SIXEL_LINES]
        .map(|top| {
            (0..glyph.width())
                .map(|dot| sixel(dot, top))
                .collect::<String>()
        })
        .join("/")
}

/// The soft set that a stream leaves in a VT220, or `None` if the stream has no DECDLD.
pub(crate) fn parse(file: &[u8]) -> Result<Option<SoftSet>> {
    let stream: Vec<u8> = line_bytes(file);
    let mut set: Option<SoftSet> = None;
    for start in 0..stream.len() {
        let string: &[u8] = match &stream[start..] {
            [ESC, b'P', rest @ ..] | [DCS_8_BIT, rest @ ..] => rest,
            _ => continue,
        };
        let end: usize = string
            .iter()
            .position(|byte| INTERRUPTS.iter().any(|range| range.contains(byte)))
            .unwrap_or(string.len());
        let body: Vec<u8> = string[..end]
            .iter()
            .map(|byte| byte & SEVEN_BITS)
            .filter(|byte| !byte.is_ascii_control())
            .collect();
        let length: usize = body
            .iter()
            .take_while(|&&byte| byte.is_ascii_digit() || byte == b';')
            .count();
        let (parameters, [DECDLD, data @ ..]) = body.split_at(length) else {
            continue;
        };
        let terminated: bool = matches!(string[end..], [ESC, b'\\', ..] | [ST_8_BIT, ..]);
        let loaded: Result<()> = if terminated {
            load(set.get_or_insert_default(), parameters, data)
        } else {
            Err(Error::new(
                "a DECDLD does not end with ST; is the file cut short?",
            ))
        };
        loaded
            .map_err(|error| error.on_line(stream[..start].split(|&byte| byte == b'\n').count()))?;
    }
    Ok(set)
}

/// The bytes that were meant for the line, even if an editor has since saved them as Unicode.
fn line_bytes(file: &[u8]) -> Vec<u8> {
    let text: String = text::decode(file);
    if text.contains(char::REPLACEMENT_CHARACTER) {
        return file.to_vec();
    }
    text.chars()
        .filter_map(|character| u8::try_from(character).ok())
        .collect()
}

fn load(set: &mut SoftSet, parameters: &[u8], data: &[u8]) -> Result<()> {
    let [_, first, erase, ..] = values(parameters)?;
    let data: &[u8] = &data[name_length(data).ok_or_else(bad_name)?..];
    if erase != ERASE_RELOADED {
        set.clear();
    }
    let mut patterns: Vec<&[u8]> = data
        .split(|&byte| byte == b';')
        .take(GRAPHIC_CODES.len() + 2)
        .collect();
    // A semicolon after the last glyph starts no other.
    patterns.pop_if(|pattern| pattern.trim_ascii().is_empty());
    let codes = (b' '..=*GRAPHIC_CODES.end()).skip(first);
    set.extend(
        codes
            .zip(patterns.into_iter().map(glyph))
            .filter(|(code, _)| GRAPHIC_CODES.contains(code)),
    );
    Ok(())
}

fn values(parameters: &[u8]) -> Result<[usize; PARAMETERS.len()]> {
    let mut values: [usize; PARAMETERS.len()] = Default::default();
    for ((value, digits), (name, allowed)) in values
        .iter_mut()
        .zip(parameters.split(|&byte| byte == b';'))
        .zip(PARAMETERS)
    {
        *value = digits.iter().fold(0, |value, digit| {
            value
                .saturating_mul(10)
                .saturating_add(usize::from(digit - b'0'))
        });
        if *value != 0 && !allowed.contains(value) {
            return Err(Error::new(format!(
                "a VT220 ignores a DECDLD whose {name} is {value}; is this font for a later terminal?"
            )));
        }
    }
    Ok(values)
}

fn glyph(pattern: &[u8]) -> Glyph {
    let mut glyph: Glyph = Glyph::default();
    for (band, top) in pattern.split(|&byte| byte == b'/').zip([0, SIXEL_LINES]) {
        for (dot, sixel) in band.iter().filter(|byte| SIXELS.contains(byte)).enumerate() {
            let bits: u8 = sixel - SIXELS.start();
            (0..SIXEL_LINES)
                .filter(|bit| bits >> bit & 1 != 0)
                .for_each(|bit| glyph.light(dot, top + bit));
        }
    }
    glyph
}
