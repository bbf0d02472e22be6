//! From the gateware to a flash image, through Yosys, nextpnr and icepack.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use vt220_hdl::Design;
use vt220_hdl::pins::{Board, PINS};
use vt220_map::modes::{Mode, Pll};
use vt220_terminal::settings::Presets;

use super::cache;
use super::tool::{ICEPACK, NEXTPNR, YOSYS};
use crate::board::program;
use crate::{Config, Progress, image};

pub(super) const PACKAGE: &str = "cb132";
const OSCILLATOR_MHZ: u32 = 100;
/// The highest clock that the routed design allows must be this many times the real one.
const MARGIN: f64 = 1.05;
/// The placer's seeds, tried in turn until one meets timing.
const SEEDS: [u32; 4] = [1, 2, 3, 4];
/// How far nextpnr's figure for a clock may be from ours: it rounds periods to picoseconds.
const ROUNDING_MHZ: f64 = 0.1;

const YOSYS_SCRIPT: &str = "read_verilog top.v; synth_ice40 -top top -json top.json";
const NEXTPNR_FLAGS: &[&str] = &[
    "--hx8k",
    "--package",
    PACKAGE,
    "--pcf",
    "top.pcf",
    "--json",
    "top.json",
    "--asc",
    "top.asc",
    "--report",
    "report.json",
    "--log",
    "nextpnr.log",
    "--quiet",
    "--timing-allow-fail",
];

/// A placed and routed design.
#[derive(Clone, Debug)]
pub struct Gateware {
    /// The Verilog.
    pub verilog: String,
    /// The pin and clock constraints.
    pub constraints: String,
    /// The routed design, in IceStorm's text form.
    pub routed: Vec<u8>,
    /// The packed bitstream.
    pub bitstream: Vec<u8>,
    /// What it uses and achieves.
    pub figures: Figures,
}

/// What a design uses and achieves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figures {
    /// The clock.
    pub clock_mhz: f64,
    /// The highest clock that nextpnr's timing analysis allows.
    pub fmax_mhz: f64,
    /// Logic cells, of 7,680.
    pub logic_cells: u32,
    /// Block RAMs, of 32.
    pub block_rams: u32,
}

#[derive(Deserialize)]
struct Report {
    fmax: BTreeMap<String, Clock>,
    utilization: BTreeMap<String, Resource>,
}

#[derive(Deserialize)]
struct Clock {
    achieved: f64,
    constraint: f64,
}

#[derive(Deserialize)]
struct Resource {
    used: u32,
}

/// The gateware for `config`'s board and video mode.
pub fn gateware(config: &Config) -> Result<Gateware> {
    for tool in [YOSYS, NEXTPNR, ICEPACK] {
        tool.require()?;
    }
    let mode: Mode = config.mode()?;
    let verilog: String = vt220_hdl::verilog(&Design { mode });
    let constraints: String = constraints(config.board);
    let netlist: Vec<u8> = synthesise(&verilog, &config.progress)?;
    let mut best_mhz: f64 = 0.0;
    for seed in SEEDS {
        let folder: PathBuf = route(&netlist, &constraints, seed, &config.progress)?;
        let figures: Figures = figures(&read(&folder, "report.json")?, mode.timing().pll)?;
        if figures.fmax_mhz >= MARGIN * figures.clock_mhz {
            return Ok(Gateware {
                verilog,
                constraints,
                routed: read(&folder, "top.asc")?,
                bitstream: read(&folder, "top.bin")?,
                figures,
            });
        }
        best_mhz = best_mhz.max(figures.fmax_mhz);
    }
    bail!(
        "timing is missed: nextpnr reached {best_mhz:.2} MHz at best, and {:.2} MHz is needed for \
         a margin of {:.0} %; its critical paths are in {}/routed-*/nextpnr.log",
        MARGIN * megahertz(mode.timing().pll),
        (MARGIN - 1.0) * 100.0,
        cache::directory()?.display()
    )
}

/// The whole flash image for `config`, around `bitstream`. Its settings become presets.
pub fn flash_image(config: &Config, bitstream: &[u8]) -> Result<Vec<u8>> {
    let presets: Presets = config.presets(Presets::NONE)?;
    let firmware: Vec<u8> = program::binary(config)?;
    image::assemble(
        bitstream,
        &presets.to_bytes(),
        &config.font.image(),
        &firmware,
    )
}

