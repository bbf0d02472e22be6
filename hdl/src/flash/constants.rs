//! Commands that every board's flash chip takes, and their lengths in clocks.

use vt220_map::flash;

constants! {
    /// Not a command: sixteen ones end any continuous-read mode.
    COMMAND_NONE: u64 = 0xFF;
    COMMAND_WAKE: u64 = 0xAB;
    COMMAND_READ_STATUS: u64 = 0x05;
    COMMAND_READ_DUAL: u64 = 0xBB;
    COMMAND_WRITE_ENABLE: u64 = 0x06;
    COMMAND_WRITE_DISABLE: u64 = 0x04;
    /// The SST26 is locked at every power-up. A chip that lacks this command ignores it.
    COMMAND_UNLOCK: u64 = 0x98;
    COMMAND_ERASE_SECTOR: u64 = 0x20;
    COMMAND_PROGRAM: u64 = 0x02;

    OPCODE_CLOCKS: u64 = 8;
    /// An opcode and one byte.
    STATUS_CLOCKS: u64 = 16;
    /// An opcode and an address.
    ERASE_CLOCKS: u64 = 32;
    /// An opcode, an address and a word.
    PROGRAM_CLOCKS: u64 = 64;
    /// A dual read sends its address, then half of its mode byte, then lets go of the lines.
    DUAL_DRIVE_END: u64 = 22;
    DUAL_DATA_START: u64 = 24;
    WORD_CLOCKS: u64 = 16;

    /// Deselected cycles, less one, before a fast read (the chips need 25 ns), before a slow
    /// command (50 ns), and after configuration or waking (15 and 30 microseconds).
    READ_GAP: u64 = 1;
    SLOW_GAP: u64 = 3;
    LONG_GAP: u64 = 2047;

    ERASE_BIT: usize = flash::ERASE_OFFSET.ilog2() as usize;
    CHECK_START: u64 = flash::LENGTH as u64 / 4;

    /// CRC-32, lowest bit first.
    CRC_POLYNOMIAL: u64 = 0xEDB8_8320;
}
