//! The serial ports, from 75 baud to 12 million.

pub mod constants;
mod host;
mod outbox;
mod printer;
mod receiver;
mod ring;
mod timer;
mod transmitter;

use rust_hdl::prelude::*;

pub use self::host::{HostPins, HostPort};
pub use self::printer::{PrinterPins, PrinterPort};
pub use self::receiver::Receiver;
pub use self::transmitter::Transmitter;

/// Enough for a bit at 75 baud: a sign, twenty bits of clocks and six of fraction.
const PERIOD_BITS: usize = 27;

/// Asks to put `data` at `offset` in the receive ring, until the cycle of `accepted`.
#[derive(LogicInterface, Default)]
#[join = "RingStore"]
pub struct RingStoring {
    pub request: Signal<Out, Bit>,
    pub offset: Signal<Out, Bits<9>>,
    pub data: Signal<Out, Bits<8>>,
    pub accepted: Signal<In, Bit>,
}

/// The other end of a [`RingStoring`].
#[derive(LogicInterface, Default)]
pub struct RingStore {
    pub request: Signal<In, Bit>,
    pub offset: Signal<In, Bits<9>>,
    pub data: Signal<In, Bits<8>>,
    pub accepted: Signal<Out, Bit>,
}
