//! `vt220 doctor`: what is missing, and how to get it.

use anyhow::{Result, ensure};
use vt220_hdl::boards::{self, Board};
use vt220_image::{INSTALL_BOARD_TOOLS, Remedy, Tool, firmware};
use vt220_sim::board::SIMULATION_TOOLS;
use vt220_sim::pty::TIC;

use crate::bridges::{self, Plugged};
use crate::flash::loader::{LOADER, Loader};
use crate::options::one_of;
use crate::output;

/// The arguments of `doctor`.
#[derive(clap::Args, Debug)]
pub struct Args {
    /// The board whose FPGA tools must be there [default: any that is plugged in, or else cu-v1]
    #[arg(long, value_parser = one_of(boards::ALL.iter().map(|&board| (board.name, board))))]
    board: Option<Board>,
}

/// The report so far, and the remedies for what it has found missing.
#[derive(Default)]
struct Report {
    text: String,
    packages: Vec<&'static str>,
    needs_script: bool,
}

/// Lists everything, and fails if anything is missing that the user's board needs.
pub fn run(args: Args) -> Result<()> {
    let plugged = bridges::plugged_in();
    let mut own: Vec<Board> = match args.board {
        Some(board) => vec![board],
        None => plugged.iter().filter_map(Plugged::board).collect(),
    };
    if own.is_empty() {
        own.push(boards::ALL[0]);
    }

    let mut report = Report::default();
    for tool in SIMULATION_TOOLS.iter().chain(&[LOADER, TIC]) {
        report.add_tool(tool);
    }
    let firmware = firmware::binary();
    let state = if firmware.is_ok() { "ok" } else { "missing" };
    report.add_line(
        state,
        "firmware",
        "the rtl and bitstream engines, and building",
    );
    for alike in boards::ALL.chunk_by(|a, b| a.device == b.device) {
        report.add_boards(alike, alike.iter().any(|board| own.contains(board)));
    }
    report.add_bridges(&plugged);
    report.add_remedies();
    if let Err(error) = &firmware {
        report.text += &format!("\n{error:#}\n");
    }
    output::print(&report.text)?;
    plugged.iter().for_each(Plugged::warn_of_firmware);
    ensure!(
        report.packages.is_empty() && !report.needs_script && firmware.is_ok(),
        "something is missing; the model engine works without it"
    );
    Ok(())
}

impl Report {
    fn add_tool(&mut self, tool: &Tool) {
        let state = match tool.path() {
            Some(_) => "ok",
            None => self.lacks(Remedy::Package(tool.package)),
        };
        self.add_line(state, tool.name, tool.purpose);
    }

    /// Adds the tools of some boards that have the same FPGA. Only the user's own can lack any.
    fn add_boards(&mut self, alike: &[Board], is_own: bool) {
        let titles: Vec<&str> = alike.iter().map(|board| board.title).collect();
        self.text += &format!("\n{}:\n", titles.join(" and "));
        let tools = vt220_image::tools(&alike[0]);
        for tool in &tools {
            let state = match tool.path {
                Some(_) => "ok",
                None if is_own => self.lacks(tool.remedy),
                None => "absent",
            };
            self.add_line(state, tool.name, tool.purpose);
        }
        if !is_own && tools.iter().any(|tool| tool.path.is_none()) {
            let name = alike[0].name;
            self.text += &format!("If you have one, run `vt220 doctor --board {name}`.\n");
        }
        let loader = Loader::find(alike[0]).ok();
        if let Some(age) = loader.and_then(|loader| loader.age()) {
            self.text += &format!("{age}.\n");
        }
    }

    fn add_bridges(&mut self, plugged: &[Plugged]) {
        for bridge in plugged {
            self.text += &match bridge.may_be() {
                Some(_) if bridge.is_certain() => format!("\nPlugged in: {bridge}\n"),
                Some(board) => {
                    format!("\nPlugged in: {bridge}, which may be the {}\n", board.title)
                }
                None => String::new(),
            };
        }
    }

    fn add_remedies(&mut self) {
        if !self.packages.is_empty() {
            let packages = self.packages.join(" ");
            self.text += &format!("\nOn Debian or Ubuntu:\n    sudo apt install {packages}\n");
        }
        if self.needs_script {
            self.text += &format!(
                "\nA release archive's ready images need no FPGA tools. To build your own, put an \
                 OSS CAD Suite\non the path, or run this in the source folder:\n    \
                 {INSTALL_BOARD_TOOLS}\n"
            );
        }
    }

    /// Notes the remedy for a tool that is needed, and gives its state.
    fn lacks(&mut self, remedy: Remedy) -> &'static str {
        match remedy {
            Remedy::Package(package) if self.packages.contains(&package) => {}
            Remedy::Package(package) => self.packages.push(package),
            Remedy::Script => self.needs_script = true,
        }
        "missing"
    }

    fn add_line(&mut self, state: &str, name: &str, purpose: &str) {
        self.text += &format!("{state:<8} {name:<18} for {purpose}\n");
    }
}
