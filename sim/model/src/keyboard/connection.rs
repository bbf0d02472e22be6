//! How a keyboard is attached.

use super::kind::Kind;
use crate::usb::Product;

/// A keyboard, by the socket that it is plugged into.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Connection {
    /// A PC keyboard, in the PS/2 socket.
    #[default]
    Ps2,
    /// The VT220's own keyboard.
    Lk201,
    /// A PC keyboard, in the USB socket.
    Usb(Product),
}

impl Connection {
    /// Which keys it has.
    pub fn kind(self) -> Kind {
        match self {
            Connection::Ps2 | Connection::Usb(_) => Kind::Ps2,
            Connection::Lk201 => Kind::Lk201,
        }
    }

    pub(super) fn protocol(self) -> &'static str {
        match self {
            Connection::Ps2 => "PS/2",
            Connection::Lk201 => "LK201",
            Connection::Usb(_) => "USB",
        }
    }
}

impl From<Kind> for Connection {
    fn from(kind: Kind) -> Connection {
        match kind {
            Kind::Ps2 => Connection::Ps2,
            Kind::Lk201 => Connection::Lk201,
        }
    }
}
