//! Someone at the keyboard, who finds Set-Up's fields by reading the screen.

use std::time::Duration;

use vt220_hdl::boards;
use vt220_sim::board::Board;
use vt220_sim::keyboard::parse;
use vt220_sim::{Config, Engine, Kind, Simulation, type_keys};
use vt220_terminal::settings::{MemoryStorage, Settings};

use crate::support::fast_config;

pub const TITLE_ROW: usize = 15;
pub const STATUS_ROW: usize = 23;
const FIELD_ROWS: [usize; 3] = [17, 19, 21];

pub struct Operator<E: Engine + ?Sized = dyn Engine> {
    pub engine: Box<E>,
    pub config: Config,
    /// Where the field cursor should be: its row, and its place in that.
    cursor: (usize, usize),
}

impl Operator {
    pub fn at(config: Config) -> Operator {
        Operator::with(vt220_sim::start(&config).unwrap(), config)
    }

    pub fn at_model(changes: &str) -> Operator {
        Operator::at(fast_config(Kind::Model, changes))
    }
}

impl Operator<Board> {
    pub fn at_board(config: Config) -> Self {
        Operator::on(config.board.into(), config)
    }

    /// At any board, in place of the one that `config` names.
    pub fn on(board: boards::Board, config: Config) -> Self {
        let mut simulation = Simulation::from(&config);
        simulation.image.board = board;
        Operator::with(Box::new(Board::booted(&simulation).unwrap()), config)
    }

    pub fn power_cycle(&mut self) -> &mut Self {
        self.engine.power_cycle();
        self.engine.boot().unwrap();
        self
    }

    /// Presses Enter on a field, and waits until the flash is busy with its command number
    /// `command`, from 1.
    pub fn choose_until(&mut self, words: &str, command: u64) -> &mut Self {
        let target = writes(&self.engine) + command;
        self.go_to(words).queue_keys("<Enter>");
        let begun = self
            .engine
            .run_until(Duration::from_secs(1), |board| writes(board) == target);
        assert!(begun.unwrap(), "a save has no command {command}");
        self
    }
}

/// The erase and program commands since power-on.
pub fn writes(board: &Board) -> u64 {
    board.flash().activity().erases + board.flash().activity().programs
}

impl<E: Engine + ?Sized + AsEngine> Operator<E> {
    fn with(engine: Box<E>, config: Config) -> Self {
        Operator {
            engine,
            config,
            cursor: (0, 0),
        }
    }

    pub fn keys(&mut self, text: &str) -> &mut Self {
        if text.contains("<Setup>") {
            self.cursor = (0, 0);
        }
        type_keys(self.engine.as_engine(), &self.config, text).unwrap();
        self
    }

    /// Starts to type, and lets no time pass.
    pub fn queue_keys(&mut self, text: &str) -> &mut Self {
        for stroke in parse(text, &self.config.settings().unwrap(), self.config.keyboard).unwrap() {
            self.engine.keyboard().queue(stroke);
        }
        self
    }

    /// The host sends `bytes`, as far as the terminal lets it.
    pub fn host(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.engine.send(bytes.as_ref());
        self.engine.settle().unwrap();
        self
    }

    pub fn row(&mut self, row: usize) -> String {
        self.engine.text().unwrap()[row].trim().to_owned()
    }

    pub fn replies(&mut self) -> String {
        self.engine.take_replies().escape_ascii().to_string()
    }

    /// The words of each field, row by row. At least three blanks lie between two fields.
    pub fn fields(&mut self) -> [Vec<String>; 3] {
        let text = self.engine.text().unwrap();
        FIELD_ROWS.map(|row| {
            let fields = text[row].split("   ").map(str::trim);
            fields
                .filter(|field| !field.is_empty())
                .map(str::to_owned)
                .collect()
        })
    }

    /// The words of the field under the cursor.
    pub fn field(&mut self) -> String {
        self.fields()[self.cursor.0][self.cursor.1].clone()
    }

    /// Moves the cursor to the field with these words.
    pub fn go_to(&mut self, words: &str) -> &mut Self {
        let fields = self.fields();
        let (row, place) = (0..fields.len())
            .find_map(|row| Some((row, fields[row].iter().position(|field| field == words)?)))
            .unwrap_or_else(|| panic!("no {words:?} in {fields:?}"));
        while self.cursor != (row, place) {
            let (at_row, at_place) = self.cursor;
            let (key, to_row, to_place) = match () {
                _ if at_row < row => ("<Down>", at_row + 1, at_place),
                _ if at_row > row => ("<Up>", at_row - 1, at_place),
                _ if at_place < place => ("<Right>", row, at_place + 1),
                _ => ("<Left>", row, at_place - 1),
            };
            self.keys(key).cursor = (to_row, to_place.min(fields[to_row].len() - 1));
        }
        self
    }

    /// Presses Enter on each of the fields named, between slashes.
    pub fn choose(&mut self, path: &str) -> &mut Self {
        for words in path.split(" / ") {
            let title = self.row(TITLE_ROW);
            if self.go_to(words).keys("<Enter>").row(TITLE_ROW) != title && !words.contains('=') {
                self.cursor = (0, 0);
            }
        }
        self
    }

    /// What is in flash.
    pub fn storage(&self) -> MemoryStorage {
        MemoryStorage::from_bytes(&self.engine.saved_settings()).unwrap()
    }

    /// The settings of the slot in use.
    pub fn saved(&self) -> Settings {
        Settings::load(&self.storage())
    }
}

/// Lets an [`Operator`] sit at any engine, or at a board whose extra controls it keeps.
pub trait AsEngine {
    fn as_engine(&mut self) -> &mut dyn Engine;
}

impl AsEngine for dyn Engine {
    fn as_engine(&mut self) -> &mut dyn Engine {
        self
    }
}

impl AsEngine for Board {
    fn as_engine(&mut self) -> &mut dyn Engine {
        self
    }
}
