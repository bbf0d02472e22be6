//! The gateware of the VT220, in rust-hdl.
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

mod cpu;
mod fixed;
mod flash;
mod keyboard;
pub mod pins;
pub mod probes;
mod ram;
mod serial;
mod soc;
mod video;

use vt220_map::modes::Mode;

/// What differs from one bitstream to another, apart from the board's pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Design {
    /// Chooses the clock, and the mode in which a missing firmware is reported.
    pub mode: Mode,
}

/// The whole design, as a module `top` with the ports of [`pins::PINS`].
pub fn verilog(design: &Design) -> String {
    let mut soc: soc::Soc = soc::Soc::new(design.mode);
    soc.connect_inputs();
    generate::verilog(&mut soc, design.mode.timing().pll)
}
