//! Characters, thresholds and times of the serial ports.

use vt220_map::{memory, registers};

/// The width of the host's and the printer's bit periods. It is enough for 75 baud: a sign, twenty
/// bits of clocks and six of fraction.
pub const SERIAL_PERIOD_BITS: usize = 27;

constants! {
    XON: usize = 0x11;
    XOFF: usize = 0x13;
    /// Stands in for a byte that was lost or damaged. The terminal shows it as the error glyph.
    SUB: u64 = 0x1A;

    /// The ring holds one byte less than its size, so that full differs from empty.
    RING_FULL: u64 = (memory::RECEIVE_RING.end - memory::RECEIVE_RING.start - 1) as u64;
    /// The VT220's thresholds for XOFF and XON, in waiting bytes. They leave the host at least 380
    /// bytes in which to stop.
    STOP_FILL: u64 = 64;
    LATE_STOP_FILL: u64 = 128;
    RESUME_FILL: u64 = 32;
    /// Where a VT220 sends a second XOFF, for a host that missed the first.
    REMINDER_FILL: u64 = 220;

    /// One clock, in the fixed-point units of a bit period.
    ONE_CLOCK: u64 = 1 << registers::PERIOD_FRACTION_BITS;
    /// To sample the start bit at its middle, the receiver waits half a period less this. It is two
    /// clocks late (on average the edge came half a clock before it was seen, and the timer overruns
    /// by a clock and a half), and half the period register is already half a clock short.
    START_LAG: u64 = ONE_CLOCK * 3 / 2;
}
