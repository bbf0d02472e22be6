//! What gateware, firmware and simulator must agree on, defined once.
//!
//! ```
//! use vt220_map::modes::Mode;
//!
//! let vga = Mode::Vga.timing();
//! assert_eq!(vga.pll.hz() / vga.line_clocks, 31_481); // lines a second
//! ```
#![no_std]
#![forbid(unsafe_code)]

pub mod dvi;
pub mod flash;
pub mod memory;
pub mod modes;
pub mod registers;
