//! `vt220 font`: builds the ROM, draws charts, and converts fonts and pictures.

mod build;
mod chart;
mod drcs;
mod export;
mod picture;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use clap::{Args, Subcommand};
use vt220_fonts::{CharacterSet, Fit, Font, Typeface, character_sets, read_limited};

use crate::output;
pub use drcs::soft_font;

/// The arguments of `vt220 font`.
#[derive(Debug, Args)]
pub struct FontCommand {
    #[command(subcommand)]
    tool: Tool,
}

#[derive(Debug, Subcommand)]
enum Tool {
    /// Write the character ROM, as binary and as Verilog hex
    Build(build::Args),
    /// Draw a character set as a labelled code chart
    Chart(chart::Args),
    /// Turn a font or a PNG into a DECDLD stream for any VT220, or decode such a stream
    Drcs(drcs::Args),
    /// Write the built-in font, or any other, as a glyph source to edit
    Export(export::Args),
}

/// Runs one of the font tools.
pub fn run(command: FontCommand) -> Result<()> {
    match command.tool {
        Tool::Build(args) => build::run(args),
        Tool::Chart(args) => chart::run(args),
        Tool::Drcs(args) => drcs::run(args),
        Tool::Export(args) => export::run(args),
    }
}

#[derive(Debug, Args)]
struct FontOption {
    /// Your own glyphs: a glyph source, BDF or PSF file
    #[arg(long, value_name = "FILE")]
    font: Option<PathBuf>,
}

impl FontOption {
    fn load(&self) -> Result<Font> {
        Ok(self
            .font
            .as_ref()
            .map(Font::with_overrides)
            .transpose()?
            .unwrap_or_default())
    }
}

#[derive(Debug, Args)]
struct FitOption {
    /// Squeeze a BDF or PSF font that is larger than 8 x 10 dots
    #[arg(long)]
    shrink: bool,
}

impl FitOption {
    fn fit(&self) -> Fit {
        if self.shrink { Fit::Shrink } else { Fit::Exact }
    }
}

/// A font or picture that the user named.
struct Input {
    name: String,
    bytes: Vec<u8>,
}

impl Input {
    /// Reads a file, or standard input for `-`.
    fn read(path: &Path) -> Result<Input> {
        let path: &Path = if path == Path::new("-") {
            Path::new("/dev/stdin")
        } else {
            path
        };
        Ok(Input {
            name: path.display().to_string(),
            bytes: read_limited(path)?,
        })
    }

    /// Parses it as a font and works on that, so that any error names the file.
    fn with_typeface<T>(
        &self,
        work: impl FnOnce(Typeface) -> Result<T, vt220_fonts::Error>,
    ) -> Result<T> {
        Ok(Typeface::parse(&self.bytes)
            .and_then(work)
            .map_err(|error| error.in_file(&self.name))?)
    }
}

/// Writes a result, unless that would destroy the file that it was made from.
fn write(path: &Path, bytes: &[u8], input: Option<&Path>) -> Result<()> {
    let is_input: bool = input
        .is_some_and(|input| input.is_file() && output::resolve(input) == output::resolve(path));
    ensure!(
        !is_input,
        "{} is the input too; choose another name with -o",
        path.display()
    );
    output::write(path, bytes)
}

/// The hard set with this name or final. An error also offers `others`, which the caller knows.
fn find_set(name: &str, others: &[&str]) -> Result<&'static CharacterSet> {
    let named = |set: &&CharacterSet| {
        set.name().eq_ignore_ascii_case(name)
            || matches!(name.as_bytes(), [byte] if set.finals().contains(byte))
    };
    match character_sets().iter().find(named) {
        Some(set) => Ok(set),
        None => {
            let names: Vec<&str> = character_sets()
                .iter()
                .map(CharacterSet::name)
                .chain(others.iter().copied())
                .collect();
            bail!(
                "there is no set called {name:?}; choose from {}",
                names.join(", ")
            )
        }
    }
}
