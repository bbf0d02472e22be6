//! The modifier keys that are held on one keyboard.

use super::position::Position;

// The bits are where a USB keyboard's report has them.
const CONTROL_LEFT: u8 = 1 << 0;
const SHIFT_LEFT: u8 = 1 << 1;
const ALT_LEFT: u8 = 1 << 2;
const COMPOSE: u8 = 1 << 3;
const CONTROL_RIGHT: u8 = 1 << 4;
const SHIFT_RIGHT: u8 = 1 << 5;
const ALT_RIGHT: u8 = 1 << 6;

#[derive(Clone, Copy)]
pub(super) struct Modifiers(u8);

impl Modifiers {
    pub(super) const NONE: Self = Self(0);

    /// From the first byte of a boot report.
    pub(super) fn from_usb(byte: u8) -> Self {
        Self(byte)
    }

    pub(super) fn set(&mut self, position: Position, down: bool) {
        let bit = match position {
            Position::ShiftLeft => SHIFT_LEFT,
            Position::ShiftRight => SHIFT_RIGHT,
            Position::ControlLeft => CONTROL_LEFT,
            Position::ControlRight => CONTROL_RIGHT,
            Position::AltLeft => ALT_LEFT,
            Position::AltRight => ALT_RIGHT,
            Position::MetaLeft => COMPOSE,
            _ => return,
        };
        self.0 = if down { self.0 | bit } else { self.0 & !bit };
    }

    pub(super) fn shift(self) -> bool {
        self.0 & (SHIFT_LEFT | SHIFT_RIGHT) != 0
    }

    pub(super) fn control(self) -> bool {
        self.0 & (CONTROL_LEFT | CONTROL_RIGHT) != 0
    }

    pub(super) fn left_alt(self) -> bool {
        self.0 & ALT_LEFT != 0
    }

    pub(super) fn right_alt(self) -> bool {
        self.0 & ALT_RIGHT != 0
    }

    pub(super) fn compose(self) -> bool {
        self.0 & COMPOSE != 0
    }
}
