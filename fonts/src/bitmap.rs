//! Bitmap fonts of any size, and how they are fitted into our glyphs.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::error::{Error, Result};
use crate::glyph::{Glyph, Name};
use crate::source::Drawings;

/// No bitmap is wider or taller than this, or further than this from its origin.
pub(crate) const SIZE_LIMIT: i32 = u64::BITS as i32;
/// No font has more bitmaps than this.
pub(crate) const COUNT_LIMIT: usize = 65_536;
/// The scan lines of a glyph that are above the baseline.
pub(crate) const ASCENT: i32 = 8;

const ACROSS: usize = 0;
const DOWN: usize = 1;
const ROOM: [i32; 2] = [Glyph::DOTS as i32, Glyph::LINES as i32];
/// A squeezed font keeps clear of the eighth dot, which would run its letters together.
const SQUEEZED: [usize; 2] = [Glyph::DOTS - 1, Glyph::LINES];

/// In squeezing, harm to an ASCII letter or digit counts this many times.
const LETTER_WEIGHT: u32 = 8;
/// Joining two strokes, as in closing the eye of an e, is as bad as moving this many dots.
const CLOSED_GAP: u32 = 16;

/// A place, across and down from the top left of a glyph.
pub(crate) type Dot = [i32; 2];

/// What to do with a font that is larger than a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// Refuse it.
    Exact,
    /// Merge the neighbouring rows and columns that matter least, the same ones in every glyph.
    Shrink,
}

#[derive(Debug)]
pub(crate) struct Bitmap {
    pub origin: Dot,
    /// The leftmost dot of a row is its top bit.
    pub rows: Vec<u64>,
}

impl Bitmap {
    /// A row from the first `width` bits of `bytes`.
    pub fn row(bytes: &[u8], width: i32) -> u64 {
        let bits: u64 = u64::from_be_bytes(std::array::from_fn(|index| {
            bytes.get(index).copied().unwrap_or(0)
        }));
        bits & !u64::MAX.unbounded_shr(width.unsigned_abs())
    }

    fn dots(&self) -> BTreeSet<Dot> {
        let rows = self.rows.iter().zip(self.origin[DOWN]..);
        rows.flat_map(|(&row, y)| {
            (0..SIZE_LIMIT)
                .filter(move |&x| (row << x).leading_zeros() == 0)
                .map(move |x| [self.origin[ACROSS] + x, y])
        })
        .collect()
    }
}

#[derive(Debug, Default)]
pub(crate) struct BitmapFont {
    /// The box that the font says its bitmaps lie in.
    pub frame: [Range<i32>; 2],
    pub bitmaps: Vec<Bitmap>,
    pub characters: BTreeMap<char, usize>,
}

impl BitmapFont {
    /// Whether its line-drawing characters will reach the edges of a glyph.
    pub fn fills_glyph(&self) -> bool {
        self.frame[ACROSS].len() == Glyph::DOTS && self.frame[DOWN].len() >= Glyph::LINES
    }

    /// Those of `wanted` that the font has, all moved alike so that they keep their baseline.
    pub fn select<'a>(&self, wanted: impl Iterator<Item = &'a Name>, fit: Fit) -> Result<Drawings> {
        let mut shapes: BTreeMap<&Name, BTreeSet<Dot>> = wanted
            .filter(|&name| *name == Name::from(name.character()))
            .filter_map(|name| {
                Some((
                    name,
                    self.bitmaps[*self.characters.get(&name.character())?].dots(),
                ))
            })
            .collect();
        let ink: [Range<i32>; 2] =
            [ACROSS, DOWN].map(|axis| extent(shapes.values().flatten().map(|dot| dot[axis])));
        for axis in [ACROSS, DOWN] {
            let framed: Range<i32> = self.frame[axis].start.min(ink[axis].start)
                ..self.frame[axis].end.max(ink[axis].end);
            let places: BTreeMap<i32, i32> =
                match slide(framed, ROOM[axis]).or_else(|| slide(ink[axis].clone(), ROOM[axis])) {
                    Some(places) => places,
                    None if fit == Fit::Shrink && ink[axis].len() <= SIZE_LIMIT as usize => {
                        squeeze(&shapes, axis, ink[axis].clone())
                    }
                    None => return Err(too_large(&ink, fit)),
                };
            for shape in shapes.values_mut() {
                *shape = shape
                    .iter()
                    .map(|&dot| moved(dot, axis, places[&dot[axis]]))
                    .collect();
            }
        }
        let glyph = |shape: &BTreeSet<Dot>| {
            Glyph::from_fn(|dot, line| shape.contains(&[dot as i32, line as i32]))
        };
        Ok(shapes
            .iter()
            .map(|(&name, shape)| (name.clone(), glyph(shape)))
            .collect())
    }
}

