//! The commands that make a Gowin bitstream.

use crate::family::{BITSTREAM, Device, Flow, NETLIST, REPORT, Step, VERILOG};

/// The word with which a bitstream begins, after a run of ones.
const PREAMBLE: [u8; 4] = [0xFF, 0xFF, 0xA5, 0xC3];

#[rustfmt::skip]
pub(super) fn flow(Device { name, package }: Device) -> Flow {
    let script = format!(
        "read_verilog {VERILOG}; synth_gowin -top top -family gw2a -nowidelut -json {NETLIST}"
    );
    Flow {
        synthesise: Step::new("yosys", "yosys", &["-q", "-l", "yosys.log", "-p", &script]),
        route: Step::new("nextpnr-himbaechel", "nextpnr-himbaechel", &[
            "--device", package, "--vopt", &format!("family={name}"), "--vopt", "cst=top.cst",
            "--json", NETLIST, "--write", "top.routed", "--report", REPORT,
            "--log", "nextpnr.log", "--quiet", "--timing-allow-fail",
        ]),
        pack: Step::new("gowin_pack", "python3-apycula", &[
            "-c", "--mspi_as_gpio", "--sspi_as_gpio", "-d", name, "-o", BITSTREAM, "top.routed",
        ]),
        decode: Vec::new(),
        constraints_extension: "cst",
        routed_extension: "routed",
        logic_cell: "LUT4",
        block_ram: "BSRAM",
    }
}

pub(super) fn is_bitstream(bytes: &[u8]) -> bool {
    (bytes.windows(PREAMBLE.len()).take(128)).any(|word| word == PREAMBLE)
}
