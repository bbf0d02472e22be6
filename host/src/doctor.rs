//! `vt220 doctor`: what is missing, and how to get it.

use anyhow::{Result, ensure};
use vt220_hdl::boards;
use vt220_image::{Remedy, Tool, firmware};
use vt220_sim::board::SIMULATION_TOOLS;
use vt220_sim::pty::TIC;

use crate::flash::loader::LOADER;
use crate::output;

/// Every outside program that any command runs, for any board, once each.
fn tools() -> Vec<Tool> {
    let mut tools = SIMULATION_TOOLS.to_vec();
    for tool in boards::ALL.iter().flat_map(vt220_image::tools) {
        let Remedy::Package(package) = tool.remedy else {
            continue;
        };
        let tool = Tool {
            name: tool.name,
            purpose: tool.purpose,
            package,
        };
        if !tools.contains(&tool) {
            tools.push(tool);
        }
    }
    tools.extend([LOADER, TIC]);
    tools
}

/// Lists everything, and fails if anything is missing.
pub fn run() -> Result<()> {
    let mut report = String::new();
    let mut packages: Vec<&str> = Vec::new();
    for tool in tools() {
        let found = tool.path().is_some();
        report += &line(found, tool.name, tool.purpose);
        if !found && !packages.contains(&tool.package) {
            packages.push(tool.package);
        }
    }
    let firmware = firmware::binary();
    report += &line(
        firmware.is_ok(),
        "firmware",
        "the rtl and bitstream engines, and building",
    );
    if !packages.is_empty() {
        let packages = packages.join(" ");
        report += &format!("\nOn Debian or Ubuntu:\n    sudo apt install {packages}\n");
    }
    if let Err(error) = &firmware {
        report += &format!("\n{error:#}\n");
    }
    output::print(&report)?;
    ensure!(
        packages.is_empty() && firmware.is_ok(),
        "something is missing; the model engine works without it"
    );
    Ok(())
}

fn line(found: bool, name: &str, purpose: &str) -> String {
    let state = if found { "ok" } else { "missing" };
    format!("{state:<8} {name:<15} for {purpose}\n")
}
