//! A strict monitor, which rebuilds the picture from the analogue video pins or from DVI.

mod connector;
mod deflection;
mod dvi;
mod raster;
mod standards;
#[cfg(test)]
mod tests;
mod tube;

use anyhow::{Error, Result, ensure};
use vt220_map::modes::{Mode, Output};
use vt220_model::picture::{ColourPicture, Dot, Picture};
use vt220_terminal::video::Tint;

pub use self::connector::{COMPOSITE_OHMS, VGA_OHMS, VideoPins};
pub use self::deflection::Measured;
use self::dvi::Receiver;
pub(crate) use self::dvi::TmdsBits;
use self::standards::Standard;
pub use self::tube::Frame;
use self::tube::Tube;
use super::time::{MS, Picos, SECOND, show};

/// The longest that another mode may take to lock after the old one has stopped.
const SEARCH: Picos = 60 * MS;
/// A gap in MDA sync that is this long is the signal being off, not a slow line.
const MDA_OFF: Picos = MS;

/// A fault that may turn out to be a change of mode.
#[derive(Debug)]
struct Search {
    fault: Error,
    until: Picos,
    candidates: Vec<Tube>,
}

/// A monitor that accepts only what its standard allows.
#[derive(Debug)]
pub struct Monitor {
    tube: Tube,
    /// What feeds the tube in place of its connector, in a monitor on the HDMI socket.
    receiver: Option<Box<Receiver>>,
    half_clock: Picos,
    pins: VideoPins,
    mda_pulse: Option<Picos>,
    may_change: bool,
    search: Option<Box<Search>>,
}

impl Monitor {
    /// A monitor for `mode`, whose pins change only at multiples of `half_clock`.
    pub fn new(mode: Mode, half_clock: Picos) -> Monitor {
        Monitor::plugged_into(mode.into(), half_clock)
    }

    /// The same for any output.
    pub(crate) fn plugged_into(output: Output, half_clock: Picos) -> Monitor {
        Monitor {
            tube: Tube::new(output.mode(), half_clock, VideoPins::default()),
            receiver: (output == Output::Dvi).then(Box::default),
            half_clock,
            pins: VideoPins::default(),
            mda_pulse: None,
            may_change: false,
            search: None,
        }
    }

    /// The mode that it is showing, or waiting for.
    pub fn mode(&self) -> Mode {
        self.tube.mode
    }

    /// The output that it is plugged into.
    pub fn output(&self) -> Output {
        match self.receiver {
            Some(_) => Output::Dvi,
            None => self.mode().into(),
        }
    }

    /// Lets one mode give way to another, as it may once someone is at the keyboard. A break in
    /// sync is still an error if no other mode follows.
    pub fn allow_change(&mut self) {
        self.may_change = self.output().is_setting();
    }

    /// What it measures, once it has locked.
    pub fn measured(&self) -> Option<Measured> {
        let tube = self.showing()?;
        (tube.deflection.locked).then(|| tube.deflection.measured())
    }

    /// The latest whole frame.
    pub fn frame(&self) -> Option<Frame> {
        self.showing()?.frame
    }

    /// A line of the latest frame that differed from the line that it doubles.
    pub(crate) fn torn_line(&self) -> Option<u32> {
        self.tube.raster.torn
    }

    /// The picture of the latest whole frame, as brightness alone.
    pub fn picture(&self) -> Option<Picture> {
        Some(self.colour_picture(false)?.brightness())
    }

    /// The same with its colours. The pins cannot say that colour is on while the picture is all in
    /// one tint, so in that case `colour` does.
    pub(crate) fn colour_picture(&self, colour: bool) -> Option<ColourPicture> {
        let lines = self.showing()?.raster.lines()?;
        let colour = colour || !is_tinted(&lines);
        Some(ColourPicture::new(lines, colour))
    }

    /// The number of frames in which something was moving.
    pub(crate) fn moving_frames(&self) -> u64 {
        self.tube.raster.moving_frames
    }

    /// The levels of horizontal and vertical sync, whichever wires carry them.
    pub(crate) fn syncs(&self) -> (bool, bool) {
        self.tube.deflection.separated()
    }

    fn showing(&self) -> Option<&Tube> {
        self.search.is_none().then_some(&self.tube)
    }

