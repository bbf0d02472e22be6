//! The serial ports, from 75 baud to 12 million.

pub mod constants;
mod fifo;
mod host;
mod outbox;
mod printer;
mod receiver;
mod ring;
mod ring_port;
mod timer;
mod transmitter;

pub use self::host::{HostPins, HostPort};
pub use self::printer::{PrinterPins, PrinterPort};
pub use self::receiver::Receiver;
pub use self::ring_port::{RingStore, RingStoring};
pub use self::transmitter::Transmitter;