fn extent(places: impl Iterator<Item = i32> + Clone) -> Range<i32> {
    places.clone().min().unwrap_or(0)..places.max().map_or(0, |last| last + 1)
}

fn moved(mut dot: Dot, axis: usize, place: i32) -> Dot {
    dot[axis] = place;
    dot
}

/// Where each row or column of `span` goes in the least move that brings them all into `room`.
fn slide(span: Range<i32>, room: i32) -> Option<BTreeMap<i32, i32>> {
    let spare: i32 = room - (span.end - span.start);
    (spare >= 0).then(|| span.clone().zip(span.start.clamp(0, spare)..).collect())
}

/// Where each row or column of `span` goes once the cheapest neighbours have been merged.
fn squeeze(
    shapes: &BTreeMap<&Name, BTreeSet<Dot>>,
    axis: usize,
    span: Range<i32>,
) -> BTreeMap<i32, i32> {
    // A lane is a line through one glyph along `axis`, with a bit for each place.
    let mut lanes: BTreeMap<(&Name, i32), u64> = BTreeMap::new();
    for (&name, shape) in shapes {
        for dot in shape {
            *lanes.entry((name, dot[1 - axis])).or_default() |= 1 << (dot[axis] - span.start);
        }
    }
    let mut weights: BTreeMap<u64, u32> = BTreeMap::new();
    for ((name, _), lane) in lanes {
        *weights.entry(lane).or_default() += if name.character().is_ascii_alphanumeric() {
            LETTER_WEIGHT
        } else {
            1
        };
    }
    let mut lanes: Vec<(u64, u32)> = weights.into_iter().collect();
    let mut places: BTreeMap<i32, i32> = span.clone().zip(0..).collect();
    for last in (SQUEEZED[axis]..span.len()).rev() {
        let cost = |&place: &i32| -> u32 {
            lanes
                .iter()
                .map(|&(lane, weight)| weight * damage(lane, place))
                .sum()
        };
        let cheapest: i32 = (0..last as i32).min_by_key(cost).unwrap_or(0);
        lanes
            .iter_mut()
            .for_each(|(lane, _)| *lane = merged(*lane, cheapest));
        places
            .values_mut()
            .for_each(|place| *place -= i32::from(*place > cheapest));
    }
    places
}

/// A lane with the dot after `place` laid over the one at it.
fn merged(lane: u64, place: i32) -> u64 {
    let before: u64 = (1 << place) - 1;
    lane & (before << 1 | 1) | lane >> 1 & !before
}

fn damage(lane: u64, place: i32) -> u32 {
    let strokes = |lane: u64| (lane & !(lane << 1)).count_ones();
    let unlike: bool = (lane ^ lane >> 1) >> place & 1 != 0;
    u32::from(unlike) + CLOSED_GAP * (strokes(lane) - strokes(merged(lane, place)))
}

fn too_large(ink: &[Range<i32>; 2], fit: Fit) -> Error {
    let other: &str = match fit {
        Fit::Exact => ", or squeeze this one with `vt220 font export --shrink`",
        Fit::Shrink => "",
    };
    Error::new(format!(
        "its characters cover {} x {} dots, and a glyph has {} x {}; choose a smaller font{other}",
        ink[ACROSS].len(),
        ink[DOWN].len(),
        Glyph::DOTS,
        Glyph::LINES
    ))
}