    /// Follows a change of the analogue pins.
    pub fn observe(&mut self, now: Picos, pins: VideoPins) -> Result<()> {
        let before = std::mem::replace(&mut self.pins, pins);
        if (pins.0 | before.0) & VideoPins::MDA_HSYNC != 0 {
            self.guard_mda(now, before.0 & VideoPins::MDA_HSYNC != 0)?;
        }
        if self.receiver.is_some() {
            return Ok(());
        }
        if self.search.is_none() {
            match self.tube.observe(now, pins) {
                Ok(()) => return Ok(()),
                Err(fault) => self.lose(now, fault)?,
            }
        }
        self.try_candidates(now);
        Ok(())
    }

    /// Follows the HDMI socket's pins through the clock that starts at `now`.
    pub(crate) fn observe_tmds(&mut self, now: Picos, bits: TmdsBits) -> Result<()> {
        let Some(receiver) = &mut self.receiver else {
            return Ok(());
        };
        let shown = receiver.receive(bits).and_then(|signals| match signals {
            Some([early, late]) => {
                self.tube.show(now, early)?;
                self.tube.show(now + self.half_clock, late)
            }
            None => Ok(()),
        });
        shown.or_else(|fault| self.lose(now, fault))
    }

    /// Fails if sync has stopped, which no change of the pins would show.
    pub fn check(&mut self, now: Picos) -> Result<()> {
        if self.pins.0 & VideoPins::MDA_HSYNC != 0 {
            self.guard_mda(now, true)?;
        }
        if let Some(search) = self.search.take_if(|search| now > search.until) {
            return Err(search.fault);
        }
        match self.showing().map(|tube| tube.deflection.check(now)) {
            Some(Err(fault)) => self.lose(now, fault),
            _ => Ok(()),
        }
    }

    #[cold]
    fn lose(&mut self, now: Picos, fault: Error) -> Result<()> {
        let mode = self.mode();
        let fault = fault.context(format!(
            "the {} monitor rejected the signal at {}",
            self.output().name(),
            show(now)
        ));
        if !self.may_change {
            return Err(fault);
        }
        let candidates: Vec<Tube> = (Mode::ALL.into_iter())
            .filter(|&other| other != mode && other.timing().pll == mode.timing().pll)
            .map(|other| Tube::new(other, self.half_clock, self.pins))
            .collect();
        self.search = Some(Box::new(Search {
            fault,
            until: now + SEARCH,
            candidates,
        }));
        Ok(())
    }

    #[cold]
    fn try_candidates(&mut self, now: Picos) {
        let Some(search) = &mut self.search else {
            return;
        };
        for tube in &mut search.candidates {
            if tube.observe(now, self.pins).is_err() {
                tube.restart();
            }
        }
        if let Some(index) = (search.candidates.iter()).position(|tube| tube.deflection.locked) {
            self.tube = search.candidates.swap_remove(index);
            self.search = None;
        }
    }

    /// An MDA monitor's output stage follows horizontal sync directly, so a wrong rate or a pulse
    /// that does not end can destroy it. That holds in every mode, and from the first pulse.
    fn guard_mda(&mut self, now: Picos, was_high: bool) -> Result<()> {
        let standard = Standard::of(Mode::Mda);
        let since = self.mda_pulse.map(|start| now - start);
        if !was_high {
            self.mda_pulse = Some(now);
        }
        let Some(since) = since else {
            return Ok(());
        };
        let hz = SECOND as f64 / since as f64;
        ensure!(
            !was_high || since <= standard.sync.nominal + standard.sync.tolerance,
            "mda_hsync had been high for {} at {}, which could destroy an MDA monitor",
            show(since),
            show(now)
        );
        ensure!(
            was_high || since >= MDA_OFF || standard.line_hz.contains(&hz),
            "mda_hsync had a line rate of {hz:.0} Hz at {}, which could destroy an MDA monitor",
            show(now)
        );
        Ok(())
    }
}

/// Whether a monochrome terminal could have drawn these dots.
fn is_tinted(lines: &[Vec<Dot>]) -> bool {
    [Tint::White, Tint::Green, Tint::Amber].iter().any(|tint| {
        let palette = tint.palette();
        lines.iter().flatten().all(|dot| {
            let levels = dot.guns().map(|level| level as u8);
            palette[usize::from(levels[1])] == levels
        })
    })
}
