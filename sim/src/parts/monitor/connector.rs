//! The three video connectors, and the resistors between the FPGA and each.

use anyhow::{Context, Result, bail, ensure};
use vt220_map::modes::Mode;
use vt220_model::picture::{Dot, Level};

const SUPPLY_VOLTS: f64 = 3.3;
/// The resistance inside an output pin.
const PIN_OHMS: f64 = 30.0;
const LOAD_OHMS: f64 = 75.0;
/// The resistors on a composite output's sync, video and bold pins.
pub const COMPOSITE_OHMS: [f64; 3] = [560.0, 330.0, 820.0];
/// The resistors on a VGA colour's video and bold pins.
pub const VGA_OHMS: [f64; 2] = [360.0, 910.0];

const VGA_WHITE_VOLTS: f64 = 0.7;
const COMPOSITE_BLACK_VOLTS: f64 = 0.3;
const COMPOSITE_WHITE_VOLTS: f64 = 1.0;
/// How far a level may be from sync tip, black or white.
const TOLERANCE_VOLTS: f64 = 0.03;
/// The shares of white below which a dot looks dim, and normal.
const DIM_SHARE: f64 = 0.5;
const NORMAL_SHARE: f64 = 0.85;

/// The video pins of the FPGA, a bit each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct VideoPins(pub u16);

impl VideoPins {
    /// The name of each bit, lowest first.
    pub const NAMES: [&str; 16] = [
        "hsync",
        "vsync",
        "green_video",
        "green_bold",
        "red_video",
        "red_bold",
        "blue_video",
        "blue_bold",
        "composite_sync",
        "composite_video",
        "composite_bold",
        "mda_hsync",
        "mda_vsync",
        "mda_video",
        "mda_bold",
        "led_wide",
    ];
    pub(super) const MDA_HSYNC: u16 = 1 << Connector::Mda.first_bit();
    pub(super) const WIDE: u16 = 1 << 15;
}

/// What a monitor makes of its inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Signal {
    /// The level of horizontal or composite sync.
    pub(super) horizontal: bool,
    /// The level of vertical sync.
    pub(super) vertical: bool,
    pub(super) dot: Dot,
    /// The line belongs to a row of 132 columns. No analogue connector can say so.
    pub(super) wide: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Connector {
    Vga,
    Composite,
    Mda,
}

impl Connector {
    pub(super) fn of(mode: Mode) -> Connector {
        match mode {
            Mode::Vga | Mode::Lcd => Connector::Vga,
            Mode::Ntsc | Mode::Pal => Connector::Composite,
            Mode::Mda => Connector::Mda,
        }
    }

    const fn first_bit(self) -> u32 {
        match self {
            Connector::Vga => 0,
            Connector::Composite => 8,
            Connector::Mda => 11,
        }
    }

    /// The number of states that its pins can have.
    pub(super) const fn states(self) -> u16 {
        match self {
            Connector::Vga => 1 << 8,
            Connector::Composite => 1 << 3,
            Connector::Mda => 1 << 4,
        }
    }

    /// Its bits of [`VideoPins`].
    pub(super) const fn mask(self) -> u16 {
        (self.states() - 1) << self.first_bit()
    }

    pub(super) fn state(self, pins: VideoPins) -> u16 {
        (pins.0 & self.mask()) >> self.first_bit()
    }

    pub(super) fn decode(self, state: u16) -> Result<Signal> {
        let pin = |index: u32| -> bool { state >> index & 1 == 1 };
        let (horizontal, dot) = match self {
            Connector::Vga => {
                let gun = |name: &str, video: u32| {
                    let volts = volts([pin(video), pin(video + 1)], VGA_OHMS);
                    brightness(volts, 0.0, VGA_WHITE_VOLTS)
                        .with_context(|| format!("on the {name} gun"))
                };
                (
                    pin(0),
                    Dot::new([gun("red", 4)?, gun("green", 2)?, gun("blue", 6)?]),
                )
            }
            Connector::Composite => match volts([pin(0), pin(1), pin(2)], COMPOSITE_OHMS) {
                ..TOLERANCE_VOLTS => (false, Dot::BLACK),
                _ if !pin(0) => bail!("video was lit during a sync pulse, which hides the pulse"),
                volts => {
                    let level = brightness(volts, COMPOSITE_BLACK_VOLTS, COMPOSITE_WHITE_VOLTS)?;
                    (true, Dot::grey(level))
                }
            },
            Connector::Mda => match (pin(2), pin(3)) {
                (false, _) => (pin(0), Dot::BLACK),
                (true, false) => (pin(0), Dot::grey(Level::Normal)),
                (true, true) => (pin(0), Dot::grey(Level::Bold)),
            },
        };
        Ok(Signal {
            horizontal,
            vertical: self != Connector::Composite && pin(1),
            dot,
            wide: false,
        })
    }
}

/// The voltage across a monitor's input, where pins are joined through resistors.
pub(super) fn volts<const PINS: usize>(high: [bool; PINS], ohms: [f64; PINS]) -> f64 {
    let (mut amps, mut siemens): (f64, f64) = (0.0, 1.0 / LOAD_OHMS);
    for (high, ohms) in high.into_iter().zip(ohms) {
        amps += f64::from(u8::from(high)) * SUPPLY_VOLTS / (ohms + PIN_OHMS);
        siemens += 1.0 / (ohms + PIN_OHMS);
    }
    amps / siemens
}

fn brightness(volts: f64, black: f64, white: f64) -> Result<Level> {
    ensure!(
        (black - TOLERANCE_VOLTS..=white + TOLERANCE_VOLTS).contains(&volts),
        "the signal was {volts:.2} V; black is {black} V and white {white} V"
    );
    Ok(match (volts - black) / (white - black) {
        _ if volts < black + TOLERANCE_VOLTS => Level::Black,
        ..DIM_SHARE => Level::Dim,
        ..NORMAL_SHARE => Level::Normal,
        _ => Level::Bold,
    })
}
