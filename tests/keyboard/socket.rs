//! The rig's USB port. It holds the terminal to the rules of `Ports`, and lets a test meddle.

use std::time::Duration;

use vt220_sim::usb::{Cable, Port};
use vt220_terminal::hardware::usb::{Bus, Outcome, Speed, Transaction};

/// What the port tells the terminal of a transaction.
#[derive(Clone, Debug)]
pub struct Reply {
    /// `None` if the port is stuck.
    pub outcome: Option<Outcome>,
    pub data: Vec<u8>,
}

impl Reply {
    pub fn of(outcome: Outcome) -> Reply {
        Reply {
            outcome: Some(outcome),
            data: Vec::new(),
        }
    }

    pub fn data(data1: bool, data: Vec<u8>) -> Reply {
        let length = data.len() as u8;
        let outcome = Some(Outcome::Data { data1, length });
        Reply { outcome, data }
    }
}

/// Sees each transaction and its data, and may change the reply.
pub type Meddler = Box<dyn FnMut(Transaction, &[u8], &mut Reply)>;

#[derive(Default)]
pub struct Socket {
    port: Port,
    running: Option<Speed>,
    /// The reply that the terminal has yet to take.
    reply: Option<Reply>,
    unread: Option<Vec<u8>>,
    started_at: Option<Duration>,
    pub resets: usize,
    pub meddler: Option<Meddler>,
}

impl Socket {
    pub fn set_bus(&mut self, cable: &mut Cable, bus: Bus, now: Duration) {
        self.reply = None;
        self.resets += usize::from(bus == Bus::Reset);
        self.running = match bus {
            Bus::Running(speed) => Some(speed),
            _ => None,
        };
        self.port.set_bus(cable, bus, now);
    }

    pub fn start(&mut self, cable: &mut Cable, sent: Transaction, data: &[u8], now: Duration) {
        assert!(self.reply.is_none() && self.unread.is_none());
        assert_ne!(self.started_at.replace(now), Some(now), "two in one tick");
        assert!(self.running.is_some() && (self.running == Some(Speed::Full) || !sent.preamble));
        assert!(sent.address < 128 && sent.endpoint < 16 && data.len() <= 8);
        self.port.transact(cable, sent, data, now);
        let mut reply = Reply {
            outcome: self.port.outcome(),
            data: self.port.received().to_vec(),
        };
        if let Some(meddler) = &mut self.meddler {
            meddler(sent, data, &mut reply);
        }
        self.reply = Some(reply);
    }

    pub fn outcome(&mut self) -> Option<Outcome> {
        let outcome = self.reply.as_ref().expect("no transaction").outcome?;
        let reply = self.reply.take()?;
        self.unread = matches!(outcome, Outcome::Data { .. }).then_some(reply.data);
        Some(outcome)
    }

    pub fn read(&mut self, data: &mut [u8]) {
        data.copy_from_slice(&self.unread.take().expect("no data"));
    }
}
