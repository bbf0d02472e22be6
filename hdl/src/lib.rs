//! The gateware of the VT220, in rust-hdl.
//!
//! rust-hdl copies expressions into Verilog with Verilog's precedence and widths, so the generated
//! Verilog is the truth, and all tests run that. Three habits keep the two languages in step: mixed
//! operators are bracketed, a sum is compared only after it has a sized signal of its own, and `!`
//! is applied only where the expression is as wide as its operand.

#[macro_use]
mod names;

mod cpu;
mod fixed;
mod flash;
mod keyboard;
mod pads;
pub mod pins;
pub mod probes;
mod ram;
mod serial;
mod slices;
mod soc;
mod video;

use rust_hdl::prelude::{Block, ModuleDefines, check_all};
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
    soc.connect_all();
    check_all(&soc).expect("every signal of the gateware is driven, and none by itself");

    let mut modules: ModuleDefines = ModuleDefines::default();
    soc.accept("soc", &mut modules);
    let logic: String = (modules.defines().split_inclusive("endmodule"))
        .map(|module: &str| slices::split(&names::declare(module)))
        .collect();
    pads::top(&soc, design.mode.timing().pll) + &logic
}
