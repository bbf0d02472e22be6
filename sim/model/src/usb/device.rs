//! What every device does: its states, its address and the standard requests (chapter 9).

use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use vt220_terminal::hardware::usb::{Speed, Token, Transaction};

use super::control::Pipe;
use super::descriptors::{self, CONFIGURATION, CONFIGURATION_VALUE, DEVICE};
use super::function::{Answer, DONE, Function, Request};
use super::packet::{Packet, Response};
use super::product::{Product, Quirk};

/// From power to the pull-up. Section 7.1.7.3 allows up to 100 ms.
pub(super) const ATTACH: Duration = Duration::from_millis(10);
/// From the pull-up to the first reset (7.1.7.3).
pub(super) const DEBOUNCE: Duration = Duration::from_millis(100);
/// From the end of a reset to the first request (9.2.6.2).
const RESET_RECOVERY: Duration = Duration::from_millis(10);
/// From SET_ADDRESS to the next request (9.2.6.3).
const ADDRESS_RECOVERY: Duration = Duration::from_millis(2);
/// How long [`Quirk::Slow`] takes.
const SLOW: Duration = Duration::from_millis(20);

// bmRequestType and bRequest (table 9-3).
const CLEAR_ENDPOINT_FEATURE: (u8, u8) = (0x02, 1);
const SET_ADDRESS: (u8, u8) = (0x00, 5);
const GET_DESCRIPTOR: (u8, u8) = (0x80, 6);
const SET_CONFIGURATION: (u8, u8) = (0x00, 9);

/// Counts events, to lose every third.
#[derive(Default)]
struct Losses(u32);

impl Losses {
    fn loses_next(&mut self) -> bool {
        self.0 += 1;
        self.0.is_multiple_of(3)
    }
}

pub(super) struct Device<F> {
    pub function: F,
    product: Product,
    resets: u32,
    address: u8,
    /// It takes effect when the status stage ends.
    new_address: Option<u8>,
    configured: bool,
    /// When the host may next speak to it, and what it is recovering from.
    recovery: (Duration, &'static str),
    busy_until: Duration,
    pipe: Pipe,
    /// A bit for each endpoint whose next packet is DATA1.
    toggles: u16,
    halted: bool,
    /// The endpoint that sent data in the latest transaction.
    unacknowledged: Option<u8>,
    tokens: Losses,
    acks_received: Losses,
    acks_sent: Losses,
}

impl<F: Function> Device<F> {
    /// A device that has power, with the speed, control packets and quirks of `product`.
    pub fn new(product: Product, function: F) -> Self {
        Device {
            function,
            product,
            resets: 0,
            address: 0,
            new_address: None,
            configured: false,
            recovery: (Duration::ZERO, ""),
            busy_until: Duration::ZERO,
            pipe: Pipe::Idle,
            toggles: 0,
            halted: false,
            unacknowledged: None,
            tokens: Losses::default(),
            acks_received: Losses::default(),
            acks_sent: Losses::default(),
        }
    }

    pub fn speed(&self) -> Speed {
        self.product.speed
    }

    /// After this it answers nothing until it is reset (9.1.1.3).
    pub fn lose_power(&mut self) {
        self.reset(Duration::ZERO);
        self.resets = 0;
    }

    /// A reset has ended.
    pub fn reset(&mut self, now: Duration) {
        self.function.reset();
        self.resets += 1;
        (self.address, self.configured) = (0, false);
        (self.pipe, self.unacknowledged) = (Pipe::Idle, None);
        self.recovery = (now + RESET_RECOVERY, "a reset");
    }

    /// Sees a transaction go by at `speed`. An error is a complaint about the host.
    pub fn transact(
        &mut self,
        speed: Speed,
        transaction: Transaction,
        data: Option<&Packet>,
        now: Duration,
    ) -> Result<Response> {
        self.unacknowledged = None;
        let is_awake = self.resets > self.product.has(Quirk::NeedsTwoResets).into();
        if !is_awake
            || speed != self.speed()
            || transaction.address != self.address
            || self.product.has(Quirk::MissesTokens) && self.tokens.loses_next()
        {
            return Ok(Response::Silence);
        }
        let (recovered, cause) = self.recovery;
        ensure!(
            now >= recovered,
            "it spoke {:?} too soon after {cause}",
            recovered - now
        );
        let response = match (transaction.token, transaction.endpoint, data) {
            (Token::Setup, 0, Some(packet)) => self.setup(packet, now)?,
            (_, 0, _) if now < self.busy_until => Response::Nak,
            (Token::In, 0, None) => self.pipe.send()?,
            (Token::Out, 0, Some(packet)) => self.out(packet, now)?,
            (Token::In, endpoint @ 1..=15, None) => self.poll(endpoint, now)?,
            _ => bail!("it sent {transaction:?} with {data:?}"),
        };
        match response {
            Response::Data(_) => self.unacknowledged = Some(transaction.endpoint),
            Response::Ack if self.product.has(Quirk::LosesAcks) && self.acks_sent.loses_next() => {
                return Ok(Response::Silence);
            }
            _ => {}
        }
        Ok(response)
    }

