//! A strict DVI receiver, which has nothing but the serial bits to go on.
//!
//! ```text
//! bits -> link and channels -> pixels and syncs -> timing -> dots
//! ```

mod channel;
mod link;
mod receiver;
#[cfg(test)]
mod tests;
mod timing;

pub(crate) use self::link::TmdsBits;
pub(super) use self::receiver::Receiver;
