//! A host's USB port with no wires. It runs at either speed, and a transaction takes no time.

use std::time::Duration;

use vt220_terminal::hardware::usb::{Bus, Outcome, Token, Transaction};

use super::cable::Cable;
use super::packet::{Packet, Response};

/// What the USB methods of [`Ports`](vt220_terminal::hardware::Ports) need to drive a [`Cable`].
#[derive(Default)]
pub struct Port {
    bus: Option<Bus>,
    /// The data of the latest transaction that brought any.
    received: Vec<u8>,
    outcome: Option<Outcome>,
}

impl Port {
    /// Changes what the port does with its wires.
    pub fn set_bus(&mut self, cable: &mut Cable, bus: Bus, now: Duration) {
        self.bus = Some(bus);
        cable.set_reset(bus == Bus::Reset, now);
    }

    /// Runs a transaction. No device understands one unless the bus is running at its speed.
    pub fn transact(
        &mut self,
        cable: &mut Cable,
        transaction: Transaction,
        data: &[u8],
        now: Duration,
    ) {
        let packet = (transaction.token != Token::In).then(|| Packet {
            data1: transaction.token == Token::Out,
            bytes: data.to_vec(),
        });
        let response = match self.bus == cable.speed(now).map(Bus::Running) {
            true => cable.transact(transaction, packet, now),
            false => Response::Silence,
        };
        self.outcome = Some(match response {
            Response::Silence => Outcome::Error,
            Response::Ack => Outcome::Ack,
            Response::Nak => Outcome::Nak,
            Response::Stall => Outcome::Stall,
            Response::Data(Packet { data1, bytes }) => {
                cable.acknowledge(now);
                let length = bytes.len() as u8;
                self.received = bytes;
                Outcome::Data { data1, length }
            }
        });
    }

    /// How the latest transaction ended.
    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    /// What it brought.
    pub fn received(&self) -> &[u8] {
        &self.received
    }
}
