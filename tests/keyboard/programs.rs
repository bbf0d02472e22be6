//! vttest's keyboard tests and vim, run for real.

use std::fs;
use std::process::Command;
use std::time::Duration;

use vt220_sim::Kind;
use vt220_sim::keyboard::Kind as Keyboard;
use vt220_sim::keyboard::{Position, Stroke};
use vt220_sim::pty::Session;

use super::config;
use crate::support::VT220;

struct Vttest(Session);

impl Vttest {
    /// At the keyboard menu. Ctrl-S and Ctrl-Q are sent only while XOFF is not in use.
    fn start(kind: Kind, keyboard: Keyboard) -> Vttest {
        let config = config(kind, keyboard, "baud=3000000 flow=rts answerback=hello");
        let mut session = Session::start(&config, Command::new("vttest")).unwrap();
        session.quiet_time = Duration::from_millis(40);
        let mut vttest = Vttest(session);
        vttest.expect("5<Return>", "Menu 5: Keyboard Tests");
        vttest
    }

    #[track_caller]
    fn expect(&mut self, keys: &str, text: &str) {
        self.0.type_keys(keys).unwrap();
        let mut screen = String::new();
        for _ in 0..100 {
            screen = self.0.engine().text().unwrap().join("\n");
            if screen.contains(text) {
                return;
            }
            self.0.wait_quiet().unwrap();
        }
        panic!("after {keys}, vttest does not say {text:?}:\n{screen}");
    }

    fn back_to_menu(&mut self, keys: &str) {
        self.expect(keys, "Push <RETURN>");
        self.expect("<Return>", "Menu 5");
    }

    /// `keys` are pairs of our name and vttest's.
    fn recognises(&mut self, keys: &[(String, String)]) {
        for (ours, theirs) in keys {
            self.expect(&format!("<{ours}>"), &format!("({theirs} key)"));
        }
    }

    fn hold_a_key(&mut self) {
        let strokes = [
            Stroke::Press(Position::KeyA),
            Stroke::Wait(Duration::from_millis(850)),
            Stroke::Release(Position::KeyA),
        ];
        strokes
            .into_iter()
            .for_each(|stroke| self.0.engine().keyboard().queue(stroke));
        self.0.engine().settle().unwrap();
    }

    fn auto_repeat(&mut self) {
        self.expect("2<Return>", "Auto Repeat OFF:");
        self.hold_a_key();
        self.expect("<Return>", "Auto Repeat OFF: a\nOK.");
        self.hold_a_key();
        self.expect("<Return>", "aaaaaaaaaaa\nOK.");
        self.back_to_menu("");
    }

    fn layout(&mut self) {
        self.expect("3<Return>", "both shifted and unshifted");
        for character in '!'..='~' {
            self.expect(
                &character.to_string().replace('<', "<lt>"),
                &format!("RETURN:\n {character}"),
            );
        }
        self.back_to_menu("<Return>");
    }

    fn cursor_keys(&mut self) {
        let keys =
            ["Up", "Down", "Left", "Right"].map(|key| (key.to_owned(), format!("{key} arrow")));
        for (step, mode) in [
            ("4<Return>", "mode RESET>"),
            ("<Tab>", "mode SET>"),
            ("<Tab>", "<VT52 Mode>"),
        ] {
            self.expect(step, mode);
            self.recognises(&keys);
        }
        self.back_to_menu("<Tab>");
    }

    fn keypad(&mut self) {
        let mut keys = pairs(
            "PF1=PF1,PF2=PF2,PF3=PF3,PF4=PF4,KPMinus=Minus,KPComma=Comma,KPPeriod=Point,Enter=ENTER",
        );
        keys.extend((0..10).map(|digit| (format!("KP{digit}"), format!("Numeric {digit}"))));
        let modes = [
            "<ANSI Numeric",
            "<ANSI Application",
            "<VT52 Numeric",
            "<VT52 Application",
        ];
        for (step, mode) in ["5<Return>", "<Tab>", "<Tab>", "<Tab>"]
            .into_iter()
            .zip(modes)
        {
            self.expect(step, mode);
            self.recognises(&keys);
        }
        self.back_to_menu("<Tab>");
    }

    fn editing_keys(&mut self) {
        self.expect("6<Return>", "<Normal mode>");
        self.recognises(&pairs(
            "Find=Find,Insert=Insert Here,Remove=Remove,Select=Select,Prev=Prev,Next=Next",
        ));
        self.expect("<Tab>", "none should be recognized");
        let before = self.0.log.replies.len();
        self.0
            .type_keys("<Find><Insert><Remove><Select><Prev><Next>")
            .unwrap();
        assert_eq!(self.0.log.replies.len(), before);
        self.back_to_menu("<Tab>");
    }

