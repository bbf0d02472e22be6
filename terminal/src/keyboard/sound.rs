//! The bell and the key click, on the buzzer and on an LK201's speaker.

use super::driver::Moment;
use crate::Terminal;
use crate::hardware::{Hardware, Ports};

/// The lengths of an LK201's own sounds.
const BELL_MS: u16 = 125;
const CLICK_MS: u16 = 2;

impl<H: Hardware> Terminal<H> {
    /// Rings for BEL or for a mistake, if the warning bell is on.
    pub(crate) fn ring_bell(&mut self) {
        if self.settings.warning_bell() {
            self.sound_bell();
        }
    }

    #[inline(never)]
    pub(super) fn sound_bell(&mut self) {
        self.keyboard.lk201.ring();
        self.buzz(BELL_MS);
    }

    pub(super) fn clicks(&self) -> bool {
        self.settings.keyclick() && !self.must_wait()
    }

    /// A click does not cut a bell short.
    pub(super) fn click_buzzer(&mut self) {
        if self.keyboard.buzzer_ends.is_none() {
            self.buzz(CLICK_MS);
        }
    }

    fn buzz(&mut self, milliseconds: u16) {
        self.keyboard.buzzer_ends = Some(self.moment().after(milliseconds));
        self.ports.set_buzzer(true);
    }

    pub(super) fn silence_if_due(&mut self, now: Moment) {
        if self
            .keyboard
            .buzzer_ends
            .take_if(|end| now.has_reached(*end))
            .is_some()
        {
            self.ports.set_buzzer(false);
        }
    }
}
