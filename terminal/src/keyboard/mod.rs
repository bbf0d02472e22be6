//! The keyboard: scan codes in, characters and local actions out.

mod key;
mod position;
mod thin;

pub use key::{Key, Typed};
pub use position::Position;

/// Something that arrived from a keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyboardByte {
    /// A byte from the PS/2 keyboard.
    Ps2(u8),
    /// A PS/2 frame with wrong parity or framing, or one that stopped short.
    Ps2Error,
    /// A byte from the LK201.
    Lk201(u8),
}

/// The state of both keyboards.
#[derive(Default)]
pub struct Keyboard {}

impl Keyboard {
    /// No key is held, and neither keyboard has been heard from.
    pub const fn new() -> Self {
        Self {}
    }
}
