//! The cells of Gowin's that meet the pins.

use crate::family::Pad;
use crate::family::discrete::{Cells, Place};
use crate::signals::Direction;

pub(super) struct GowinCells;

impl Cells for GowinCells {
    // These all stay in the fabric, where nextpnr's timing analysis covers them.
    fn register(&self, instance: &str, place: Place, clock: &str, d: &str, q: &str) -> String {
        let (kind, set) = match place {
            Place::OutputHigh => ("DFFS", ", .SET(1'b0)"),
            _ => ("DFF", ""),
        };
        format!("    {kind} {instance}(.CLK({clock}), .D({d}), .Q({q}){set});\n")
    }

    fn double_rate(&self, instance: &str, clock: &str, [d0, d1]: [&str; 2], q: &str) -> String {
        format!(
            "    ODDR {instance}(.CLK({clock}), .D0({d0}), .D1({d1}), .TX(1'b0), .Q0({q}), .Q1());\n"
        )
    }

    fn input(&self, instance: &str, port: &str, level: &str) -> String {
        format!("    IBUF {instance}(.I({port}), .O({level}));\n")
    }

    fn output(&self, instance: &str, port: &str, level: &str) -> String {
        format!("    OBUF {instance}(.I({level}), .O({port}));\n")
    }

    fn both(&self, instance: &str, port: &str, level: &str, released: &str, found: &str) -> String {
        format!("    IOBUF {instance}(.IO({port}), .I({level}), .OEN({released}), .O({found}));\n")
    }

    // With no reset, the four serialisers start together at configuration, and so stay in step.
    fn tmds(&self, name: &str, word: &str) -> Pad {
        let bits: String = (0..10)
            .map(|bit| format!(" .D{bit}({word}[{bit}]),"))
            .collect();
        let cells = format!(
            "    wire {name}_out;
    OSER10 {name}_cell(
       {bits}
        .PCLK(soc_clock), .FCLK(soc_bit_clock), .RESET(1'b0), .Q({name}_out)
    );
    TLVDS_OBUF {name}_buffer(.I({name}_out), .O({name}), .OB({name}_n));\n"
        );
        let ports = [name.to_owned(), format!("{name}_n")].map(|port| (port, Direction::Out));
        Pad {
            ports: ports.into(),
            cells,
        }
    }
}
