//! All that is on the far end of the terminal's USB socket.

use std::time::Duration;

use anyhow::{Result, anyhow, ensure};
use vt220_terminal::hardware::usb::{Speed, Transaction};

use super::device::{ATTACH, DEBOUNCE, Device};
use super::hub::Hub;
use super::packet::{Packet, Response};
use super::peripheral::{Interface, Peripheral};
use super::product::{HUB_PORTS, Product};

/// The shortest reset from a host's own port (7.1.7.5).
const ROOT_RESET: Duration = Duration::from_millis(50);
/// How long the keyboard waits to be polled before it complains.
const PATIENCE: Duration = Duration::from_secs(10);

enum Root {
    Keyboard(Box<Device<Peripheral>>),
    /// With the port that the keyboard is in, if it is.
    Hub(Box<Device<Hub>>, Option<u8>),
}

/// A USB keyboard, with its hub if it has one. Every `now` is the time since the terminal was
/// switched on. [`Keyboard::check`](crate::keyboard::Keyboard::check) reports its complaints.
pub struct Cable {
    product: Product,
    root: Root,
    /// When the pull-up appears, unless the plug is out.
    attached_at: Option<Duration>,
    reset_since: Option<Duration>,
    waiting_since: Option<Duration>,
    complaint: Option<String>,
}

fn keyboard(product: Product) -> Device<Peripheral> {
    Device::new(product, Peripheral::keyboard(product))
}

fn root(product: Product) -> Root {
    let Some(keyboard_port) = product.hub_port else {
        return Root::Keyboard(Box::new(keyboard(product)));
    };
    let mut hub = Hub::default();
    for port in (1..=HUB_PORTS).filter(|_| product.neighbours) {
        let (other, interface) = match port % 2 {
            1 => (Product::LOW_SPEED, Interface::Mouse),
            _ => (Product::FULL_SPEED, Interface::Storage),
        };
        let device = Device::new(other, Peripheral::new(other, &[interface]));
        hub.plug(port, Some(device), Duration::ZERO);
    }
    hub.plug(keyboard_port, Some(keyboard(product)), Duration::ZERO);
    let hub = Device::new(Product::FULL_SPEED, hub);
    Root::Hub(Box::new(hub), Some(keyboard_port))
}

impl Cable {
    /// One that was plugged in before the terminal was switched on.
    pub(crate) fn new(product: Product) -> Cable {
        Cable {
            product,
            root: root(product),
            attached_at: Some(Duration::ZERO),
            reset_since: None,
            waiting_since: None,
            complaint: None,
        }
    }

    /// The speed that the pull-up shows, if there is one.
    pub fn speed(&self, now: Duration) -> Option<Speed> {
        self.attached_at.filter(|&at| now >= at)?;
        Some(match &self.root {
            Root::Keyboard(keyboard) => keyboard.speed(),
            Root::Hub(hub, _) => hub.speed(),
        })
    }

    /// The host begins or ends a reset. Saying the same again does nothing.
    pub fn set_reset(&mut self, on: bool, now: Duration) {
        let checked = match (on, self.reset_since) {
            (true, None) => self.begin_reset(now),
            (false, Some(start)) => self.end_reset(start, now),
            _ => Ok(()),
        };
        self.note(checked, now);
    }

    /// The host sends a token, and after SETUP or OUT some `data`. With a preamble, the response is
    /// at low speed.
    pub fn transact(
        &mut self,
        transaction: Transaction,
        data: Option<Packet>,
        now: Duration,
    ) -> Response {
        let response = self.route(transaction, data.as_ref(), now);
        self.note(response, now).unwrap_or(Response::Silence)
    }

    /// The host acknowledges the data of the latest transaction.
    pub fn acknowledge(&mut self, now: Duration) {
        match &mut self.root {
            Root::Keyboard(keyboard) => keyboard.acknowledge(now),
            Root::Hub(hub, _) => {
                hub.acknowledge(now);
                (hub.function.listeners(now)).for_each(|device| device.acknowledge(now));
            }
        }
    }

    /// Has the keyboard send `report`, whatever keys are held.
    pub fn send_report(&mut self, report: &[u8]) {
        if let Some(keyboard) = self.keyboard_mut() {
            keyboard.send(report);
        }
    }

    /// Pulls the keyboard out of its hub, and plugs it into `port` if that is given.
    ///
    /// # Panics
    ///
    /// If there is no hub, or no such port.
    pub fn move_keyboard(&mut self, port: Option<u8>, now: Duration) {
        let Root::Hub(hub, place) = &mut self.root else {
            panic!("the keyboard is not behind a hub");
        };
        if let Some(old) = std::mem::replace(place, port) {
            hub.function.plug(old, None, now);
        }
        if let Some(new) = port {
            hub.function.plug(new, Some(keyboard(self.product)), now);
        }
    }

