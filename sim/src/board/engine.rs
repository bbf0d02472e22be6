//! A board as an [`Engine`].

use std::time::Duration;

use anyhow::{Context, Result};
use vt220_model::keyboard::Keyboard;
use vt220_model::picture::{ColourPicture, Picture};
use vt220_model::{Engine, screen};
use vt220_terminal::MemoryDisplay;
use vt220_terminal::hardware::Display;
use vt220_terminal::settings::Personality;
use vt220_terminal::video::{COLOUR_WORD, FONT_BYTES, ROW_TABLE, SCREEN_WORDS};

use super::harness::Memory;
use super::testbench::Board;
use super::{reader, storage};
use crate::simulation::Kind;

impl Engine for Board {
    fn send(&mut self, bytes: &[u8]) {
        self.host().send(bytes);
    }

    fn unsent(&self) -> usize {
        self.circuit.cables.host.unsent()
    }

    fn keyboard(&mut self) -> &mut Keyboard {
        self.circuit.monitor.allow_change();
        &mut self.circuit.cables.keyboard
    }

    fn run_for(&mut self, time: Duration) -> Result<()> {
        self.run_until(time, |_| false).map(drop)
    }

    fn settle(&mut self) -> Result<()> {
        self.wait_for_rest()
    }

    fn take_replies(&mut self) -> Vec<u8> {
        self.host().take_replies()
    }

    fn take_printed(&mut self) -> Vec<u8> {
        self.printer().take_printed()
    }

    fn text(&mut self) -> Result<Vec<String>> {
        Ok(if self.simulation.kind == Kind::Bitstream {
            let rows = reader::read(&self.colour_picture()?, &self.simulation.image.font);
            rows.iter().map(|row| screen::trimmed(row)).collect()
        } else {
            screen::text(&self.memories())
        })
    }

    fn columns(&mut self) -> usize {
        if self.simulation.kind == Kind::Bitstream {
            screen::columns_of_frame(self.latest_frame())
        } else {
            screen::columns_of_row(self.circuit.chip.peek(Memory::Screen, ROW_TABLE) as u16)
        }
    }

    fn set_carrier(&mut self, asserted: bool) {
        self.host().set_carrier(asserted);
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.colour_picture()?.brightness())
    }

    fn latest_frame(&mut self) -> Option<Picture> {
        Some(self.latest_colour_frame()?.brightness())
    }

    fn colour_picture(&mut self) -> Result<ColourPicture> {
        self.wait_for_lit_frame()?;
        self.latest_colour_frame()
            .context("the monitor has lost the picture")
    }

    fn latest_colour_frame(&mut self) -> Option<ColourPicture> {
        let colour = self.has_colour_on();
        self.monitor().colour_picture(colour)
    }

    fn saved_settings(&self) -> Vec<u8> {
        storage::read(self.flash().contents(), &self.simulation.image.board.layout)
    }
}

impl Board {
    /// Whether the screen holds colour cells. A bitstream's memory cannot be read, so there the
    /// saved settings have to say.
    fn has_colour_on(&mut self) -> bool {
        if self.simulation.kind == Kind::Bitstream {
            let layout = &self.simulation.image.board.layout;
            let settings = storage::settings(self.flash().contents(), layout);
            settings.colour() && settings.personality() != Personality::Teleray
        } else {
            self.circuit.chip.peek(Memory::Screen, COLOUR_WORD) == 1
        }
    }

    /// A copy of screen memory and font memory.
    fn memories(&mut self) -> MemoryDisplay<Vec<u8>> {
        let mut display = MemoryDisplay::new(self.simulation.image.font.image());
        for address in 0..SCREEN_WORDS {
            display.write(
                address,
                self.circuit.chip.peek(Memory::Screen, address) as u16,
            );
        }
        for offset in 0..FONT_BYTES {
            display.write_font(offset, self.circuit.chip.peek(Memory::Font, offset) as u8);
        }
        display
    }
}
