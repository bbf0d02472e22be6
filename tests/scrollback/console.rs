//! A `model` to send to and type on, with either size of screen memory.

use vt220_model::picture::ColourPicture;
use vt220_model::typing::Script;
use vt220_model::{Engine, Model, Options, keyboard};
use vt220_sim::Kind;
use vt220_terminal::settings::Settings;
use vt220_terminal::video::ROWS;

use crate::support::config;

/// What docs/personalities.md promises: the lines that are kept, and those that a key moves by.
pub const HISTORY: usize = 200;
pub const STEP: usize = 12;

pub const BACK: &str = "<S-PageUp>";
pub const FORWARD: &str = "<S-PageDown>";
pub const HIDE_CURSOR: &str = "\x1b[?25l";

pub struct Console {
    pub model: Model,
    keyboard: keyboard::Kind,
}

/// A terminal with a large screen memory, a printer, and these settings.
pub fn options(settings: &str) -> Options {
    let mut options = Options::default();
    let settings = config(Kind::Model, settings).settings().unwrap();
    settings.save(&mut options.storage).unwrap();
    (options.large_screen, options.printer) = (true, true);
    options
}

impl Console {
    pub fn start(options: &Options) -> Console {
        Console {
            model: Model::start(options).unwrap(),
            keyboard: options.keyboard.kind(),
        }
    }

    pub fn large(settings: &str) -> Console {
        Console::start(&options(settings))
    }

    pub fn small(settings: &str) -> Console {
        let mut options = options(settings);
        options.large_screen = false;
        Console::start(&options)
    }

    pub fn send(&mut self, bytes: impl AsRef<[u8]>) -> &mut Console {
        self.model.send(bytes.as_ref());
        self.model.settle().unwrap();
        self
    }

    /// Sends each line with its end.
    pub fn print(&mut self, lines: &[String]) -> &mut Console {
        self.send(String::from_iter(
            lines.iter().map(|line| format!("{line}\r\n")),
        ))
    }

    /// The keys are places on the keyboard, whatever its layout.
    pub fn press(&mut self, keys: &str) -> &mut Console {
        let script = Script::parse(keys, &Settings::FACTORY, self.keyboard).unwrap();
        script.perform(&mut self.model).unwrap();
        self
    }

    /// Changes a setting, as Set-Up would.
    pub fn set(&mut self, name: &str, value: &str) -> &mut Console {
        let mut settings = self.model.settings().clone();
        settings.set(name, value).unwrap();
        self.model.change_settings(settings);
        self
    }

    pub fn text(&mut self) -> Vec<String> {
        self.model.text().unwrap()
    }

    pub fn picture(&mut self) -> ColourPicture {
        self.model.colour_picture().unwrap()
    }

    /// The lines above the live screen, oldest first, by paging to the end and back. They must not
    /// be so alike that a page looks like the one before it.
    pub fn history(&mut self) -> Vec<String> {
        let (mut lines, mut view) = (Vec::new(), self.text());
        loop {
            let next = self.press(BACK).text();
            let moved = (0..=STEP).find(|&moved| next[moved..] == view[..ROWS - moved]);
            match moved.expect("the view moves by at most half a screen") {
                0 => break,
                moved => lines.splice(..0, next[..moved].iter().cloned()),
            };
            view = next;
        }
        self.press(&FORWARD.repeat(lines.len().div_ceil(STEP)));
        lines
    }
}

/// `line 1`, `line 2` and so on.
pub fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|number| format!("line {number}")).collect()
}

/// Names the first scan line that differs, since a whole picture is too much to read.
#[track_caller]
pub fn assert_same_dots(ours: &ColourPicture, expected: &ColourPicture) {
    let mut lines = ours.lines().iter().zip(expected.lines());
    assert_eq!(lines.position(|(a, b)| a != b), None, "a scan line differs");
}

/// Pages through all that is kept of `lines`, which `console` has printed last. Each view must have
/// the dots that its lines have on the live screen of `fresh`, and so must the live screen after it.
#[track_caller]
pub fn assert_pages(console: &mut Console, lines: &[String], fresh: impl Fn() -> Console) {
    let (live, lines) = (console.picture(), [lines, &[String::new()]].concat());
    let live_top = lines.len() - ROWS;
    let kept = live_top.min(HISTORY);
    for presses in 1..=kept.div_ceil(STEP) {
        let page = &lines[live_top - kept.min(presses * STEP)..][..ROWS];
        let mut expected = fresh();
        expected.send(HIDE_CURSOR).send(page.join("\r\n"));
        assert_eq!(console.press(BACK).text(), expected.text());
        assert_same_dots(&console.picture(), &expected.picture());
    }
    assert_same_dots(&console.send("\0").picture(), &live);
}