    pub(crate) fn unplug(&mut self) {
        (self.root, self.attached_at) = (root(self.product), None);
    }

    pub(crate) fn plug_in(&mut self, now: Duration) {
        self.unplug();
        (self.attached_at, self.waiting_since) = (Some(now + ATTACH), None);
    }

    /// Presses or releases the key with `usage`.
    pub(crate) fn set_key(&mut self, usage: u8, down: bool) {
        if let Some(keyboard) = self.keyboard_mut() {
            keyboard.set_key(usage, down);
        }
    }

    /// Whether the host is asking the keyboard for reports.
    pub(crate) fn is_polled(&self) -> bool {
        self.keyboard().is_some_and(Peripheral::is_polled)
    }

    /// Whether the keyboard has a change to report.
    pub(crate) fn has_news(&self) -> bool {
        self.keyboard().is_some_and(Peripheral::has_news)
    }

    /// Whether the host has dealt with all that the keyboard has to say.
    pub(crate) fn is_caught_up(&self) -> bool {
        self.keyboard().is_none_or(Peripheral::is_caught_up)
    }

    /// The latest output report.
    pub(crate) fn led_report(&self) -> u8 {
        self.keyboard().map_or(0, Peripheral::leds)
    }

    /// The first thing that the host did wrong.
    pub(crate) fn complaint(&self) -> Option<&str> {
        self.complaint.as_deref()
    }

    /// Complains if the keyboard has been kept waiting too long.
    pub(crate) fn check_patience(&mut self, now: Duration) {
        if self.is_caught_up() {
            self.waiting_since = None;
        } else if now > *self.waiting_since.get_or_insert(now) + PATIENCE {
            let neglect = anyhow!("it had not polled the keyboard for {PATIENCE:?}");
            self.note::<()>(Err(neglect), now);
        }
    }

    fn keyboard(&self) -> Option<&Peripheral> {
        match &self.root {
            Root::Keyboard(keyboard) => Some(&keyboard.function),
            Root::Hub(hub, port) => Some(&hub.function.device((*port)?)?.function),
        }
    }

    fn keyboard_mut(&mut self) -> Option<&mut Peripheral> {
        match &mut self.root {
            Root::Keyboard(keyboard) => Some(&mut keyboard.function),
            Root::Hub(hub, port) => Some(&mut hub.function.device_mut((*port)?)?.function),
        }
    }

    fn note<T>(&mut self, result: Result<T>, now: Duration) -> Option<T> {
        if let (Err(complaint), None) = (&result, &self.complaint) {
            self.complaint = Some(format!("at {now:?}, {complaint}"));
        }
        result.ok()
    }

    fn begin_reset(&mut self, now: Duration) -> Result<()> {
        self.reset_since = Some(now);
        if let Some(waited) = self.attached_at.and_then(|at| now.checked_sub(at)) {
            ensure!(
                waited >= DEBOUNCE,
                "it reset a device only {waited:?} after it connected"
            );
        }
        Ok(())
    }

    fn end_reset(&mut self, start: Duration, now: Duration) -> Result<()> {
        self.reset_since = None;
        match (self.speed(now), &mut self.root) {
            (None, _) => return Ok(()),
            (_, Root::Keyboard(keyboard)) => keyboard.reset(now),
            (_, Root::Hub(hub, _)) => hub.reset(now),
        }
        let length = now - start;
        ensure!(length >= ROOT_RESET, "its reset lasted only {length:?}");
        Ok(())
    }

    fn route(
        &mut self,
        transaction: Transaction,
        data: Option<&Packet>,
        now: Duration,
    ) -> Result<Response> {
        ensure!(self.reset_since.is_none(), "it sent a token during a reset");
        let speed = match (self.speed(now), transaction.preamble) {
            (None, _) | (Some(Speed::Low), true) => return Ok(Response::Silence),
            (Some(Speed::Full), true) => Speed::Low,
            (Some(speed), false) => speed,
        };
        let hub = match &mut self.root {
            Root::Keyboard(keyboard) => return keyboard.transact(speed, transaction, data, now),
            Root::Hub(hub, _) => hub,
        };
        let mut responses = (hub.function.listeners(now))
            .map(|device| device.transact(speed, transaction, data, now))
            .collect::<Result<Vec<Response>>>()?;
        responses.push(hub.transact(speed, transaction, data, now)?);
        responses.retain(|response| *response != Response::Silence);
        ensure!(
            responses.len() <= 1,
            "it left two devices at address {}",
            transaction.address
        );
        Ok(responses.pop().unwrap_or(Response::Silence))
    }
}
