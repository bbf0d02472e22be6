//! The text of `--keys`: characters, and names such as `<Up>`, `<S-F6>` and `<C-c>`.

use std::time::Duration;

use anyhow::{Result, bail, ensure};
use vt220_terminal::settings::Settings;

use super::names::{self, Named};
use super::typist::{Chord, Typist};
use super::{Kind, Position, Stroke};

/// Start, eight data, parity and two stop bits.
const LONGEST_FRAME_BITS: u32 = 12;
/// Limited transmit, in characters a second.
const LIMITED_RATE: u32 = 150;
/// The longest code of a key, in bytes.
const LONGEST_CODE: u32 = 6;
/// A keyboard takes this long to report the press and release of a key.
const QUICKEST_KEY: Duration = Duration::from_millis(3);

/// Turns `--keys` text into strokes, for the layout that `settings` names.
pub fn parse(text: &str, settings: &Settings, kind: Kind) -> Result<Vec<Stroke>> {
    let typist: Typist = Typist::new(settings, kind);
    let mut strokes: Vec<Stroke> = Vec::new();
    let mut rest: &str = text;
    while let Some(character) = rest.chars().next() {
        let (chords, length): (Vec<Chord>, usize) = if character == '<' {
            let name: &str = bracketed(rest)?;
            (named(name, &typist, kind)?, name.len() + "<>".len())
        } else if rest.starts_with("\r\n") {
            (typist.character('\r')?, 2)
        } else {
            (typist.character(character)?, character.len_utf8())
        };
        strokes.extend(chords.iter().flat_map(Chord::strokes));
        strokes.extend(pause(
            settings,
            if character == '<' {
                LONGEST_CODE
            } else {
                character.len_utf8() as u32
            },
        ));
        rest = &rest[length..];
    }
    Ok(strokes)
}

/// The strokes that type one character, `<` included.
pub fn type_character(character: char, settings: &Settings, kind: Kind) -> Result<Vec<Stroke>> {
    let chords: Vec<Chord> = Typist::new(settings, kind).character(character)?;
    let strokes = chords.iter().flat_map(Chord::strokes);
    Ok(strokes
        .chain(pause(settings, character.len_utf8() as u32))
        .collect())
}

/// Keeps the typist from outrunning a slow line, which would lock the keyboard and lose keys.
fn pause(settings: &Settings, bytes: u32) -> Option<Stroke> {
    let mut each: Duration = Duration::from_secs(LONGEST_FRAME_BITS.into()) / settings.baud().get();
    if settings.limited_transmit() {
        // The terminal's ticks can only make it slower than the limit.
        each = each.max(Duration::from_secs(2) / LIMITED_RATE);
    }
    (each * bytes > QUICKEST_KEY).then_some(Stroke::Wait(each * bytes))
}

/// What is between the `<` that starts `text` and its `>`.
fn bracketed(text: &str) -> Result<&str> {
    match text[1..].split_once('>') {
        Some((name, _)) if !name.is_empty() && !name.contains('<') => Ok(name),
        _ => {
            let start: String = text.chars().take(20).collect();
            bail!("the < of {start:?} does not start a key name; write <lt> to type a <")
        }
    }
}

fn named(whole: &str, typist: &Typist, kind: Kind) -> Result<Vec<Chord>> {
    let mut name: &str = whole;
    let mut modifiers: Vec<Position> = Vec::new();
    while let Some((prefix, rest)) = name.split_once('-').filter(|(_, rest)| !rest.is_empty()) {
        modifiers.push(match prefix.to_ascii_lowercase().as_str() {
            "s" | "shift" => Position::ShiftLeft,
            "c" | "ctrl" => Position::ControlLeft,
            "a" | "m" | "alt" => Position::AltLeft,
            _ => break,
        });
        name = rest;
    }
    ensure!(
        kind == Kind::Ps2 || !modifiers.contains(&Position::AltLeft),
        "<{whole}> needs an Alt key, which an LK201 lacks; use the PS/2 keyboard"
    );
    let mut chords: Vec<Chord> = match names::find(name) {
        Some(Named::Key(position)) => vec![typist.key(position)],
        Some(Named::Character(character)) if modifiers.contains(&Position::ControlLeft) => {
            vec![typist.control(character)?]
        }
        Some(Named::Character(character)) => typist.character(character)?,
        None => bail!(
            "<{whole}> is not a key; the nearest names are <{}>. Modifiers are S-, C- and A-, and <lt> types a <",
            names::nearest(name).join(">, <")
        ),
    };
    if let Some(last) = chords.last_mut() {
        modifiers
            .into_iter()
            .for_each(|modifier| last.hold(modifier));
    }
    Ok(chords)
}
