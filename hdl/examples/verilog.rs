//! Prints the gateware as Verilog.

use vt220_hdl::{Design, verilog};
use vt220_map::modes::Mode;

fn main() {
    print!("{}", verilog(&Design { mode: Mode::Vga }));
}
