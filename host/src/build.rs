//! `vt220 build`: makes the flash image.

use std::path::PathBuf;

use anyhow::Result;
use serde::Serialize;
use vt220_sim::Config;
use vt220_sim::board::program;
use vt220_sim::tools::synthesis::{self, Figures, Gateware};

use crate::options::ImageArgs;
use crate::output::{self, Output};

const FILES: [&str; 5] = [
    "vt220.bin",
    "vt220.asc",
    "vt220.v",
    "vt220.pcf",
    "report.json",
];

/// The arguments of `vt220 build`.
#[derive(clap::Args, Debug)]
pub struct Args {
    /// The folder for vt220.bin (the whole flash image), vt220.asc, vt220.v, vt220.pcf and
    /// report.json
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
    logic_cells: u32,
    block_rams: u32,
    firmware_bytes: usize,
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let config: Config = args.image.config()?;
    // Whatever can fail quickly does so before the minutes of routing.
    synthesis::flash_image(&config, &[])?;
    output::make_folder(&args.output)?;
    let mut files: Vec<Output> = (FILES.iter())
        .map(|name| Output::create(&args.output.join(name)))
        .collect::<Result<_>>()?;

    let gateware: Gateware = synthesis::gateware(&config)?;
    let figures: Figures = gateware.figures;
    let report: Report = Report {
        clock_mhz: to_kilohertz(figures.clock_mhz),
        fmax_mhz: to_kilohertz(figures.fmax_mhz),
        logic_cells: figures.logic_cells,
        block_rams: figures.block_rams,
        firmware_bytes: program::binary(&config)?.len(),
    };
    let contents: [Vec<u8>; FILES.len()] = [
        synthesis::flash_image(&config, &gateware.bitstream)?,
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
        args.output.join(FILES[0]).display(),
        report.logic_cells,
        report.block_rams,
        report.firmware_bytes,
        report.clock_mhz,
        report.fmax_mhz
    ))
}

/// Rounds megahertz to three places.
fn to_kilohertz(megahertz: f64) -> f64 {
    (megahertz * 1e3).round() / 1e3
}
