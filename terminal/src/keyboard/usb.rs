//! The driver of a USB keyboard: boot reports in, presses out (HID 1.11, appendices B and C).
//!
//! A report lists the keys that are down, and most keyboards send one only when that changes.

use super::driver::Indicators;
use super::modifiers::Modifiers;
use super::position::Position;
use super::scancodes;
use crate::usb::Listener;

const NUM_LOCK_LED: u8 = 1;
const CAPS_LOCK_LED: u8 = 2;
const SCROLL_LOCK_LED: u8 = 4;

const LEFT_GUI: u8 = 1 << 3;
const RIGHT_GUI: u8 = 1 << 7;
/// A report's places for keys.
const PLACES: usize = 6;
/// ErrorRollOver, POSTFail and ErrorUndefined: the keyboard cannot tell which keys are down.
const ERRORS: core::ops::RangeInclusive<u8> = 1..=3;

/// The output report that shows `indicators`.
#[inline(always)]
pub(super) fn leds(indicators: Indicators) -> u8 {
    indicators.on_a_pc(SCROLL_LOCK_LED, NUM_LOCK_LED, CAPS_LOCK_LED)
}

/// The keys that are down.
pub(super) struct Keys {
    /// Those of the report's places, and the two GUI keys, which are not modifiers here.
    held: [Option<Position>; PLACES + 2],
    /// A bit for each of `held` whose press has yet to be acted on.
    fresh: u8,
    modifiers: Modifiers,
}

impl Keys {
    pub const NONE: Keys = Keys {
        held: [None; PLACES + 2],
        fresh: 0,
        modifiers: Modifiers::NONE,
    };

    pub fn modifiers(&self) -> Modifiers {
        self.modifiers
    }

    pub fn holds(&self, position: Position) -> bool {
        self.held.contains(&Some(position))
    }

    #[inline(always)]
    pub fn has_press(&self) -> bool {
        self.fresh != 0
    }

    /// Takes the first key that has gone down.
    pub fn take_press(&mut self) -> Option<Position> {
        let place = (0..self.held.len()).find(|place| self.fresh >> place & 1 == 1)?;
        self.fresh &= !(1 << place);
        self.held[place]
    }
}

impl Listener for Keys {
    fn report(&mut self, packet: &[u8]) {
        // Anything too short for one key is the tail of a long report, or no report at all.
        let [modifiers, _reserved, usages @ ..] = packet else {
            return;
        };
        let Some(first) = usages.first() else { return };
        self.modifiers = Modifiers::from_usb(*modifiers);
        if ERRORS.contains(first) {
            return;
        }
        let before = core::mem::replace(&mut self.held, Keys::NONE.held);
        for place in 0..before.len() {
            let key = match place {
                0 => (modifiers & LEFT_GUI != 0).then_some(Position::MetaLeft),
                1 => (modifiers & RIGHT_GUI != 0).then_some(Position::MetaRight),
                _ => usages.get(place - 2).and_then(|&usage| key_of(usage)),
            };
            if key.is_some() && !self.held.contains(&key) {
                self.held[place] = key;
                self.fresh |= u8::from(!before.contains(&key)) << place;
            }
        }
    }

    fn lost(&mut self) {
        *self = Keys::NONE;
    }
}

fn key_of(usage: u8) -> Option<Position> {
    // Most places are empty, and the table is slow to read.
    match usage {
        0 => None,
        _ => *scancodes::USB.get(usize::from(usage))?,
    }
}
