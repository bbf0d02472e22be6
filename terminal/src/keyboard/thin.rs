//! The keyboard's entry points.
#![allow(dead_code)]

use super::KeyboardByte;
use crate::Terminal;
use crate::hardware::Hardware;

impl<H: Hardware> Terminal<H> {
    /// Acts on a byte from a keyboard.
    pub fn keyboard_byte(&mut self, _byte: KeyboardByte) {}
    pub(crate) fn keyboard_power_on(&mut self) {}
    pub(crate) fn keyboard_tick(&mut self) {}
    pub(crate) fn keyboard_is_idle(&self) -> bool {
        true
    }
    pub(crate) fn ring_bell(&mut self) {}
}
