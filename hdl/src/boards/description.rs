//! Everything that differs from one board to another.

use anyhow::{Result, ensure};
use vt220_map::flash::Layout;

use super::memory::Memory;
use crate::family::{Device, Family};
use crate::signals::{Pin, SIGNALS};

/// A board. To describe one outside this crate, copy another and change its fields.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Board {
    /// Its name for `--board`, and in the names of ready-made images.
    pub name: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// The family of its FPGA.
    pub family: &'static dyn Family,
    /// Its FPGA, within that family.
    pub device: Device,
    /// The frequency on its `clock` pin.
    pub oscillator_hz: u32,
    /// A pin for each of [`SIGNALS`], in any order.
    pub pins: &'static [Pin],
    /// The part number of its SPI flash, by which the simulator picks a model of that chip.
    pub flash_chip: &'static str,
    /// How fast that flash is read.
    pub flash_clock: FlashClock,
    /// Where the image lies in that flash.
    pub layout: Layout,
    /// How its block RAM is shared out.
    pub memory: Memory,
    /// Its name for `openFPGALoader -b`.
    pub loader: &'static str,
    /// The product string of its USB bridge, by which it is recognised when plugged in.
    pub usb_product: &'static str,
}

/// The rate of SCK while the flash is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlashClock {
    /// The design's own, which takes a double-rate register in SCK's I/O cell.
    Full,
    /// Half of that. SCK passes one plain register, and may be skewed against the other wires.
    Half,
}

/// Boards are told apart by name.
impl PartialEq for Board {
    fn eq(&self, other: &Board) -> bool {
        self.name == other.name
    }
}

impl Eq for Board {}

impl Board {
    /// The pin that carries the signal of this name.
    pub fn pin(&self, signal: &str) -> Option<&'static Pin> {
        self.pins.iter().find(|pin| pin.signal == signal)
    }

    /// Fails if the design cannot be built for this description.
    pub(crate) fn check(&self) -> Result<()> {
        let name = self.name;
        for (index, pin) in self.pins.iter().enumerate() {
            let Pin { signal, ball, .. } = *pin;
            ensure!(
                SIGNALS.iter().any(|known| known.name == signal),
                "{name} has a pin for `{signal}`, which is not a signal of the design"
            );
            for earlier in &self.pins[..index] {
                ensure!(
                    earlier.signal != signal,
                    "{name} has two pins for `{signal}`"
                );
                ensure!(
                    earlier.ball != ball,
                    "{name} has both `{}` and `{signal}` on the ball {ball}",
                    earlier.signal
                );
            }
        }
        for signal in SIGNALS {
            ensure!(
                self.pin(signal.name).is_some(),
                "{name} has no pin for `{}`",
                signal.name
            );
        }
        ensure!(
            [Layout::STANDARD, Layout::RAISED].contains(&self.layout),
            "{name} has a flash layout for which the firmware is not linked"
        );
        self.memory.check(name)
    }
}
