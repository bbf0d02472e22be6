//! The kinds of keyboard.

/// A kind of keyboard, by the keys that it has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// A PC keyboard, which a [`Connection`](super::Connection) may also put on USB.
    #[default]
    Ps2,
    /// The VT220's own.
    Lk201,
}
