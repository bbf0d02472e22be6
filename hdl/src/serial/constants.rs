//! Characters, thresholds and times of the serial ports.

use vt220_map::{memory, registers};

constants! {
    XON: usize = 0x11;
    XOFF: usize = 0x13;
    /// Stands in for a byte that was lost or damaged. The terminal shows it as the error glyph.
    SUB: u64 = 0x1A;

    /// The ring holds one byte less than its size, so that full differs from empty.
    RING_FULL: u64 = (memory::RECEIVE_RING.end - memory::RECEIVE_RING.start - 1) as u64;
    RING_LAST_PLACE: u64 = RING_FULL - 1;
    /// The VT220's thresholds. They leave the host at least 380 bytes in which to stop.
    STOP_FILL: u64 = 64;
    LATE_STOP_FILL: u64 = 128;
    RESUME_FILL: u64 = 32;
    /// Where a VT220 sends a second XOFF, for a host that missed the first.
    REMINDER_FILL: u64 = 220;

    ONE_CLOCK: u64 = 1 << registers::PERIOD_FRACTION_BITS;
    /// The receiver's first wait is this much less than half a bit's period. On average the edge
    /// came half a clock before it was seen, and the timer runs a clock and a half over; the
    /// period register is already one clock short.
    START_LAG: u64 = ONE_CLOCK * 3 / 2;
}
