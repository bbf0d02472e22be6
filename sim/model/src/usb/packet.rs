//! What crosses the bus after a token.

/// A data packet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packet {
    /// Whether it is DATA1 rather than DATA0.
    pub data1: bool,
    /// Its contents, without the CRC.
    pub bytes: Vec<u8>,
}

/// What the devices on a cable say in a transaction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Response {
    /// None answers.
    Silence,
    /// ACK.
    Ack,
    /// NAK.
    Nak,
    /// STALL.
    Stall,
    /// Data, which is sent again unless the host acknowledges it.
    Data(Packet),
}
