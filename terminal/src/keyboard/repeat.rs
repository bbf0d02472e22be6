//! Auto repeat: section 3.3 of the Programmer Reference.

use super::driver::{Moment, Source};
use super::{Key, Position};
use crate::Terminal;
use crate::hardware::Hardware;

const MILLISECONDS: u32 = 1000;
const FULL_RATE: u32 = 30;
/// The Teleray's slow rate.
const HALF_RATE: u32 = 15;

/// The key that is held, and when it next repeats.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub(super) source: Source,
    pub(super) position: Position,
    pub(super) due: Moment,
}

/// The most repeats a second that a slow line allows.
fn line_limit(key: Key, baud: u32) -> Option<u32> {
    let [main, keypad, function]: [u32; 3] = match baud {
        2400.. => return None,
        1200.. => [30, 30, 24],
        600.. => [30, 20, 12],
        300.. => [30, 12, 12],
        _ => [6, 6, 6],
    };
    Some(match key {
        Key::Character(_) | Key::Tab | Key::Delete => main,
        Key::Up | Key::Down | Key::Right | Key::Left | Key::Keypad(_) | Key::Enter | Key::Pf(_) => {
            keypad
        }
        _ => function,
    })
}

impl<H: Hardware> Terminal<H> {
    pub(super) fn start_repeat(&mut self, source: Source, position: Position) {
        let due: Moment = self
            .moment()
            .after(self.settings.repeat_delay().get() as u16);
        self.keyboard.repeat = Some(Repeat {
            source,
            position,
            due,
        });
    }

    #[inline(never)]
    pub(super) fn repeat_if_due(&mut self, mut repeat: Repeat) {
        let now: Moment = self.moment();
        if repeat.source == Source::Ps2 && self.keyboard.ps2.has_gone_quiet(now) {
            self.keyboard.repeat = None;
            return;
        }
        if !now.has_reached(repeat.due) {
            return;
        }
        if !self.settings.auto_repeat() || self.must_wait() {
            // The key repeats at once when it is allowed to again.
            self.keyboard.repeat = Some(Repeat { due: now, ..repeat });
            return;
        }
        self.keyboard.repeat = self.act_on(repeat.source, repeat.position).map(|key| {
            if repeat.source == Source::Lk201 && self.settings.keyclick() {
                self.keyboard.lk201.click();
            }
            // Counting from when it was due keeps the rate exact, but time lost is not made up.
            let period: u16 = (MILLISECONDS / self.repeat_rate(key)) as u16;
            let next: Moment = repeat.due.after(period);
            repeat.due = if now.has_reached(next) {
                now.after(period)
            } else {
                next
            };
            repeat
        });
    }

    fn repeat_rate(&self, key: Key) -> u32 {
        let rate: u32 = match self.settings.repeat_rate().get() {
            _ if self.repeats_slowly() => HALF_RATE,
            0 => FULL_RATE,
            chosen => chosen,
        };
        let on_the_line: bool = self.settings.online() && !self.in_setup();
        match line_limit(key, self.settings.baud().get()) {
            Some(limit) if on_the_line => rate.min(limit),
            _ => rate,
        }
    }
}
