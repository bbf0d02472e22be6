//! The Verilog around a bitstream that has been decoded.

use vt220_hdl::Target;
use vt220_hdl::signals::{Direction, Signal};

use super::harness::harness;
use super::wiring;

/// Everything that Verilator needs to run a decoded bitstream, which is met only at its pins.
pub(super) fn around(top: &str, target: &Target) -> String {
    let signals: Vec<&Signal> = (target.pins().iter())
        .filter_map(|pin| Signal::named(pin.signal))
        .collect();
    let signals = || signals.iter().copied();
    let each_shared = |line: fn(&str, u32) -> String| -> String {
        (signals().filter(|pin| pin.direction == Direction::Both))
            .map(|pin| line(pin.name, wiring::level(pin.name).trailing_zeros()))
            .collect()
    };
    // Verilator tells whether a module drives a wire only by comparing it with a constant that has
    // a z in it, so each shared pin is paired with a bit that nothing drives.
    let ports = each_shared(|name, _| format!(", inout [1:0] {name}"));
    let joins = each_shared(|name, _| format!(", {name}"));
    let outside = each_shared(|name, bit| {
        format!("wire [1:0] {name};\nassign (weak0, weak1) {name} = {{1'b0, inputs[{bit}]}};\n")
    });
    let wires: String = signals().map(wire).collect();
    let pins = signals().map(join).collect::<Vec<String>>().join(", ");
    let outputs = signals()
        .filter_map(output)
        .collect::<Vec<String>>()
        .join("\n| ");
    let harness = harness(
        target,
        &format!("{outside}fpga fpga(clock, inputs, outputs{joins});\n"),
    );
    format!(
        "\
{harness}
module fpga(input clock, input [63:0] inputs, output [63:0] outputs{ports});
{wires}top top({pins});
assign outputs = {outputs};
endmodule

{top}"
    )
}

fn wire(pin: &Signal) -> String {
    let (name, bit) = (pin.name, wiring::level(pin.name).trailing_zeros());
    match pin.direction {
        Direction::In if name == "clock" => String::new(),
        Direction::In => format!("wire {name} = inputs[{bit}];\n"),
        Direction::Out => format!("wire {name};\n"),
        Direction::Both => format!("wire {name}_driven = {name} === 2'bz0 || {name} === 2'bz1;\n"),
    }
}

fn join(pin: &Signal) -> String {
    match pin.direction {
        Direction::Both => format!(".{0}({0}[0])", pin.name),
        Direction::In | Direction::Out => format!(".{0}({0})", pin.name),
    }
}

fn output(pin: &Signal) -> Option<String> {
    let (name, bit) = (pin.name, wiring::level(pin.name).trailing_zeros());
    match pin.direction {
        Direction::In => None,
        Direction::Out => Some(format!("64'({name}) << {bit}")),
        Direction::Both => Some(format!(
            "64'({name}_driven && {name}[0]) << {bit} | 64'({name}_driven) << {}",
            wiring::driven(name).trailing_zeros()
        )),
    }
}
