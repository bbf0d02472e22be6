//! A program, a terminal, and a patient typist.
//!
//! The engine always settles before the program hears from it, so a reply or a key's sequence
//! arrives whole however slow the simulation is. Only time in which both have nothing to do
//! counts as quiet.

use std::process::{Command, ExitStatus};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;
use vt220_model::typing::{Script, Step};
use vt220_model::{Engine, keyboard};
use vt220_terminal::settings::Settings;

use super::activity::Activity;
use super::program::Program;
use crate::simulation::Simulation;

/// The silence that is enough after a key that types an ordinary character.
const ECHO_TIME: Duration = Duration::from_millis(5);
/// How often a silent program is checked on.
const POLL_INTERVAL: Duration = Duration::from_millis(20);
/// How long a silent program may sleep, or work, before it counts as quiet all the same.
const LONGEST_SLEEP: Duration = Duration::from_secs(5);
const LONGEST_WORK: Duration = Duration::from_secs(60);
/// How long, and for how much output, the typist waits on a program that never pauses.
const FLOOD_TIME: Duration = Duration::from_secs(10);
const FLOOD_BYTES: usize = 256 * 1024;
/// As much as Linux gives in one read of a pseudo-terminal.
const READ_BYTES: usize = 4096;

/// Where a [`Session`] reports the bytes that it carries.
pub trait Log {
    /// The program wrote `bytes`.
    fn output(&mut self, bytes: &[u8]) -> Result<()>;
    /// The terminal sent `bytes` to the program.
    fn replied(&mut self, bytes: &[u8]) -> Result<()>;
    /// The terminal sent `bytes` to the printer.
    fn printed(&mut self, bytes: &[u8]) -> Result<()>;
}

/// A [`Log`] in memory.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    /// What the program wrote.
    pub output: Vec<u8>,
    /// What the terminal sent to the program.
    pub replies: Vec<u8>,
    /// What the terminal sent to the printer.
    pub printed: Vec<u8>,
}

impl Log for Transcript {
    fn output(&mut self, bytes: &[u8]) -> Result<()> {
        self.output.extend_from_slice(bytes);
        Ok(())
    }

    fn replied(&mut self, bytes: &[u8]) -> Result<()> {
        self.replies.extend_from_slice(bytes);
        Ok(())
    }

    fn printed(&mut self, bytes: &[u8]) -> Result<()> {
        self.printed.extend_from_slice(bytes);
        Ok(())
    }
}

/// A program running on an engine. Dropping it hangs the program up.
///
/// ```no_run
/// use std::process::Command;
/// use vt220_sim::pty::{Session, Transcript};
/// use vt220_sim::{Kind, Simulation};
///
/// let simulation = Simulation::new(Kind::Model);
/// let mut vttest = Session::spawn(&simulation, Command::new("vttest"), Transcript::default())?;
/// vttest.wait_to_type()?;
/// vttest.type_keys("1<Return>")?;
/// let first_screen = vttest.engine().text()?;
/// # anyhow::Ok(())
/// ```
pub struct Session<L: Log = Transcript> {
    /// What has been carried so far.
    pub log: L,
    /// How long a waiting program must be silent to count as quiet.
    pub quiet_time: Duration,
    /// When to stop waiting and typing, whatever the program is doing.
    pub deadline: Option<Instant>,
    engine: Box<dyn Engine>,
    program: Program,
    settings: Settings,
    keyboard: keyboard::Kind,
    /// A program that was counted as quiet while still sleeping or working is not waited for again
    /// in that state. This is the state.
    at_rest: Activity,
}

impl Session {
    /// The [`Session::quiet_time`] of a new session.
    pub const QUIET_TIME: Duration = Duration::from_millis(250);
}

impl<L: Log> Session<L> {
    /// Starts an engine and `command` on it, without waiting.
    pub fn spawn(simulation: &Simulation, command: Command, log: L) -> Result<Session<L>> {
        let settings = simulation.settings()?;
        let engine: Box<dyn Engine> = simulation.start()?;
        Ok(Session {
            log,
            quiet_time: Session::QUIET_TIME,
            deadline: None,
            engine,
            program: Program::spawn(command, &settings)?,
            settings,
            keyboard: simulation.keyboard.kind(),
            at_rest: Activity::Waiting,
        })
    }

