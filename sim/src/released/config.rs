//! Superseded by [`Simulation`], which can gain fields and take any board.

use std::path::PathBuf;

use anyhow::Result;
use vt220_fonts::Font;
use vt220_hdl::pins::Board;
use vt220_image::{Progress, Recipe};
use vt220_map::modes::Mode;
use vt220_model::keyboard;
use vt220_terminal::settings::{MemoryStorage, Presets, Settings};

use crate::simulation::{Kind, Simulation};

/// A terminal and what is plugged into it.
#[derive(Clone)]
pub struct Config {
    /// The engine.
    pub kind: Kind,
    /// The board, which decides the flash chip.
    pub board: Board,
    /// The video mode, if not the one in the settings. [`Config::mode`] gives the one in use.
    pub video: Option<Mode>,
    /// Names and values of settings, which count as saved.
    pub set: Vec<(String, String)>,
    /// What [`crate::Engine::saved_settings`] gave in an earlier run.
    pub saved: Option<Vec<u8>>,
    /// The glyphs.
    pub font: Font,
    /// A program to boot in place of the terminal's own, as a raw binary.
    pub firmware: Option<Vec<u8>>,
    /// Whether a printer is attached.
    pub printer: bool,
    /// The keyboard that is attached.
    pub keyboard: keyboard::Kind,
    /// Where [`crate::Engine::picture`] writes a waveform of the pins over the last two frames.
    pub vcd: Option<PathBuf>,
    /// Where long work is reported.
    pub progress: Progress,
}

impl Default for Config {
    fn default() -> Config {
        Config {
            kind: Kind::Model,
            board: Board::CuV1,
            video: None,
            set: Vec::new(),
            saved: None,
            font: Font::builtin(),
            firmware: None,
            printer: false,
            keyboard: keyboard::Kind::Ps2,
            vcd: None,
            progress: Progress::default(),
        }
    }
}

impl Config {
    /// The default for an engine.
    pub fn new(kind: Kind) -> Config {
        Config {
            kind,
            ..Config::default()
        }
    }

    /// Adds a setting.
    pub fn with(mut self, name: &str, value: &str) -> Config {
        self.set.push((name.to_owned(), value.to_owned()));
        self
    }

    /// As [`Simulation::storage`].
    pub fn storage(&self) -> Result<MemoryStorage> {
        Simulation::from(self).storage()
    }

    /// As [`Recipe::presets`].
    pub fn presets(&self, presets: Presets) -> Result<Presets> {
        Recipe::from(self).presets(presets)
    }

    /// As [`Simulation::settings`].
    pub fn settings(&self) -> Result<Settings> {
        Simulation::from(self).settings()
    }

    /// As [`Simulation::mode`].
    pub fn mode(&self) -> Result<Mode> {
        Simulation::from(self).mode()
    }
}

impl From<&Config> for Recipe {
    fn from(config: &Config) -> Recipe {
        let mut recipe = Recipe::new(config.font.clone());
        recipe.board = config.board.into();
        recipe.video = config.video.map(Into::into);
        recipe.set.clone_from(&config.set);
        recipe.firmware.clone_from(&config.firmware);
        recipe.progress = config.progress.clone();
        recipe
    }
}

impl From<&Config> for Simulation {
    fn from(config: &Config) -> Simulation {
        Simulation {
            saved: config.saved.clone(),
            printer: config.printer,
            keyboard: config.keyboard.into(),
            vcd: config.vcd.clone(),
            ..Simulation::of_image(config.kind, config.into())
        }
    }
}
