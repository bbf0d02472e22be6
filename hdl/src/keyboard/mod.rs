//! The two keyboard ports. They move whole bytes; the terminal knows what the bytes mean.

pub mod constants;
mod lk201;
mod ps2;

pub use self::lk201::{Lk201, Lk201Pins};
pub use self::ps2::{Ps2, Ps2Pins};
