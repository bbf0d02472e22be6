//! The checks on a host can fail. The packets here are written out by hand, from the specification.

use vt220_model::keyboard::{Connection, Keyboard};
use vt220_model::usb::Product;
use vt220_terminal::hardware::usb::Speed;

use super::signalling::{Levels, bits};
use super::{Damage, UsbWires};
use crate::parts::time::{MS, NS, Picos, US};

/// Packets as the states of the wires, a character for each bit. `0` is SE0.
const KEEP_ALIVE: &str = "00J";
/// Address 0 and endpoint 0, whose CRC is 00010: the bytes 00 and 10.
const IN: &str = "KJKJKJKK KJKKJJJK JKJKJKJK JKJKKJKJ 00J";
const SETUP: &str = "KJKJKJKK KJJJKKJK JKJKJKJK JKJKKJKJ 00J";
const ACK: &str = "KJKJKJKK JJKJJKKK 00J";
/// Frame 0, which has the same CRC.
const SOF: &str = "KJKJKJKK KJJKJJKK JKJKJKJK JKJKKJKJ 00J";
const PRE: &str = "KJKJKJKK JKKKKKJK";

struct Host {
    wires: UsbWires,
    keyboard: Keyboard,
    speed: Speed,
    now: Picos,
    complaint: Option<String>,
}

impl Host {
    /// One that has reset its device, and marked frames for as long as that needs to recover.
    fn new(speed: Speed) -> Host {
        let product = match speed {
            Speed::Low => Product::LOW_SPEED,
            Speed::Full => Product::FULL_SPEED,
        };
        let mut host = Host {
            wires: UsbWires::default(),
            keyboard: Keyboard::connected(Connection::Usb(product)),
            speed,
            now: 0,
            complaint: None,
        };
        host.hold(None, 200 * MS);
        host.hold(Some(Levels::SE0), 50 * MS);
        host.hold(None, MS);
        for _ in 0..if speed == Speed::Low { 11 } else { 0 } {
            host.send(KEEP_ALIVE).hold(None, MS - bits(3.0, speed));
        }
        host
    }

    fn hold(&mut self, levels: Option<Levels>, time: Picos) -> &mut Host {
        let end = self.now + time;
        while self.now < end {
            if let Err(error) = self.wires.advance(self.now, levels, &mut self.keyboard) {
                self.complaint.get_or_insert(format!("{error:#}"));
            }
            self.now = self.wires.deadline().min(end);
        }
        self
    }

    fn send_at(&mut self, states: &str, bit: Picos) -> &mut Host {
        let j = Levels::j(self.speed);
        for state in states.chars().filter(|&state| state != ' ') {
            let levels = match state {
                'J' => j,
                'K' => j.opposite(),
                _ => Levels::SE0,
            };
            self.hold(Some(levels), bit);
        }
        self
    }

    fn send(&mut self, states: &str) -> &mut Host {
        self.send_at(states, bits(1.0, self.speed))
    }

    fn rest(&mut self, count: f64) -> &mut Host {
        self.hold(None, bits(count, self.speed))
    }

    fn complaint(&mut self) -> String {
        self.hold(None, US).complaint.take().unwrap_or_default()
    }

    #[track_caller]
    fn is_refused(&mut self, cause: &str) {
        let complaint = self.complaint();
        assert!(complaint.contains(cause), "{complaint:?} lacks {cause:?}");
    }
}

fn low_speed_frame() -> Host {
    let mut host = Host::new(Speed::Low);
    host.send(KEEP_ALIVE).rest(4.0);
    host
}

fn full_speed_frame() -> Host {
    let mut host = Host::new(Speed::Full);
    host.send(SOF).rest(4.0);
    host
}

fn asked_for_a_descriptor() -> Host {
    let mut host = low_speed_frame();
    host.send(SETUP).rest(2.0).wires.start_recording();
    // DATA0, with GET_DESCRIPTOR for 64 bytes of the device's: 80 06 00 01 00 00 40 00, DD 94.
    host.send("KJKJKJKK KKJKJKKK JKJKJKJJ KKKJKJKJ KJKJKJKJ JKJKJKJK JKJKJKJK JKJKJKJK JKJKJKKJ");
    host.send("KJKJKJKJ JKKKKJJJ KJJKKJKK 00J").rest(40.0);
    host
}

#[test]
fn a_good_host_is_answered() {
    let mut host = asked_for_a_descriptor();
    assert_eq!(host.complaint(), "");

    let changes = host.wires.recording();
    let (end, _) = changes[changes.len() - 1];
    let states: String = (0..18)
        .map(|bit| end.as_nanos() as Picos * NS - bits(17.5 - f64::from(bit), Speed::Low))
        .map(|at| {
            changes
                .iter()
                .rfind(|(since, _)| since.as_nanos() as Picos * NS <= at)
        })
        .map(|change| match change.unwrap().1 {
            Levels { dp: true, .. } => 'K',
            Levels { dm: true, .. } => 'J',
            _ => '0',
        })
        .collect();
    assert_eq!(states + "J", ACK.replace(' ', ""));
}

