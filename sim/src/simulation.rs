//! What to simulate.

use std::path::PathBuf;

use anyhow::{Context, Result};
use vt220_image::Recipe;
use vt220_map::modes::{Mode, Output};
use vt220_model::keyboard::Connection;
use vt220_model::usb::Product;
use vt220_terminal::settings::{MemoryStorage, Settings};

/// A way of running the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The terminal crate natively, with a software renderer.
    Model,
    /// The generated Verilog under Verilator, booting the flash image.
    Rtl,
    /// The packed bitstream, decoded back to Verilog.
    Bitstream,
}

/// A terminal and what is plugged into it. Start from [`Simulation::new`], and change its fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Simulation {
    /// The engine.
    pub kind: Kind,
    /// The board, the settings, the font and the firmware.
    pub image: Recipe,
    /// What [`crate::Engine::saved_settings`] gave in an earlier run.
    pub saved: Option<Vec<u8>>,
    /// Whether a printer is attached.
    pub printer: bool,
    /// The keyboard that is attached.
    pub keyboard: Connection,
    /// Where [`crate::Engine::picture`] writes a waveform of the pins over the last two frames.
    pub vcd: Option<PathBuf>,
}

impl Simulation {
    /// A terminal with factory settings and a PS/2 keyboard, on the default board.
    pub fn new(kind: Kind) -> Simulation {
        Simulation::of_image(kind, Recipe::default())
    }

    /// The same, with the board and the contents of `image`.
    pub fn of_image(kind: Kind, image: Recipe) -> Simulation {
        Simulation {
            kind,
            image,
            saved: None,
            printer: false,
            keyboard: Connection::Ps2,
            vcd: None,
        }
    }

    /// Adds a setting.
    pub fn with(mut self, name: &str, value: &str) -> Simulation {
        self.image = self.image.with(name, value);
        self
    }

    /// A plain USB keyboard, at the highest speed that the board takes.
    pub fn usb_keyboard(&self) -> Connection {
        Connection::Usb(match self.image.board.usb_clock_hz {
            Some(_) => Product::FULL_SPEED,
            None => Product::LOW_SPEED,
        })
    }

    /// The saved settings at power-on: [`Simulation::saved`], with the image's settings on top.
    pub fn storage(&self) -> Result<MemoryStorage> {
        let mut storage = match &self.saved {
            Some(bytes) => MemoryStorage::from_bytes(bytes).with_context(|| {
                format!(
                    "saved settings take {} bytes, not {}",
                    MemoryStorage::BYTES,
                    bytes.len()
                )
            })?,
            None => MemoryStorage::new(),
        };
        self.image.save_settings(&mut storage)?;
        Ok(storage)
    }

    /// The settings at power-on.
    pub fn settings(&self) -> Result<Settings> {
        Ok(Settings::load(&self.storage()?))
    }

    /// The video output at power-on.
    pub fn output(&self) -> Result<Output> {
        let saved = Mode::from(self.settings()?.video());
        Ok(self.image.chosen_output()?.unwrap_or(saved.into()))
    }

    /// The mode of that output.
    pub fn mode(&self) -> Result<Mode> {
        self.output().map(Output::mode)
    }
}
