//! The top module: the PLL and an I/O cell for each pin, around the SoC. It holds no logic.
//!
//! Every pin passes through its I/O cell's registers, so that its timing does not depend on
//! placement. The SoC's ports, whatever bundle they are in, meet the pins by name:
//!
//! | Port | Meaning |
//! |---|---|
//! | `pin` | The pin's level. Two bits are for the first and second halves of the clock. |
//! | `pin_drive` | Whether the pin is driven. |
//! | `pin_sense` | The level found on a pin that is also driven. |

use rust_hdl::prelude::{Atom, Block, NamedPath, Probe};
use vt220_map::modes::Pll;

use crate::pins::{Direction, PINS, Pin};

/// The pin that feeds the PLL.
const OSCILLATOR: &str = "clock";

/// `PIN_TYPE` values of Lattice's SB_IO: four bits for the output, then two for the input.
const REGISTERED_INPUT: &str = "0000_00";
const REGISTERED_OUTPUT: &str = "0101_00";
const INVERTED_OUTPUT: &str = "0111_00";
const DOUBLE_RATE_OUTPUT: &str = "0100_00";
const REGISTERED_TRISTATE: &str = "1101_00";

/// A port of the SoC.
struct Port {
    /// Its name, with that of its bundle.
    path: String,
    /// The wire that it joins, which has its name without the bundle's.
    wire: String,
    bits: usize,
}

/// Collects the ports of the outermost block.
#[derive(Default)]
struct Ports {
    depth: usize,
    bundle: NamedPath,
    found: Vec<Port>,
}

impl Probe for Ports {
    fn visit_start_scope(&mut self, _: &str, _: &dyn Block) {
        self.depth += 1;
    }

    fn visit_end_scope(&mut self, _: &str, _: &dyn Block) {
        self.depth -= 1;
    }

    fn visit_start_namespace(&mut self, name: &str, _: &dyn Block) {
        self.bundle.push(name);
    }

    fn visit_end_namespace(&mut self, _: &str, _: &dyn Block) {
        self.bundle.pop();
    }

    fn visit_atom(&mut self, name: &str, signal: &dyn Atom) {
        if self.depth == 1 && signal.kind().is_parameter() {
            self.bundle.push(name);
            let (path, wire): (String, String) = (self.bundle.flat("$"), format!("soc_{name}"));
            self.found.push(Port {
                path,
                wire,
                bits: signal.bits(),
            });
            self.bundle.pop();
        }
    }
}

impl Ports {
    fn find(&self, pin: &Pin, suffix: &str) -> Option<&Port> {
        let wire: String = format!("soc_{}{suffix}", pin.name);
        self.found.iter().find(|port| port.wire == wire)
    }
}

/// The Verilog of the module `top`.
pub fn top(soc: &dyn Block, pll: Pll) -> String {
    let mut ports: Ports = Ports::default();
    soc.accept("soc", &mut ports);

    let header: Vec<String> = PINS.iter().map(declaration).collect();
    let wires: String = (ports.found.iter())
        .map(|port| format!("    wire [{}:0] {};\n", port.bits - 1, port.wire))
        .collect();
    let cells: String = (PINS.iter().filter(|pin| pin.name != OSCILLATOR))
        .map(|pin| io_cell(pin, &ports))
        .collect();
    let joins: Vec<String> = (ports.found.iter())
        .map(|port| format!("        .{}({})", port.path, port.wire))
        .collect();
    let Pll {
        divr,
        divf,
        divq,
        filter_range,
    } = pll;
    format!(
        "\
module top(
{}
);
{wires}
    SB_PLL40_CORE #(
        .FEEDBACK_PATH(\"SIMPLE\"), .DIVR(4'd{divr}), .DIVF(7'd{divf}), .DIVQ(3'd{divq}),
        .FILTER_RANGE(3'd{filter_range})
    ) pll(
        .REFERENCECLK({OSCILLATOR}), .PLLOUTGLOBAL(soc_clock), .LOCK(soc_pll_locked),
        .RESETB(1'b1), .BYPASS(1'b0)
    );

{cells}
    soc soc(
{}
    );
endmodule
",
        header.join(",\n"),
        joins.join(",\n")
    )
}

fn declaration(pin: &Pin) -> String {
    let direction: &str = match pin.direction {
        Direction::In => "input",
        Direction::Out => "output",
        Direction::Both => "inout",
    };
    format!("    {direction} wire {}", pin.name)
}

fn io_cell(pin: &Pin, ports: &Ports) -> String {
    let name: &str = pin.name;
    let level: &Port =
        (ports.find(pin, "")).unwrap_or_else(|| panic!("the SoC has no port {name}"));
    let wire: &str = &level.wire;
    let (kind, mut joins): (&str, String) = match (pin.direction, level.bits) {
        (Direction::In, _) => (REGISTERED_INPUT, format!(".D_IN_0({wire})")),
        // A cell's register starts at zero, which these would show as a start bit or a selection.
        (Direction::Out, 1) if name.ends_with("_tx") || name == "flash_cs_n" => {
            (INVERTED_OUTPUT, format!(".D_OUT_0(~{wire})"))
        }
        (Direction::Out, 1) => (REGISTERED_OUTPUT, format!(".D_OUT_0({wire})")),
        (Direction::Out, _) => (
            DOUBLE_RATE_OUTPUT,
            format!(".D_OUT_0({wire}[0]), .D_OUT_1({wire}[1])"),
        ),
        (Direction::Both, _) => (
            REGISTERED_TRISTATE,
            format!(".D_OUT_0({wire}), .OUTPUT_ENABLE({wire}_drive)"),
        ),
    };
    if let Some(sense) = ports.find(pin, "_sense") {
        joins += &format!(", .D_IN_0({})", sense.wire);
    }
    let pull_up: u8 = u8::from(pin.direction != Direction::Out);
    format!(
        "    SB_IO #(.PIN_TYPE(6'b{kind}), .PULLUP(1'b{pull_up})) {name}_cell(
        .PACKAGE_PIN({name}), .INPUT_CLK(soc_clock), .OUTPUT_CLK(soc_clock), .CLOCK_ENABLE(1'b1),
        {joins}
    );\n"
    )
}
