//! From what the FPGA tools made back to Verilog, for the `bitstream` engine.

use anyhow::Result;
use vt220_hdl::boards::Board;
use vt220_hdl::family::flow::{BITSTREAM, Evidence, NETLIST, VERILOG};

use crate::flow::{Command, Stage, read};
use crate::progress::Progress;
use crate::synthesis::Gateware;
use crate::toolchain::DECODING;

/// The Verilog of a module `top` that does what the flash image `image` does on `board`. If the
/// family's bitstream cannot be decoded, it is the netlist of `gateware`, which the image holds,
/// with models of the cells that synthesis added.
pub fn decode(
    image: &[u8],
    gateware: &Gateware,
    board: &Board,
    progress: &Progress,
) -> Result<String> {
    let flow = board.family.flow(board.device);
    let (announcement, evidence, models) = match flow.evidence {
        Evidence::Bitstream => (
            "Decoding the bitstream",
            (BITSTREAM, &image[..board.layout.length as usize]),
            "",
        ),
        Evidence::Netlist { models } => (
            "Reading the netlist, since this board's bitstream cannot be decoded",
            (NETLIST, &gateware.netlist[..]),
            models,
        ),
    };
    let commands: Vec<Command> = (flow.decode.iter())
        .map(|step| Command::find(step, DECODING))
        .collect::<Result<_>>()?;
    let constraints = board.family.pin_constraints(board.pins);
    let stage = Stage {
        kind: "decoded",
        announcement,
        files: &[
            evidence,
            (
                &format!("top.{}", flow.constraints_extension),
                constraints.as_bytes(),
            ),
        ],
        commands: &commands,
        version: "",
    };
    let verilog = String::from_utf8(read(&stage.run(progress)?, VERILOG)?)?;
    Ok(models.to_owned() + &board.family.mend_decoded(&verilog))
}
