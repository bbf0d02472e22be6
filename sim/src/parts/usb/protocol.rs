//! Puts the host's packets together into transactions, and holds it to their order and their gaps
//! (USB 2.0, 7.1.18 and 8.5).

use anyhow::{Result, bail, ensure};
use vt220_model::usb::Packet;
use vt220_terminal::hardware::usb::{Speed, Token, Transaction};

use super::frames::Frames;
use super::packet::HostPacket;
use super::receiver::Heard;
use super::signalling::bits;
use crate::parts::time::{Picos, show};

/// Bits between the end of one packet and the start of the next: at least, at most within a
/// transaction, and at least after an answer that never came.
const SHORTEST_GAP: f64 = 2.0;
const LONGEST_GAP: f64 = 7.5;
const TIME_OUT: f64 = 18.0;

/// What a packet asks of the devices.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Demand {
    Nothing,
    Answer(Transaction, Option<Packet>),
    Acknowledge,
}

/// What the devices said to a [`Demand::Answer`], if they said anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Said {
    Handshake,
    Data,
    Damaged,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Awaited {
    #[default]
    Token,
    Data(Transaction),
    /// The host has to wait for an answer, though none is coming.
    TimeOut,
    /// With whether it needs a preamble.
    Ack(bool),
    /// A disturbance has spoiled the transaction, so nothing in it counts.
    Anything,
}

#[derive(Debug, Default)]
pub(super) struct Protocol {
    frames: Frames,
    awaited: Awaited,
    /// When the latest packet ended, and its speed.
    latest: Option<(Picos, Speed)>,
}

impl Protocol {
    /// A reset, noise or a plug spoils any transaction, and stops the frames until `time`.
    pub(super) fn interrupt(&mut self, time: Picos) {
        self.frames.excuse(time);
        (self.awaited, self.latest) = (Awaited::Anything, None);
    }

    /// The devices have answered a demand, with a packet that ends at `end`.
    pub(super) fn answered(&mut self, to: &Heard, said: Said, end: Picos) {
        self.latest = Some((end, to.speed()));
        self.awaited = match said {
            Said::Data => Awaited::Ack(to.preamble),
            Said::Handshake => Awaited::Token,
            Said::Damaged => {
                // The host may leave out a mark rather than talk over the end of it.
                self.frames.excuse(end);
                Awaited::Token
            }
        };
    }

    pub(super) fn hear(&mut self, heard: &Heard) -> Result<Demand> {
        let awaited = std::mem::take(&mut self.awaited);
        self.check_gap(heard, awaited)?;
        self.latest = Some((heard.ended, heard.speed()));
        let demand = match (&heard.packet, awaited) {
            (Some(HostPacket::Data(data)), Awaited::Data(transaction))
                if transaction.preamble == heard.preamble =>
            {
                self.awaited = Awaited::TimeOut;
                Demand::Answer(transaction, Some(data.clone()))
            }
            (Some(HostPacket::Ack), Awaited::Ack(preamble)) if preamble == heard.preamble => {
                Demand::Acknowledge
            }
            (_, Awaited::Data(transaction)) => bail!("no data followed {transaction:?}"),
            (_, Awaited::Ack(_)) => bail!("it did not acknowledge good data"),
            (Some(HostPacket::Data(_) | HostPacket::Ack), Awaited::Anything) => {
                self.awaited = Awaited::Anything;
                Demand::Nothing
            }
            (Some(HostPacket::Data(_)), _) => bail!("it sent data with no token"),
            (Some(HostPacket::Ack), _) => bail!("it sent ACK, but had been sent no good data"),
            (None, _) => return self.mark(heard, None),
            (&Some(HostPacket::Sof(number)), _) => {
                ensure!(heard.speed() == Speed::Full, "it sent SOF at low speed");
                return self.mark(heard, Some(number));
            }
            (&Some(HostPacket::Token(token, address, endpoint)), _) => self.begin(Transaction {
                token,
                address,
                endpoint,
                preamble: heard.preamble,
            }),
        };
        self.frames.contain(heard.ended)?;
        Ok(demand)
    }

    fn mark(&mut self, heard: &Heard, number: Option<u16>) -> Result<Demand> {
        self.frames.mark(heard.began, number)?;
        Ok(Demand::Nothing)
    }

    fn begin(&mut self, transaction: Transaction) -> Demand {
        if transaction.token == Token::In {
            self.awaited = Awaited::TimeOut;
            Demand::Answer(transaction, None)
        } else {
            self.awaited = Awaited::Data(transaction);
            Demand::Nothing
        }
    }

    fn check_gap(&self, heard: &Heard, awaited: Awaited) -> Result<()> {
        let Some((end, speed)) = self.latest else {
            return Ok(());
        };
        let shortest = match awaited {
            Awaited::TimeOut => TIME_OUT,
            _ => SHORTEST_GAP,
        };
        let gap = heard.began.saturating_sub(end);
        ensure!(
            gap >= bits(shortest, speed),
            "it left {} before a packet, which is less than {shortest} bits",
            show(gap)
        );
        let is_due = matches!(
            (&heard.packet, awaited),
            (Some(HostPacket::Data(_)), Awaited::Data(_))
                | (Some(HostPacket::Ack), Awaited::Ack(_))
        );
        let gap = heard.packet_began - end;
        ensure!(
            !is_due || gap <= bits(LONGEST_GAP, speed),
            "it left {} within a transaction, which is more than {LONGEST_GAP} bits",
            show(gap)
        );
        Ok(())
    }
}
