//! Figures of the USB 2.0 specification, and the sizes that follow from them.

use vt220_map::registers::{usb_buffer, usb_status};

constants! {
    /// SYNC and the packet identifiers that the engine sends by itself, lowest bit first (8.2, 8.3.1).
    SYNC_BYTE: u64 = 0x80;
    PID_SOF: u64 = 0xA5;
    PID_ACK: u64 = 0xD2;
    PID_PRE: u64 = 0x3C;
    /// A zero is stuffed after this many ones (7.1.9). One more means that the line is at rest.
    STUFFING_RUN: u64 = 6;
    RESTING_RUN: u64 = 7;
    /// The CRCs' polynomials, and what a good data packet leaves in the register (8.3.5).
    CRC5_POLYNOMIAL: u64 = 0x05;
    CRC16_POLYNOMIAL: u64 = 0x8005;
    CRC16_RESIDUAL: u64 = 0x800D;
    FRAME_NUMBER_BITS: u64 = 11;
    /// The most bytes in an answer: its PID, 8 or 64 bytes of data, and its CRC.
    LOW_SPEED_ANSWER: u64 = 11;
    FULL_SPEED_ANSWER: u64 = 67;
    DEPTH_SHIFT: u64 = usb_buffer::DEPTH as u64;
    PID_SHIFT: u64 = usb_status::PID as u64;
}

pub const LOW_SPEED_HZ: u32 = 1_500_000;
pub const FULL_SPEED_HZ: u32 = 12_000_000;
/// The one clock on which full speed works: five clocks a bit.
pub const FULL_SPEED_CLOCK_HZ: u32 = 60_000_000;
