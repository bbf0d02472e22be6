//! The FPGA and everything wired to it, a clock at a time.

use anyhow::Result;
use vt220_hdl::family::Clock;
use vt220_map::modes::Output;

use super::cables::Cables;
use super::chip::{Chip, Halves};
use super::counters::Counters;
use super::waveform::Waveform;
use super::wiring::{self, Pins};
use crate::parts::flash::{Flash, Interference, Wires};
use crate::parts::monitor::{Monitor, TmdsBits};
use crate::parts::time::{Picos, SECOND};

/// The outputs that [`Cables`] has no need to hear of.
const FAST: Pins = wiring::FLASH | wiring::VIDEO | wiring::USB;

/// USB's own clock. Its period is rounded, so its edges drift through every phase of the SoC's.
#[derive(Clone, Copy)]
struct UsbClock {
    period: Picos,
    next_edge: Picos,
}

pub(super) struct Circuit {
    pub(super) chip: Chip,
    pub(super) flash: Flash,
    pub(super) monitor: Monitor,
    pub(super) cables: Cables,
    pub(super) counters: Option<Counters>,
    pub(super) waveform: Option<Waveform>,
    pub(super) interference: Option<Interference>,
    /// [`wiring::PLL_UNLOCKED`], or nothing.
    pub(super) pll_fault: Pins,
    /// The time of the next rising edge of the clock.
    pub(super) now: Picos,
    pub(super) half_clock: Picos,
    pub(super) outputs: Pins,
    inputs: Pins,
    /// Whether the monitor is on the HDMI socket. If not, the bit clock need not run.
    watches_tmds: bool,
    usb_clock: Option<UsbClock>,
    /// When the slow parts are next woken.
    deadline: Picos,
}

impl Circuit {
    pub(super) fn new(
        chip: Chip,
        flash: Flash,
        cables: Cables,
        output: Output,
        clock: &Clock,
    ) -> Circuit {
        let half_clock = SECOND / Picos::from(clock.hz) / 2;
        let usb_clock = clock.usb_hz.map(|hz| SECOND / Picos::from(hz));
        Circuit {
            chip,
            flash,
            monitor: Monitor::plugged_into(output, half_clock),
            cables,
            counters: None,
            waveform: None,
            interference: None,
            pll_fault: 0,
            now: 0,
            half_clock,
            outputs: 0,
            inputs: 0,
            watches_tmds: output == Output::Dvi,
            usb_clock: usb_clock.map(|period| UsbClock {
                period,
                next_edge: period / 3,
            }),
            deadline: 0,
        }
    }

    /// The level on each pin, whoever drives it.
    pub(super) fn levels(&self) -> Pins {
        self.outputs | self.inputs & !wiring::driven_levels(self.outputs)
    }

    /// Wakes the slow parts, then runs until one of them needs it again, or until `limit`.
    pub(super) fn step(&mut self, limit: Picos) -> Result<()> {
        let slow = self.cables.advance(self.now, self.outputs)?;
        self.inputs = slow | self.inputs & wiring::USB_WIRES | wiring::FLASH_DATA | self.pll_fault;
        self.deadline = self.cables.deadline().min(limit);
        self.record(self.now);
        loop {
            if self.now >= self.cables.usb_deadline {
                self.serve_usb(self.now)?;
            }
            match self.interference {
                None => self.cycle()?,
                Some(_) => self.disturbed_cycle()?,
            }
            if self.now >= self.deadline {
                return self.monitor.check(self.now - self.half_clock);
            }
        }
    }

    #[inline]
    fn cycle(&mut self) -> Result<()> {
        let mut inputs = self.inputs;
        if self.outputs & wiring::FLASH_CS_N == 0 {
            let data = Pins::from(self.flash.output(self.now)) * wiring::FLASH_IO0;
            inputs = inputs & !wiring::FLASH_DATA | data;
        }
        self.inputs = inputs;
        let halves = self.chip.cycle(inputs);
        self.finish_cycle(halves)
    }

