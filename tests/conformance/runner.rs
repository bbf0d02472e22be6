//! Running a script on an engine.

use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use vt220_hdl::boards::{Board, CU_V1};
use vt220_sim::picture::{ColourPicture, Picture};
use vt220_sim::{Config, Engine, Kind, Simulation};

use super::dots;
use super::script::{self, Case, Step, unescape};
use crate::recovery::slow_flash;
use crate::support::fast_config;

/// Cases with the same settings share a terminal, with this between them. That saves booting, and
/// shows that it undoes whatever each case has done.
const CAN_ST_RIS: &[u8] = b"\x18\x1b\\\x1bc";
/// Longer than a period of blinking, in steps shorter than its dark phase.
const BLINK_STEP: Duration = Duration::from_millis(250);
const BLINK_STEPS: usize = 6;

#[derive(Default)]
pub struct Outcome {
    pub failures: Vec<String>,
    /// Every picture that a step looked at, with its line.
    pictures: Vec<(usize, ColourPicture)>,
}

pub fn on_model(script: &str) {
    let failures = run(script, Kind::Model).failures;
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

/// Also checks that each picture is the model's, dot for dot.
pub fn on_rtl(script: &str, board: Board) {
    let start = |config: &Config| {
        let mut simulation = Simulation::from(config);
        simulation.image.board = board;
        simulation.start().unwrap()
    };
    let rtl = run_on(script, &board, Kind::Rtl, start);
    assert!(rtl.failures.is_empty(), "\n{}", rtl.failures.join("\n"));
    let model = run_on(script, &board, Kind::Model, start);
    assert_eq!(rtl.pictures.len(), model.pictures.len());
    for (rtl, model) in rtl.pictures.iter().zip(&model.pictures) {
        assert!(
            rtl == model,
            "line {}: the engines show different dots",
            rtl.0
        );
    }
}

pub fn on_a_slow_flash(script: &str) {
    let start = |config: &Config| Box::new(slow_flash::start(config)) as Box<dyn Engine>;
    let failures = run_on(script, &CU_V1, Kind::Rtl, start).failures;
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

pub fn run(script: &str, kind: Kind) -> Outcome {
    run_on(script, &CU_V1, kind, |config| {
        vt220_sim::start(config).unwrap()
    })
}

fn run_on(
    script: &str,
    board: &Board,
    kind: Kind,
    start: impl Fn(&Config) -> Box<dyn Engine>,
) -> Outcome {
    let mut outcome = Outcome::default();
    let mut spare: Option<Bench> = None;
    for case in (script::parse(script).into_iter()).filter(|case| case.suits(board)) {
        let mut config = fast_config(kind, "printer-baud=3000000");
        config.set.extend(case.settings.clone());
        config.printer = case.printer;
        let mut bench = match spare.take() {
            Some(bench)
                if bench.config.set == config.set && bench.config.printer == config.printer =>
            {
                bench
            }
            _ => Bench {
                engine: start(&config),
                config,
                picture: None,
            },
        };
        match bench.run(&case, &mut outcome) {
            Err(error) => outcome.failures.push(format!("{}: {error:#}", case.name)),
            // The host cannot undo what keys do, and RIS is only shown under Display Controls.
            Ok(()) if case.steps.iter().any(|step| step.verb == "keys") => {}
            Ok(()) if bench.config.settings().unwrap().display_controls() => {}
            Ok(()) => {
                bench.send(CAN_ST_RIS).unwrap();
                bench.engine.take_replies();
                spare = Some(bench);
            }
        }
    }
    outcome
}

struct Bench {
    config: Config,
    engine: Box<dyn Engine>,
    /// The picture, if it has been taken since the screen could last have changed.
    picture: Option<ColourPicture>,
}

impl Bench {
    fn run(&mut self, case: &Case, outcome: &mut Outcome) -> Result<()> {
        for step in &case.steps {
            self.step(step, outcome)
                .with_context(|| format!("line {}: {}", step.line, step.verb))?;
        }
        same_bytes(&self.engine.take_replies(), b"").context("replies that no step expected")?;
        same_bytes(&self.engine.take_printed(), b"").context("printing that no step expected")
    }

    fn step(&mut self, step: &Step, outcome: &mut Outcome) -> Result<()> {
        let argument = step.argument.as_str();
        let (first, rest) = argument.split_once(' ').unwrap_or((argument, ""));
        match step.verb.as_str() {
            "send" => self.send(&unescape(argument)),
            "keys" => {
                self.picture = None;
                vt220_sim::type_keys(&mut *self.engine, &self.config, argument)
            }
            "reply" => same_bytes(&self.engine.take_replies(), &unescape(argument)),
            "printed" => same_bytes(&self.engine.take_printed(), &unescape(argument)),
            "cursor" => {
                self.send(b"\x1b[6n")?;
                same_bytes(
                    &self.engine.take_replies(),
                    format!("\x1b[{first};{rest}R").as_bytes(),
                )
            }
            "row" => same(
                &self.engine.text()?[first.parse::<usize>()? - 1],
                &String::from_utf8(unescape(rest))?,
            ),
            "screen" => {
                let expected = String::from_utf8(unescape(&argument.replace('|', "\\n")))?;
                same(
                    self.engine.text()?.join("\n").trim_end_matches('\n'),
                    &expected,
                )
            }
            "look" => {
                let (row, picture) = (first.parse()?, self.picture(step, outcome)?);
                let columns = 1..=rest.split(' ').count();
                let seen: Vec<String> = columns
                    .map(|column| dots::rendition(&dots::cell(&picture, row, column)))
                    .collect();
                same(&seen.join(" "), rest)
            }
            "colours" => {
                let (row, picture) = (first.parse()?, self.colour_picture(step, outcome)?);
                let columns = 1..=rest.split(' ').count();
                let seen =
                    Vec::from_iter(columns.map(|column| dots::colours(picture, row, column)));
                same(&seen.join(" "), rest)
            }
            "dots" => {
                let (y, pattern) = rest.split_once(' ').context("dots X Y PATTERN")?;
                let pattern = String::from_utf8(unescape(pattern))?;
                same(
                    &dots::like(
                        &pattern,
                        &self.picture(step, outcome)?,
                        first.parse()?,
                        y.parse()?,
                    ),
                    &pattern,
                )
            }
            "width" => {
                let line = (first.parse::<usize>()? - 1) * vt220_terminal::video::GLYPH_LINES;
                same(
                    &self.picture(step, outcome)?.lines[line].len().to_string(),
                    rest,
                )
            }
            "blinks" => self.blinks(first.parse()?, rest.parse()?),
            _ => bail!("no such step"),
        }
    }

    fn send(&mut self, bytes: &[u8]) -> Result<()> {
        self.picture = None;
        self.engine.send(bytes);
        self.engine.settle()
    }

    fn picture(&mut self, step: &Step, outcome: &mut Outcome) -> Result<Picture> {
        Ok(self.colour_picture(step, outcome)?.brightness())
    }

    fn colour_picture(&mut self, step: &Step, outcome: &mut Outcome) -> Result<&ColourPicture> {
        if self.picture.is_none() {
            let picture = self.engine.colour_picture()?;
            outcome.pictures.push((step.line, picture.clone()));
            self.picture = Some(picture);
        }
        self.picture.as_ref().context("no picture")
    }

    /// The cell dims at some time, and the one to its right does not change with it.
    fn blinks(&mut self, row: usize, column: usize) -> Result<()> {
        let lit = self.engine.picture()?;
        for _ in 0..BLINK_STEPS {
            self.engine.run_for(BLINK_STEP)?;
            let frame = self.engine.latest_frame().context("no signal")?;
            let changed =
                |column: usize| dots::cell(&frame, row, column) != dots::cell(&lit, row, column);
            if changed(column) {
                ensure!(!changed(column + 1), "the next cell blinks too");
                return Ok(());
            }
        }
        bail!("the cell is steady")
    }
}

fn same(found: &str, expected: &str) -> Result<()> {
    ensure!(
        found == expected,
        "\n     found {found:?}\n  expected {expected:?}"
    );
    Ok(())
}

fn same_bytes(found: &[u8], expected: &[u8]) -> Result<()> {
    let (found, expected) = (
        found.escape_ascii().to_string(),
        expected.escape_ascii().to_string(),
    );
    ensure!(
        found == expected,
        "\n     found {found}\n  expected {expected}"
    );
    Ok(())
}
