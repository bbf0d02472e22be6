//! The commands of a flash chip, a byte at a time.

use anyhow::{Result, bail, ensure};

use super::array::{Array, ERASED, PAGE_BYTES};
use super::chips::{Busy, Chip};
use crate::parts::time::{NEVER, Picos, show};

pub(super) const PAGE_PROGRAM: u8 = 0x02;
pub(super) const READ: u8 = 0x03;
pub(super) const WRITE_DISABLE: u8 = 0x04;
pub(super) const READ_STATUS: u8 = 0x05;
pub(super) const WRITE_ENABLE: u8 = 0x06;
pub(super) const FAST_READ: u8 = 0x0B;
pub(super) const SECTOR_ERASE: u8 = 0x20;
pub(super) const DUAL_OUTPUT_READ: u8 = 0x3B;
pub(super) const GLOBAL_UNLOCK: u8 = 0x98;
pub(super) const READ_ID: u8 = 0x9F;
pub(super) const WAKE_UP: u8 = 0xAB;
pub(super) const POWER_DOWN: u8 = 0xB9;
pub(super) const DUAL_IO_READ: u8 = 0xBB;
pub(super) const MODE_RESET: u8 = 0xFF;

const STATUS_BUSY: u8 = 1 << 0;
const STATUS_WRITE_ENABLED: u8 = 1 << 1;
/// The opcode and three bytes of address.
const HEADER_BYTES: usize = 4;

/// How the next byte travels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Transfer {
    /// To the chip, on this many wires.
    In(u32),
    /// To the chip on two wires, of which it decodes only the first four bits.
    Mode,
    /// Nowhere: the chip counts eight clocks.
    Dummy,
    /// From the chip, on this many wires.
    Out(u32, u8),
}

/// What a chip has been asked to do since power-on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Activity {
    /// Read commands.
    pub reads: u64,
    /// Pages programmed.
    pub programs: u64,
    /// Sectors erased.
    pub erases: u64,
}

#[derive(Debug)]
pub(super) struct Commands {
    pub(super) chip: Chip,
    pub(super) array: Array,
    pub(super) activity: Activity,
    pub(super) slowest: bool,
    pub(super) continuous: bool,
    awake_at: Picos,
    write_enabled: bool,
    locked: bool,
    opcode: u8,
    /// The whole bytes that have passed in this command.
    count: usize,
    address: usize,
    page: [u8; PAGE_BYTES],
}

impl Commands {
    /// Starts asleep, as an iCE40 leaves its flash unless told otherwise, and as any FPGA might.
    pub(super) fn new(chip: Chip, image: &[u8]) -> Commands {
        Commands {
            chip,
            array: Array::new(image, chip.bytes),
            activity: Activity::default(),
            slowest: false,
            continuous: false,
            awake_at: NEVER,
            write_enabled: false,
            locked: chip.locked_at_power_on,
            opcode: MODE_RESET,
            count: 0,
            address: 0,
            page: [ERASED; PAGE_BYTES],
        }
    }

    /// The shortest clock period that the command in progress allows.
    pub(super) fn period(&self) -> Picos {
        match self.opcode {
            READ => self.chip.plain_read_period,
            _ => self.chip.period,
        }
    }

    pub(super) fn select(&mut self) -> Transfer {
        self.address = 0;
        if self.continuous {
            (self.opcode, self.count) = (DUAL_IO_READ, 1);
            Transfer::In(2)
        } else {
            (self.opcode, self.count) = (MODE_RESET, 0);
            Transfer::In(1)
        }
    }

    /// Ends a byte, which is `byte` if it went to the chip, and says how the next one travels.
    pub(super) fn byte(&mut self, byte: u8, now: Picos) -> Result<Transfer> {
        match self.count {
            0 => self.start(byte, now)?,
            1..HEADER_BYTES => self.address = self.address << u8::BITS | usize::from(byte),
            HEADER_BYTES if self.opcode == DUAL_IO_READ => {
                let (mask, pattern) = self.chip.continuous_mode;
                self.continuous = byte & mask == pattern;
            }
            // Data that runs past the end of a page wraps to its start.
            _ if self.opcode == PAGE_PROGRAM => {
                self.page[(self.address + self.count - HEADER_BYTES) % PAGE_BYTES] = byte;
            }
            _ => {}
        }
        self.count += 1;
        Ok(match (self.opcode, self.count) {
            (DUAL_IO_READ, ..HEADER_BYTES) => Transfer::In(2),
            (DUAL_IO_READ, HEADER_BYTES) => Transfer::Mode,
            (FAST_READ | DUAL_OUTPUT_READ, HEADER_BYTES) => Transfer::Dummy,
            (DUAL_IO_READ | DUAL_OUTPUT_READ, HEADER_BYTES..) => Transfer::Out(2, self.read()),
            (READ | FAST_READ, HEADER_BYTES..) => Transfer::Out(1, self.read()),
            (READ_STATUS, _) => Transfer::Out(1, self.status(now)),
            (READ_ID, count) => {
                let id = &self.chip.jedec_id;
                Transfer::Out(1, id[(count - 1) % id.len()])
            }
            (MODE_RESET | WAKE_UP, _) => Transfer::Dummy,
            _ => Transfer::In(1),
        })
    }