    /// A clock in which the flash's wires may change although the FPGA's outputs do not.
    #[cold]
    fn disturbed_cycle(&mut self) -> Result<()> {
        let levels =
            wiring::flash_levels(self.flash_wires(self.outputs), self.flash.output(self.now));
        let halves = self
            .chip
            .cycle(self.inputs & !wiring::FLASH | levels | wiring::FLASH_OVERDRIVEN);
        if let Some(interference) = &mut self.interference {
            interference.advance();
        }
        self.flash
            .observe(self.now, self.flash_wires(halves.high))?;
        self.finish_cycle(halves)
    }

    #[inline]
    fn flash_wires(&self, outputs: Pins) -> Wires {
        match &self.interference {
            None => wiring::flash(outputs),
            Some(interference) => interference.apply(wiring::flash(outputs)),
        }
    }

    #[inline(always)]
    fn finish_cycle(&mut self, Halves { high, low }: Halves) -> Result<()> {
        if self.watches_tmds {
            self.follow_tmds()?;
        }
        if self.usb_clock.is_some() {
            self.follow_with_usb_clock(Halves { high, low })?;
        } else {
            if high != self.outputs {
                self.follow(self.now, high)?;
            }
            if low != high {
                self.follow(self.now + self.half_clock, low)?;
            }
        }
        if let Some(counters) = &mut self.counters {
            counters.count(self.chip.probes());
        }
        self.now += 2 * self.half_clock;
        Ok(())
    }

    /// Runs DVI's bit clock through one of the SoC's, and follows the HDMI socket's pins.
    fn follow_tmds(&mut self) -> Result<()> {
        let lanes @ [blue, green, red, clock] = self.chip.bit_cycles();
        if let Some(waveform) = &mut self.waveform {
            waveform.record_tmds(self.now, 2 * self.half_clock, lanes);
        }
        let data = [blue, green, red];
        self.monitor
            .observe_tmds(self.now, TmdsBits { data, clock })
    }

    /// Follows the halves of a clock, and runs the edges of USB's clock that fall within each.
    fn follow_with_usb_clock(&mut self, Halves { high, low }: Halves) -> Result<()> {
        let mut again = false;
        for (start, half) in [(self.now, high), (self.now + self.half_clock, low)] {
            self.follow_some(start, half, !wiring::USB)?;
            while let Some(edge) = self.take_usb_edge(start + self.half_clock) {
                if edge >= self.cables.usb_deadline {
                    self.serve_usb(edge)?;
                }
                let outputs = self.chip.usb_cycle(self.inputs, again);
                self.follow_some(edge, outputs, wiring::USB)?;
                again = true;
            }
        }
        Ok(())
    }

    fn take_usb_edge(&mut self, before: Picos) -> Option<Picos> {
        let clock = (self.usb_clock.as_mut()).filter(|clock| clock.next_edge < before)?;
        clock.next_edge += clock.period;
        Some(clock.next_edge - clock.period)
    }

    fn serve_usb(&mut self, at: Picos) -> Result<()> {
        let levels = self.cables.usb_levels(at, self.outputs)?;
        self.inputs = self.inputs & !wiring::USB_WIRES | levels;
        self.record(at);
        Ok(())
    }

    /// Follows the outputs in `mask`, and keeps the rest.
    #[inline]
    fn follow_some(&mut self, at: Picos, outputs: Pins, mask: Pins) -> Result<()> {
        match (outputs ^ self.outputs) & mask {
            0 => Ok(()),
            changed => self.follow(at, self.outputs ^ changed),
        }
    }

    fn follow(&mut self, at: Picos, outputs: Pins) -> Result<()> {
        let changed = outputs ^ std::mem::replace(&mut self.outputs, outputs);
        if changed & wiring::FLASH != 0 {
            self.flash.observe(at, self.flash_wires(outputs))?;
        }
        if changed & wiring::VIDEO != 0 {
            self.monitor.observe(at, wiring::video(outputs))?;
        }
        if changed & wiring::USB != 0 {
            self.serve_usb(at)?;
        }
        if changed & !FAST != 0 {
            self.deadline = at;
        }
        self.record(at);
        Ok(())
    }

    #[inline]
    fn record(&mut self, at: Picos) {
        let levels = self.levels();
        if let Some(waveform) = &mut self.waveform {
            waveform.record(at, levels, self.monitor.syncs());
        }
    }
}
