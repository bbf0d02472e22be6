//! The figures of each flash chip.
//!
//! Winbond's come from its Verilog models of the W25Q32JV and W25Q128JV. Microchip's come from the
//! data sheets of the SST26VF080A and SST26VF064B, sisters of the SST26VF032B, for clocks up to
//! 80 MHz. Most of XTX's are unverified, and are set at or beyond the worst of the others.

use anyhow::{Context, Result};
use vt220_hdl::boards::{Board, FlashClock};
use vt220_map::flash::CHIP_BYTES;

use crate::parts::time::{MS, NS, Picos, US};

/// How much earlier or later than the other wires a half-rate SCK may reach the chip. It is an
/// estimate, with room for a register in the fabric and for the ECP5's USRMCLK.
const CLOCK_SKEW: Picos = 12 * NS;

/// What differs between flash chips. Times are the least that the chip needs, or the most that it
/// takes.
#[derive(Clone, Copy, Debug)]
pub struct Chip {
    /// The part number.
    pub name: &'static str,
    pub(super) jedec_id: [u8; 3],
    pub(super) bytes: usize,
    pub(super) locked_at_power_on: bool,
    /// Whether it knows the global unlock command. If not, it ignores it.
    pub(super) has_unlock: bool,
    /// A mode byte starts continuous reading if, masked with the first, it equals the second.
    pub(super) continuous_mode: (u8, u8),
    pub(super) wake_up: Picos,
    /// The shortest clock period for the plain read, which has no dummy clocks.
    pub(super) plain_read_period: Picos,
    pub(super) period: Picos,
    pub(super) data_setup: Picos,
    pub(super) data_hold: Picos,
    pub(super) select_setup: Picos,
    pub(super) select_hold: Picos,
    pub(super) deselect: Picos,
    pub(super) deselect_after_write: Picos,
    /// From SCK falling to valid data, into 30 pF.
    pub(super) output_valid: Picos,
    pub(super) output_disable: Picos,
    pub(super) program: Busy,
    pub(super) erase: Busy,
}

/// How long a change to the array takes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Busy {
    pub(super) typical: Picos,
    pub(super) longest: Picos,
}

const W25Q32JV: Chip = Chip {
    name: "W25Q32JV",
    jedec_id: [0xEF, 0x40, 0x16],
    bytes: CHIP_BYTES as usize,
    locked_at_power_on: false,
    has_unlock: true,
    continuous_mode: (0x30, 0x20),
    wake_up: 3 * US,
    plain_read_period: 20 * NS,
    period: 9615,
    data_setup: 2 * NS,
    data_hold: 3 * NS,
    select_setup: 5 * NS,
    select_hold: 3 * NS,
    deselect: 10 * NS,
    deselect_after_write: 50 * NS,
    output_valid: 7 * NS,
    output_disable: 7 * NS,
    program: Busy {
        typical: 700 * US,
        longest: 3 * MS,
    },
    erase: Busy {
        typical: 45 * MS,
        longest: 400 * MS,
    },
};

const SST26VF032B: Chip = Chip {
    name: "SST26VF032B",
    jedec_id: [0xBF, 0x26, 0x42],
    bytes: CHIP_BYTES as usize,
    locked_at_power_on: true,
    has_unlock: true,
    continuous_mode: (0xF0, 0xA0),
    wake_up: 10 * US,
    plain_read_period: 25 * NS,
    period: 12_500,
    data_setup: 3 * NS,
    data_hold: 4 * NS,
    select_setup: 5 * NS,
    select_hold: 5 * NS,
    deselect: 12_500,
    deselect_after_write: 12_500,
    output_valid: 8 * NS,
    output_disable: 12_500,
    program: Busy {
        typical: 1500 * US,
        longest: 1500 * US,
    },
    erase: Busy {
        typical: 18 * MS,
        longest: 25 * MS,
    },
};

/// The model shortens erasing and programming, so those times are the W25Q32JV's.
const W25Q128JV: Chip = Chip {
    name: "W25Q128JV",
    jedec_id: [0xEF, 0x40, 0x18],
    bytes: 16 << 20,
    wake_up: 30 * US,
    period: 10 * NS,
    data_hold: 5 * NS,
    select_hold: 5 * NS,
    ..W25Q32JV
};

/// Only its identity and size are verified. The 108 MHz clock and the typical times are from the
/// data sheet of a sister, the XT25F08B.
const XT25F64B: Chip = Chip {
    name: "XT25F64B",
    jedec_id: [0x0B, 0x40, 0x17],
    bytes: 8 << 20,
    locked_at_power_on: false,
    has_unlock: false,
    // This takes in both Winbond's pattern and Microchip's.
    continuous_mode: (0x30, 0x20),
    wake_up: 30 * US,
    plain_read_period: 25 * NS,
    period: 9259,
    data_setup: 5 * NS,
    data_hold: 5 * NS,
    select_setup: 5 * NS,
    select_hold: 5 * NS,
    deselect: 40 * NS,
    deselect_after_write: 50 * NS,
    output_valid: 10 * NS,
    output_disable: 15 * NS,
    program: Busy {
        typical: 400 * US,
        longest: 3 * MS,
    },
    erase: Busy {
        typical: 70 * MS,
        longest: 2000 * MS,
    },
};

/// Every chip that has a model.
const CHIPS: &[Chip] = &[W25Q32JV, SST26VF032B, W25Q128JV, XT25F64B];

impl Chip {
    /// A board's chip, as its FPGA meets it: any skew of SCK is added to the chip's own times.
    pub fn on(board: &Board) -> Result<Chip> {
        let mut chip = Chip::named(board.flash_chip)?;
        if board.flash_clock == FlashClock::Half {
            chip.data_setup += CLOCK_SKEW;
            chip.data_hold += CLOCK_SKEW;
            chip.select_setup += CLOCK_SKEW;
            chip.select_hold += CLOCK_SKEW;
            chip.output_valid += CLOCK_SKEW;
        }
        Ok(chip)
    }

    /// The chip with this part number.
    pub fn named(name: &str) -> Result<Chip> {
        let chip = CHIPS.iter().find(|chip| chip.name == name).copied();
        chip.with_context(|| {
            format!(
                "the flash chip {name} has no model; add its figures to {}",
                file!()
            )
        })
    }
}
