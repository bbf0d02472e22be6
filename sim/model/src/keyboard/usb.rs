//! The keys and lights of a USB keyboard.

use std::time::Duration;

use vt220_terminal::keyboard::Position;

use super::codes;
use super::device::{Device, Led, lit};
use crate::usb::Cable;

/// The LEDs, from bit 0 of the output report (HID, appendix B.1).
const LEDS: [Led; 3] = [Led::NumLock, Led::CapsLock, Led::ScrollLock];

impl Device for Cable {
    fn power_up(&mut self, now: Duration) {
        self.plug_in(now);
    }

    fn power_down(&mut self) {
        self.unplug();
    }

    fn is_scanning(&self, _now: Duration) -> bool {
        self.is_polled()
    }

    fn press(&mut self, position: Position, _now: Duration) {
        if let Some(usage) = codes::usb(position) {
            self.set_key(usage, true);
        }
    }

    fn release(&mut self, position: Position) {
        if let Some(usage) = codes::usb(position) {
            self.set_key(usage, false);
        }
    }

    fn has_output(&self) -> bool {
        self.has_news()
    }

    fn is_idle(&self) -> bool {
        self.is_caught_up()
    }

    fn leds(&self) -> Vec<Led> {
        let mut leds = lit(&LEDS, self.led_report());
        // A PS/2 keyboard gives them in this order.
        leds.sort_by_key(|&led| led as u8);
        leds
    }

    fn usb(&mut self) -> Option<&mut Cable> {
        Some(self)
    }

    fn violation(&self) -> Option<&str> {
        self.complaint()
    }
}