    /// Sees the host's ACK go by.
    pub fn acknowledge(&mut self, now: Duration) {
        match self.unacknowledged.take() {
            None => {}
            Some(_) if self.product.has(Quirk::MissesAcks) && self.acks_received.loses_next() => {}
            Some(0) => {
                self.pipe.acknowledge();
                self.dawdle(now);
                if let Some(address) = self.new_address.take() {
                    self.address = address;
                    self.recovery = (now + ADDRESS_RECOVERY, "SET_ADDRESS");
                }
            }
            Some(endpoint) => {
                self.toggles ^= 1 << endpoint;
                self.function.delivered();
            }
        }
    }

    fn dawdle(&mut self, now: Duration) {
        if self.product.has(Quirk::Slow) {
            self.busy_until = now + SLOW;
        }
    }

    fn setup(&mut self, packet: &Packet, now: Duration) -> Result<Response> {
        ensure!(!packet.data1, "it sent a request as DATA1");
        let bytes = (packet.bytes[..].try_into().ok())
            .with_context(|| format!("its request had {} bytes", packet.bytes.len()))?;
        let request = Request::parse(bytes);
        self.new_address = None;
        self.dawdle(now);
        if request.reads() || request.length == 0 {
            self.act(request, &[], now)?;
        } else {
            self.pipe = Pipe::Writing(request);
        }
        Ok(Response::Ack)
    }

    fn out(&mut self, packet: &Packet, now: Duration) -> Result<Response> {
        let response = self.pipe.receive(packet)?;
        if let Pipe::Writing(request) = self.pipe {
            self.act(request, &packet.bytes, now)?;
        }
        Ok(response)
    }

    fn act(&mut self, request: Request, data: &[u8], now: Duration) -> Result<()> {
        let Request { value, index, .. } = request;
        let kind = (request.request_type, request.request);
        let answer = match (kind, value.to_be_bytes(), index, request.length) {
            (GET_DESCRIPTOR, [DEVICE, 0], 0, _) => Answer::Data(descriptors::device(
                self.function.class(),
                self.product.control_packet,
            )),
            (GET_DESCRIPTOR, [CONFIGURATION, 0], 0, _) => {
                Answer::Data(descriptors::configuration(&self.function.interfaces()))
            }
            (SET_ADDRESS, [0, address @ 0..=127], 0, 0) if !self.configured => {
                self.new_address = Some(address);
                DONE
            }
            (SET_CONFIGURATION, [0, CONFIGURATION_VALUE], 0, 0) if self.address != 0 => {
                self.function.reset();
                (self.configured, self.toggles) = (true, 0);
                self.halted = self.product.has(Quirk::StartsHalted);
                DONE
            }
            _ if !self.configured => bail!("it sent {request:x?} to a device not yet configured"),
            (CLEAR_ENDPOINT_FEATURE, [0, 0], 0x81..=0x8F, 0) => {
                self.halted = false;
                self.toggles &= !(1 << (index & 0xF));
                DONE
            }
            _ => self.function.request(request, data, now)?,
        };
        self.pipe = Pipe::answering(request, answer, self.product.control_packet.into());
        Ok(())
    }

    fn poll(&mut self, endpoint: u8, now: Duration) -> Result<Response> {
        ensure!(self.configured, "it polled a device not yet configured");
        if self.halted {
            return Ok(Response::Stall);
        }
        Ok(match self.function.poll(endpoint, now)? {
            Answer::Data(bytes) => Response::Data(Packet {
                data1: self.toggles >> endpoint & 1 == 1,
                bytes,
            }),
            Answer::Nak => Response::Nak,
            Answer::Stall => Response::Stall,
        })
    }
}
