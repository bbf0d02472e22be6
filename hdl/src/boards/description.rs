//! Everything that differs from one board to another.

use anyhow::{Result, ensure};
use vt220_map::flash::Layout;

use super::bridge::Bridge;
use super::memory::Memory;
use super::programming::Programming;
use crate::family::{Device, Family};
use crate::signals::{Pin, REQUIRED, Role, SIGNALS, Signal, Wiring};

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
    /// The frequency of a second PLL for the USB keyboard. Without one, USB runs on the SoC's clock.
    pub usb_clock_hz: Option<u32>,
    /// Its pins, in any order. An input of [`SIGNALS`] that has none stays idle.
    pub pins: &'static [Pin],
    /// The part number of its SPI flash, by which the simulator picks a model of that chip.
    pub flash_chip: &'static str,
    /// How fast that flash is read.
    pub flash_clock: FlashClock,
    /// Where the image lies in that flash.
    pub layout: Layout,
    /// How its block RAM is shared out.
    pub memory: Memory,
    /// Its USB bridge, by which it is recognised when plugged in.
    pub bridge: Bridge,
    /// How its flash is written.
    pub programming: Programming,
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

    /// Whether it has a socket for DVI, such as an HDMI one.
    pub fn has_dvi(&self) -> bool {
        self.pin("dvi_clock").is_some()
    }

    /// Fails if the design cannot be built for this description.
    pub(crate) fn check(&self) -> Result<()> {
        let name = self.name;
        for (index, pin) in self.pins.iter().enumerate() {
            let signal = pin.signal;
            ensure!(
                Signal::named(signal).is_some() != matches!(pin.wiring, Wiring::Held(_)),
                "{name} has a pin for `{signal}`, which is not a signal of the design"
            );
            for earlier in &self.pins[..index] {
                ensure!(
                    earlier.signal != signal,
                    "{name} has two pins for `{signal}`"
                );
                for ball in balls(pin) {
                    ensure!(
                        balls(earlier).all(|other| other != ball),
                        "{name} has both `{}` and `{signal}` on the ball {ball}",
                        earlier.signal
                    );
                }
            }
        }
        // A USB or DVI socket needs all of its wires.
        let has = |role| (self.pins.iter()).any(|pin| role_of(pin) == Some(role));
        let sockets = (SIGNALS.iter())
            .filter(|signal| matches!(signal.role, Role::Usb | Role::Dvi) && has(signal.role))
            .map(|signal| &signal.name);
        for signal in REQUIRED.iter().chain(sockets) {
            ensure!(
                self.pin(signal).is_some(),
                "{name} has no pin for `{signal}`"
            );
        }
        ensure!(
            [Layout::STANDARD, Layout::RAISED].contains(&self.layout),
            "{name} has a flash layout for which the firmware is not linked"
        );
        self.memory.check(name)
    }
}

fn role_of(pin: &Pin) -> Option<Role> {
    Signal::named(pin.signal).map(|signal| signal.role)
}

fn balls(pin: &Pin) -> impl Iterator<Item = &'static str> {
    let negative = match pin.wiring {
        Wiring::Pair(ball) => Some(ball),
        _ => None,
    };
    std::iter::once(pin.ball).chain(negative)
}
