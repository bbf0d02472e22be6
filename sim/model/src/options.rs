//! How to set the model up.

use vt220_fonts::Font;
use vt220_map::modes::Mode;
use vt220_terminal::settings::{MemoryStorage, Settings};

use crate::keyboard;

/// A terminal and what is plugged into it. Start from the default, and change its fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// The saved settings. To choose some, [`Settings::save`] them here.
    pub storage: MemoryStorage,
    /// The glyphs.
    pub font: Font,
    /// The video mode, if not the one in the settings. Its frame rate sets the pace of blinking.
    pub video: Option<Mode>,
    /// The keyboard that is attached.
    pub keyboard: keyboard::Connection,
    /// Whether a printer is attached.
    pub printer: bool,
    /// Whether screen memory is large, which gives scrollback and a second screen that is always whole.
    pub large_screen: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options::new(Font::builtin())
    }
}

impl Options {
    /// The default, with these glyphs: factory settings, a PS/2 keyboard and no printer.
    pub fn new(font: Font) -> Options {
        Options {
            storage: MemoryStorage::new(),
            font,
            video: None,
            keyboard: keyboard::Connection::Ps2,
            printer: false,
            large_screen: false,
        }
    }

    /// The settings at power-on.
    pub fn settings(&self) -> Settings {
        Settings::load(&self.storage)
    }
}
