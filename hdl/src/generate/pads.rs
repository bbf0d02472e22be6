//! The top module: the PLL and an I/O cell for each pin, around the SoC. It holds no logic.
//!
//! Every pin passes through a register, which is in its I/O cell wherever the family's tools allow.
//! An input for which the board has no pin is tied to its idle level. The SoC's ports, whatever bundle they are in, meet the pins by name:
//!
//! | Port | Meaning |
//! |---|---|
//! | `pin` | The pin's level. Two bits are for the first and second halves of the clock. |
//! | `pin_drive` | Whether the pin is driven. |
//! | `pin_pair` | A TMDS pair's ten bits again, two at a time on the bit clock. |
//! | `pin_sense` | The level found on a pin that is also driven. |

use rust_hdl::prelude::{Atom, Block, NamedPath, Probe};

use crate::family::{Clock, Family, Pad, Wires};
use crate::signals::{Direction, OSCILLATOR, Pin, Role, SIGNALS, Signal, Wiring};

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
            let (path, wire) = (self.bundle.flat("$"), format!("soc_{name}"));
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
    fn find(&self, signal: &Signal, suffix: &str) -> Option<&Port> {
        let wire = format!("soc_{}{suffix}", signal.name);
        self.found.iter().find(|port| port.wire == wire)
    }

    fn wires(&self, signal: &Signal) -> Wires<'_> {
        let level = (self.find(signal, ""))
            .unwrap_or_else(|| panic!("the SoC has no port {}", signal.name));
        Wires {
            level: &level.wire,
            double_rate: level.bits == 2,
            sense: self.find(signal, "_sense").map(|port| port.wire.as_str()),
            starts_high: signal.starts_high(),
        }
    }

    fn pad(&self, family: &dyn Family, pin: &Pin) -> Pad {
        if let Wiring::Held(high) = pin.wiring {
            return family.held_cell(pin.signal, high);
        }
        let signal = Signal::named(pin.signal).expect("the board has been checked");
        let wires = self.wires(signal);
        if !pin.inverted {
            return family.io_cell(signal, wires);
        }
        let (inside, outside) = (wires.level, format!("{}_inverse", signal.name));
        let inverter = match signal.direction {
            Direction::In => format!("assign {inside} = ~{outside}"),
            _ => format!("assign {outside} = ~{inside}"),
        };
        let inverse = Wires {
            level: &outside,
            starts_high: !wires.starts_high,
            ..wires
        };
        let mut pad = family.io_cell(signal, inverse);
        pad.cells = format!("    wire {outside};\n    {inverter};\n{}", pad.cells);
        pad
    }

    /// Gives the SoC the level that a signal's pin would have with nothing wired to it.
    fn tie_off(&self, signal: &Signal) -> Option<String> {
        let input = match signal.direction {
            Direction::In => self.find(signal, ""),
            _ => self.find(signal, "_sense"),
        };
        let level = match signal.direction {
            // The self-test reads some outputs back.
            Direction::Out => &self.find(signal, "")?.wire,
            _ if signal.role == Role::Usb => "1'b0",
            _ => "1'b1",
        };
        Some(format!("    assign {} = {level};\n", input?.wire))
    }
}

/// The Verilog of the module `top`.
pub fn top(soc: &dyn Block, family: &dyn Family, clock: &Clock, pins: &[Pin]) -> String {
    let mut ports = Ports::default();
    soc.accept("soc", &mut ports);

    let pads: Vec<Pad> = (pins.iter().filter(|pin| pin.signal != OSCILLATOR))
        .map(|pin| ports.pad(family, pin))
        .collect();
    let header: Vec<String> = [(OSCILLATOR.to_owned(), Direction::In)]
        .iter()
        .chain(pads.iter().flat_map(|pad| &pad.ports))
        .map(declaration)
        .collect();
    let wires: String = (ports.found.iter())
        .map(|port| format!("    wire [{}:0] {};\n", port.bits - 1, port.wire))
        .collect();
    let mut cells: String = pads.into_iter().map(|pad| pad.cells).collect();
    let lacking =
        (SIGNALS.iter()).filter(|signal| pins.iter().all(|pin| pin.signal != signal.name));
    cells.extend(lacking.filter_map(|signal| ports.tie_off(signal)));
    if clock.bit_hz.is_none() {
        cells += "    assign soc_bit_clock = 1'b0;\n";
    }
    if clock.usb_hz.is_none() {
        cells += "    assign soc_usb_clock = soc_clock;\n";
    }
    let joins: Vec<String> = (ports.found.iter())
        .map(|port| format!("        .{}({})", port.path, port.wire))
        .collect();
    format!(
        "\
module top(
{}
);
{wires}
{}
{cells}
    soc soc(
{}
    );
endmodule
",
        header.join(",\n"),
        clock.instance,
        joins.join(",\n")
    )
}

fn declaration((name, direction): &(String, Direction)) -> String {
    let direction = match direction {
        Direction::In => "input",
        Direction::Out => "output",
        Direction::Both => "inout",
    };
    format!("    {direction} wire {name}")
}
