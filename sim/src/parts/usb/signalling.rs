//! The states of the two wires, and the times that depend on the speed (USB 2.0, 7.1).

use vt220_terminal::hardware::usb::Speed;

use crate::parts::time::{Picos, SECOND};

/// A zero is stuffed after this many ones (7.1.9).
pub(super) const STUFFING_RUN: u32 = 6;
/// The byte that begins every packet, lowest bit first (8.2).
pub(super) const SYNC: u8 = 0x80;

/// The levels of the wires.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    /// Whether D+ is high.
    pub dp: bool,
    /// Whether D- is high.
    pub dm: bool,
}

impl Levels {
    pub(super) const SE0: Levels = Levels {
        dp: false,
        dm: false,
    };

    /// The idle state, on a cable to a device of this speed (table 7-2).
    pub(super) fn j(speed: Speed) -> Levels {
        Levels {
            dp: speed == Speed::Full,
            dm: speed == Speed::Low,
        }
    }

    /// K for J, and J for K.
    pub(super) fn opposite(self) -> Levels {
        Levels {
            dp: self.dm,
            dm: self.dp,
        }
    }
}

/// The wires take these levels at this time.
pub(super) type Change = (Picos, Levels);

/// The length of `count` bits.
pub(super) fn bits(count: f64, speed: Speed) -> Picos {
    let rate = match speed {
        Speed::Low => 1.5e6,
        Speed::Full => 12e6,
    };
    (count * SECOND as f64 / rate).round() as Picos
}

/// The first of two figures at low speed, and the second at full speed.
pub(super) fn by_speed<T>(speed: Speed, low: T, full: T) -> T {
    match speed {
        Speed::Low => low,
        Speed::Full => full,
    }
}
