//! `vt220 build`: makes the flash image.

use std::path::PathBuf;

use anyhow::Result;
use serde::Serialize;
use vt220_image::Timing;

use crate::options::ImageArgs;
use crate::output::{self, Output};

/// The arguments of `vt220 build`.
#[derive(clap::Args, Debug)]
pub struct Args {
    /// The folder for vt220.bin (the whole flash image), vt220.v, report.json, and the board's
    /// constraints and routed design
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    image: ImageArgs,
}

/// What `report.json` holds.
#[derive(Serialize)]
struct Report {
    clock_mhz: f64,
    fmax_mhz: f64,
    clocks: Vec<Timing>,
    logic_cells: u32,
    block_rams: u32,
    firmware_bytes: usize,
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let recipe = args.image.recipe()?;
    // Whatever can fail quickly does so before the minutes of routing.
    recipe.image(&[])?;
    let flow = recipe.target()?.flow();
    output::make_folder(&args.output)?;
    let image_path = args.output.join("vt220.bin");
    let paths = [
        image_path.clone(),
        image_path.with_extension(flow.routed_extension),
        image_path.with_extension("v"),
        image_path.with_extension(flow.constraints_extension),
        args.output.join("report.json"),
    ];
    let mut files: Vec<Output> = paths
        .iter()
        .map(|path| Output::create(path))
        .collect::<Result<_>>()?;

    let gateware = recipe.gateware()?;
    let figures = gateware.figures;
    let report = Report {
        clock_mhz: figures.clock_mhz,
        fmax_mhz: figures.fmax_mhz,
        clocks: figures.clocks,
        logic_cells: figures.logic_cells,
        block_rams: figures.block_rams,
        firmware_bytes: recipe.program()?.len(),
    };
    let contents = [
        recipe.image(&gateware.bitstream)?,
        gateware.routed,
        gateware.verilog.into_bytes(),
        gateware.constraints.into_bytes(),
        (serde_json::to_string_pretty(&report)? + "\n").into_bytes(),
    ];
    for (file, bytes) in files.iter_mut().zip(&contents) {
        file.append(bytes)?;
    }
    files.into_iter().try_for_each(Output::commit)?;
    output::print(&format!(
        "{}: {} logic cells, {} block RAMs, {} bytes of firmware; the clock is {:.2} MHz and could \
         be {:.2} MHz\n",
        image_path.display(),
        report.logic_cells,
        report.block_rams,
        report.firmware_bytes,
        report.clock_mhz,
        report.fmax_mhz
    ))
}