    fn start(&mut self, opcode: u8, now: Picos) -> Result<()> {
        self.opcode = opcode;
        match opcode {
            MODE_RESET | WAKE_UP => return Ok(()),
            READ | FAST_READ | DUAL_OUTPUT_READ | DUAL_IO_READ => self.activity.reads += 1,
            PAGE_PROGRAM => self.page.fill(ERASED),
            WRITE_DISABLE | READ_STATUS | WRITE_ENABLE | SECTOR_ERASE | GLOBAL_UNLOCK | READ_ID
            | POWER_DOWN => {}
            _ => bail!("command {opcode:02X} is not one that works alike on every board"),
        }
        ensure!(
            self.awake_at != NEVER,
            "command {opcode:02X} came while the chip was asleep; it needs AB first"
        );
        ensure!(
            now >= self.awake_at,
            "command {opcode:02X} came {} after the wake-up command; the chip needs {}",
            show(now + self.chip.wake_up - self.awake_at),
            show(self.chip.wake_up)
        );
        ensure!(
            opcode == READ_STATUS || !self.array.is_busy(now),
            "command {opcode:02X} came while the chip was busy; only 05 may"
        );
        Ok(())
    }

    /// Whether a command that this model does not carry out, ended after `bytes`, would have
    /// erased or locked part of any of the chips.
    pub(super) fn would_harm(&self, opcode: u8, bytes: usize, now: Picos) -> bool {
        let whole = match opcode {
            // Chip erase, and the SST26's lock-down of its protection.
            0x60 | 0xC7 | 0x8D => bytes == 1,
            // Writes to the status and protection registers, and to the security area.
            0x01 | 0x11 | 0x31 | 0x42 | 0xA5 | 0xE8 => bytes >= 2,
            // Erasing a block or a security register.
            0x44 | 0x52 | 0xD8 => bytes == HEADER_BYTES,
            _ => false,
        };
        whole && self.write_enabled && now >= self.awake_at && !self.array.is_busy(now)
    }

    fn read(&mut self) -> u8 {
        let address = self.address % self.array.bytes.len();
        self.address = address + 1;
        self.array.bytes[address]
    }

    fn status(&self, now: Picos) -> u8 {
        match (self.array.is_busy(now), self.write_enabled) {
            (true, _) => STATUS_BUSY | STATUS_WRITE_ENABLED,
            (false, true) => STATUS_WRITE_ENABLED,
            (false, false) => 0,
        }
    }

    /// Ends a command `spare_bits` into a byte, and says how long CS# must then stay high.
    pub(super) fn deselect(&mut self, spare_bits: u32, now: Picos) -> Result<Picos> {
        let opcode = self.opcode;
        let complete = match opcode {
            GLOBAL_UNLOCK if !self.chip.has_unlock => return Ok(self.chip.deselect),
            WRITE_ENABLE | WRITE_DISABLE | GLOBAL_UNLOCK | POWER_DOWN => self.count == 1,
            SECTOR_ERASE => self.count == HEADER_BYTES,
            PAGE_PROGRAM => self.count > HEADER_BYTES,
            WAKE_UP if self.awake_at == NEVER => {
                self.awake_at = now + self.chip.wake_up;
                return Ok(self.chip.wake_up);
            }
            _ => return Ok(self.chip.deselect),
        };
        ensure!(
            complete && spare_bits == 0,
            "command {opcode:02X} ended after {} bytes and {spare_bits} bits, so it was ignored",
            self.count
        );
        match opcode {
            WRITE_ENABLE => self.write_enabled = true,
            WRITE_DISABLE => self.write_enabled = false,
            POWER_DOWN => self.awake_at = NEVER,
            _ => self.write(now)?,
        }
        Ok(self.chip.deselect_after_write)
    }

    fn write(&mut self, now: Picos) -> Result<()> {
        let opcode = self.opcode;
        ensure!(
            std::mem::take(&mut self.write_enabled),
            "command {opcode:02X} came without a write enable (06), so it was ignored"
        );
        if opcode == GLOBAL_UNLOCK {
            self.locked = false;
            return Ok(());
        }
        ensure!(
            !self.locked,
            "command {opcode:02X} came while the chip was write-locked; it needs 06 and 98 first"
        );
        if opcode == SECTOR_ERASE {
            self.activity.erases += 1;
            let takes = self.takes(self.chip.erase);
            self.array.erase(self.address, now, takes);
        } else {
            self.activity.programs += 1;
            let takes = self.takes(self.chip.program);
            self.array.program(self.address, &self.page, now, takes);
        }
        Ok(())
    }

    fn takes(&self, busy: Busy) -> Picos {
        if self.slowest {
            busy.longest
        } else {
            busy.typical
        }
    }
}
