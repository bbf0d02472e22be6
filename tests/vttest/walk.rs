//! One vttest on each of several engines, given the same keys and required to agree.

use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{env, fs, mem};

use tempfile::TempDir;
use vt220_sim::Kind;
use vt220_sim::picture::Picture;
use vt220_sim::pty::Session;

use super::screen::Screen;
use crate::support::fast_config;

pub const ANSWERBACK: &str = "hello";
/// What the soft font holds from `!` on. None looks like the ASCII character at its code.
const SOFT_CHARACTERS: &str = "ßg£W";

/// A folder in which to keep the last engine's picture of every screen, to be looked at.
const PICTURES: &str = "VTTEST_PICTURES";
/// Shorter than either phase of blinking, and enough of them for a whole period.
const GLANCE: Duration = Duration::from_millis(200);
const GLANCES: usize = 10;

pub struct Walk {
    sessions: Vec<Session>,
    _font_folder: TempDir,
}

impl Walk {
    /// At the main menu.
    pub fn start(kinds: &[Kind]) -> Walk {
        let folder = tempfile::tempdir().unwrap();
        let make_font = |arguments: &[&str]| {
            let mut vt220 = Command::new(crate::support::VT220);
            let status = vt220.current_dir(&folder).args(arguments).status();
            assert!(status.unwrap().success());
        };
        make_font(&["font", "export", "-o", "font.txt"]);
        make_font(&[
            "font",
            "drcs",
            "font.txt",
            "--characters",
            SOFT_CHARACTERS,
            "-o",
            "font.vt",
        ]);

        let start = |&kind: &Kind| {
            let mut config =
                fast_config(kind, "printer-baud=115200").with("answerback", ANSWERBACK);
            config.printer = true;
            let mut vttest = Command::new("vttest");
            vttest.arg("-f").arg(folder.path().join("font.vt"));
            let mut session = Session::start(&config, vttest).unwrap();
            session.quiet_time = Duration::from_millis(30);
            session
        };
        Walk {
            sessions: kinds.iter().map(start).collect(),
            _font_folder: folder,
        }
    }

    /// Types `keys`, and passes over what they bring up.
    pub fn press(&mut self, keys: &str) {
        for session in &mut self.sessions {
            session.type_keys(keys).unwrap();
        }
    }

    /// Picks a menu's item, and passes over what it brings up.
    #[track_caller]
    pub fn choose(&mut self, item: usize) {
        self.menu();
        self.press(&format!("{item}<Return>"));
    }

    /// Picks the item that has this label.
    #[track_caller]
    pub fn choose_named(&mut self, label: &str) {
        let number = |row: &String| {
            row.trim()
                .strip_suffix(label)?
                .strip_suffix(". ")?
                .parse()
                .ok()
        };
        let item = self.menu().iter().find_map(number);
        self.choose(item.unwrap_or_else(|| panic!("the menu has no {label}")));
    }

    /// Picks a menu's item, and gives its first screen.
    #[track_caller]
    pub fn open(&mut self, item: usize, name: &str) -> Screen {
        self.choose(item);
        self.look(name)
    }

    /// Goes on to the next screen.
    pub fn next(&mut self, name: &str) -> Screen {
        self.after("<Return>", name)
    }

    /// Gives the screen that `keys` bring up.
    pub fn after(&mut self, keys: &str, name: &str) -> Screen {
        self.press(keys);
        self.look(name)
    }

    /// Leaves an item's last screen. To land anywhere but in a menu means that one was missed.
    #[track_caller]
    pub fn close(&mut self) {
        self.press("<Return>");
        self.menu();
    }

    /// A frame in which blinking has changed something above the cursor of `lit`.
    pub fn blink(&mut self, lit: &Screen) -> Picture {
        let above_cursor = |picture: &Picture| picture.lines[..lit.prompt_line()].to_vec();
        let watch = |session: &mut Session| {
            let glance = |_| {
                session.engine().run_for(GLANCE).unwrap();
                let frame = session.engine().latest_frame()?;
                (above_cursor(&frame) != above_cursor(&lit.picture)).then_some(frame)
            };
            (0..GLANCES).find_map(glance).expect("nothing blinks")
        };
        let mut frames: Vec<_> = self.sessions.iter_mut().map(watch).collect();
        let last = frames.pop().unwrap();
        let agree = frames
            .iter()
            .all(|frame| above_cursor(frame) == above_cursor(&last));
        assert!(agree, "{}: the engines blink differently", lit.name);
        last
    }

    #[track_caller]
    fn menu(&mut self) -> Vec<String> {
        let mut rows = Vec::new();
        for session in &mut self.sessions {
            rows = session.engine().text().unwrap();
            let text = rows.join("\n");
            assert!(text.contains("choice number"), "not a menu:\n{text}");
        }
        rows
    }

    fn look(&mut self, name: &str) -> Screen {
        let look = |session: &mut Session| {
            let log = mem::take(&mut session.log);
            Screen {
                name: name.to_owned(),
                rows: session.engine().text().unwrap(),
                picture: session.engine().picture().unwrap(),
                replies: log.replies.escape_ascii().to_string(),
                printed: String::from_utf8(log.printed).unwrap(),
            }
        };
        let mut screens: Vec<_> = self.sessions.iter_mut().map(look).collect();
        let last = screens.pop().unwrap();
        if let Some(folder) = env::var_os(PICTURES) {
            let file = Path::new(&folder).join(format!("{name}.png"));
            fs::write(file, last.picture.dots_png().unwrap()).unwrap();
        }
        for other in screens {
            assert_eq!(other.rows, last.rows, "{name}: the engines' text");
            assert_eq!(other.replies, last.replies, "{name}: the engines' replies");
            assert_eq!(other.printed, last.printed, "{name}: the engines' printing");
            assert!(
                other.picture == last.picture,
                "{name}: the engines' dots differ"
            );
        }
        last
    }
}
