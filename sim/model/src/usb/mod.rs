//! USB keyboards and hubs, at the level of transactions.
//!
//! They follow USB 2.0, whose sections the comments cite, and HID 1.11. They share no code with the
//! terminal's USB host, and complain of anything that it does against either specification.

mod cable;
mod control;
mod descriptors;
mod device;
mod function;
mod hub;
mod keys;
mod packet;
mod peripheral;
mod port;
mod product;
#[cfg(test)]
mod tests;

pub use self::cable::Cable;
pub use self::packet::{Packet, Response};
pub use self::port::Port;
pub use self::product::{Product, Quirk};
