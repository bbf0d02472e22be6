//! What the drivers of the keyboards have in common.

use super::position::Position;

/// A kind of keyboard.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Ps2,
    Lk201,
    Usb,
}

/// What a keyboard reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Event {
    Press(Position),
    /// A press whose release will not be reported.
    Tap(Position),
    Release(Position),
    /// Every key is up, or it is no longer known which are down.
    AllUp,
}

/// The four indicators of a VT220.
#[derive(Clone, Copy)]
pub(super) struct Indicators {
    pub(super) hold_screen: bool,
    pub(super) lock: bool,
    pub(super) compose: bool,
    pub(super) wait: bool,
}

impl Indicators {
    /// The bits of a PC's LEDs that are lit. It has three for the four, so Num Lock does for both
    /// Compose and Wait.
    #[inline(always)]
    pub(super) fn on_a_pc(self, scroll_lock: u8, num_lock: u8, caps_lock: u8) -> u8 {
        (u8::from(self.hold_screen) * scroll_lock)
            | (u8::from(self.compose || self.wait) * num_lock)
            | (u8::from(self.lock) * caps_lock)
    }
}

/// Turns a list of codes and their keys into a table that gives the key in one read.
pub(super) const fn by_code<const CODES: usize>(
    keys: &[(u8, Position)],
) -> [Option<Position>; CODES] {
    let mut table = [None; CODES];
    let mut index = 0;
    while index < keys.len() {
        let (code, position) = keys[index];
        assert!(
            table[code as usize].is_none(),
            "two keys have the same code"
        );
        table[code as usize] = Some(position);
        index += 1;
    }
    table
}
