//! The two wires of the USB socket, after chapters 7 and 8 of USB 2.0.
//!
//! The devices on them are [`vt220_model::usb`]'s, which work in whole transactions. Here those
//! become bits, and the host is held to the limits that the specification sets for a host.

mod frames;
mod packet;
mod protocol;
mod receiver;
mod signalling;
#[cfg(test)]
mod tests;
mod transmitter;

use std::collections::VecDeque;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use vt220_model::keyboard::Keyboard;
use vt220_model::usb::{Cable, Response};
use vt220_terminal::hardware::usb::Speed;

use self::protocol::{Demand, Protocol, Said};
use self::receiver::Heard;
use self::signalling::Change;
pub use self::signalling::Levels;
use self::transmitter::Transmitter;
pub use self::transmitter::{Damage, Timing};
use super::noise::Noise;
use super::time::{NEVER, NS, Picos, US, duration, picos, show};

/// How often the keyboard is asked whether it is plugged in.
const PLUG_POLL: Picos = 100 * US;
/// A device takes SE0 for a reset once it has lasted this long (7.1.7.5).
const RESET: Picos = 2500 * NS;
/// What the host makes of noise may still spoil a packet that it begins this much later.
const AFTERMATH: Picos = 20 * US;
/// The longest pulse of noise, which is a dozen bits at low speed.
const LONGEST_PULSE: Picos = 8 * US;
/// A hub cuts off a device that babbles, in time for the next frame (11.8.1).
const HUB_PATIENCE: Duration = Duration::from_micros(500);

/// The wires between the terminal's USB socket and whatever is in it.
#[derive(Debug)]
pub struct UsbWires {
    timing: Timing,
    damage: VecDeque<Damage>,
    noise: Noise,
    noise_wanted: Picos,

    /// The speed that a device's pull-up shows, and when to look again.
    pull_up: Option<Speed>,
    next_poll: Picos,
    /// What the host has driven since it last took the wires.
    burst: Vec<Change>,
    resetting: bool,
    protocol: Protocol,
    /// What a device or noise has still to do to the wires, and what it is doing.
    coming: VecDeque<Change>,
    driven: Option<Levels>,
    /// Until then the wires carry noise, or a plug is moving, and the host cannot be blamed.
    disturbed_until: Picos,
    sent_until: Picos,
    recording: Option<Vec<(Duration, Levels)>>,
}

impl Default for UsbWires {
    fn default() -> UsbWires {
        UsbWires {
            timing: Timing::Nominal,
            damage: VecDeque::new(),
            noise: Noise::new(0),
            noise_wanted: 0,
            pull_up: None,
            next_poll: 0,
            burst: Vec::new(),
            resetting: false,
            protocol: Protocol::default(),
            coming: VecDeque::new(),
            driven: None,
            disturbed_until: 0,
            sent_until: 0,
            recording: None,
        }
    }
}

impl UsbWires {
    /// Sets how the devices time their answers.
    pub fn set_timing(&mut self, timing: Timing) {
        self.timing = timing;
    }

    /// Damages the next data packet from a device, after any that are already to be damaged.
    pub fn damage_next_data(&mut self, damage: Damage) {
        self.damage.push_back(damage);
    }

    /// Puts random levels on both wires for pulses of random lengths, except while the host drives
    /// them. No device hears or is heard meanwhile.
    pub fn send_noise(&mut self, time: Duration) {
        self.noise_wanted = picos(time);
    }

    /// Keeps every change of the wires from now on.
    pub fn start_recording(&mut self) {
        self.recording = Some(Vec::new());
    }

    /// The changes that have been kept, each with its time.
    pub fn recording(&self) -> &[(Duration, Levels)] {
        self.recording.as_deref().unwrap_or_default()
    }

    /// When the latest data from a device was acknowledged.
    pub(crate) fn sent_until(&self) -> Picos {
        self.sent_until
    }

    /// Frames and polls go on for ever, so only noise counts.
    pub(crate) fn is_quiet(&self) -> bool {
        self.noise_wanted == 0
            && (self.coming.back()).is_none_or(|&(end, _)| end > self.disturbed_until)
    }

    pub(crate) fn deadline(&self) -> Picos {
        let change = self.coming.front().map_or(NEVER, |&(at, _)| at);
        change.min(self.next_poll).min(self.reset_due())
    }

    /// Moves on to `now`, given what the host drives, and gives the levels of the wires.
    pub(crate) fn advance(
        &mut self,
        now: Picos,
        host: Option<Levels>,
        keyboard: &mut Keyboard,
    ) -> Result<Levels> {
        if now >= self.next_poll {
            self.watch_plug(now, keyboard.usb(duration(now)));
        }
        if self.noise_wanted != 0 {
            self.start_noise(now);
        }
        while let Some(&(_, levels)) = self.coming.front().filter(|&&(at, _)| at <= now) {
            self.coming.pop_front();
            self.driven = (!self.coming.is_empty()).then_some(levels);
        }
        (self.follow_host(now, host, keyboard))
            .with_context(|| format!("the terminal broke the USB protocol at {}", show(now)))?;

        let idle = self.pull_up.map_or(Levels::SE0, Levels::j);
        let levels = host.or(self.driven).unwrap_or(idle);
        if let Some(changes) = &mut self.recording {
            let is_new = changes.last().is_none_or(|&(_, last)| last != levels);
            changes.extend(is_new.then_some((duration(now), levels)));
        }
        Ok(levels)
    }

