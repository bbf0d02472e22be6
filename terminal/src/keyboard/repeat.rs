//! Auto repeat: section 3.3 of the Programmer Reference.

use super::driver::Source;
use super::key::Key;
use super::position::Position;
use crate::moment::Moment;
use crate::settings::Settings;

const MILLISECONDS: u32 = 1000;
const FULL_RATE: u32 = 30;
const HALF_RATE: u32 = 15;

/// The key that is held, and when it next repeats.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub(super) source: Source,
    pub(super) position: Position,
    pub(super) due: Moment,
}

impl Repeat {
    pub fn start(source: Source, position: Position, now: Moment, settings: &Settings) -> Repeat {
        Repeat {
            source,
            position,
            due: now.after(settings.repeat_delay().get() as u16),
        }
    }

    /// Counting from when it was due keeps the rate exact, but time lost is not made up.
    pub fn next(self, rate: u32, now: Moment) -> Repeat {
        let period = (MILLISECONDS / rate) as u16;
        let is_late = now.has_reached(self.due.after(period));
        let due = if is_late { now } else { self.due }.after(period);
        Repeat { due, ..self }
    }
}

/// Repeats a second. `on_line` says that the key's codes go to the host.
pub(super) fn rate(key: Key, settings: &Settings, slow: bool, on_line: bool) -> u32 {
    let rate = match settings.repeat_rate().get() {
        _ if slow => HALF_RATE,
        0 => FULL_RATE,
        chosen => chosen,
    };
    match line_limit(key, settings.baud().get()) {
        Some(limit) if on_line => rate.min(limit),
        _ => rate,
    }
}

/// The most repeats a second that a slow line allows.
fn line_limit(key: Key, baud: u32) -> Option<u32> {
    let [main, keypad, function] = match baud {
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
