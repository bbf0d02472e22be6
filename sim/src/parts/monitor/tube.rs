//! A monitor of one standard, plugged into its connector.

use anyhow::{Result, ensure};
use vt220_map::modes::{BLINK_FRAMES, LIT_FRAMES, Mode};
use vt220_model::picture::Dot;

use super::connector::{Connector, Signal, VideoPins};
use super::deflection::Deflection;
use super::raster::Raster;
use super::standards::{PORCH_TOLERANCE, Standard};
use crate::parts::time::{Picos, show};

/// The changes that idle pins may make before there is a picture, as they find their levels.
const SETTLING_CHANGES: u32 = 4;

/// A frame that has been drawn in full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// Its number. The first vertical sync of a mode begins frame 0.
    pub number: u32,
    /// Whether it is in the lit phase of blinking.
    pub lit: bool,
    /// When its vertical sync began.
    pub start: Picos,
}

#[derive(Debug)]
pub(super) struct Tube {
    pub(super) mode: Mode,
    pub(super) deflection: Deflection,
    pub(super) raster: Raster,
    pub(super) frame: Option<Frame>,
    connector: Connector,
    /// What each state of the connector's pins means, if it is allowed.
    signals: Vec<Option<Signal>>,
    half_clock: Picos,
    pins: VideoPins,
    signal: Option<Signal>,
    dot: Dot,
    idle_changes: u32,
}

impl Tube {
    pub(super) fn new(mode: Mode, half_clock: Picos, pins: VideoPins) -> Tube {
        let connector = Connector::of(mode);
        Tube {
            mode,
            deflection: Deflection::new(Standard::of(mode)),
            raster: Raster::new(mode.timing()),
            frame: None,
            connector,
            signals: (0..connector.states())
                .map(|state| connector.decode(state).ok())
                .collect(),
            half_clock,
            pins,
            signal: None,
            dot: Dot::BLACK,
            idle_changes: 0,
        }
    }

    /// Starts looking for sync afresh.
    pub(super) fn restart(&mut self) {
        self.deflection = Deflection::new(Standard::of(self.mode));
        (self.signal, self.idle_changes) = (None, 0);
    }

    pub(super) fn observe(&mut self, now: Picos, pins: VideoPins) -> Result<()> {
        let changed = pins.0 ^ std::mem::replace(&mut self.pins, pins).0;
        let idle = changed & !self.connector.mask() & !VideoPins::WIDE;
        if idle != 0 {
            self.idle_changes += 1;
            ensure!(
                !self.deflection.locked && self.idle_changes <= SETTLING_CHANGES,
                "{} is for another monitor, and was not quiet",
                VideoPins::NAMES[idle.trailing_zeros() as usize]
            );
        }
        let state = self.connector.state(pins);
        let signal = match self.signals[usize::from(state)] {
            Some(signal) => signal,
            None => self.connector.decode(state)?,
        };
        let wide = pins.0 & VideoPins::WIDE != 0;
        self.show(now, Signal { wide, ..signal })
    }

    /// Follows a signal, whichever connector it came by.
    pub(super) fn show(&mut self, now: Picos, signal: Signal) -> Result<()> {
        if self.signal == Some(signal) {
            return Ok(());
        }
        let syncs = |signal: Signal| -> (bool, bool) { (signal.horizontal, signal.vertical) };
        if self.signal.replace(signal).map(syncs) != Some(syncs(signal)) {
            let line = self.deflection.line();
            if self.deflection.follow(now, signal)? {
                self.begin_line(now, line)?;
            }
        }
        if self.deflection.locked {
            self.draw(now - self.deflection.line_start, signal)?;
        }
        Ok(())
    }

    fn begin_line(&mut self, now: Picos, ended: u32) -> Result<()> {
        ensure!(
            self.dot == Dot::BLACK,
            "video was lit at the end of line {ended}, in blanking"
        );
        if self.raster.end_line(ended)? {
            let number = self.deflection.frames.saturating_sub(1);
            self.frame = Some(Frame {
                number,
                lit: number % BLINK_FRAMES < LIT_FRAMES,
                start: now - Picos::from(ended + 1) * self.deflection.period,
            });
        }
        Ok(())
    }

    fn draw(&mut self, into_line: Picos, Signal { dot, wide, .. }: Signal) -> Result<()> {
        let half = (into_line / self.half_clock) as u16;
        self.raster.set_wide(half, wide);
        if std::mem::replace(&mut self.dot, dot) == dot {
            return Ok(());
        }
        let standard = &self.deflection.standard;
        let line = self.deflection.line();
        let end = self.deflection.period - standard.front_porch;
        ensure!(
            standard.picture_lines.contains(&line)
                && into_line + PORCH_TOLERANCE >= standard.picture_start
                && into_line <= end + PORCH_TOLERANCE,
            "video was lit in blanking, {} into line {line}; it may be lit from {} to {} on lines \
             {:?}",
            show(into_line),
            show(standard.picture_start),
            show(end),
            standard.picture_lines
        );
        self.raster.change(half, dot);
        Ok(())
    }
}
