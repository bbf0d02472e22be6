//! The active area of 800 x 600, and the fixed characters of DVI 1.0.

use vt220_map::dvi;
use vt220_map::modes::{Mode, Sync, Timing};

/// The bits of a TMDS character. Bit 0 is sent first.
pub const CHARACTER_BITS: usize = 10;

const TIMING: Timing = Mode::Lcd.timing();
// The control characters carry the syncs as they come, which is right for high pulses.
const VSYNC_LINES: u32 = match TIMING.sync {
    Sync::Separate {
        vertical_lines,
        horizontal_high: true,
        vertical_high: true,
    } => vertical_lines,
    _ => panic!("800 x 600 has two high sync pulses"),
};

constants! {
    /// The active area, in clocks since the end of horizontal sync.
    ACTIVE_LEFT: u64 = (dvi::LEFT - TIMING.sync_clocks) as u64;
    ACTIVE_RIGHT: u64 = ACTIVE_LEFT + dvi::WIDTH as u64 - 1;
    /// The same in lines. The first line after vertical sync is number 1.
    ACTIVE_TOP: u64 = (dvi::TOP - VSYNC_LINES) as u64 + 1;
    ACTIVE_BOTTOM: u64 = ACTIVE_TOP + dvi::HEIGHT as u64 - 1;
    WIDE_MARK: u64 = dvi::WIDE_MARK as u64;

    /// The control characters, named by C1 and C0.
    TMDS_CONTROL_00: u64 = 0b11_0101_0100;
    TMDS_CONTROL_01: u64 = 0b00_1010_1011;
    TMDS_CONTROL_10: u64 = 0b01_0101_0100;
    TMDS_CONTROL_11: u64 = 0b10_1010_1011;
    /// One period of the clock channel.
    TMDS_CLOCK: u64 = 0b00_0001_1111;
}

// The count's lowest bit is the pixel's.
const _: () = assert!(ACTIVE_LEFT.is_multiple_of(2));
