//! Asynchronous serial lines, and what is at their far ends.

mod format;
mod host;
mod lk201;
mod printer;
mod receiver;
#[cfg(test)]
mod tests;
mod transmitter;

use std::time::Duration;

pub use self::format::Damage;
pub use self::host::Host;
pub(crate) use self::host::{HostInputs, HostOutputs};
pub(crate) use self::lk201::Lk201Line;
pub use self::printer::Printer;

/// DC1, which lets the other end send.
pub const XON: u8 = 0x11;
/// DC3, which stops it.
pub const XOFF: u8 = 0x13;

/// A character that crossed a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamped {
    /// Its data bits.
    pub byte: u8,
    /// When its start bit began.
    pub start: Duration,
    /// When its last stop bit ended.
    pub end: Duration,
    /// What was wrong with it.
    pub damage: Option<Damage>,
}
