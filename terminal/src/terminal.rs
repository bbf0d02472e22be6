//! The terminal's state. This first version only fixes the methods; their bodies follow.
#![allow(dead_code, unused_variables, missing_docs)]

use crate::hardware::{Display, Hardware};
use crate::{
    glyphs::Set,
    keyboard::{Keyboard, Typed},
    settings::Settings,
    setup::SetUp,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Normal,
    FactorySettings,
    AfterFault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PrinterStatus {
    None,
    NotReady,
    Ready,
    Auto,
    Controller,
}

pub struct Terminal<H: Hardware> {
    pub(crate) display: H::Display,
    pub(crate) ports: H::Ports,
    pub(crate) storage: H::Storage,
    pub(crate) settings: Settings,
    pub(crate) keyboard: Keyboard,
    pub(crate) setup: SetUp,
    pub(crate) now: u32,
}

/// The characters of row `row`, from 0, one for each of its cells (trailing blanks included).
pub fn row_text(display: &impl Display, row: usize) -> impl Iterator<Item = char> {
    core::iter::empty()
}

impl<H: Hardware> Terminal<H> {
    pub const fn new(display: H::Display, ports: H::Ports, storage: H::Storage) -> Self {
        Terminal {
            display,
            ports,
            storage,
            settings: Settings::FACTORY,
            keyboard: Keyboard::new(),
            setup: SetUp::new(),
            now: 0,
        }
    }
    pub fn power_on(&mut self, start: Start) {}
    pub fn receive(&mut self, bytes: &[u8]) -> usize {
        bytes.len()
    }
    pub fn tick(&mut self, now: u32) {
        self.now = now;
    }
    pub fn has_output(&self) -> bool {
        false
    }
    pub fn pump(&mut self) {}
    pub fn is_idle(&self) -> bool {
        true
    }
    pub fn is_holding(&self) -> bool {
        false
    }
    pub fn display(&self) -> &H::Display {
        &self.display
    }
    pub fn display_mut(&mut self) -> &mut H::Display {
        &mut self.display
    }
    pub fn ports(&self) -> &H::Ports {
        &self.ports
    }
    pub fn ports_mut(&mut self) -> &mut H::Ports {
        &mut self.ports
    }
    pub fn storage(&self) -> &H::Storage {
        &self.storage
    }
    pub fn storage_mut(&mut self) -> &mut H::Storage {
        &mut self.storage
    }
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// All or nothing; at most 32 bytes. Does the transmit CR/LF translation and local echo.
    pub(crate) fn type_bytes(&mut self, bytes: &[u8]) -> bool {
        true
    }
    /// `number` is DECUDK's: 17 for F6 to 34 for F20. Checks the level itself.
    pub(crate) fn type_user_key(&mut self, number: u8) {}
    pub(crate) fn send_answerback(&mut self) {}
    /// Checks the Break setting itself.
    pub(crate) fn send_break(&mut self) {}
    pub(crate) fn disconnect(&mut self) {}
    pub(crate) fn print_screen(&mut self) {}
    pub(crate) fn toggle_auto_print(&mut self) {}
    pub(crate) fn set_hold(&mut self, on: bool) {}
    pub(crate) fn is_held(&self) -> bool {
        false
    }
    pub(crate) fn is_keyboard_locked(&self) -> bool {
        false
    }
    /// Whether C1 controls are sent as one byte: VT200 mode with 8-bit controls on an 8-bit line.
    pub(crate) fn sends_eight_bit_controls(&self) -> bool {
        false
    }
    /// The set that national mode types in; ASCII in multinational mode.
    pub(crate) fn national_set(&self) -> Set {
        Set::Ascii
    }
    /// The cursor's column from 0, and the last column of its row, for the margin bell.
    pub(crate) fn cursor_column(&self) -> (usize, usize) {
        (0, 79)
    }
    /// The Teleray's slow repeat (15 a second) is on.
    pub(crate) fn repeats_slowly(&self) -> bool {
        false
    }
    pub(crate) fn personality_key(&mut self, key: Typed) -> bool {
        false
    }

    pub(crate) fn soft_reset(&mut self) {}
    /// RIS: loads the saved settings, then `restart`.
    pub(crate) fn recall(&mut self) {}
    /// RIS with the settings as they now are (Set-Up's Default). Clears the screen.
    pub(crate) fn restart(&mut self) {}
    pub(crate) fn clear_comm(&mut self) {}
    pub(crate) fn clear_display(&mut self) {}
    /// Clears the screen if the width has changed.
    pub(crate) fn apply_settings(&mut self) {}
    pub(crate) fn restore_display(&mut self) {}
    pub(crate) fn printer_status(&self) -> PrinterStatus {
        PrinterStatus::None
    }
    pub(crate) fn is_inserting(&self) -> bool {
        false
    }
}
