//! Turns a device's answer into changes of the wires, at the limits of USB 2.0 or beyond them.

use std::time::Duration;

use vt220_terminal::hardware::usb::Speed;

use super::signalling::{Change, Levels, STUFFING_RUN, SYNC, bits, by_speed};
use crate::parts::noise::Noise;
use crate::parts::time::{NS, Picos, picos};

/// How a device times its answers. A host has to read them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Timing {
    /// Exactly to the nominal figures.
    #[default]
    Nominal,
    /// It has the highest rate, answers after two bits, and has the shortest EOP that counts.
    Hasty,
    /// It has the lowest rate, its answer arrives after 16 bits, and hubs stretch its last bit.
    Tardy,
    /// Its edges have the most jitter, and at some of them both wires are low for the longest time.
    Jittery,
}

/// What goes wrong with one data packet. A host must not acknowledge it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Damage {
    /// This bit is inverted. They are counted from the PID's first, and round again.
    FlippedBit(usize),
    /// The EOP comes after this many bits, or else a byte early.
    Truncated(usize),
    /// There is no EOP, and the wires just come to rest.
    NoEop,
    /// It arrives after 20 bits, when the host has to have given up.
    Late,
    /// Random bits follow it for this long.
    Babble(Duration),
    /// It stops half way, with both wires low for this long.
    Stuck(Duration),
}

/// Where and how an answer is sent.
pub(super) struct Transmitter<'a> {
    pub(super) j: Levels,
    pub(super) speed: Speed,
    pub(super) timing: Timing,
    pub(super) damage: Option<Damage>,
    pub(super) noise: &'a mut Noise,
}

impl Transmitter<'_> {
    /// The answer to a packet that ended at `after`. The last change is where the device lets go.
    pub(super) fn send(&mut self, bytes: &[u8], after: Picos) -> Vec<Change> {
        let speed = self.speed;
        // 7.1.11, 7.1.18.1 and 7.1.19.1.
        let tolerance = by_speed(speed, 0.015, 0.0025);
        let (bit, delay) = match self.timing {
            Timing::Hasty => (1.0 / (1.0 + tolerance), 2.0),
            Timing::Tardy => (1.0 / (1.0 - tolerance), 16.0),
            Timing::Nominal | Timing::Jittery => (1.0, 4.0),
        };
        let is_late = self.damage == Some(Damage::Late);
        let start = after + bits(if is_late { 20.0 } else { delay }, speed);
        let time = |place: usize| start + bits(place as f64 * bit, speed);

        let stream = stuff(&self.data(bytes));
        let (mut changes, mut levels) = (Vec::new(), self.j);
        for place in (0..stream.len()).filter(|&place| !stream[place]) {
            levels = levels.opposite();
            self.cross(&mut changes, time(place), levels);
        }

        // 7.1.9.1 and 7.1.13.2.
        let mut eop = time(stream.len());
        if self.timing == Timing::Tardy {
            eop += by_speed(speed, 260 * NS, 75 * NS);
        }
        let width = match (self.damage, self.timing) {
            (Some(Damage::NoEop), _) => 0,
            (Some(Damage::Stuck(time)), _) => picos(time),
            (_, Timing::Hasty) => by_speed(speed, 670 * NS, 82 * NS),
            _ => bits(2.0 * bit, speed),
        };
        changes.extend((width != 0).then_some((eop, Levels::SE0)));
        changes.push((eop + width, self.j));
        changes.push((eop + width + bits(bit, speed), self.j));
        changes
    }

    /// The bits from SYNC on, with any damage.
    fn data(&mut self, bytes: &[u8]) -> Vec<bool> {
        let bits_of = |byte: u8| (0..8).map(move |place| byte >> place & 1 == 1);
        let mut data: Vec<bool> = bytes.iter().copied().flat_map(bits_of).collect();
        let length = data.len();
        match self.damage {
            Some(Damage::FlippedBit(place)) => data[place % length] ^= true,
            Some(Damage::Truncated(count)) => data.truncate(count.min(length - 8)),
            Some(Damage::Stuck(_)) => data.truncate(length / 2),
            Some(Damage::Babble(time)) => {
                let count = (picos(time) / bits(1.0, self.speed)).max(8);
                data.extend((0..count).map(|_| self.noise.bit()));
            }
            Some(Damage::NoEop | Damage::Late) | None => {}
        }
        bits_of(SYNC).chain(data).collect()
    }

    /// Adds a change between J and K. The figures are a receiver's, from tables 7-9 and 7-10.
    fn cross(&mut self, changes: &mut Vec<Change>, mut at: Picos, levels: Levels) {
        if self.timing == Timing::Jittery {
            let jitter = by_speed(self.speed, 152 * NS, 18_500);
            at = at - jitter / 2 + if self.noise.bit() { jitter } else { 0 };
            if self.noise.bit() {
                let both_low = by_speed(self.speed, 210 * NS, 14 * NS);
                changes.push((at - both_low / 2, Levels::SE0));
                at += both_low / 2;
            }
        }
        changes.push((at, levels));
    }
}

fn stuff(data: &[bool]) -> Vec<bool> {
    let (mut stream, mut ones) = (Vec::new(), 0);
    for &bit in data {
        stream.push(bit);
        ones = if bit { ones + 1 } else { 0 };
        if ones == STUFFING_RUN {
            stream.push(false);
            ones = 0;
        }
    }
    stream
}
