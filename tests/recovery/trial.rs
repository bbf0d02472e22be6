//! One fault at one moment, and the test of whether the terminal came through it.

use std::time::Duration;

use anyhow::{Result, ensure};
use fastrand::Rng;
use vt220_hdl::boards;
use vt220_map::flash::{Layout, SECTOR_BYTES};
use vt220_map::memory::STACK;
use vt220_sim::board::{Board, CpuMemory};
use vt220_sim::parts::flash::{Interference, Pull, Wire};
use vt220_sim::{Config, Engine, Kind, type_keys};
use vt220_terminal::settings::Settings;

use crate::gateware::speed::workload;
use crate::pins::ms;
use crate::setup::operator::{AsEngine, Operator, TITLE_ROW, writes};
use crate::support::main_loop;

/// Ends any sequence, resets, writes, and asks for the cursor and the keyboard's language.
const PROBE: &[u8] = b"\x18\x1b\\\x1bcfirst\r\n\x1b[5;10Hsecond\x1b[6n\x1b[?26n";
const DEADLINE: Duration = Duration::from_secs(1);
/// The flash commands of a Save, at the least.
const SAVE_COMMANDS: u64 = 50;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moment {
    Boot,
    Rest,
    Load,
    Save,
}

#[derive(Clone, Debug)]
pub enum Fault {
    /// Something stronger than the FPGA drives these wires.
    Strong(Vec<(Wire, Pull)>),
    /// Something stronger than only the flash chip does.
    Weak(Wire, Pull),
    LateFlash,
    /// The lock signal falls, and the bad clocks spoil reads and cached words.
    LostLock,
    BouncingButton,
    Flip(CpuMemory),
}

/// How a trial ended well.
pub struct Recovery {
    /// From the end of the fault until the terminal had passed its test.
    pub time: Duration,
    pub restarted: bool,
}

/// A board that goes through one trial after another.
pub struct Subject {
    pub operator: Operator<Board>,
    description: boards::Board,
    random: Rng,
}

impl Subject {
    pub fn new(board: boards::Board, config: Config, seed: u64) -> Subject {
        Subject {
            operator: Operator::on(board, config),
            description: board,
            random: Rng::with_seed(seed),
        }
    }

    pub fn try_out(&mut self, fault: &Fault, moment: Moment) -> Result<Recovery> {
        let mode = self.board().monitor().mode();
        let before = self.board().flash().contents().to_vec();
        let old = self.operator.saved();
        let new = self.reach(moment, fault)?;
        self.inflict(fault)?;

        let start = self.board().now();
        let restarted = self.wait_until_it_works(start + DEADLINE)?;
        let time = self.board().now() - start;
        ensure!(time < DEADLINE, "it took {time:?} to work again");
        let saved = self.operator.saved();
        ensure!(
            saved == old || Some(&saved) == new.as_ref(),
            "the saved settings became {saved:?}"
        );
        let layout = self.description.layout;
        ensure!(
            outside_settings(self.board().flash().contents(), &layout)
                == outside_settings(&before, &layout),
            "the flash changed outside the settings"
        );
        // The monitor stops the run at any illegal sync, but has to have locked to know.
        if self.board().monitor().frame().is_none() {
            self.board().next_frame()?;
        }
        ensure!(
            self.board().monitor().mode() == mode,
            "the video mode changed"
        );
        Ok(Recovery { time, restarted })
    }

    fn board(&mut self) -> &mut Board {
        &mut self.operator.engine
    }

    /// A time of up to `longest`, as likely to be in any octave as in another.
    fn span(&mut self, longest: Duration) -> Duration {
        longest.mul_f64(2f64.powf(-10.0 * self.random.f64()))
    }

    fn wait_up_to(&mut self, longest: Duration) -> Result<()> {
        let time = longest.mul_f64(self.random.f64());
        self.board().run_for(time)
    }

    /// Brings the board to a random point of `moment`. Gives the settings being saved, if any.
    fn reach(&mut self, moment: Moment, fault: &Fault) -> Result<Option<Settings>> {
        match moment {
            Moment::Boot => {
                self.board().power_cycle();
                match (fault, self.random.u8(..3)) {
                    (Fault::LateFlash, _) | (_, 0) => {
                        self.wait_up_to(Duration::from_micros(100))?
                    }
                    (_, 1) => self.wait_up_to(ms(12))?,
                    // The firmware is loading its variables, the settings and the font.
                    _ => {
                        self.board()
                            .run_until(ms(100), |board| board.leds().flash)?;
                        let time = self.span(ms(3));
                        self.board().run_for(time)?;
                    }
                }
            }
            Moment::Rest => self.wait_up_to(ms(4))?,
            Moment::Load => {
                let stream = workload(["vim", "dialog", "less", "top"][self.random.usize(..4)]);
                self.board().send(&stream[..2000]);
                self.wait_up_to(ms(5))?;
            }
            Moment::Save => return self.begin_save().map(Some),
        }
        Ok(None)
    }

