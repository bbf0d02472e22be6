//! The part of a device that its class decides.

use std::time::Duration;

use anyhow::Result;

/// The fields of a SETUP packet (table 9-2).
#[derive(Clone, Copy, Debug)]
pub(super) struct Request {
    pub request_type: u8,
    pub request: u8,
    pub value: u16,
    pub index: u16,
    pub length: u16,
}

impl Request {
    pub fn parse(bytes: [u8; 8]) -> Request {
        let word = |at: usize| u16::from_le_bytes([bytes[at], bytes[at + 1]]);
        Request {
            request_type: bytes[0],
            request: bytes[1],
            value: word(2),
            index: word(4),
            length: word(6),
        }
    }

    pub fn reads(self) -> bool {
        self.request_type & 0x80 != 0
    }
}

/// What a request or a poll gets.
pub(super) enum Answer {
    Data(Vec<u8>),
    Nak,
    Stall,
}

/// The answer to a request that succeeds, and reads nothing.
pub(super) const DONE: Answer = Answer::Data(Vec::new());

/// An error from any method is a complaint about the host.
pub(super) trait Function {
    /// The class in the device descriptor.
    fn class(&self) -> u8;
    /// The descriptors of each interface.
    fn interfaces(&self) -> Vec<Vec<u8>>;
    /// Forgets all that the host has set.
    fn reset(&mut self);
    /// A request for an interface or of the class, once the device is configured.
    fn request(&mut self, request: Request, data: &[u8], now: Duration) -> Result<Answer>;
    /// IN, on an endpoint other than 0.
    fn poll(&mut self, endpoint: u8, now: Duration) -> Result<Answer>;
    /// The host has acknowledged what the latest poll got.
    fn delivered(&mut self) {}
}
