//! What the terminal says to a USB port, and hears from it: whole transactions (USB 2.0, 8.5).
//!
//! The port does all that is timed in bits or frames. That is packets and their CRCs, the wait for
//! an answer, the ACK of good data, and the start-of-frame packets or keep-alives.

/// The most bytes in a packet of a control or interrupt transfer. At low speed it is 8.
pub const LONGEST_PACKET: usize = 64;

/// The speed of a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speed {
    /// 1.5 Mbit/s. The device pulls up D-.
    Low,
    /// 12 Mbit/s. The device pulls up D+.
    Full,
}

/// What the port does with its wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bus {
    /// It leaves them alone, as at power-on.
    Off,
    /// It holds both low.
    Reset,
    /// It marks each frame, and runs transactions, for a device of this speed.
    Running(Speed),
}

/// The packet that begins a transaction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A request follows, as DATA0.
    Setup,
    /// The device may send data.
    In,
    /// Data follows, as DATA1. No transfer of the terminal's has a second packet of it.
    Out,
}

/// A token, and where it goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transaction {
    /// The token.
    pub token: Token,
    /// The device, from 0 to 127.
    pub address: u8,
    /// Its endpoint, from 0 to 15.
    pub endpoint: u8,
    /// Whether it is a low-speed device behind a hub, so that PRE goes before each packet to it.
    pub preamble: bool,
}

/// How a transaction ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The device took the data.
    Ack,
    /// The device is not ready.
    Nak,
    /// The device refuses.
    Stall,
    /// The device sent good data, and the port acknowledged it.
    Data {
        /// Whether it was DATA1 rather than DATA0.
        data1: bool,
        /// Its length in bytes.
        length: u8,
    },
    /// There was no answer, or a damaged one, or one too long for the port's buffer.
    Error,
}
