//! Rebuilds the picture from the moments at which the beam changes colour.
//!
//! Where the dots lie is the only thing that the monitor takes from [`vt220_map::modes`].

use anyhow::{Context, Result, ensure};
use vt220_map::modes::{Dots, Timing};
use vt220_model::picture::{Dot, LINES};
use vt220_terminal::video::{NARROW_CELL_DOTS, NARROW_COLUMNS, WIDE_CELL_DOTS, WIDE_COLUMNS};

/// The dots of a narrow line and of a wide one.
const DOTS: [usize; 2] = [
    NARROW_COLUMNS * NARROW_CELL_DOTS,
    WIDE_COLUMNS * WIDE_CELL_DOTS,
];

/// A scan line, as the dots at which its colour changes. It starts and ends black.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Line {
    wide: bool,
    changes: Vec<(u16, Dot)>,
}

#[derive(Debug)]
pub(super) struct Raster {
    timing: Timing,
    /// For each width, the dot that starts at each half clock of a line, if one does.
    grids: [Vec<Option<u16>>; 2],
    /// The line being drawn. Until it ends, its changes are at half clocks.
    line: Line,
    drawing: Vec<Line>,
    drawn: Vec<Line>,
    /// The frames that have been drawn in full.
    pub(super) frames: u64,
    /// The frames that differed from the one before, as did that one: motion, not blinking.
    pub(super) moving_frames: u64,
    changed: bool,
    /// A line that differs from the line that it doubles, as when the screen changes between them.
    tearing: Option<u32>,
    /// The same, for the latest whole frame.
    pub(super) torn: Option<u32>,
}

fn grid(dots: Dots, count: usize) -> Vec<Option<u16>> {
    let mut grid = vec![None; 2 * dots.start as usize];
    for (dot, &halves) in (0..=count as u16).zip(dots.halves.iter().cycle()) {
        grid.push(Some(dot));
        grid.extend((1..halves).map(|_| None));
    }
    grid
}

impl Raster {
    pub(super) fn new(timing: Timing) -> Raster {
        Raster {
            timing,
            grids: [grid(timing.narrow, DOTS[0]), grid(timing.wide, DOTS[1])],
            line: Line::default(),
            drawing: vec![Line::default(); LINES],
            drawn: vec![Line::default(); LINES],
            frames: 0,
            moving_frames: 0,
            changed: false,
            tearing: None,
            torn: None,
        }
    }

    /// Notes the colour from a half clock of the line onward.
    pub(super) fn change(&mut self, half: u16, colour: Dot) {
        self.line.changes.push((half, colour));
    }

    /// Notes the line's width from a half clock onward. What counts is the one in mid-line.
    pub(super) fn set_wide(&mut self, half: u16, wide: bool) {
        if u32::from(half) <= self.timing.line_clocks {
            self.line.wide = wide;
        }
    }

    /// Ends a line of the frame, and says whether that completed the picture.
    pub(super) fn end_line(&mut self, number: u32) -> Result<bool> {
        let repeats = 1 + usize::from(self.timing.doubled);
        let drawn = number.wrapping_sub(self.timing.first_line) as usize;
        let Some(kept) = self.drawing.get_mut(drawn / repeats) else {
            ensure!(
                self.line.changes.is_empty(),
                "line {number} was lit; the picture is {} lines from line {}",
                LINES * repeats,
                self.timing.first_line
            );
            return Ok(false);
        };
        let wide = usize::from(self.line.wide);
        let dots = [self.timing.narrow, self.timing.wide][wide];
        for (at, colour) in &mut self.line.changes {
            let dot = self.grids[wide].get(usize::from(*at)).copied().flatten();
            *at = dot.with_context(|| {
                format!(
                    "line {number} went {colour:?} at half clock {at}, where no dot starts; its {} \
                     dots start at half clock {} and last {:?}",
                    DOTS[wide],
                    2 * dots.start,
                    dots.halves
                )
            })?;
        }
        if drawn.is_multiple_of(repeats) {
            std::mem::swap(kept, &mut self.line);
        } else if *kept != self.line {
            self.tearing = Some(number);
        }
        self.line.changes.clear();
        if drawn + 1 < LINES * repeats {
            return Ok(false);
        }
        let changed = self.drawing != self.drawn;
        self.moving_frames += u64::from(std::mem::replace(&mut self.changed, changed) && changed);
        self.frames += 1;
        self.torn = self.tearing.take();
        std::mem::swap(&mut self.drawing, &mut self.drawn);
        Ok(true)
    }

    /// The scan lines of the latest whole frame.
    pub(super) fn lines(&self) -> Option<Vec<Vec<Dot>>> {
        (self.frames > 0).then(|| self.drawn.iter().map(Line::dots).collect())
    }
}

impl Line {
    fn dots(&self) -> Vec<Dot> {
        let mut dots: Vec<Dot> = Vec::new();
        let mut colour = Dot::BLACK;
        for &(dot, next) in &self.changes {
            dots.resize(usize::from(dot), colour);
            colour = next;
        }
        dots.resize(DOTS[usize::from(self.wide)], colour);
        dots
    }
}
