//! A device's end of a control transfer, after its SETUP (8.5.3).

use std::collections::VecDeque;

use anyhow::{Result, bail, ensure};

use super::function::{Answer, Request};
use super::packet::{Packet, Response};

/// What endpoint 0 expects next.
pub(super) enum Pipe {
    Idle,
    /// IN, until the packets have gone, and then the status.
    Reading {
        packets: VecDeque<Vec<u8>>,
        data1: bool,
        /// The first has been sent, but not acknowledged.
        offered: bool,
    },
    /// The data of this request.
    Writing(Request),
    /// The IN that asks for the status.
    Status {
        had_data: bool,
    },
    /// It answers everything with NAK.
    Busy,
    /// It answers everything with STALL.
    Stalled,
}

impl Pipe {
    /// The pipe once the device has acted on `request`.
    pub fn answering(request: Request, answer: Answer, packet_size: usize) -> Pipe {
        let length = usize::from(request.length);
        match answer {
            Answer::Nak => Pipe::Busy,
            Answer::Stall => Pipe::Stalled,
            Answer::Data(mut data) if request.reads() && length > 0 => {
                data.truncate(length);
                let mut packets: VecDeque<_> = data.chunks(packet_size).map(Vec::from).collect();
                // Less than was asked for must end in a short packet (5.5.3).
                if data.len() < length && data.len().is_multiple_of(packet_size) {
                    packets.push_back(Vec::new());
                }
                Pipe::Reading {
                    packets,
                    data1: true,
                    offered: false,
                }
            }
            Answer::Data(_) => Pipe::Status {
                had_data: length > 0,
            },
        }
    }

    /// Answers IN.
    pub fn send(&mut self) -> Result<Response> {
        let (data1, bytes) = match self {
            Pipe::Busy => return Ok(Response::Nak),
            Pipe::Stalled => return Ok(Response::Stall),
            Pipe::Idle => bail!("it sent IN to endpoint 0 with no request under way"),
            Pipe::Writing(request) => bail!("it left out the data of {request:x?}"),
            Pipe::Status { .. } => (true, Vec::new()),
            Pipe::Reading {
                packets,
                data1,
                offered,
            } => {
                let Some(bytes) = packets.front() else {
                    bail!("it went on reading after the last packet of a transfer");
                };
                *offered = true;
                (*data1, bytes.clone())
            }
        };
        Ok(Response::Data(Packet { data1, bytes }))
    }

    /// The host has acknowledged what [`Self::send`] gave.
    pub fn acknowledge(&mut self) {
        match self {
            Pipe::Reading {
                packets,
                data1,
                offered,
            } => {
                packets.pop_front();
                (*data1, *offered) = (!*data1, false);
            }
            _ => *self = Pipe::Idle,
        }
    }

    /// Answers OUT. The caller acts on the data that [`Pipe::Writing`] takes.
    pub fn receive(&mut self, packet: &Packet) -> Result<Response> {
        ensure!(packet.data1, "it sent DATA0 where DATA1 was due");
        let length = packet.bytes.len();
        match self {
            Pipe::Busy => return Ok(Response::Nak),
            Pipe::Stalled => return Ok(Response::Stall),
            Pipe::Writing(request) => ensure!(
                length == request.length.into(),
                "it sent {length} bytes for {request:x?}"
            ),
            // The host missed the ACK, and has sent the data again.
            Pipe::Status { had_data: true } => {}
            Pipe::Reading {
                packets, offered, ..
            } => {
                // The status also stands for a lost ACK of the last packet (8.5.3.3).
                ensure!(
                    packets.len() == usize::from(*offered),
                    "it ended a transfer before the last packet"
                );
                ensure!(length == 0, "its status packet held {length} bytes");
            }
            Pipe::Idle | Pipe::Status { .. } => bail!("it sent OUT where none was due"),
        }
        Ok(Response::Ack)
    }
}
