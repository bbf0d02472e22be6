//! The commands that make an ECP5 bitstream.

use crate::family::{BITSTREAM, Device, Flow, NETLIST, REPORT, Step, VERILOG};

/// The word with which a bitstream begins, after any comment.
const PREAMBLE: [u8; 4] = [0xFF, 0xFF, 0xBD, 0xB3];

#[rustfmt::skip]
pub(super) fn flow(Device { name, package }: Device) -> Flow {
    let script = format!("read_verilog {VERILOG}; synth_ecp5 -top top -json {NETLIST}");
    Flow {
        synthesise: Step::new("yosys", "yosys", &["-q", "-l", "yosys.log", "-p", &script]),
        route: Step::new("nextpnr-ecp5", "nextpnr-ecp5", &[
            &format!("--{name}"), "--package", package, "--lpf", "top.lpf", "--json", NETLIST,
            "--textcfg", "top.config", "--report", REPORT, "--log", "nextpnr.log", "--quiet",
            "--timing-allow-fail",
        ]),
        pack: Step::new("ecppack", "fpga-trellis", &["--compress", "top.config", BITSTREAM]),
        decode: Vec::new(),
        constraints_extension: "lpf",
        routed_extension: "config",
        logic_cell: "TRELLIS_COMB",
        block_ram: "DP16KD",
    }
}

pub(super) fn is_bitstream(bytes: &[u8]) -> bool {
    (bytes.windows(PREAMBLE.len()).take(128)).any(|word| word == PREAMBLE)
}
