//! Reads what the host drove, and holds it to a host's limits (USB 2.0, 7.1.11 to 7.1.13).

use std::ops::RangeInclusive;

use anyhow::{Result, bail, ensure};
use vt220_terminal::hardware::usb::Speed;

use super::packet::{self, HostPacket, PRE};
use super::signalling::{Change, Levels, STUFFING_RUN, SYNC, bits, by_speed};
use crate::parts::time::{NS, Picos, show};

/// A host's rate is right to one part in so many, at either speed (7.1.11).
const RATE_TOLERANCE: Picos = 2000;
/// The changes of level in SYNC and PRE, of which the last is to K.
const PREAMBLE_CHANGES: usize = 11;
const PREAMBLE_BITS: f64 = 16.0;
/// The full-speed bits that a hub is given after PRE (8.6.5).
const HUB_SETUP_BITS: f64 = 4.0;

/// How far a change may be from its place (tables 7-9 and 7-10).
fn jitter(speed: Speed) -> Picos {
    by_speed(speed, 25 * NS, 3500)
}

fn eop_width(speed: Speed) -> RangeInclusive<Picos> {
    by_speed(speed, 1250 * NS..=1500 * NS, 160 * NS..=175 * NS)
}

/// All that the host sent between taking the wires and letting them go.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Heard {
    /// A keep-alive has none.
    pub(super) packet: Option<HostPacket>,
    /// The speed that the polarity of the wires suits.
    pub(super) cable: Speed,
    pub(super) preamble: bool,
    /// When the first bit began, and the first after any preamble.
    pub(super) began: Picos,
    pub(super) packet_began: Picos,
    /// When SE0 gave way to J.
    pub(super) ended: Picos,
}

impl Heard {
    /// The speed of the packet's bits.
    pub(super) fn speed(&self) -> Speed {
        match self.preamble {
            true => Speed::Low,
            false => self.cable,
        }
    }
}

/// Reads the `changes` that the host made before it let go of the wires at `released`.
pub(super) fn read(changes: &[Change], released: Picos) -> Result<Heard> {
    let [ref body @ .., (eop, Levels::SE0), (ended, j)] = *changes else {
        bail!("a packet that does not end with SE0 and J");
    };
    let cable = if j.dp { Speed::Full } else { Speed::Low };
    let is_in_turn = |(index, &(_, levels)): (usize, &Change)| {
        levels == if index % 2 == 0 { j.opposite() } else { j }
    };
    ensure!(
        j.dp != j.dm && body.iter().enumerate().all(is_in_turn),
        "a packet that is not K and J in turn"
    );
    let mut times: Vec<Picos> = body.iter().map(|&(at, _)| at).collect();
    let began = changes[0].0;
    let preamble = cable == Speed::Full && take_preamble(&mut times)?;
    let mut heard = Heard {
        packet: None,
        cable,
        preamble,
        began,
        packet_began: times.first().copied().unwrap_or(began),
        ended,
    };

    let speed = heard.speed();
    ensure!(
        eop_width(speed).contains(&(ended - eop)),
        "an EOP of {}",
        show(ended - eop)
    );
    ensure!(
        (released - ended).abs_diff(bits(1.0, speed)) <= 2 * jitter(speed),
        "J for {} after an EOP, rather than for one bit",
        show(released - ended)
    );
    if !times.is_empty() || preamble || cable == Speed::Full {
        heard.packet = Some(packet::parse(&bytes(&times, eop, speed)?)?);
    }
    Ok(heard)
}

/// Removes PRE and the J after it from the start of `times`, if they are there.
fn take_preamble(times: &mut Vec<Picos>) -> Result<bool> {
    let Some([preamble @ .., idle, next]) = times.get(..PREAMBLE_CHANGES + 2) else {
        return Ok(false);
    };
    if bytes(preamble, *idle, Speed::Full).ok() != Some(vec![PRE]) {
        return Ok(false);
    }
    let setup = next - times[0] - bits(PREAMBLE_BITS, Speed::Full);
    ensure!(
        setup + jitter(Speed::Full) >= bits(HUB_SETUP_BITS, Speed::Full),
        "a low-speed packet only {} after PRE",
        show(setup)
    );
    times.drain(..=PREAMBLE_CHANGES);
    Ok(true)
}

/// The bytes after SYNC, given the time of each change between K and J, and that of the end.
fn bytes(times: &[Picos], end: Picos, speed: Speed) -> Result<Vec<u8>> {
    let start = times.first().copied().unwrap_or(end);
    let (mut data, mut position, mut stuffed) = (Vec::<bool>::new(), 0, false);
    for &at in times.iter().chain([&end]).skip(1) {
        let elapsed = at - start;
        let place = (elapsed as f64 / bits(1.0, speed) as f64).round() as u32;
        let error = elapsed.abs_diff(bits(place.into(), speed));
        ensure!(
            place > position && error <= jitter(speed) + elapsed / RATE_TOLERANCE,
            "a change that is {} from the start of bit {place}",
            show(error)
        );
        // Each change is a zero, and every further bit without one is a one (7.1.8).
        let ones = place - position - 1;
        ensure!(ones <= STUFFING_RUN, "{ones} ones with no stuffed bit");
        data.extend((!stuffed).then_some(false));
        data.extend((0..ones).map(|_| true));
        (position, stuffed) = (place, ones == STUFFING_RUN);
    }
    ensure!(!stuffed, "six ones with no stuffed bit before the EOP");
    ensure!(data.len() % 8 == 0, "a packet of {} bits", data.len());
    let mut bytes = (data.chunks(8))
        .map(|byte| (byte.iter().rev()).fold(0, |high, &bit| high << 1 | u8::from(bit)));
    ensure!(bytes.next() == Some(SYNC), "a packet with no SYNC");
    Ok(bytes.collect())
}