/// The constraints that put each pin at its ball.
pub(super) fn balls(board: Board) -> String {
    (PINS.iter())
        .map(|pin| format!("set_io {} {}\n", pin.name, pin.ball(board)))
        .collect()
}

fn constraints(board: Board) -> String {
    // nextpnr derives the constraint on the PLL's output from this one.
    format!("{}set_frequency clock {OSCILLATOR_MHZ}\n", balls(board))
}

fn synthesise(verilog: &str, progress: &Progress) -> Result<Vec<u8>> {
    let inputs: [&[u8]; 3] = [
        verilog.as_bytes(),
        YOSYS_SCRIPT.as_bytes(),
        &YOSYS.version()?,
    ];
    let folder: PathBuf = cache::entry("netlist", &inputs, progress, |folder: &Path| {
        progress.report("Synthesising with Yosys");
        fs::write(folder.join("top.v"), verilog)?;
        YOSYS.run(folder, &["-q", "-l", "yosys.log", "-p", YOSYS_SCRIPT])?;
        Ok(())
    })?;
    read(&folder, "top.json")
}

fn route(netlist: &[u8], constraints: &str, seed: u32, progress: &Progress) -> Result<PathBuf> {
    let seed: String = seed.to_string();
    let arguments: Vec<&str> = [NEXTPNR_FLAGS, &["--seed", &seed]].concat();
    let flags: String = arguments.join(" ");
    let inputs: [&[u8]; 4] = [
        netlist,
        constraints.as_bytes(),
        flags.as_bytes(),
        &NEXTPNR.version()?,
    ];
    cache::entry("routed", &inputs, progress, |folder: &Path| {
        progress.report(&format!(
            "Placing and routing with nextpnr, seed {seed} (this takes a minute or two)"
        ));
        fs::write(folder.join("top.json"), netlist)?;
        fs::write(folder.join("top.pcf"), constraints)?;
        NEXTPNR.run(folder, &arguments)?;
        // Without -s, the FPGA would send the flash to sleep after configuration.
        ICEPACK.run(folder, &["-s", "top.asc", "top.bin"])?;
        Ok(fs::remove_file(folder.join("top.json"))?)
    })
}

fn read(folder: &Path, name: &str) -> Result<Vec<u8>> {
    fs::read(folder.join(name))
        .with_context(|| format!("the cache has lost {name}; delete {}", folder.display()))
}

fn megahertz(pll: Pll) -> f64 {
    f64::from(pll.hz()) / 1e6
}

fn figures(report: &[u8], pll: Pll) -> Result<Figures> {
    let report: Report = serde_json::from_slice(report).context("cannot read nextpnr's report")?;
    let clock_mhz: f64 = megahertz(pll);
    for (name, clock) in &report.fmax {
        ensure!(
            (clock.constraint - clock_mhz).abs() < ROUNDING_MHZ,
            "nextpnr checked the clock {name} against {:.2} MHz, not the PLL's {clock_mhz:.2} MHz",
            clock.constraint
        );
    }
    let used = |name: &str| -> Result<u32> {
        let resource: Option<&Resource> = report.utilization.get(name);
        Ok(resource
            .with_context(|| format!("nextpnr did not report {name}"))?
            .used)
    };
    Ok(Figures {
        clock_mhz,
        fmax_mhz: (report.fmax.values())
            .map(|clock: &Clock| clock.achieved)
            .reduce(f64::min)
            .context("nextpnr found no clock")?,
        logic_cells: used("ICESTORM_LC")?,
        block_rams: used("ICESTORM_RAM")?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(clocks: &str) -> Vec<u8> {
        let cells = r#""ICESTORM_LC": {"used": 5000}, "ICESTORM_RAM": {"used": 32}"#;
        format!(r#"{{"fmax": {{{clocks}}}, "utilization": {{{cells}}}}}"#).into_bytes()
    }

    #[test]
    fn a_clock_that_was_not_constrained_is_refused() {
        let good = r#""a": {"achieved": 51.5, "constraint": 47.22}"#;
        assert_eq!(figures(&report(good), Pll::CRT).unwrap().fmax_mhz, 51.5);
        let stray = format!(r#"{good}, "b": {{"achieved": 90, "constraint": 12}}"#);
        let error = figures(&report(&stray), Pll::CRT).unwrap_err().to_string();
        assert!(error.contains("clock b against 12.00 MHz"), "{error}");
        figures(&report(""), Pll::CRT).unwrap_err();
    }
}
