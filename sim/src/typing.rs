//! Typing the text of `--keys`, a key at a time.

use std::time::Duration;

use anyhow::Result;
use vt220_terminal::settings::Settings;

use crate::keyboard::{self, Kind, Stroke};
use crate::{Config, Engine};

/// The length of a `<Wait>`.
pub(crate) const WAIT: Duration = Duration::from_secs(1);
/// The time between the keys of a brisk typist.
const KEY_INTERVAL: Duration = Duration::from_millis(50);
const WAIT_NAME: &str = "<wait>";

/// Types `text`, in the syntax of `--keys`, on the terminal that `config` started, and settles.
pub fn type_keys(engine: &mut dyn Engine, config: &Config, text: &str) -> Result<()> {
    Script::parse(text, &config.settings()?, config.keyboard)?.perform(engine)
}

/// Keys to type.
#[derive(Clone, Debug)]
pub struct Script(Vec<Step>);

#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// From the first press until no key is held.
    Key(Vec<Stroke>),
    Wait,
}

impl Script {
    /// Reads what [`keyboard::parse`] does, and `<Wait>`.
    pub fn parse(text: &str, settings: &Settings, kind: Kind) -> Result<Script> {
        let mut steps: Vec<Step> = Vec::new();
        let mut start: usize = 0;
        for (end, _) in text.to_ascii_lowercase().match_indices(WAIT_NAME) {
            add_keys(
                &mut steps,
                keyboard::parse(&text[start..end], settings, kind)?,
            );
            steps.push(Step::Wait);
            start = end + WAIT_NAME.len();
        }
        add_keys(&mut steps, keyboard::parse(&text[start..], settings, kind)?);
        Ok(Script(steps))
    }

    /// Whether there is nothing to type.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Types every key, letting the terminal settle after each.
    pub fn perform(&self, engine: &mut dyn Engine) -> Result<()> {
        self.0.iter().try_for_each(|step| step.perform(engine))
    }

    /// The strokes at a person's pace, for a terminal that is running in real time.
    pub fn paced_strokes(&self) -> Vec<Stroke> {
        let strokes = self.0.iter().flat_map(|step| match step {
            Step::Key(strokes) => [&[Stroke::Wait(KEY_INTERVAL)], &strokes[..]].concat(),
            Step::Wait => vec![Stroke::Wait(WAIT)],
        });
        strokes.collect()
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.0
    }
}

fn add_keys(steps: &mut Vec<Step>, strokes: Vec<Stroke>) {
    let mut held: usize = 0;
    for stroke in strokes {
        let starts_key: bool = held == 0 && matches!(stroke, Stroke::Press(_));
        match steps.last_mut() {
            Some(Step::Key(key)) if !starts_key => key.push(stroke),
            _ => steps.push(Step::Key(vec![stroke])),
        }
        held = match stroke {
            Stroke::Press(_) => held + 1,
            Stroke::Release(_) => held.saturating_sub(1),
            Stroke::Wait(_) => held,
        };
    }
}

impl Step {
    pub(crate) fn perform(&self, engine: &mut dyn Engine) -> Result<()> {
        match self {
            Step::Key(strokes) => strokes
                .iter()
                .for_each(|&stroke| engine.keyboard().queue(stroke)),
            Step::Wait => engine.run_for(WAIT)?,
        }
        engine.settle()
    }
}
