//! What goes into a flash image.

use anyhow::{Context, Result, ensure};
use vt220_fonts::Font;
use vt220_hdl::Target;
use vt220_hdl::boards::{self, Board};
use vt220_map::modes::{Mode, Output};
use vt220_terminal::settings::{MemoryStorage, Presets, SettingError, Settings};

use crate::firmware::{self, Function};
use crate::overrides;
use crate::parts::Parts;
use crate::progress::Progress;
use crate::synthesis::Gateware;

/// What goes into a flash image. Start from the default, and change its fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Recipe {
    /// The board.
    pub board: Board,
    /// The video output, if one has been chosen. [`Recipe::output`] gives the one in use.
    pub video: Option<Output>,
    /// Names and values of settings, which count as saved. Later ones override earlier ones.
    pub set: Vec<(String, String)>,
    /// The glyphs.
    pub font: Font,
    /// A program to boot in place of the terminal's own, as an ELF file or a raw binary.
    pub firmware: Option<Vec<u8>>,
    /// Where long work is reported.
    pub progress: Progress,
}

impl Default for Recipe {
    fn default() -> Recipe {
        Recipe::new(Font::builtin())
    }
}

impl Recipe {
    /// The default, with these glyphs.
    pub fn new(font: Font) -> Recipe {
        Recipe {
            board: boards::ALL[0],
            video: None,
            set: Vec::new(),
            font,
            firmware: None,
            progress: Progress::default(),
        }
    }

    /// Adds a setting.
    pub fn with(mut self, name: &str, value: &str) -> Recipe {
        self.set.push((name.to_owned(), value.to_owned()));
        self
    }

    /// Saves [`Recipe::set`] and [`Recipe::video`] on top of the settings that `storage` holds.
    pub fn save_settings(&self, storage: &mut MemoryStorage) -> Result<()> {
        if self.overrides().next().is_some() {
            let mut settings = Settings::load(storage);
            self.apply(|name, value| settings.set(name, value))?;
            (settings.save(storage).ok()).context("the settings did not read back")?;
        }
        Ok(())
    }

    /// Adds [`Recipe::set`] and [`Recipe::video`] to the presets of an image.
    pub fn presets(&self, mut presets: Presets) -> Result<Presets> {
        self.apply(|name, value| presets.set(name, value))?;
        Ok(presets)
    }

    /// The settings of a board on which none have been saved.
    pub fn settings(&self) -> Result<Settings> {
        let mut storage = MemoryStorage::new();
        self.save_settings(&mut storage)?;
        Ok(Settings::load(&storage))
    }

    /// The video output that is driven whatever has been saved, if there is one: [`Recipe::video`],
    /// or else the board's HDMI socket, unless [`Recipe::set`] names a monitor.
    pub fn chosen_output(&self) -> Result<Option<Output>> {
        let has_dvi = self.board.has_dvi();
        ensure!(
            has_dvi || self.video != Some(Output::Dvi),
            "{} has no HDMI socket for --video dvi; choose another --board, or --video lcd for \
             the same picture on the VGA pins",
            self.board.name
        );
        let names_monitor = (self.set.iter()).any(|(name, _)| name.eq_ignore_ascii_case("video"));
        Ok((self.video).or((has_dvi && !names_monitor).then_some(Output::Dvi)))
    }

    /// The video output of a board on which no settings have been saved.
    pub fn output(&self) -> Result<Output> {
        let saved = Mode::from(self.settings()?.video());
        Ok(self.chosen_output()?.unwrap_or(saved.into()))
    }

    /// The mode of that output.
    pub fn mode(&self) -> Result<Mode> {
        self.output().map(Output::mode)
    }

    /// The bytes of the CPU's program: [`Recipe::firmware`], or else the terminal's own.
    pub fn program(&self) -> Result<Vec<u8>> {
        match &self.firmware {
            Some(file) => firmware::load(file),
            None => Ok(firmware::binary()?.to_vec()),
        }
    }

    /// The functions of that program, which must have come from an ELF file.
    pub fn functions(&self) -> Result<Vec<Function>> {
        firmware::functions(match &self.firmware {
            Some(file) => file,
            None => firmware::elf()?,
        })
    }

    /// The design for the board and the video mode.
    pub fn target(&self) -> Result<Target> {
        Target::new(self.board, self.mode()?)
    }

    /// Runs the FPGA tools on that design, unless the cache has the result.
    pub fn gateware(&self) -> Result<Gateware> {
        Gateware::build(&self.target()?, &self.progress)
    }

    /// The whole flash image, around `bitstream`. The settings become its presets.
    pub fn image(&self, bitstream: &[u8]) -> Result<Vec<u8>> {
        let parts = Parts {
            bitstream,
            presets: &self.presets(Presets::NONE)?.to_bytes(),
            font: &self.font.image(),
            firmware: &self.program()?,
        };
        parts.assemble(&self.board.layout)
    }

    fn overrides(&self) -> impl Iterator<Item = (&str, &str)> {
        let video = self.video.filter(|output| output.is_setting());
        (self.set.iter())
            .map(|(name, value)| (name.as_str(), value.as_str()))
            .chain(video.map(|output| ("video", output.name())))
    }

    fn apply(&self, mut set: impl FnMut(&str, &str) -> Result<(), SettingError>) -> Result<()> {
        self.overrides().try_for_each(|(name, value)| {
            set(name, value).map_err(|error| overrides::explain(error, name, value))
        })
    }
}