    fn function_keys(&mut self) {
        self.expect("7<Return>", "<Normal mode");
        let mut keys = pairs("Help=Help (F15),Do=Do (F16)");
        keys.extend(
            (6..=14)
                .chain(17..=20)
                .map(|number| (format!("F{number}"), format!("F{number}"))),
        );
        self.recognises(&keys);
        self.expect("<Tab>", "F11-F13 only");
        // vttest shows the codes of table 3-4, though it has no names for them.
        for (key, code) in [("<F11>", " <27> "), ("<F12>", " <8> "), ("<F13>", " <10> ")] {
            self.expect(key, code);
        }
        self.back_to_menu("<Tab>");
    }

    fn answerback(&mut self) {
        self.expect("8<Return>", "ANSWERBACK MESSAGE");
        self.expect("<C-Break>", "h e l l o");
        self.expect("<Return>", "Menu 5");
    }

    fn control_keys(&mut self) {
        self.expect("9<Return>", "Push each CTRL-key TWICE");
        for key in ('a'..='z').chain('2'..='7') {
            self.0.type_keys(&format!("<C-{key}><C-{key}>")).unwrap();
        }
        self.expect("<Delete>", "OK. Push <RETURN>");
    }
}

fn pairs(text: &str) -> Vec<(String, String)> {
    let pairs = text.split(',').map(|pair| pair.split_once('=').unwrap());
    pairs
        .map(|(ours, theirs)| (ours.to_owned(), theirs.to_owned()))
        .collect()
}

/// All but the test of DECLL, which a VT220 lacks.
fn pass_vttest(kind: Kind, keyboard: Keyboard) {
    let mut vttest = Vttest::start(kind, keyboard);
    vttest.auto_repeat();
    vttest.layout();
    vttest.cursor_keys();
    vttest.keypad();
    vttest.editing_keys();
    vttest.function_keys();
    vttest.answerback();
    vttest.control_keys();
}

#[test]
fn vttest_passes() {
    pass_vttest(Kind::Model, Keyboard::Ps2);
}

#[test]
#[ignore = "long: vttest's keyboard menu on the rtl engine"]
fn vttest_passes_from_ps2_on_rtl() {
    pass_vttest(Kind::Rtl, Keyboard::Ps2);
}

#[test]
#[ignore = "long: vttest's keyboard menu on the rtl engine"]
fn vttest_passes_from_lk201_on_rtl() {
    pass_vttest(Kind::Rtl, Keyboard::Lk201);
}

fn edit_in_vim(board: &str, engine: &str, keyboards: &[&str]) {
    for keyboard in keyboards {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("note.txt");
        fs::write(&file, "one\ntwo\n").unwrap();
        let output = Command::new(VT220)
            .args([
                "run",
                "--headless",
                "--text",
                "--engine",
                engine,
                "--set",
                "baud=3000000",
            ])
            .args(["--board", board, "--keyboard", keyboard])
            .args([
                "--keys",
                "<Down>A, thx<Backspace>ree!<Return>Fünf<Up><Remove><Esc>:wq<Return>",
                "--",
            ])
            .args([
                "vim",
                "-u",
                "NONE",
                "-i",
                "NONE",
                "-N",
                "-n",
                "--cmd",
                "set encoding=latin1",
            ])
            .arg(&file)
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        let saved = fs::read(&file).unwrap().escape_ascii().to_string();
        assert_eq!(
            saved,
            "one\\ntwo,three!\\nF\\xfcnf\\n",
            "{}",
            String::from_utf8_lossy(&output.stdout)
        );
    }
}

#[test]
fn a_file_is_edited_in_vim() {
    edit_in_vim("cu-v1", "model", &["ps2", "lk201", "usb"]);
}

#[test]
fn a_file_is_edited_in_vim_on_rtl() {
    edit_in_vim("cu-v1", "rtl", &["ps2", "lk201"]);
}

#[test]
#[ignore = "long: a second of USB on the rtl engine"]
fn a_file_is_edited_in_vim_from_usb_on_the_cu() {
    edit_in_vim("cu-v1", "rtl", &["usb"]);
}

#[test]
#[ignore = "long: a second of USB on the rtl engine"]
fn a_file_is_edited_in_vim_from_usb_on_the_tang_nano_20k() {
    edit_in_vim("tang-nano-20k", "rtl", &["usb"]);
}

#[test]
#[ignore = "long: a second of USB on the rtl engine"]
fn a_file_is_edited_in_vim_from_usb_on_the_icepi_zero() {
    edit_in_vim("icepi-zero", "rtl", &["usb"]);
}
