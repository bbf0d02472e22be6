//! An SPI flash chip, seen from the FPGA's I/O registers.
//!
//! The chip samples on the rising edge of SCK and changes its output after the falling edge. On two
//! wires, IO1 carries the higher bit of each pair.

mod array;
mod chips;
mod commands;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result, bail, ensure};

pub use self::chips::Chip;
pub use self::commands::Activity;
use self::commands::{Commands, Transfer};
use super::noise::Noise;
use super::time::{NS, Picos, show};

/// The FPGA's output and input delays together, taken at the top of their estimated range.
const PAD_DELAYS: Picos = 8 * NS;

const IO0: u8 = 0b01;
const IO1: u8 = 0b10;
/// The bits of a mode byte that the chips decode.
const DECODED_MODE_BITS: u32 = 4;

/// What the FPGA puts on the four wires.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wires {
    /// CS# is low.
    pub selected: bool,
    /// SCK is high.
    pub clock: bool,
    /// The data wires that it drives: IO0 in bit 0 and IO1 in bit 1.
    pub driven: u8,
    /// The levels of those that it drives.
    pub data: u8,
}

/// When each kind of edge last came.
#[derive(Debug, Default)]
struct Edges {
    select: Picos,
    deselect: Picos,
    rise: Picos,
    fall: Picos,
    data: Picos,
}

/// A flash chip that refuses whatever its documents forbid.
#[derive(Debug)]
pub struct Flash {
    commands: Commands,
    wires: Wires,
    edges: Edges,
    /// How long CS# must stay high after the latest command.
    rest: Picos,
    /// Whether SCK has risen in this command.
    clocked: bool,
    transfer: Transfer,
    bits: u32,
    shifted: u8,
    /// The data wires that the chip drives, or did when CS# rose.
    driven: u8,
    data: u8,
    /// The data wires that the latest rising edge sampled.
    sampled: u8,
    noise: Noise,
}

impl Flash {
    /// Powers up a chip that holds `image` and is erased beyond it.
    pub fn new(chip: Chip, image: &[u8]) -> Flash {
        Flash {
            commands: Commands::new(chip, image),
            wires: Wires::default(),
            edges: Edges::default(),
            rest: 0,
            clocked: false,
            transfer: Transfer::In(1),
            bits: 0,
            shifted: 0,
            driven: 0,
            data: 0,
            sampled: 0,
            noise: Noise::new(0),
        }
    }

    /// What the chip holds, or will once it is no longer busy.
    pub fn contents(&self) -> &[u8] {
        &self.commands.array.bytes
    }

    /// Changes what the chip holds, as a programmer or a failing cell would.
    pub fn contents_mut(&mut self) -> &mut [u8] {
        &mut self.commands.array.bytes
    }

    /// What the chip has been asked to do since power-on.
    pub fn activity(&self) -> Activity {
        self.commands.activity
    }

    /// Whether an erase or a program is under way.
    pub fn is_busy(&self, now: Picos) -> bool {
        self.commands.array.is_busy(now)
    }

    /// Makes erasing and programming take the longest time allowed rather than the typical one.
    pub fn set_slowest(&mut self, slowest: bool) {
        self.commands.slowest = slowest;
    }

    /// The chip as it starts again after a power cut, which tears any write that is under way.
    pub fn after_power_cut(&mut self, now: Picos) -> Flash {
        self.commands.array.cut_power(now);
        Flash::new(self.commands.chip, self.contents())
    }

    /// The levels that the FPGA's input registers would take from the data wires at `now`.
    #[inline]
    pub fn output(&mut self, now: Picos) -> u8 {
        let valid: bool = now >= self.edges.fall + self.commands.chip.output_valid + PAD_DELAYS;
        if self.wires.selected && valid && self.driven == IO0 | IO1 {
            return self.data;
        }
        // A pull-up is far too weak to settle a wire within a clock.
        let garbage: u8 = u8::from(self.noise.bit()) * (IO0 | IO1);
        if self.wires.selected && valid {
            self.data & self.driven | garbage & !self.driven
        } else {
            garbage
        }
    }

