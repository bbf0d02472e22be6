//! The text of `--keys`: characters, and names such as `<Up>`, `<S-F6>` and `<C-c>`.

use std::time::Duration;

use anyhow::{Result, bail, ensure};
use vt220_terminal::keyboard::Position;
use vt220_terminal::settings::Settings;

use super::kind::Kind;
use super::layout::{Chord, Layout};
use super::names::{self, Named};
use super::stroke::Stroke;

/// Start, eight data, parity and two stop bits.
const LONGEST_FRAME_BITS: u32 = 12;
/// Limited transmit, in characters a second.
const LIMITED_RATE: u32 = 150;
/// The longest code of a key, in bytes.
const LONGEST_CODE: usize = 7;
/// A keyboard takes this long to report the press and release of a key.
const QUICKEST_KEY: Duration = Duration::from_millis(3);

/// Turns text into strokes. Making one builds a table of the layout, so keep it for repeated use.
pub struct Typist {
    layout: Layout,
}

impl Typist {
    /// A typist for the layout that `settings` names.
    pub fn new(settings: &Settings, kind: Kind) -> Typist {
        Typist {
            layout: Layout::new(settings, kind),
        }
    }

    /// The strokes for `text`, in the syntax of `--keys`.
    pub fn parse(&self, text: &str) -> Result<Vec<Stroke>> {
        let mut strokes = Vec::new();
        let mut rest = text;
        while let Some(character) = rest.chars().next() {
            let bytes = character.len_utf8();
            let (chords, read, sent) = if character == '<' {
                let name = bracketed(rest)?;
                (
                    named(name, &self.layout)?,
                    name.len() + "<>".len(),
                    LONGEST_CODE,
                )
            } else if rest.starts_with("\r\n") {
                (self.layout.character('\r')?, 2, bytes)
            } else {
                (self.layout.character(character)?, bytes, bytes)
            };
            strokes.extend(self.strokes(&chords, sent));
            rest = &rest[read..];
        }
        Ok(strokes)
    }

    /// The strokes that type one character, `<` included, if the keyboard can.
    pub fn character(&self, character: char) -> Option<Vec<Stroke>> {
        Some(self.strokes(&self.layout.find(character)?, character.len_utf8()))
    }

    /// Presses `chords`, then leaves time for the line to carry the `sent` bytes that they make.
    fn strokes(&self, chords: &[Chord], sent: usize) -> Vec<Stroke> {
        let strokes = chords.iter().flat_map(Chord::strokes);
        strokes
            .chain(pause(&self.layout.settings, sent as u32))
            .collect()
    }
}

/// [`Typist::parse`], for a single use.
pub fn parse(text: &str, settings: &Settings, kind: Kind) -> Result<Vec<Stroke>> {
    Typist::new(settings, kind).parse(text)
}

/// [`Typist::character`] for a single use, with an error that says which layout has the character.
pub fn type_character(character: char, settings: &Settings, kind: Kind) -> Result<Vec<Stroke>> {
    let typist = Typist::new(settings, kind);
    Ok(typist.strokes(&typist.layout.character(character)?, character.len_utf8()))
}

/// Keeps the typist from outrunning a slow line, which would lock the keyboard and lose keys.
fn pause(settings: &Settings, bytes: u32) -> Option<Stroke> {
    let mut each = Duration::from_secs(LONGEST_FRAME_BITS.into()) / settings.baud().get();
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

fn named(whole: &str, layout: &Layout) -> Result<Vec<Chord>> {
    let mut name = whole;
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
        layout.kind == Kind::Ps2 || !modifiers.contains(&Position::AltLeft),
        "<{whole}> needs an Alt key, which an LK201 lacks; use a PS/2 or USB keyboard"
    );
    let mut chords = match names::find(name) {
        Some(Named::Key(position)) => layout.named_key(position),
        Some(Named::Local(position)) => layout.local_function(position, !modifiers.is_empty()),
        Some(Named::Character(character)) if modifiers.contains(&Position::ControlLeft) => {
            vec![layout.control(character)?]
        }
        Some(Named::Character(character)) => layout.character(character)?,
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
