//! A keyboard (HID, chapter 7), or something else that is plugged into its hub.

use std::collections::VecDeque;
use std::time::Duration;

use anyhow::{Result, bail, ensure};
use vt220_terminal::hardware::usb::Speed;

use super::descriptors::{self, BULK, IN, INTERRUPT, REPORT};
use super::function::{Answer, DONE, Function, Request};
use super::keys::Keys;
use super::product::{Product, Quirk};

// bmRequestType and bRequest.
const GET_DESCRIPTOR: (u8, u8) = (0x81, 6);
const SET_REPORT: (u8, u8) = (0x21, 0x09);
const SET_IDLE: (u8, u8) = (0x21, 0x0A);
const SET_PROTOCOL: (u8, u8) = (0x21, 0x0B);
const OUTPUT_REPORT: u8 = 2;

/// The ID that a composite keyboard's reports have outside the boot protocol.
const REPORT_ID: u8 = 1;
/// How often a keyboard repeats its report until it is told otherwise (HID 7.2.4).
const DEFAULT_IDLE: Duration = Duration::from_millis(500);
const IDLE_UNIT: Duration = Duration::from_millis(4);
const POLL_INTERVAL_MS: u8 = 10;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Interface {
    Keyboard,
    Mouse,
    /// Of the HID class, with no boot protocol.
    Buttons,
    Storage,
}

/// What the host has set, and how far it has got.
#[derive(Default)]
struct Session {
    boot_protocol: bool,
    /// What SET_IDLE gave. Zero is for ever.
    idle: Option<Duration>,
    described: bool,
    leds: u8,
    polled: bool,
    /// The packets that the host has yet to acknowledge.
    packets: VecDeque<Vec<u8>>,
    reported_at: Option<Duration>,
    /// The host has polled again since it got the latest news, and so has dealt with it.
    caught_up: bool,
}

pub(super) struct Peripheral {
    product: Product,
    interfaces: Vec<Interface>,
    keys: Keys,
    session: Session,
}

impl Peripheral {
    pub fn new(product: Product, interfaces: &[Interface]) -> Peripheral {
        Peripheral {
            product,
            interfaces: interfaces.to_vec(),
            keys: Keys::default(),
            session: Session::default(),
        }
    }

    pub fn keyboard(product: Product) -> Peripheral {
        use Interface::*;
        match product.composite {
            true => Peripheral::new(product, &[Mouse, Buttons, Keyboard, Buttons]),
            false => Peripheral::new(product, &[Keyboard]),
        }
    }

    /// Presses or releases the key with `usage`.
    pub fn set_key(&mut self, usage: u8, down: bool) {
        let before = self.keys.boot_report();
        self.keys.set(usage, down);
        if self.keys.boot_report() != before {
            self.send(&self.report());
        }
    }

    /// Queues news for the host.
    pub fn send(&mut self, report: &[u8]) {
        self.queue(report);
        self.session.caught_up = false;
    }

    /// Whether the host is asking for reports.
    pub fn is_polled(&self) -> bool {
        self.session.polled
    }

    pub fn has_news(&self) -> bool {
        !self.session.caught_up && !self.session.packets.is_empty()
    }

    pub fn is_caught_up(&self) -> bool {
        self.session.caught_up
    }

    pub fn leds(&self) -> u8 {
        self.session.leds
    }

    fn packet_size(&self) -> u8 {
        match self.product.speed {
            Speed::Full if self.product.has(Quirk::LongReports) => 64,
            _ => 8,
        }
    }

    fn report_id(&self) -> Option<u8> {
        (self.product.composite && !self.product.has(Quirk::StallsProtocol)).then_some(REPORT_ID)
    }

    fn report(&self) -> Vec<u8> {
        let mut report = self.keys.boot_report();
        if let Some(id) = self.report_id().filter(|_| !self.session.boot_protocol) {
            (report[0], report[1]) = (id, report[0]);
        }
        while self.product.has(Quirk::ShortReports) && report.len() > 3 && report.ends_with(&[0]) {
            report.pop();
        }
        if self.product.has(Quirk::LongReports) {
            report.resize(self.packet_size().max(9).into(), 0x55);
        }
        report
    }

    fn queue(&mut self, report: &[u8]) {
        let packets = report.chunks(self.packet_size().into());
        self.session.packets.extend(packets.map(Vec::from));
    }