    /// Follows a change of the wires.
    #[inline]
    pub fn observe(&mut self, now: Picos, wires: Wires) -> Result<()> {
        let name: &str = self.commands.chip.name;
        self.follow(now, wires)
            .with_context(|| format!("the {name} flash was misused at {}", show(now)))
    }

    fn follow(&mut self, now: Picos, wires: Wires) -> Result<()> {
        let before: Wires = std::mem::replace(&mut self.wires, wires);
        let changed: u8 = (wires.driven ^ before.driven) | (wires.data ^ before.data);
        if changed != 0 {
            self.edges.data = now;
            if changed & self.sampled != 0 {
                let hold: Picos = self.commands.chip.data_hold;
                at_least("data hold time", now - self.edges.rise, hold)?;
            }
        }
        if wires.selected && !before.selected {
            self.select(now)?;
        }
        match (wires.selected, before.clock, wires.clock) {
            (true, false, true) => self.rise(now)?,
            (true, true, false) => self.fall(now),
            _ => {}
        }
        if before.selected && !wires.selected {
            self.deselect(now)?;
        }
        let both: u8 = wires.driven & self.driven;
        if both != 0
            && (wires.selected || now < self.edges.deselect + self.commands.chip.output_disable)
        {
            bail!(
                "the FPGA and the chip both drove IO{}, with CS# {}",
                both.trailing_zeros(),
                if wires.selected { "low" } else { "just risen" }
            );
        }
        Ok(())
    }

    fn select(&mut self, now: Picos) -> Result<()> {
        at_least("CS# high time", now - self.edges.deselect, self.rest)?;
        self.edges.select = now;
        self.transfer = self.commands.select();
        (self.bits, self.driven, self.clocked) = (0, 0, false);
        Ok(())
    }

    fn deselect(&mut self, now: Picos) -> Result<()> {
        if self.clocked {
            let hold: Picos = self.commands.chip.select_hold;
            at_least("CS# hold time", now - self.edges.rise, hold)?;
            self.rest = self.commands.deselect(self.bits, now)?;
            self.edges.deselect = now;
        }
        Ok(())
    }

    fn rise(&mut self, now: Picos) -> Result<()> {
        if std::mem::replace(&mut self.clocked, true) {
            at_least("SCK period", now - self.edges.rise, self.commands.period())?;
        } else {
            let setup: Picos = self.commands.chip.select_setup;
            at_least("CS# setup time", now - self.edges.select, setup)?;
        }
        self.edges.rise = now;
        let (width, sampled): (u32, u8) = match self.transfer {
            Transfer::In(1) => (1, IO0),
            Transfer::In(_) => (2, IO0 | IO1),
            Transfer::Mode if self.bits < DECODED_MODE_BITS => (2, IO0 | IO1),
            Transfer::Mode => (2, 0),
            Transfer::Dummy => (1, 0),
            Transfer::Out(width, _) => (width, 0),
        };
        self.sampled = sampled;
        if sampled != 0 {
            let setup: Picos = self.commands.chip.data_setup;
            at_least("data setup time", now - self.edges.data, setup)?;
            // The sixteen clocks that end continuous reading need only IO0.
            let floating: u8 = sampled & !self.wires.driven;
            ensure!(
                floating == 0 || (floating == IO1 && self.commands.continuous),
                "the chip sampled IO{} while nothing drove it",
                floating.trailing_zeros()
            );
        }
        self.shifted = self.shifted << width | (self.wires.data | !self.wires.driven) & sampled;
        self.bits += width;
        if self.bits == u8::BITS {
            self.bits = 0;
            self.transfer = self.commands.byte(self.shifted, now)?;
        }
        Ok(())
    }

    fn fall(&mut self, now: Picos) {
        self.edges.fall = now;
        if let Transfer::Out(width, byte) = self.transfer {
            self.driven = if width == 1 { IO1 } else { IO0 | IO1 };
            self.data = byte << self.bits >> (u8::BITS - 2) & self.driven;
        }
    }
}

#[inline]
fn at_least(what: &str, seen: Picos, least: Picos) -> Result<()> {
    ensure!(
        seen >= least,
        "the {what} was {}; the chip needs {}",
        show(seen),
        show(least)
    );
    Ok(())
}