    /// The terminal.
    pub fn engine(&mut self) -> &mut dyn Engine {
        self.engine.as_mut()
    }

    /// How the program ended, if it has.
    pub fn status(&mut self) -> Result<Option<ExitStatus>> {
        self.program.status()
    }

    /// Types `text`, in the syntax of `--keys`, and waits for the program's answer.
    pub fn type_keys(&mut self, text: &str) -> Result<()> {
        self.play(&Script::parse(text, &self.settings, self.keyboard)?)?;
        self.wait_to_type()
    }

    /// Types the keys of `script`, letting the program answer each, until they or the program end.
    pub fn play(&mut self, script: &Script) -> Result<()> {
        for step in script.steps() {
            if self.status()?.is_some() || self.is_late() {
                break;
            }
            let silence = match step {
                Step::Wait(time) => *time,
                _ => {
                    step.perform(self.engine.as_mut())?;
                    let sent = self.answer()?;
                    match sent
                        .iter()
                        .any(|byte| byte.is_ascii_control() || *byte > b'~')
                    {
                        true => self.quiet_time,
                        false => ECHO_TIME,
                    }
                }
            };
            self.wait(silence, true)?;
        }
        Ok(())
    }

    /// Waits until the program has ended or gone quiet, or shows no sign that it ever will.
    pub fn wait_to_type(&mut self) -> Result<()> {
        self.wait(self.quiet_time, true)
    }

    /// Waits until the program has ended or gone quiet, however long that takes.
    pub fn wait_quiet(&mut self) -> Result<()> {
        self.wait(self.quiet_time, false)
    }

    fn wait(&mut self, silence: Duration, may_give_up: bool) -> Result<()> {
        let (mut waited, mut heard) = (Duration::ZERO, 0);
        let mut last_output = Instant::now();
        let mut last_work = last_output;
        while !self.is_late()
            && !(may_give_up && (waited > FLOOD_TIME.max(silence) || heard > FLOOD_BYTES))
        {
            // These are read before the output, so that none written meanwhile is missed.
            let ended = self.status()?.is_some();
            let due = last_work.elapsed() >= silence;
            let busy = due && !ended && self.is_busy(last_output.elapsed());
            let count = self.carry()?;
            heard += count;
            if count > 0 {
                last_output = Instant::now();
                last_work = last_output;
                continue;
            } else if ended || (due && !busy) {
                break;
            } else if busy {
                last_work = Instant::now();
            }
            let start = Instant::now();
            match self.engine.unsent() {
                0 => self.program.wait_for_output(silence.min(POLL_INTERVAL))?,
                _ => thread::sleep(silence.min(POLL_INTERVAL)),
            }
            if !busy {
                waited += start.elapsed().min(POLL_INTERVAL);
            }
        }
        Ok(())
    }

    /// Whether the [`Session::deadline`] has passed.
    pub fn is_late(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn is_busy(&mut self, silent_for: Duration) -> bool {
        let activity = self.program.activity();
        let longest = match activity {
            Activity::Waiting => Duration::ZERO,
            Activity::Sleeping => LONGEST_SLEEP,
            Activity::Working => LONGEST_WORK,
        };
        if silent_for >= longest {
            self.at_rest = activity;
        }
        activity > self.at_rest
    }

    /// Gives the terminal some of the program's output, unless it is held, and says how much.
    fn carry(&mut self) -> Result<usize> {
        let mut buffer: [u8; READ_BYTES] = [0; READ_BYTES];
        let count = match self.engine.unsent() {
            0 => self.program.read(&mut buffer)?,
            _ => 0,
        };
        if count > 0 {
            self.log.output(&buffer[..count])?;
            self.engine.send(&buffer[..count]);
            self.engine.settle()?;
        }
        self.answer()?;
        Ok(count)
    }

    /// Gives the program what the terminal has sent, and returns that.
    fn answer(&mut self) -> Result<Vec<u8>> {
        let replies = self.engine.take_replies();
        self.program.resize(self.engine.columns())?;
        self.program.write(&replies)?;
        self.log.replied(&replies)?;
        self.log.printed(&self.engine.take_printed())?;
        Ok(replies)
    }
}
