//! What `render` and `run` leave behind.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::Args;
use tempfile::TempDir;
use vt220_map::modes;
use vt220_sim::pty::Log;
use vt220_sim::{Engine, Phosphor, Simulation};

use crate::nvr::Nvr;
use crate::options::{TerminalArgs, one_of};
use crate::output::{self, Output};
use crate::progress::Meter;

const PHOSPHORS: [(&str, Phosphor); 3] = [
    ("white", Phosphor::White),
    ("green", Phosphor::Green),
    ("amber", Phosphor::Amber),
];
/// The name under which an engine writes its waveform, in a folder of its own.
const WAVEFORM: &str = "pins.vcd";

/// The results to write.
#[derive(Args, Debug)]
#[command(next_help_heading = "Results")]
pub struct ResultArgs {
    /// Write the picture, in a monitor's proportions; for dvi, its 800 x 600 pixels
    #[arg(short, long, value_name = "FILE.png")]
    output: Option<PathBuf>,
    /// The colour of the monitor. White is also a colour monitor, and shows `colour` and `tint`
    #[arg(long, default_value = "white", value_parser = one_of(PHOSPHORS))]
    pub phosphor: Phosphor,
    /// With -o: one pixel a dot, grey or with colour=on RGB, 800 x 240 or 1188 x 240, the same from every engine
    #[arg(long, requires = "output")]
    dots: bool,
    /// Print the 24 rows as UTF-8. With no window, this is the result if no other is asked for
    #[arg(long)]
    text: bool,
    /// Write every byte that the terminal sent to the host, less flow control
    #[arg(long, value_name = "FILE")]
    replies: Option<PathBuf>,
    /// Attach a printer, and write every byte sent to it
    #[arg(long, value_name = "FILE")]
    printer: Option<PathBuf>,
    /// Write a waveform of the pins over the last two frames (not on the model engine)
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
}

/// The files that take bytes as they pass.
pub struct Streams {
    record: Option<Output>,
    replies: Option<Output>,
    printer: Option<Output>,
    /// Shows how much the host has sent, where that is slow.
    pub meter: Option<Meter>,
    sent: u64,
}

fn append(output: &mut Option<Output>, bytes: &[u8]) -> Result<()> {
    output
        .as_mut()
        .map_or(Ok(()), |output| output.append(bytes))
}

impl Log for Streams {
    fn output(&mut self, bytes: &[u8]) -> Result<()> {
        self.sent += bytes.len() as u64;
        if let Some(meter) = &mut self.meter {
            meter.show(self.sent);
        }
        append(&mut self.record, bytes)
    }

    fn replied(&mut self, bytes: &[u8]) -> Result<()> {
        append(&mut self.replies, bytes)
    }

    fn printed(&mut self, bytes: &[u8]) -> Result<()> {
        append(&mut self.printer, bytes)
    }
}

impl Streams {
    /// Takes what the terminal has sent to the host and the printer.
    pub fn collect(&mut self, engine: &mut dyn Engine) -> Result<()> {
        self.replied(&engine.take_replies())?;
        self.printed(&engine.take_printed())
    }

    /// Puts the files in their places.
    pub fn commit(&mut self) -> Result<()> {
        [&mut self.record, &mut self.replies, &mut self.printer]
            .into_iter()
            .filter_map(Option::take)
            .try_for_each(Output::commit)
    }
}

/// How `-o` draws the picture.
#[derive(Clone, Copy)]
enum Look {
    /// One pixel a dot.
    Dots,
    /// As the pixels that DVI sends.
    Panel,
    /// As a cathode ray tube shows it.
    Tube(Phosphor),
}

/// The results that come from the terminal's final state.
pub struct Results {
    picture: Option<Output>,
    look: Look,
    text: bool,
    waveform: Option<(TempDir, Output)>,
    nvr: Option<Nvr>,
}

/// Files that only one of the commands has.
#[derive(Clone, Copy, Default)]
pub struct OwnFiles<'a> {
    /// The stream that `render` reads.
    pub input: Option<&'a Path>,
    /// Where `render` writes an animation.
    pub animation: Option<&'a Path>,
    /// Where `run` records the program's output.
    pub record: Option<&'a Path>,
}

