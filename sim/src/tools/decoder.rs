//! Turns a packed bitstream back into Verilog.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use regex::Regex;
use vt220_hdl::pins::{Board, PINS};

use super::cache;
use super::synthesis::{PACKAGE, balls};
use super::tool::{ICEBOX_VLOG, ICEUNPACK};
use crate::Progress;

/// A module `top` that does what the bitstream at the start of `image` does, on `board`'s pins.
pub(crate) fn decode(image: &[u8], board: Board, progress: &Progress) -> Result<String> {
    let balls: String = balls(board);
    let inputs: [&[u8]; 2] = [image, balls.as_bytes()];
    let folder: PathBuf = cache::entry("decoded", &inputs, progress, |folder: &Path| {
        progress.report("Decoding the bitstream");
        fs::write(folder.join("top.bin"), image)?;
        fs::write(folder.join("top.pcf"), &balls)?;
        ICEUNPACK.run(folder, &["top.bin", "top.asc"])?;
        let arguments: [&str; 8] = ["-s", "-n", "top", "-d", PACKAGE, "-p", "top.pcf", "top.asc"];
        Ok(fs::write(
            folder.join("top.v"),
            ICEBOX_VLOG.run(folder, &arguments)?,
        )?)
    })?;
    let path: PathBuf = folder.join("top.v");
    let verilog: String =
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    tidy(&verilog)
}

/// icebox_vlog declares some ports a second time, as wires, which Verilator refuses.
fn tidy(verilog: &str) -> Result<String> {
    let names: Vec<&str> = PINS.iter().map(|pin| pin.name).collect();
    let port: String = format!("(?:{})", names.join("|"));
    let alone: Regex = Regex::new(&format!(r"(?m)^wire {port};\n"))?;
    let first: Regex = Regex::new(&format!(r"(?m)^wire (?:{port}, )+"))?;
    let later: Regex = Regex::new(&format!(r", {port}\b"))?;
    Ok((verilog.split_inclusive('\n'))
        .map(|line: &str| match line.starts_with("wire ") {
            true => {
                let line: String = first.replace(&later.replace_all(line, ""), "wire ").into();
                alone.replace(&line, "").into_owned()
            }
            false => line.to_owned(),
        })
        .collect())
}
