//! A full-speed hub that switches the power of each port (chapter 11).

use std::time::Duration;

use anyhow::{Result, bail, ensure};
use vt220_terminal::hardware::usb::Speed;

use super::descriptors::{self, HUB, IN, INTERRUPT};
use super::device::{ATTACH, DEBOUNCE, Device};
use super::function::{Answer, DONE, Function, Request};
use super::peripheral::Peripheral;
use super::product::HUB_PORTS;

const CLASS: u8 = 9;
/// From switching a port on until its power is good.
const POWER_GOOD: Duration = Duration::from_millis(100);
/// The longest that section 11.5.1.5 allows.
const RESET: Duration = Duration::from_millis(20);

// bmRequestType and bRequest (table 11-15).
const GET_HUB_DESCRIPTOR: (u8, u8) = (0xA0, 6);
const GET_PORT_STATUS: (u8, u8) = (0xA3, 0);
const CLEAR_PORT_FEATURE: (u8, u8) = (0x23, 1);
const SET_PORT_FEATURE: (u8, u8) = (0x23, 3);

// Features (table 11-17). Each is also the number of a bit in the status and change words together.
const PORT_CONNECTION: u16 = 0;
const PORT_ENABLE: u16 = 1;
const PORT_RESET: u16 = 4;
const PORT_POWER: u16 = 8;
const PORT_LOW_SPEED: u16 = 9;
const C_PORT_CONNECTION: u16 = 16;
const C_PORT_RESET: u16 = 20;

#[derive(Default)]
struct Port {
    device: Option<Device<Peripheral>>,
    plugged_at: Duration,
    power_good_at: Option<Duration>,
    connected_at: Option<Duration>,
    /// The host has read the status since the device connected.
    noticed: bool,
    reset_ends: Option<Duration>,
    enabled: bool,
    changes: u32,
}

impl Port {
    fn advance(&mut self, now: Duration) {
        let (Some(device), Some(power_good_at)) = (&mut self.device, self.power_good_at) else {
            return;
        };
        let attached_at = power_good_at.max(self.plugged_at) + ATTACH;
        if self.connected_at.is_none() && now >= attached_at {
            (self.connected_at, self.noticed) = (Some(attached_at), false);
            self.changes |= 1 << C_PORT_CONNECTION;
        }
        if let Some(end) = self.reset_ends.take_if(|end| now >= *end) {
            device.reset(end);
            self.enabled = true;
            self.changes |= 1 << C_PORT_RESET;
        }
    }

    fn disconnect(&mut self) {
        if self.connected_at.take().is_some() {
            self.changes |= 1 << C_PORT_CONNECTION;
        }
        (self.enabled, self.reset_ends) = (false, None);
    }

    fn status(&mut self) -> Vec<u8> {
        self.noticed = true;
        let is_slow = (self.device.as_ref()).is_some_and(|device| device.speed() == Speed::Low);
        let bits = [
            (PORT_CONNECTION, self.connected_at.is_some()),
            (PORT_ENABLE, self.enabled),
            (PORT_RESET, self.reset_ends.is_some()),
            (PORT_POWER, self.power_good_at.is_some()),
            // A hub need not know the speed until it has reset the port (11.8.2).
            (PORT_LOW_SPEED, self.enabled && is_slow),
        ];
        let status: u32 = bits.iter().map(|&(bit, on)| u32::from(on) << bit).sum();
        (status | self.changes).to_le_bytes().to_vec()
    }

    fn reset(&mut self, now: Duration) -> Result<()> {
        if let Some(connected_at) = self.connected_at {
            // The host cannot know of a device that was swapped since it looked.
            ensure!(
                !self.noticed || now >= connected_at + DEBOUNCE,
                "it reset a hub's port only {:?} after a device connected",
                now - connected_at
            );
            (self.enabled, self.reset_ends) = (false, Some(now + RESET));
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Hub {
    ports: [Port; HUB_PORTS as usize],
}

impl Hub {
    /// Takes out whatever is in `port`, which counts from 1, and puts `device` there.
    pub fn plug(&mut self, port: u8, device: Option<Device<Peripheral>>, now: Duration) {
        let port = &mut self.ports[usize::from(port) - 1];
        port.disconnect();
        (port.device, port.plugged_at) = (device, now);
    }

    pub fn device(&self, port: u8) -> Option<&Device<Peripheral>> {
        self.ports[usize::from(port) - 1].device.as_ref()
    }

    pub fn device_mut(&mut self, port: u8) -> Option<&mut Device<Peripheral>> {
        self.ports[usize::from(port) - 1].device.as_mut()
    }

    /// The devices to which the hub repeats what the host sends.
    pub fn listeners(&mut self, now: Duration) -> impl Iterator<Item = &mut Device<Peripheral>> {
        self.ports.iter_mut().filter_map(move |port| {
            port.advance(now);
            port.device.as_mut().filter(|_| port.enabled)
        })
    }
}

impl Function for Hub {
    fn class(&self) -> u8 {
        CLASS
    }

    fn interfaces(&self) -> Vec<Vec<u8>> {
        let changes = descriptors::endpoint(IN | 1, INTERRUPT, 1, 255);
        vec![[descriptors::interface(0, 1, [CLASS, 0, 0]), changes].concat()]
    }

    fn reset(&mut self) {
        for port in &mut self.ports {
            port.disconnect();
            (port.power_good_at, port.changes) = (None, 0);
            port.device.iter_mut().for_each(Device::lose_power);
        }
    }

    fn request(&mut self, request: Request, _data: &[u8], now: Duration) -> Result<Answer> {
        let kind = (request.request_type, request.request);
        if (kind, request.value.to_be_bytes(), request.index) == (GET_HUB_DESCRIPTOR, [HUB, 0], 0) {
            let delay = (POWER_GOOD.as_millis() / 2) as u8;
            let fields = [HUB_PORTS, 0x09, 0, delay, 100, 0, 0xFF];
            return Ok(Answer::Data(descriptors::descriptor(HUB, &fields)));
        }
        let number = usize::from(request.index);
        let Some(port) = self.ports.get_mut(number.wrapping_sub(1)) else {
            bail!("it sent {request:x?} to a hub with no port {number}");
        };
        port.advance(now);
        let has_power = port.power_good_at.is_some_and(|good| now >= good);
        match (kind, request.value, request.length) {
            (SET_PORT_FEATURE, PORT_POWER, 0) => {
                port.power_good_at.get_or_insert(now + POWER_GOOD);
            }
            _ if !has_power => bail!("it used port {number} of a hub before its power was good"),
            (GET_PORT_STATUS, 0, 4) => return Ok(Answer::Data(port.status())),
            (SET_PORT_FEATURE, PORT_RESET, 0) => port.reset(now)?,
            (CLEAR_PORT_FEATURE, PORT_ENABLE, 0) => port.enabled = false,
            (CLEAR_PORT_FEATURE, change @ C_PORT_CONNECTION..=C_PORT_RESET, 0) => {
                port.changes &= !(1 << change);
            }
            _ => bail!("it sent a hub {request:x?}"),
        }
        Ok(DONE)
    }

    fn poll(&mut self, endpoint: u8, _now: Duration) -> Result<Answer> {
        ensure!(endpoint == 1, "it polled endpoint {endpoint} of a hub");
        let ports = self.ports.iter().zip(1..);
        let changed = ports.map(|(port, number)| u8::from(port.changes != 0) << number);
        Ok(match changed.sum() {
            0 => Answer::Nak,
            bits => Answer::Data(vec![bits]),
        })
    }
}