    /// Each interface has the endpoints that are numbered one higher.
    fn describe(&self, number: u8, interface: Interface) -> Vec<u8> {
        let (class, reports) = match interface {
            Interface::Keyboard => ([3, 1, 1], descriptors::keyboard_reports(self.report_id())),
            Interface::Mouse => ([3, 1, 2], descriptors::button_reports()),
            Interface::Buttons => ([3, 0, 0], descriptors::button_reports()),
            Interface::Storage => {
                let bulk = |way: u8| descriptors::endpoint(way | (number + 1), BULK, 64, 0);
                let start = descriptors::interface(number, 2, [8, 6, 0x50]);
                return [start, bulk(IN), bulk(0)].concat();
            }
        };
        let interrupt = |address: u8| {
            descriptors::endpoint(address, INTERRUPT, self.packet_size(), POLL_INTERVAL_MS)
        };
        let mut endpoints = vec![interrupt(IN | (number + 1))];
        // A low-speed device has too few endpoints to spare one for its LEDs.
        if self.product.composite && self.product.speed == Speed::Full {
            endpoints.insert(0, interrupt(number + 9));
        }
        let start = descriptors::interface(number, endpoints.len() as u8, class);
        [start, descriptors::hid(&reports), endpoints.concat()].concat()
    }

    fn is_keyboard(&self, interface: usize) -> bool {
        self.interfaces.get(interface) == Some(&Interface::Keyboard)
    }
}

impl Function for Peripheral {
    fn class(&self) -> u8 {
        0
    }

    fn interfaces(&self) -> Vec<Vec<u8>> {
        (self.interfaces.iter().zip(0..))
            .map(|(&interface, number)| self.describe(number, interface))
            .collect()
    }

    fn reset(&mut self) {
        self.session = Session::default();
    }

    fn request(&mut self, request: Request, data: &[u8], _now: Duration) -> Result<Answer> {
        ensure!(
            self.is_keyboard(request.index.into()),
            "it sent {request:x?} to an interface that is no keyboard"
        );
        let product = self.product;
        let has = |quirk| product.has(quirk);
        let kind = (request.request_type, request.request);
        match (kind, request.value.to_be_bytes(), data) {
            (GET_DESCRIPTOR, [REPORT, 0], []) => {
                if has(Quirk::StallsReportDescriptor) {
                    return Ok(Answer::Stall);
                }
                let descriptor = descriptors::keyboard_reports(self.report_id());
                self.session.described |= usize::from(request.length) >= descriptor.len();
                return Ok(Answer::Data(descriptor));
            }
            (SET_IDLE, ..) if has(Quirk::StallsIdle) => return Ok(Answer::Stall),
            (SET_PROTOCOL, ..) if has(Quirk::StallsProtocol) => return Ok(Answer::Stall),
            (SET_REPORT, ..) if has(Quirk::StallsLeds) => return Ok(Answer::Stall),
            (SET_REPORT, ..) if has(Quirk::HangsOnLeds) => return Ok(Answer::Nak),
            (SET_IDLE, [units, 0], []) => self.session.idle = Some(IDLE_UNIT * units.into()),
            (SET_PROTOCOL, [0, protocol @ 0..=1], []) => self.session.boot_protocol = protocol == 0,
            (SET_REPORT, [OUTPUT_REPORT, 0], &[leds @ 0..=0x1F]) => self.session.leds = leds,
            _ => bail!("it sent a keyboard {request:x?} with the data {data:x?}"),
        }
        Ok(DONE)
    }

    fn poll(&mut self, endpoint: u8, now: Duration) -> Result<Answer> {
        ensure!(
            self.is_keyboard(usize::from(endpoint) - 1),
            "it polled endpoint {endpoint}, which is no keyboard's"
        );
        let session = &mut self.session;
        if self.product.has(Quirk::NeedsIdle) && session.idle.is_none()
            || self.product.has(Quirk::NeedsReportDescriptor) && !session.described
        {
            return Ok(Answer::Nak);
        }
        session.polled = true;
        let quiet = now - *session.reported_at.get_or_insert(now);
        let idle = session.idle.unwrap_or(DEFAULT_IDLE);
        if session.packets.is_empty() {
            session.caught_up = true;
            if self.product.has(Quirk::Chatty) || !idle.is_zero() && quiet >= idle {
                self.queue(&self.report());
            }
        }
        let Some(packet) = self.session.packets.front() else {
            return Ok(Answer::Nak);
        };
        self.session.reported_at = Some(now);
        Ok(Answer::Data(packet.clone()))
    }

    fn delivered(&mut self) {
        self.session.packets.pop_front();
    }
}