#[test]
fn good_data_must_be_acknowledged_and_damaged_data_must_not() {
    let given_data = |damage: Option<Damage>| {
        let mut host = asked_for_a_descriptor();
        (damage.into_iter()).for_each(|damage| host.wires.damage_next_data(damage));
        host.send(IN).rest(1.0);
        while !host.wires.coming.is_empty() {
            host.rest(1.0);
        }
        host.rest(2.0);
        host
    };
    assert_eq!(given_data(None).send(ACK).complaint(), "");
    (given_data(None).rest(6.0).send(ACK)).is_refused("more than 7.5 bits");
    (given_data(None).send(IN)).is_refused("did not acknowledge");
    (given_data(Some(Damage::FlippedBit(9))).send(ACK)).is_refused("no good data");
}

#[test]
fn a_wrong_rate_or_eop_is_refused() {
    (low_speed_frame().send_at(IN, 669 * NS)).is_refused("from the start of bit");
    (full_speed_frame().send_at(IN, 83 * NS)).is_refused("from the start of bit");
    (low_speed_frame().send(&IN.replace("00J", "0J"))).is_refused("an EOP of");
    (full_speed_frame().send(&IN.replace("00J", "000J"))).is_refused("an EOP of");
    (low_speed_frame().send(&IN.replace("00J", "00JJ"))).is_refused("rather than for one bit");
    (low_speed_frame().send(&IN.replace("00J", "00"))).is_refused("does not end with SE0 and J");
}

#[test]
fn wrong_bits_are_refused() {
    for (states, cause) in [
        (IN.replace("JKJKKJKJ", "JKJKJKJK"), "a wrong CRC"),
        (IN.replace("JKJKKJKJ", "JKJKKJK"), "a packet of 31 bits"),
        (IN.replace("JKJKKJKJ", "JJJJJJJJ"), "7 ones"),
        (IN.replace("JKJKKJKJ", "KJJJJJJJ"), "before the EOP"),
        (IN.replace("KJKJKJKK", "KJKJKKJK"), "no SYNC"),
        (ACK.replace("JJKJJKKK", "JJKJJKKJ"), "no packet of a host's"),
        (ACK.to_owned(), "had been sent no good data"),
        (SOF.to_owned(), "SOF at low speed"),
    ] {
        low_speed_frame().send(&states).is_refused(cause);
    }
}

#[test]
fn wrong_gaps_and_contention_are_refused() {
    let empty_data = "KJKJKJKK KKJKJKKK JKJKJKJK JKJKJKJK 00J";
    (low_speed_frame().send(SETUP).rest(0.5).send(empty_data)).is_refused("less than 2 bits");
    (low_speed_frame().send(SETUP).rest(7.0).send(empty_data)).is_refused("more than 7.5 bits");
    (low_speed_frame().send(SETUP).rest(2.0).send(IN)).is_refused("no data followed");
    // Nothing answers IN before a request.
    (low_speed_frame().send(IN).rest(6.0).send(IN)).is_refused("less than 18 bits");
    (asked_for_a_descriptor().send(IN).rest(6.0).send(IN)).is_refused("while a device was driving");
}

#[test]
fn a_hub_must_be_given_time_after_pre() {
    let slow = bits(1.0, Speed::Low);
    let mut host = full_speed_frame();
    host.send(PRE).send("JJJJ").send_at(SETUP, slow);
    assert_eq!(host.complaint(), "");
    (full_speed_frame()
        .send(PRE)
        .send("JJJ")
        .send_at(SETUP, slow))
    .is_refused("after PRE");
}

#[test]
fn wrong_frames_are_refused() {
    let after = |time: Picos| {
        let mut host = low_speed_frame();
        host.hold(None, time - bits(7.0, Speed::Low));
        host
    };
    assert_eq!(after(MS + 400 * NS).send(KEEP_ALIVE).complaint(), "");
    (after(MS + 600 * NS).send(KEEP_ALIVE)).is_refused("a frame lasted");
    (after(2 * MS).send(KEEP_ALIVE)).is_refused("a frame lasted");
    (after(3 * MS + US).send(KEEP_ALIVE)).is_refused("not suspended");
    (after(MS - 20 * US).send(IN)).is_refused("after its frame began");
    let mut host = full_speed_frame();
    host.hold(None, MS - bits(39.0, Speed::Full));
    host.send(SOF).is_refused("frame 0 followed frame 0");
}