    fn begin_save(&mut self) -> Result<Settings> {
        let mut model = Operator::at(self.model_config());
        change_language(&mut model).choose("Save");
        let last = writes(self.board()) + self.random.u64(1..SAVE_COMMANDS);
        change_language(&mut self.operator)
            .go_to("Save")
            .queue_keys("<Enter>");
        let (board, early) = (&mut self.operator.engine, self.random.u8(..4) == 0);
        if early {
            // The old records are being read, or the erase command is on its way.
            board.run_until(ms(100), |board| board.typed_until() > board.now())?;
            self.wait_up_to(ms(4))?;
        } else {
            // Commands take microseconds, so aim for the one that follows the chip's next pause.
            let soon = |board: &Board| (board.now().as_nanos() as u64 + 50_000) * 1000;
            let done = |board: &Board| writes(board) >= last && !board.flash().is_busy(soon(board));
            ensure!(
                board.run_until(DEADLINE, done)?,
                "the Save did not get going"
            );
            self.wait_up_to(Duration::from_micros(100))?;
        }
        Ok(model.saved())
    }

    fn inflict(&mut self, fault: &Fault) -> Result<()> {
        let (seed, time) = (self.random.u64(..), self.span(ms(5)));
        match *fault {
            Fault::Strong(ref pulls) => {
                self.board().interfere(Interference::new(pulls, seed), time)
            }
            Fault::Weak(wire, pull) => self
                .board()
                .interfere(Interference::new(&[(wire, pull)], seed).weak(), time),
            Fault::LateFlash => {
                let board = self.board();
                board.power_cycle();
                board.flash_mut().set_start_delay(time * 20);
                board.run_for(time * 20)
            }
            Fault::LostLock => {
                self.board().set_pll_unlocked(true);
                self.flip(CpuMemory::Cache);
                let noise = [Wire::Io0, Wire::Io1].map(|wire| (wire, Pull::Noise(4)));
                self.board()
                    .interfere(Interference::new(&noise, seed).weak(), time)?;
                self.board().set_pll_unlocked(false);
                Ok(())
            }
            Fault::BouncingButton => (0..self.random.u8(1..10)).try_for_each(|_| {
                [true, false].into_iter().try_for_each(|pressed| {
                    let time = self.span(ms(3));
                    self.board().set_button(pressed);
                    self.board().run_for(time)
                })
            }),
            Fault::Flip(memory) => {
                self.flip(memory);
                Ok(())
            }
        }
    }

    /// Flips a bit that is likely to matter: in the main loop, or near the top of the stack.
    fn flip(&mut self, memory: CpuMemory) {
        let cache_words = self.description.memory.cache / 4;
        let word = match memory {
            CpuMemory::Data => STACK.end as usize / 4 - self.random.usize(1..=48),
            _ => self.random.u32(main_loop()) as usize / 4 % cache_words,
        };
        let bit = self
            .random
            .u32(..if memory == CpuMemory::Tags { 8 } else { 32 });
        self.board().flip_bit(memory, word, bit);
    }

    /// The `model` engine, with the settings that the board has saved.
    fn model_config(&self) -> Config {
        let mut config = Config::new(Kind::Model);
        config.saved = Some(self.operator.engine.saved_settings());
        config.keyboard = self.operator.config.keyboard;
        config
    }

    /// Probes until the board answers as the model does. Says whether it was restarted by a fault.
    fn wait_until_it_works(&mut self, deadline: Duration) -> Result<bool> {
        loop {
            // A terminal that restarts for ever is never idle, but keeps `settle` waiting.
            let left = deadline.saturating_sub(self.board().now());
            ensure!(
                self.board().run_until(left, |board| !board.leds().busy)?,
                "it stayed busy"
            );
            self.board().settle()?;
            if self.operator.row(TITLE_ROW).contains("Set-Up") {
                self.operator.keys("<Setup>");
            }
            let config = self.model_config();
            let expected = probe(&mut *vt220_sim::start(&config)?, &config)?;
            let found = probe(self.board(), &config)?;
            if found == expected {
                return Ok(self.board().leds().fault);
            }
            ensure!(
                self.board().now() < deadline,
                "it gave {found:?}, not {expected:?}"
            );
            self.board().run_for(ms(10))?;
        }
    }
}

pub fn outside_settings<'a>(flash: &'a [u8], layout: &Layout) -> [&'a [u8]; 2] {
    let (before, rest) = flash.split_at(layout.settings as usize);
    [before, &rest[2 * SECTOR_BYTES as usize..]]
}

/// Opens Set-Up and steps to the next keyboard language.
fn change_language<E: Engine + AsEngine + ?Sized>(operator: &mut Operator<E>) -> &mut Operator<E> {
    let fields = operator.keys("<Setup>").fields().concat();
    let language = fields.iter().find(|field| field.ends_with(" Keyboard"));
    operator.choose(language.expect("the directory has the language"))
}

/// The replies to [`PROBE`] and a key, and the screen.
fn probe(engine: &mut dyn Engine, config: &Config) -> Result<(String, String)> {
    engine.take_replies();
    engine.send(PROBE);
    engine.settle()?;
    type_keys(engine, config, "<Return>")?;
    Ok((
        engine.take_replies().escape_ascii().to_string(),
        engine.text()?.join("|"),
    ))
}
