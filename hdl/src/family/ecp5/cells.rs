//! The cells of the ECP5's that meet the pins.

use crate::family::discrete::{Cells, Place};
use crate::family::{Pad, Wires};
use crate::signals::Direction;

/// The signal whose ball has no I/O cell, and is no port.
pub(super) const FLASH_CLOCK: &str = "flash_sck";

pub(super) struct Ecp5Cells;

impl Cells for Ecp5Cells {
    fn register(&self, instance: &str, place: Place, clock: &str, d: &str, q: &str) -> String {
        let (kind, controls) = match place {
            Place::Input => ("IFS1P3DX", ".SP(1'b1), .CD(1'b0), .SCLK"),
            Place::OutputHigh => ("OFS1P3BX", ".SP(1'b1), .PD(1'b0), .SCLK"),
            Place::OutputLow => ("OFS1P3DX", ".SP(1'b1), .CD(1'b0), .SCLK"),
            Place::Fabric => ("FD1S3AX", ".CK"),
        };
        format!("    {kind} {instance}({controls}({clock}), .D({d}), .Q({q}));\n")
    }

    fn double_rate(&self, instance: &str, clock: &str, [d0, d1]: [&str; 2], q: &str) -> String {
        format!(
            "    ODDRX1F {instance}(.SCLK({clock}), .RST(1'b0), .D0({d0}), .D1({d1}), .Q({q}));\n"
        )
    }

    fn input(&self, instance: &str, port: &str, level: &str) -> String {
        format!("    IB {instance}(.I({port}), .O({level}));\n")
    }

    fn output(&self, instance: &str, port: &str, level: &str) -> String {
        format!("    OB {instance}(.I({level}), .O({port}));\n")
    }

    fn both(&self, instance: &str, port: &str, level: &str, released: &str, found: &str) -> String {
        format!("    BB {instance}(.B({port}), .I({level}), .T({released}), .O({found}));\n")
    }

    fn tmds(&self, name: &str, word: &str) -> Pad {
        let (cell, out) = (format!("{name}_cell"), format!("{name}_out"));
        let [early, late] = [0, 1].map(|bit| format!("{word}_pair[{bit}]"));
        let cells = format!("    wire {out};\n")
            + &self.double_rate(&cell, "soc_bit_clock", [&early, &late], &out)
            + &self.output(&format!("{name}_buffer"), name, &out);
        Pad::new(name, Direction::Out, cells)
    }
}

/// The flash's clock leaves through `USRMCLK`, which has no register and cannot be read back.
pub(super) fn flash_clock(wires: Wires<'_>) -> Pad {
    let register = |d: &str, q: &str| {
        Ecp5Cells.register(&format!("{q}_register"), Place::Fabric, "soc_clock", d, q)
    };
    let out = format!("{FLASH_CLOCK}_out");
    let mut cells = format!("    wire {out};\n") + &register(&format!("{}[0]", wires.level), &out);
    cells += &format!("    USRMCLK {FLASH_CLOCK}_cell(.USRMCLKI({out}), .USRMCLKTS(1'b0));\n");
    cells.extend(wires.sense.map(|sense| register(&out, sense)));
    Pad {
        ports: Vec::new(),
        cells,
    }
}
