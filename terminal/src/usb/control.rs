//! A control transfer, one transaction at a time (USB 2.0, 8.5.3).

use super::request::Request;
use crate::hardware::Ports;
use crate::hardware::usb::{Outcome, Token, Transaction};
use crate::moment::Moment;

/// How long a device may go without moving a transfer on. Section 9.2.6.4 gives it 500 ms to send
/// a packet.
const PATIENCE_MS: u16 = 1000;
/// Transactions in a row that may go wrong. The specification asks for three.
pub(super) const ATTEMPTS: u8 = 8;
/// The size of packet that every device has at least.
const LEAST_PACKET: u8 = 8;

/// How to reach a device.
#[derive(Clone, Copy)]
pub(super) struct Device {
    pub address: u8,
    /// It is a low-speed device behind a hub.
    pub preamble: bool,
    /// The size of a whole packet from its endpoint 0.
    pub packet_size: u8,
}

impl Device {
    /// A device whose size of packet is not known, or does not matter.
    pub const fn at(address: u8) -> Device {
        Device {
            address,
            preamble: false,
            packet_size: LEAST_PACKET,
        }
    }

    #[inline(always)]
    pub fn transaction(self, token: Token, endpoint: u8) -> Transaction {
        Transaction {
            token,
            address: self.address,
            endpoint,
            preamble: self.preamble,
        }
    }
}

/// How a transfer ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Done,
    /// The device stalled it.
    Refused,
    /// The device did not answer, or never got to the end.
    Failed,
}

/// What a transaction did for the transfer.
pub(super) enum Progress<'a> {
    /// It brought these bytes of the answer, or none, and there are more transactions to come.
    Going(&'a [u8]),
    Ended(End),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Setup,
    ReadFirst,
    ReadData0,
    ReadData1,
    Write,
    StatusIn,
    StatusOut,
}

pub(super) struct Transfer {
    /// The request until the device has taken it, and then the start of the answer.
    bytes: [u8; 8],
    remaining: u16,
    /// When the stage began, or is to begin.
    due: Moment,
    stage: Stage,
    errors: u8,
}

impl Transfer {
    pub const fn new(request: Request, not_before: Moment) -> Transfer {
        Transfer {
            bytes: request.0,
            remaining: 0,
            due: not_before,
            stage: Stage::Setup,
            errors: 0,
        }
    }

    /// The first eight bytes that a finished transfer read, padded with zeros.
    pub fn answer(&self) -> [u8; 8] {
        self.bytes
    }

    /// Whether its time to begin has come.
    pub fn is_due(&self, now: Moment) -> bool {
        now.has_reached(self.due)
    }

    /// Starts the next transaction. `data` is the byte to write, if the request has one.
    pub fn send(&self, ports: &mut impl Ports, device: Device, data: u8) {
        let (token, data): (Token, &[u8]) = match self.stage {
            Stage::Setup => (Token::Setup, &self.bytes),
            Stage::Write => (Token::Out, &[data]),
            Stage::StatusOut => (Token::Out, &[]),
            _ => (Token::In, &[]),
        };
        ports.start_usb(device.transaction(token, 0), data);
    }

    /// Takes the outcome of what [`send`](Self::send) started, and the `packet` that it brought.
    pub fn receive<'a>(
        &mut self,
        outcome: Outcome,
        packet: &'a [u8],
        device: Device,
        now: Moment,
    ) -> Progress<'a> {
        use Stage::*;
        match (self.stage, outcome) {
            (Setup, Outcome::Ack) => {
                let request = Request(core::mem::take(&mut self.bytes));
                self.remaining = request.length();
                let stage = match self.remaining {
                    0 => StatusIn,
                    _ if request.reads() => ReadFirst,
                    _ => Write,
                };
                self.enter(stage, now);
            }
            (ReadFirst | ReadData0 | ReadData1, Outcome::Data { data1, .. }) => {
                // With the other toggle, it is a packet whose ACK the device missed.
                if data1 == (self.stage != ReadData0) {
                    return Progress::Going(self.read(packet, device, now));
                }
            }
            (Write, Outcome::Ack) => self.enter(StatusIn, now),
            // A device whose ACK of the status was lost may stall when it is sent again.
            (StatusIn, Outcome::Data { .. }) | (StatusOut, Outcome::Ack | Outcome::Stall) => {
                return Progress::Ended(End::Done);
            }
            (_, Outcome::Stall) => return Progress::Ended(End::Refused),
            (_, Outcome::Nak) => self.errors = 0,
            _ => self.errors += 1,
        }
        match self.errors >= ATTEMPTS || now.has_reached(self.due.after(PATIENCE_MS)) {
            true => Progress::Ended(End::Failed),
            false => Progress::Going(&[]),
        }
    }

    /// Returns as much of `packet` as was asked for.
    fn read<'a>(&mut self, packet: &'a [u8], device: Device, now: Moment) -> &'a [u8] {
        let wanted = packet.get(..self.remaining.into()).unwrap_or(packet);
        self.remaining -= wanted.len() as u16;
        if self.stage == Stage::ReadFirst {
            for (place, &byte) in self.bytes.iter_mut().zip(wanted) {
                *place = byte;
            }
        }
        let is_short = packet.len() < device.packet_size.max(LEAST_PACKET).into();
        let stage = match self.stage {
            _ if is_short || self.remaining == 0 => Stage::StatusOut,
            Stage::ReadData0 => Stage::ReadData1,
            _ => Stage::ReadData0,
        };
        self.enter(stage, now);
        wanted
    }

    fn enter(&mut self, stage: Stage, now: Moment) {
        (self.stage, self.errors) = (stage, 0);
        self.due = now;
    }
}