impl ResultArgs {
    /// Asks for the text if nothing else has been asked for.
    pub fn default_to_text(&mut self) {
        let files = [&self.output, &self.replies, &self.printer, &self.vcd];
        self.text |= files.iter().all(|file| file.is_none());
    }

    /// Whether a result is written while the stream is still coming.
    pub fn has_running_output(&self) -> bool {
        self.replies.is_some() || self.printer.is_some()
    }

    /// Opens every file, so that a bad path is found before the work rather than after it.
    pub fn open(
        &self,
        terminal: &TerminalArgs,
        own: OwnFiles,
    ) -> Result<(Simulation, Streams, Results)> {
        refuse_shared_files(&[
            ("the input", own.input),
            ("--font", terminal.image.font.as_deref()),
            ("--firmware", terminal.image.firmware.as_deref()),
            ("--nvr", terminal.nvr.as_deref()),
            ("-o", self.output.as_deref()),
            ("--replies", self.replies.as_deref()),
            ("--printer", self.printer.as_deref()),
            ("--vcd", self.vcd.as_deref()),
            ("--animate", own.animation),
            ("--record", own.record),
        ])?;
        let create = |path: Option<&Path>| path.map(Output::create).transpose();
        let mut simulation = Simulation::of_image(terminal.engine, terminal.image.recipe()?);
        let results = Results {
            picture: create(self.output.as_deref())?,
            look: match (self.dots, simulation.output()?, self.phosphor) {
                (true, ..) => Look::Dots,
                (false, modes::Output::Dvi, Phosphor::White) => Look::Panel,
                (false, _, phosphor) => Look::Tube(phosphor),
            },
            text: self.text,
            waveform: match create(self.vcd.as_deref())? {
                Some(output) => Some((TempDir::with_prefix("vt220-")?, output)),
                None => None,
            },
            nvr: terminal.nvr.as_deref().map(Nvr::open).transpose()?,
        };
        let streams = Streams {
            record: create(own.record)?,
            replies: create(self.replies.as_deref())?,
            printer: create(self.printer.as_deref())?,
            meter: None,
            sent: 0,
        };
        simulation.keyboard = (terminal.keyboard)(&simulation);
        simulation.printer = self.printer.is_some();
        simulation.saved = results.nvr.as_ref().and_then(|nvr| nvr.contents.clone());
        simulation.vcd =
            (results.waveform.as_ref()).map(|(folder, _)| folder.path().join(WAVEFORM));
        Ok((simulation, streams, results))
    }
}

/// One of two uses of the same file would be lost.
fn refuse_shared_files(uses: &[(&str, Option<&Path>)]) -> Result<()> {
    let mut seen: HashMap<PathBuf, &str> = HashMap::new();
    for &(option, path) in uses {
        let is_file = |path: &&Path| *path != Path::new("-") && (path.is_file() || !path.exists());
        if let Some(path) = path.filter(is_file)
            && let Some(earlier) = seen.insert(output::resolve(path), option)
        {
            let name = path.display();
            bail!("{earlier} and {option} are both {name}; give {option} another file");
        }
    }
    Ok(())
}

impl Results {
    /// Writes the `--nvr` file, if the terminal has saved anything new.
    pub fn keep_settings(&mut self, engine: &dyn Engine) -> Result<()> {
        (self.nvr.as_mut()).map_or(Ok(()), |nvr| nvr.update(engine.saved_settings()))
    }

    /// Writes everything.
    pub fn write(mut self, engine: &mut dyn Engine) -> Result<()> {
        self.keep_settings(engine)?;
        if self.picture.is_some() || self.waveform.is_some() {
            let picture = engine.colour_picture()?;
            if let Some(mut output) = self.picture {
                output.append(&match self.look {
                    Look::Dots => picture.dots_png()?,
                    Look::Panel => picture.panel_png()?,
                    Look::Tube(phosphor) => picture.monitor_png(phosphor)?,
                })?;
                output.commit()?;
            }
        }
        if let Some((folder, mut output)) = self.waveform {
            let path = folder.path().join(WAVEFORM);
            output.append(&fs::read(path).context("the engine wrote no waveform")?)?;
            output.commit()?;
        }
        if self.text {
            output::print(&(engine.text()?.join("\n") + "\n"))?;
        }
        Ok(())
    }
}
