//! Lets time pass until the terminal has started, gone idle or drawn a frame.

use anyhow::{Result, bail, ensure};

use super::testbench::Board;
use super::wiring;
use crate::parts::monitor::Frame;
use crate::parts::time::{MS, NEVER, Picos, SECOND, US, show};

/// The longest that starting may take, even on the slow flash clock. A held button adds to it.
const START: Picos = 400 * MS;
/// How long a program that is not the terminal has to set itself up before the host sends.
const FOREIGN_START: Picos = 50 * MS;
/// How long such a program may do nothing visible before it counts as finished.
const FOREIGN_PATIENCE: Picos = 250 * MS;
/// How long it may go on replying after the host has finished.
const FOREIGN_LIMIT: Picos = 2 * SECOND;
/// How long everything must be at rest. `led_busy` rises a few clocks after a byte ends.
const REST: Picos = 10 * US;
/// How long the terminal may be busy with nothing to show for it.
const PATIENCE: Picos = 1500 * MS;
/// The same while it sends a break or hangs up, which takes up to 3.5 s.
const LINE_PATIENCE: Picos = 5 * SECOND;
/// The longest that a monitor may wait for a whole frame.
const FRAME: Picos = 200 * MS;

impl Board {
    /// Runs until `done`, which is asked whenever a slow pin changes and at least every 50 us.
    /// Says whether that happened before `limit`.
    pub(super) fn run(
        &mut self,
        limit: Picos,
        done: &mut dyn FnMut(&Board) -> bool,
    ) -> Result<bool> {
        while !done(self) {
            if self.circuit.now >= limit {
                return Ok(false);
            }
            self.step(limit)?;
        }
        Ok(true)
    }

    fn step(&mut self, limit: Picos) -> Result<()> {
        self.circuit.step(limit)?;
        if !self.circuit.cables.ready && self.leds().flash {
            let now = self.circuit.now;
            let started = *self.started.get_or_insert(now);
            self.circuit.cables.ready =
                !self.leds().busy || (self.foreign && now >= started + FOREIGN_START);
        }
        Ok(())
    }

    /// Lets time pass until the terminal is first idle, from when the host may send.
    pub fn boot(&mut self) -> Result<()> {
        let limit = self.circuit.now + START;
        if self.run(limit, &mut |board| board.circuit.cables.ready)? {
            return Ok(());
        }
        let cause = match self.leds() {
            _ if self.pin("led_locked") == Some(false) => "the PLL has not locked",
            leds if !leds.flash => "the firmware in the flash has not passed its check",
            leds if leds.fault => "the firmware has trapped or hung",
            _ => "the firmware has never been idle",
        };
        bail!(
            "the terminal has not started after {}: {cause}",
            show(START)
        )
    }

    /// Something that changes for as long as the terminal is getting anywhere.
    fn progress(&self) -> (u64, u64, u32, bool) {
        (
            self.circuit.cables.traffic(),
            self.circuit.monitor.moving_frames(),
            self.circuit.chip.probes().ring_fill(),
            self.circuit.flash.is_busy(self.circuit.now),
        )
    }

    fn patience(&self) -> Picos {
        let hanging_up = self.circuit.outputs & wiring::HOST_DTR_N != 0;
        match self.foreign {
            true => FOREIGN_PATIENCE,
            false if hanging_up || self.circuit.cables.host.is_in_break() => LINE_PATIENCE,
            false => PATIENCE,
        }
    }

    pub(super) fn wait_for_rest(&mut self) -> Result<()> {
        self.boot()?;
        let start = self.circuit.now;
        let (mut active, mut moved, mut fed) = (start, start, start);
        let mut progress = self.progress();
        let mut resting = false;
        loop {
            self.step(if resting { active + REST } else { NEVER })?;
            let now = self.circuit.now;
            let at_rest = !self.leds().busy && self.circuit.cables.are_quiet();
            if !(std::mem::replace(&mut resting, at_rest) && at_rest) {
                active = now;
            } else if now >= active + REST {
                return Ok(());
            }
            // A typist may pause for any time, so long as the terminal leaves the wires alone.
            let waiting = !self.leds().busy
                && self.circuit.outputs & wiring::PS2_CLOCK_DRIVEN == 0
                && !self.circuit.cables.keyboard.is_idle();
            if std::mem::replace(&mut progress, self.progress()) != progress || waiting {
                moved = now;
            }
            if self.circuit.cables.host.is_sending() {
                (fed, moved) = (now, now);
            }
            let stuck = now > moved + self.patience();
            if self.foreign && (stuck || now > fed + FOREIGN_LIMIT) {
                return Ok(());
            }
            ensure!(
                !stuck,
                "the terminal has not come to rest, and has done nothing for {}: {} bytes are \
                 unsent and {} wait in its buffer; {:?}",
                show(now - moved),
                self.circuit.cables.host.unsent(),
                self.circuit.chip.probes().ring_fill(),
                self.leds()
            );
        }
    }

    /// Lets time pass until the monitor has drawn another frame.
    pub fn next_frame(&mut self) -> Result<Frame> {
        let latest = self.monitor().frame();
        let limit = self.circuit.now + FRAME;
        let fresh = |board: &Board| {
            board
                .monitor()
                .frame()
                .filter(|&frame| Some(frame) != latest)
        };
        self.run(limit, &mut |board| fresh(board).is_some())?;
        let Some(frame) = fresh(self) else {
            bail!(
                "there is no picture: the {} monitor has had no sync for {}{}",
                self.monitor().output().name(),
                show(FRAME),
                match self.foreign {
                    true => ", because the program has not chosen a video mode",
                    false => "",
                }
            );
        };
        Ok(frame)
    }

    /// Lets time pass until a frame that begins from now on has been drawn in the lit phase.
    pub(super) fn wait_for_lit_frame(&mut self) -> Result<()> {
        let start = self.circuit.now;
        // A waveform covers two frames, which must both come after the monitor has locked.
        let earliest: u32 = if self.circuit.waveform.is_some() {
            3
        } else {
            0
        };
        loop {
            let frame = self.next_frame()?;
            if frame.lit && frame.start >= start && frame.number >= earliest {
                break;
            }
        }
        if let Some(line) = self.monitor().torn_line() {
            ensure!(
                self.leds().busy,
                "line {line} of a still picture differed from the line that it doubles"
            );
        }
        let measured = self.monitor().measured();
        if let (Some(waveform), Some(measured)) = (&self.circuit.waveform, measured) {
            let span: Picos = (2.0 * SECOND as f64 / measured.frame_hz) as Picos;
            waveform.write(self.circuit.now.saturating_sub(span), self.circuit.now)?;
        }
        Ok(())
    }
}
