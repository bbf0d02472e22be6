//! What gateware, firmware and simulator must agree on, defined once.
#![no_std]
#![forbid(unsafe_code)]

pub mod flash;
pub mod memory;
pub mod modes;
pub mod registers;
