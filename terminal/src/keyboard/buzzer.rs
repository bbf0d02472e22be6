//! The bell and the key click, for a keyboard that has no speaker.

use crate::hardware::Ports;
use crate::moment::Moment;

/// The lengths of an LK201's own sounds.
const BELL_MS: u16 = 125;
const CLICK_MS: u16 = 2;

pub(super) struct Buzzer {
    ends: Option<Moment>,
}

impl Buzzer {
    pub const SILENT: Buzzer = Buzzer { ends: None };

    pub fn ring(&mut self, ports: &mut impl Ports, now: Moment) {
        self.ends = Some(now.after(BELL_MS));
        ports.set_buzzer(true);
    }

    /// A click does not cut a bell short.
    pub fn click(&mut self, ports: &mut impl Ports, now: Moment) {
        if self.ends.is_none() {
            self.ends = Some(now.after(CLICK_MS));
            ports.set_buzzer(true);
        }
    }

    pub fn tick(&mut self, ports: &mut impl Ports, now: Moment) {
        if self.ends.take_if(|end| now.has_reached(*end)).is_some() {
            ports.set_buzzer(false);
        }
    }
}