    fn watch_plug(&mut self, now: Picos, cable: Option<&mut Cable>) {
        self.next_poll = cable.as_ref().map_or(NEVER, |_| now + PLUG_POLL);
        let pull_up = cable.and_then(|cable| cable.speed(duration(now)));
        if std::mem::replace(&mut self.pull_up, pull_up) != pull_up && now >= self.disturbed_until {
            self.disturb(now + PLUG_POLL);
        }
    }

    /// Cuts off any answer, and lets the host off until `end`.
    fn disturb(&mut self, end: Picos) {
        self.coming.clear();
        self.driven = None;
        self.disturbed_until = end;
        self.protocol.interrupt(end);
    }

    fn start_noise(&mut self, now: Picos) {
        let end = now + std::mem::take(&mut self.noise_wanted);
        self.disturb(end + AFTERMATH);
        let mut at = now;
        while at < end {
            let (dp, dm) = (self.noise.bit(), self.noise.bit());
            self.coming.push_back((at, Levels { dp, dm }));
            at += self.noise.pulse(LONGEST_PULSE);
        }
        self.coming.push_back((end, Levels::SE0));
    }

    /// When the SE0 that the host is driving becomes a reset.
    fn reset_due(&self) -> Picos {
        match self.burst.last() {
            Some(&(at, Levels::SE0)) if !self.resetting => at + RESET,
            _ => NEVER,
        }
    }

    fn follow_host(
        &mut self,
        now: Picos,
        host: Option<Levels>,
        keyboard: &mut Keyboard,
    ) -> Result<()> {
        if now >= self.reset_due() {
            self.set_reset(true, self.reset_due() - RESET, keyboard);
        }
        if self.resetting && host != Some(Levels::SE0) {
            self.set_reset(false, now, keyboard);
            self.burst.clear();
        }
        match host {
            Some(levels) => {
                if self.burst.last().is_none_or(|&(_, last)| last != levels) {
                    self.burst.push((now, levels));
                }
                // A reset may come at any time, so SE0 alone is let pass until it ends.
                let may_be_reset = matches!(self.burst[..], [(_, Levels::SE0)]);
                ensure!(
                    may_be_reset || self.driven.is_none() || now <= self.disturbed_until,
                    "it drove the wires while a device was driving them"
                );
            }
            None if !self.burst.is_empty() => {
                let burst = std::mem::take(&mut self.burst);
                if self.pull_up.is_some() && burst[0].0 > self.disturbed_until {
                    self.hear(&receiver::read(&burst, now)?, now, keyboard)?;
                } else {
                    self.protocol.interrupt(now);
                }
            }
            None => {}
        }
        Ok(())
    }

    fn set_reset(&mut self, on: bool, at: Picos, keyboard: &mut Keyboard) {
        self.resetting = on;
        self.protocol.interrupt(at);
        if at > self.disturbed_until {
            self.disturb(at);
        }
        if let Some(cable) = keyboard.usb(duration(at)) {
            cable.set_reset(on, duration(at));
        }
    }

    fn hear(&mut self, heard: &Heard, now: Picos, keyboard: &mut Keyboard) -> Result<()> {
        ensure!(
            Some(heard.cable) == self.pull_up,
            "it signalled as for a device of the other speed"
        );
        let demand = self.protocol.hear(heard)?;
        match (demand, keyboard.usb(duration(now))) {
            (Demand::Nothing, _) | (_, None) => {}
            (Demand::Acknowledge, Some(cable)) => {
                cable.acknowledge(duration(now));
                self.sent_until = now;
            }
            (Demand::Answer(transaction, data), Some(cable)) => {
                let response = cable.transact(transaction, data, duration(now));
                self.answer(heard, &response);
            }
        }
        Ok(())
    }

    fn answer(&mut self, heard: &Heard, response: &Response) {
        let (said, damage) = match response {
            Response::Silence => return,
            Response::Data(_) if self.damage.is_empty() => (Said::Data, None),
            Response::Data(_) => (Said::Damaged, self.damage.pop_front()),
            Response::Ack | Response::Nak | Response::Stall => (Said::Handshake, None),
        };
        let damage = damage.map(|damage| match damage {
            Damage::Babble(time) if heard.preamble => Damage::Babble(time.min(HUB_PATIENCE)),
            Damage::Stuck(time) if heard.preamble => Damage::Stuck(time.min(HUB_PATIENCE)),
            damage => damage,
        });
        let mut transmitter = Transmitter {
            j: Levels::j(heard.cable),
            speed: heard.speed(),
            timing: self.timing,
            damage,
            noise: &mut self.noise,
        };
        let changes = transmitter.send(&packet::assemble(response), heard.ended);
        let (end, _) = changes[changes.len() - 2];
        self.protocol.answered(heard, said, end);
        self.coming = changes.into();
    }
}
