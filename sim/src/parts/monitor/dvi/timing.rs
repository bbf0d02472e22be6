//! Holds sync and data enable to VESA DMT's 800 x 600 at 60 Hz (ID 09h), to the pixel.
//!
//! Nothing here comes from the gateware.

use anyhow::{Result, ensure};

use super::link::Symbol;

/// The parts of a line in pixels, or of a frame in lines. Both sync pulses are high.
struct Axis {
    sync: u32,
    back_porch: u32,
    active: u32,
    front_porch: u32,
}

const LINE: Axis = Axis {
    sync: 128,
    back_porch: 88,
    active: 800,
    front_porch: 40,
};
const FRAME: Axis = Axis {
    sync: 4,
    back_porch: 23,
    active: 600,
    front_porch: 1,
};

impl Axis {
    const fn total(&self) -> u32 {
        self.sync + self.back_porch + self.active + self.front_porch
    }

    /// The place within the active part, of a place counted from the start of sync.
    fn within(&self, place: u32) -> Option<u32> {
        (place.checked_sub(self.sync + self.back_porch)).filter(|&place| place < self.active)
    }
}

#[derive(Debug, Default)]
pub(super) struct Timing {
    /// Whether vertical sync has been seen low, so that its rise can be believed.
    armed: bool,
    /// The next clock of the line, and the line of the frame, from the first such rise on.
    place: Option<(u32, u32)>,
}

impl Timing {
    /// Gives a pixel's column, once a frame has begun.
    pub(super) fn follow(&mut self, symbol: Symbol) -> Result<Option<u32>> {
        let syncs = match symbol {
            Symbol::Blank { hsync, vsync } => Some((hsync, vsync)),
            Symbol::Pixel(_) => None,
        };
        let (x, y) = match (self.place, syncs) {
            (Some(place), _) => place,
            (None, Some((_, true))) if self.armed => (0, 0),
            (None, _) => {
                self.armed |= matches!(syncs, Some((_, false)));
                return Ok(None);
            }
        };
        let column = FRAME.within(y).and(LINE.within(x));
        let expected = (column.is_none()).then_some((x < LINE.sync, y < FRAME.sync));
        ensure!(
            syncs == expected,
            "clock {x} of line {y} was {}; in 800 x 600 it is {}",
            describe(syncs),
            describe(expected)
        );
        self.place = Some(match x + 1 == LINE.total() {
            true => (0, (y + 1) % FRAME.total()),
            false => (x + 1, y),
        });
        Ok(column)
    }
}

fn describe(syncs: Option<(bool, bool)>) -> &'static str {
    match syncs {
        None => "a pixel",
        Some((false, false)) => "a porch",
        Some((true, false)) => "horizontal sync",
        Some((false, true)) => "vertical sync",
        Some((true, true)) => "both syncs",
    }
}
