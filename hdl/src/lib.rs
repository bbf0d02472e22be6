//! The gateware of the VT220, in rust-hdl.
//!
//! A [`Target`] is the design for one of the [`boards`], and gives its Verilog and constraints:
//!
//! ```
//! use vt220_hdl::{Target, boards};
//! use vt220_map::modes::Mode;
//!
//! let target = Target::new(boards::CU_V2, Mode::Vga)?;
//! assert!(target.verilog().starts_with("module top("));
//! assert!(target.constraints().contains("set_io clock P7"));
//! # anyhow::Ok(())
//! ```
//!
//! # Writing gateware
//!
//! rust-hdl copies expressions into Verilog with Verilog's precedence and widths, so the generated
//! Verilog is the truth, and all tests run that. Three habits keep the two languages in step: mixed
//! operators are bracketed, a sum is compared only after it has a sized signal of its own, and `!`
//! is applied only where the expression is as wide as its operand.
//!
//! Work that is seldom needed sits under an `if`, even where its result would be ignored anyway.
//! That costs the FPGA next to nothing, and it is most of the simulator's speed.

#[macro_use]
mod generate;

pub mod boards;
mod cpu;
mod dvi;
pub mod family;
mod fixed;
mod flash;
mod keyboard;
pub mod probes;
mod ram;
mod released;
mod serial;
pub mod signals;
mod soc;
mod target;
mod usb;
mod video;

#[doc(hidden)]
pub use self::released::{Design, pins, verilog};
pub use self::target::Target;
