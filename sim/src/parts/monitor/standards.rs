//! What each kind of monitor needs, from its standard.
//!
//! VGA and 800 x 600 follow VESA's timings, composite follows ITU-R BT.1700 and SMPTE 170M, and MDA
//! follows IBM's card. The ranges of line rates are those that fixed-frequency monitors are held
//! to by KGI and switchres. Nothing here comes from the gateware.

use std::ops::{Range, RangeInclusive};

use vt220_map::modes::Mode;

use crate::parts::time::{NS, Picos};

/// A time and how far it may be out, either way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Width {
    pub(super) nominal: Picos,
    pub(super) tolerance: Picos,
}

impl Width {
    pub(super) fn admits(self, time: Picos) -> bool {
        time.abs_diff(self.nominal) <= self.tolerance
    }
}

/// How frames are marked.
#[derive(Clone, Copy, Debug)]
pub(super) enum Vertical {
    /// By a pulse on its own wire.
    Wire { lines: u32, high: bool },
    /// By broad pulses between equalising pulses, all half a line apart.
    Serrated {
        equalising: Width,
        broad: Width,
        /// The number of equalising pulses before the broad ones.
        before: u32,
        /// The number of broad pulses, and of equalising pulses after them.
        count: u32,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Standard {
    pub(super) line_hz: RangeInclusive<f64>,
    pub(super) frame_hz: RangeInclusive<f64>,
    pub(super) frame_lines: u32,
    pub(super) sync: Width,
    pub(super) sync_high: bool,
    pub(super) vertical: Vertical,
    /// From the start of sync to the start of the picture: sync and the back porch.
    pub(super) picture_start: Picos,
    pub(super) front_porch: Picos,
    /// The lines that may be lit, counted from the start of vertical sync.
    pub(super) picture_lines: Range<u32>,
}

/// How far a lit dot may reach into a porch: half of one of VGA's own dots.
pub(super) const PORCH_TOLERANCE: Picos = 20 * NS;

const fn width(nominal_ns: Picos, tolerance_ns: Picos) -> Width {
    Width {
        nominal: nominal_ns * NS,
        tolerance: tolerance_ns * NS,
    }
}

impl Standard {
    pub(super) fn of(mode: Mode) -> Standard {
        match mode {
            Mode::Vga => Standard {
                line_hz: 31_100.0..=31_900.0,
                frame_hz: 59.64..=60.24,
                frame_lines: 525,
                sync: width(3813, 100),
                sync_high: false,
                vertical: Vertical::Wire {
                    lines: 2,
                    high: false,
                },
                picture_start: 5720 * NS,
                front_porch: 636 * NS,
                picture_lines: 35..515,
            },
            Mode::Lcd => Standard {
                line_hz: 37_690.0..=38_068.0,
                frame_hz: 60.02..=60.62,
                frame_lines: 628,
                sync: width(3200, 25),
                sync_high: true,
                vertical: Vertical::Wire {
                    lines: 4,
                    high: true,
                },
                picture_start: 5400 * NS,
                front_porch: 1000 * NS,
                picture_lines: 27..627,
            },
            Mode::Mda => Standard {
                line_hz: 17_932.0..=18_932.0,
                frame_hz: 49.5..=50.5,
                frame_lines: 370,
                sync: width(8304, 100),
                sync_high: true,
                vertical: Vertical::Wire {
                    lines: 16,
                    high: false,
                },
                picture_start: 8858 * NS,
                front_porch: 1107 * NS,
                picture_lines: 20..370,
            },
            Mode::Ntsc => Standard {
                line_hz: 15_700.0..=15_750.0,
                frame_hz: 59.75..=60.35,
                frame_lines: 262,
                sync: width(4700, 100),
                sync_high: false,
                vertical: Vertical::Serrated {
                    equalising: width(2300, 100),
                    broad: width(27_100, 200),
                    before: 6,
                    count: 6,
                },
                picture_start: 9200 * NS,
                front_porch: 1500 * NS,
                picture_lines: 17..259,
            },
            Mode::Pal => Standard {
                line_hz: 15_600.0..=15_650.0,
                frame_hz: 49.83..=50.33,
                frame_lines: 312,
                sync: width(4700, 200),
                sync_high: false,
                vertical: Vertical::Serrated {
                    equalising: width(2350, 100),
                    broad: width(27_300, 200),
                    before: 6,
                    count: 5,
                },
                picture_start: 10_500 * NS,
                front_porch: 1500 * NS,
                picture_lines: 22..309,
            },
        }
    }
}
