//! The CPU's address space, apart from the flash.
//!
//! An access to any other address, or one that is not aligned, is a fault that restarts the CPU.

use core::ops::Range;

/// Data RAM. The 128 bytes on either side of it hold the CPU's registers.
pub const RAM: Range<u32> = 0x080..0xB80;
/// The stack, which grows down, so that an overflow leaves [`RAM`] and faults.
pub const STACK: Range<u32> = RAM.start..RECEIVE_RING.start;
/// The ring into which the gateware writes bytes from the host. It must lie in the middle bank of
/// RAM, from 0x400 to 0x800.
pub const RECEIVE_RING: Range<u32> = 0x500..0x700;
/// The firmware's variables.
pub const STATICS: Range<u32> = RECEIVE_RING.end..RAM.end;

/// Screen memory, read and written in halfwords.
pub const SCREEN: u32 = 0x4000;
/// The words of screen memory on a board with [`crate::registers::health::LARGE_SCREEN`]. Loads
/// and stores reach the first 4,096; fills and copies reach them all.
pub const LARGE_SCREEN_WORDS: usize = 33 * 1024;
/// Font memory, read and written in bytes.
pub const FONT: u32 = 0x8000;
/// The registers, read and written in words. One instruction reaches them from address zero.
pub const REGISTERS: u32 = 0xFFFF_FF80;
