//! Options that several commands share.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use vt220_fonts::Font;
use vt220_hdl::boards::{self, Board};
use vt220_image::Recipe;
use vt220_map::modes::Output;
use vt220_sim::keyboard::Connection;
use vt220_sim::{Kind, Script, Simulation};

use crate::progress;

/// Room for an ELF file with all its debugging information.
const FIRMWARE_FILE_BYTES: u32 = 64 << 20;

const ENGINES: [(&str, Kind); 3] = [
    ("model", Kind::Model),
    ("rtl", Kind::Rtl),
    ("bitstream", Kind::Bitstream),
];
const KEYBOARDS: [(&str, ChooseKeyboard); 3] = [
    ("ps2", |_| Connection::Ps2),
    ("lk201", |_| Connection::Lk201),
    ("usb", Simulation::usb_keyboard),
];

/// What a name of `--keyboard` means, which for USB depends on the board.
type ChooseKeyboard = fn(&Simulation) -> Connection;

/// Parses one of a list of names.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<(&str, T)> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).map(move |chosen| {
        let found = choices.iter().find(|(name, _)| *name == chosen);
        found.expect("only listed names get this far").1
    })
}

/// Parses the argument of `--set`.
pub fn name_and_value(argument: &str) -> Result<(String, String), &'static str> {
    let (name, value) = argument
        .split_once('=')
        .ok_or("write NAME=VALUE, such as baud=9600; `vt220 settings` lists the names")?;
    Ok((name.to_owned(), value.to_owned()))
}

/// Parses a time.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    (text.parse::<f32>().ok())
        .filter(|&seconds| seconds < u32::MAX as f32)
        .and_then(|seconds| Duration::try_from_secs_f32(seconds).ok())
        .ok_or("give a number of seconds, such as 0.5")
}

/// Reads a file that has no business being longer than `limit` bytes.
pub fn read_at_most(path: &Path, limit: u32, what: &str) -> Result<Vec<u8>> {
    let mut bytes: Vec<u8> = Vec::new();
    File::open(path)
        .and_then(|file| file.take(u64::from(limit) + 1).read_to_end(&mut bytes))
        .with_context(|| format!("cannot read {}", path.display()))?;
    ensure!(
        bytes.len() <= limit as usize,
        "{} is not {what}, which is at most {limit} bytes; name another file",
        path.display()
    );
    Ok(bytes)
}

/// What goes into a flash image.
#[derive(Args, Debug)]
pub struct ImageArgs {
    /// The FPGA board [default: cu-v1]
    #[arg(long, value_parser = one_of(boards::ALL.iter().map(|&board| (board.name, board))))]
    pub board: Option<Board>,
    /// The monitor to drive [default: dvi on a board with an HDMI socket, or else vga]
    #[arg(long, value_name = "MODE", value_parser = one_of(Output::all().map(|output| (output.name(), output))))]
    pub video: Option<Output>,
    /// A Set-Up value, counted as saved; `vt220 settings` lists them. Repeatable
    #[arg(long, value_name = "NAME=VALUE", value_parser = name_and_value)]
    pub set: Vec<(String, String)>,
    /// Your own glyphs: a glyph source, BDF, PCF or PSF file
    #[arg(long, value_name = "FILE")]
    pub font: Option<PathBuf>,
    /// Boot this RV32IC program, an ELF file or a raw binary, in place of the terminal's firmware
    #[arg(long, value_name = "FILE")]
    pub firmware: Option<PathBuf>,
}

impl ImageArgs {
    /// Reads the files that are named, and checks the settings.
    pub fn recipe(&self) -> Result<Recipe> {
        let mut recipe = Recipe::default();
        recipe.board = self.board.unwrap_or(recipe.board);
        recipe.video = self.video;
        recipe.progress = progress::steps();
        for (name, value) in &self.set {
            // Set-Up cannot offer every output, but nobody should have to know that here.
            let output = Output::all().find(|output| value.eq_ignore_ascii_case(output.name()));
            match output {
                Some(output) if name.eq_ignore_ascii_case("video") && !output.is_setting() => {
                    recipe.video = self.video.or(Some(output));
                }
                _ => recipe = recipe.with(name, value),
            }
        }
        recipe.output()?;
        if let Some(path) = &self.font {
            recipe.font = Font::with_overrides(path)?;
        }
        if let Some(path) = &self.firmware {
            recipe.firmware = Some(read_at_most(path, FIRMWARE_FILE_BYTES, "a firmware file")?);
        }
        Ok(recipe)
    }
}

/// The simulated terminal of `render` and `run`.
#[derive(Args, Debug)]
pub struct TerminalArgs {
    /// What runs the terminal: native code, the gateware under Verilator, or the packed bitstream
    #[arg(long, default_value = "model", value_parser = one_of(ENGINES))]
    pub engine: Kind,
    /// Type this: characters, and keys such as <Return>, <Up>, <F6>, <Setup>, <C-c> and <lt>.
    /// <Wait> pauses for a second
    #[allow(rustdoc::invalid_html_tags, reason = "this is the option's help")]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub keys: Option<String>,
    /// The kind of keyboard to type on; `--set keyboard=` chooses its language
    #[arg(long, value_name = "KIND", default_value = "ps2", value_parser = one_of(KEYBOARDS))]
    pub keyboard: ChooseKeyboard,
    /// Keep saved settings in this file between runs
    #[arg(long, value_name = "FILE")]
    pub nvr: Option<PathBuf>,
    #[command(flatten)]
    pub image: ImageArgs,
}

impl TerminalArgs {
    /// What `--keys` types on the terminal of `simulation`.
    pub fn script(&self, simulation: &Simulation) -> Result<Script> {
        let keys = self.keys.as_deref().unwrap_or_default();
        Script::parse(keys, &simulation.settings()?, simulation.keyboard.kind())
    }
}
