//! Hearing the bell and the key click, from the buzzer or from an LK201's speaker.

use std::mem;
use std::time::Duration;

use crate::engine::Engine;
use crate::keyboard::Sounds;

/// A buzz that lasts this long is the bell. A click takes 2 ms.
const SHORTEST_BELL: Duration = Duration::from_millis(8);

/// Counts sounds, for a program that has its own way to make them.
#[derive(Debug, Default)]
pub struct Listener {
    /// How long the buzzer has been sounding.
    buzz: Duration,
    /// The keyboard's own counts, when they were last read.
    speaker: Sounds,
    heard: Sounds,
}

impl Listener {
    /// Listens to the `time` that has just passed, which must be about a millisecond.
    pub fn listen(&mut self, engine: &mut dyn Engine, time: Duration) {
        let before = self.buzz;
        let buzzing = engine.is_buzzing();
        self.buzz = if buzzing {
            before + time
        } else {
            Duration::ZERO
        };
        let was_short = before < SHORTEST_BELL;
        let bell = was_short && self.buzz >= SHORTEST_BELL;
        let click = was_short && !before.is_zero() && !buzzing;

        let speaker = engine.keyboard().sounds();
        let earlier = mem::replace(&mut self.speaker, speaker);
        // The terminal rings both at once, and that is one bell.
        self.heard.bells += match speaker.bells {
            0 => usize::from(bell),
            bells => bells.saturating_sub(earlier.bells),
        };
        self.heard.clicks += usize::from(click) + speaker.clicks.saturating_sub(earlier.clicks);
    }

    /// The sounds since the last call.
    pub fn take(&mut self) -> Sounds {
        mem::take(&mut self.heard)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::keyboard::{self, Kind};
    use crate::model::Model;
    use crate::options::Options;

    #[test]
    fn each_bell_and_click_is_heard_once_with_either_keyboard() {
        const STEP: Duration = Duration::from_millis(1);
        for kind in [Kind::Ps2, Kind::Lk201] {
            let options = Options {
                keyboard: kind.into(),
                ..Options::default()
            };
            let mut model = Model::start(&options).unwrap();
            let mut listener = Listener::default();
            let mut hear = |model: &mut Model| {
                for _ in 0..300 {
                    model.run_for(STEP).unwrap();
                    listener.listen(model, STEP);
                }
                let sounds = listener.take();
                (sounds.bells, sounds.clicks)
            };
            assert_eq!(hear(&mut model), (0, 0));
            model.send(b"\x07");
            assert_eq!(hear(&mut model), (1, 0), "{kind:?}");
            for stroke in keyboard::parse("a", model.settings(), kind).unwrap() {
                model.keyboard().queue(stroke);
            }
            assert_eq!(hear(&mut model), (0, 1), "{kind:?}");
        }
    }
}
