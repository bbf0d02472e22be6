//! What every keyboard has: a controller, lights and perhaps a speaker.

use std::time::Duration;

use vt220_terminal::keyboard::Position;

use crate::usb::Cable;

/// A light on a keyboard, by its legend.
#[expect(missing_docs, reason = "each name is the legend")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Led {
    ScrollLock,
    NumLock,
    CapsLock,
    Wait,
    Compose,
    Lock,
    HoldScreen,
}

/// How often the speaker of an LK201 has sounded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sounds {
    /// Key clicks.
    pub clicks: usize,
    /// Rings of the bell.
    pub bells: usize,
}

/// The controller inside a keyboard.
pub(super) trait Device: Send {
    fn power_up(&mut self, now: Duration);
    fn power_down(&mut self) {}
    fn is_scanning(&self, now: Duration) -> bool;
    fn press(&mut self, position: Position, now: Duration);
    fn release(&mut self, position: Position);
    fn has_output(&self) -> bool;
    /// Whether the terminal has had all that there is to send.
    fn is_idle(&self) -> bool {
        !self.has_output()
    }
    fn leds(&self) -> Vec<Led>;
    fn sounds(&self) -> Sounds {
        Sounds::default()
    }

    // A keyboard has either a line that carries bytes,
    fn byte_time(&self) -> Duration {
        Duration::ZERO
    }
    fn next_byte(&mut self, _now: Duration) -> Option<u8> {
        None
    }
    /// Takes a byte, or says how it breaks the protocol.
    fn command(&mut self, _byte: u8, _now: Duration) -> Result<(), String> {
        Ok(())
    }
    fn damaged_command(&mut self) {}

    // or a USB cable.
    fn usb(&mut self) -> Option<&mut Cable> {
        None
    }
    /// How the terminal has broken the protocol on that.
    fn violation(&self) -> Option<&str> {
        None
    }
}

/// Those of `leds` whose bits are set in `mask`.
pub(super) fn lit(leds: &[Led], mask: u8) -> Vec<Led> {
    let is_lit = |bit: &usize| mask >> bit & 1 == 1;
    (0..leds.len())
        .filter(is_lit)
        .map(|bit| leds[bit])
        .collect()
}
