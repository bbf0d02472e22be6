//! The layout of the SPI flash. These are the CPU's addresses, which are the same on every board.
//! On the chip they are higher by the board's [`Layout::base`].
//!
//! The bitstream is at the start of the chip. Before it starts the CPU, the gateware reads the
//! checked region: the word at [`LENGTH`], everything up to the end of the firmware, and a CRC-32
//! (as zlib's) of all that. Words are little-endian.

/// A word that counts the words of the checked region, itself and the CRC included.
pub const LENGTH: u32 = 0x3_C000;
/// Settings chosen with `--set` when the image was made.
pub const PRESETS: u32 = 0x3_C100;
/// The compiled font, which may reach up to [`FIRMWARE`].
pub const FONT: u32 = 0x3_C400;
/// The firmware. The CPU starts at its first word.
pub const FIRMWARE: u32 = 0x4_0000;
/// The checked region ends before this address.
pub const FIRMWARE_END: u32 = 0x7_C000;
/// Two sectors of saved settings, past the end of any image so that flashing keeps them.
pub const SETTINGS: u32 = 0x10_0000;
/// The size of the one erase block that is the same on every board's chip.
pub const SECTOR_BYTES: u32 = 4096;
/// The size of the Cu's chip, which is the smallest.
pub const CHIP_BYTES: u32 = 0x40_0000;

/// Storing a word in [`SETTINGS`] programs it, and storing this far above erases its sector. The
/// CPU waits until the chip has finished. No other part of the flash can be changed.
pub const ERASE_OFFSET: u32 = 2 * SECTOR_BYTES;

/// Where the parts of an image lie in a board's flash. The bitstream is at 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// What the gateware adds to each of the CPU's addresses. The other fields include it.
    pub base: u32,
    /// As [`LENGTH`]. The bitstream must end before it.
    pub length: u32,
    /// As [`PRESETS`].
    pub presets: u32,
    /// As [`FONT`].
    pub font: u32,
    /// As [`FIRMWARE`].
    pub firmware: u32,
    /// As [`FIRMWARE_END`].
    pub firmware_end: u32,
    /// As [`SETTINGS`].
    pub settings: u32,
}

impl Layout {
    /// The addresses in this module, for a bitstream of up to 240 KiB.
    pub const STANDARD: Layout = Layout::above(0);
    /// The same a mebibyte higher, for a larger FPGA's bitstream.
    pub const RAISED: Layout = Layout::above(0x10_0000);

    const fn above(base: u32) -> Layout {
        Layout {
            base,
            length: base + LENGTH,
            presets: base + PRESETS,
            font: base + FONT,
            firmware: base + FIRMWARE,
            firmware_end: base + FIRMWARE_END,
            settings: base + SETTINGS,
        }
    }
}

/// The largest block that a loader erases at once.
const LOADER_BLOCK_BYTES: u32 = 0x1_0000;
// Erasing the blocks that an image covers leaves the saved settings alone.
const _: () = assert!(FIRMWARE_END.next_multiple_of(LOADER_BLOCK_BYTES) <= SETTINGS);
const _: () = assert!(Layout::RAISED.base.is_multiple_of(LOADER_BLOCK_BYTES));
