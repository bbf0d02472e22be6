//! Starts whichever engine a simulation names.

use anyhow::{Result, ensure};
use vt220_map::modes::Output;
use vt220_model::{Engine, Model, Options};

use crate::board::Board;
use crate::simulation::{Kind, Simulation};

impl Simulation {
    /// Switches the terminal on, and waits until it is ready.
    pub fn start(&self) -> Result<Box<dyn Engine>> {
        Ok(match self.kind {
            Kind::Model => Box::new(Model::start(&self.model_options()?)?),
            Kind::Rtl | Kind::Bitstream => Box::new(Board::booted(self)?),
        })
    }

    fn model_options(&self) -> Result<Options> {
        ensure!(
            self.image.firmware.is_none(),
            "the model engine has no CPU to run other firmware; add --engine rtl"
        );
        ensure!(
            self.vcd.is_none(),
            "the model engine has no pins to record in a waveform; add --engine rtl"
        );
        // This fails for a monitor that the board has no pins for.
        self.image.target()?;
        let mut options = Options::new(self.image.font.clone());
        options.storage = self.storage()?;
        options.video = self.image.chosen_output()?.map(Output::mode);
        options.keyboard = self.keyboard;
        options.printer = self.printer;
        options.large_screen = self.image.board.memory.large_screen;
        Ok(options)
    }
}
