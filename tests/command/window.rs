//! The window, on an X server of the test's own, with real key presses from xdotool.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use image::RgbImage;
use rustix::process::{Pid, Signal, kill_process};
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xkb::{self, ConnectionExt};

use super::cable::Cable;
use crate::support::{FAST_RTL, Folder, Running, eventually};

/// Copies every key to the file `keys`, until Ctrl-C.
const KEEP_KEYS: &str = "stty raw -echo isig; exec cat >keys";

struct Desktop {
    folder: Folder,
    display: String,
    window: String,
    vt220: Running,
    server: Running,
}

impl Desktop {
    fn run(arguments: &[&str]) -> Desktop {
        let mut server = Command::new("Xvfb")
            .args([
                "-displayfd",
                "1",
                "-screen",
                "0",
                "1280x960x24",
                "-nolisten",
                "tcp",
                "-noreset",
            ])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map(Running)
            .expect("Xvfb, from the package xvfb");
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next();
        let display = format!(":{}", number.unwrap().unwrap());
        let folder = Folder::new();
        let text = fs::File::create(folder.path("text")).unwrap();
        let mut command = folder.command(&[&["run", "--text"], arguments].concat());
        let vt220 = Running(
            command
                .env("DISPLAY", &display)
                .stdout(text)
                .spawn()
                .unwrap(),
        );
        let mut desktop = Desktop {
            folder,
            display,
            window: String::new(),
            vt220,
            server,
        };
        eventually("the window opens", || {
            assert_eq!(desktop.vt220.0.try_wait().unwrap(), None);
            let found = desktop
                .tool("xdotool")
                .args(["search", "--onlyvisible", "--name", "^VT220$"])
                .output();
            desktop.window = String::from_utf8(found.expect("xdotool").stdout)
                .unwrap()
                .trim()
                .into();
            !desktop.window.is_empty()
        });
        desktop.xdotool("windowfocus --sync WINDOW");
        desktop
    }

    fn keeping_keys(options: &[&str]) -> Desktop {
        let desktop = Desktop::run(&[options, &["--", "sh", "-c", KEEP_KEYS]].concat());
        eventually("the program is ready", || {
            desktop.folder.path("keys").exists()
        });
        desktop
    }

    fn tool(&self, name: &str) -> Command {
        let mut command = Command::new(name);
        command
            .env("DISPLAY", &self.display)
            .env("LC_ALL", "C.UTF-8");
        command
    }

    fn xdotool(&self, words: &str) {
        let words = words.replace("WINDOW", &self.window);
        assert!(
            self.tool("xdotool")
                .args(words.split(' '))
                .status()
                .unwrap()
                .success()
        );
    }

    fn screenshot(&self) -> RgbImage {
        let shot = self
            .tool("import")
            .args(["-silent", "-window", &self.window, "png24:-"])
            .output();
        image::load_from_memory(&shot.expect("import, from imagemagick").stdout)
            .unwrap()
            .into_rgb8()
    }

    fn keys(&self) -> String {
        self.folder
            .read("keys")
            .into_iter()
            .map(char::from)
            .collect()
    }

    /// Waits for the program to end, and gives the rows that it left.
    fn rows(&mut self) -> Vec<String> {
        eventually("the window closes", || {
            self.vt220.0.try_wait().unwrap().is_some()
        });
        assert!(self.vt220.0.wait().unwrap().success());
        String::from_utf8(self.folder.read("text"))
            .unwrap()
            .lines()
            .map(String::from)
            .collect()
    }

    /// Presses a last key, and gives all that came before it.
    fn keys_so_far(&self) -> String {
        self.xdotool("key period");
        eventually("the last key arrives", || self.keys().contains('.'));
        self.keys().trim_end_matches('.').into()
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        let _ = self.vt220.0.kill();
        // Asked politely, the server removes its socket.
        let _ = kill_process(Pid::from_child(&self.server.0), Signal::TERM);
        let _ = self.server.0.wait();
    }
}

fn count_lit(shot: &RgbImage) -> usize {
    shot.pixels().filter(|pixel| pixel[1] > 100).count()
}

#[test]
fn keys_send_the_codes_of_a_vt220() {
    let desktop = Desktop::keeping_keys(&["--set", "auto-repeat=off"]);
    desktop.xdotool(
        "key a B at space ctrl+a Return Tab BackSpace Escape Up Home Insert Next F6 F12 alt+F6 ctrl+space KP_Enter",
    );
    let expected = "aB@ \x01\r\t\x7f\x1b\x1b[A\x1b[1~\x1b[2~\x1b[6~\x1b[17~\x1b[24~\x1b[29~\0\r";
    assert_eq!(desktop.keys_so_far(), expected);
}

#[test]
fn the_keyboard_can_be_a_usb_one() {
    let desktop = Desktop::keeping_keys(&["--set", "auto-repeat=off", "--keyboard", "usb"]);
    desktop.xdotool("key a B ctrl+a Up");
    assert_eq!(desktop.keys_so_far(), "aB\x01\x1b[A");
}

#[test]
fn another_layout_goes_by_the_position_of_keys() {
    let desktop = Desktop::keeping_keys(&["--set", "auto-repeat=off", "--set", "keyboard=german"]);
    desktop.xdotool("key y Z semicolon");
    assert_eq!(desktop.keys_so_far(), "zYö");
}

#[test]
fn a_held_key_repeats_until_it_is_released_or_the_focus_goes() {
    let desktop = Desktop::keeping_keys(&[]);
    let root = desktop
        .tool("xdotool")
        .args(["search", "--maxdepth", "0", "--name", ""])
        .output()
        .unwrap();
    let unfocus = format!(
        "mousemove 1270 950 windowfocus {}",
        String::from_utf8(root.stdout).unwrap().trim()
    );
    for (key, ending) in [('a', "keyup a"), ('b', &unfocus)] {
        desktop.xdotool(&format!("keydown {key}"));
        eventually("the key repeats", || {
            desktop.keys().matches(key).count() > 3
        });
        desktop.xdotool(ending);
        eventually("the key stops", || {
            let before = desktop.keys();
            sleep(Duration::from_secs(1));
            desktop.keys() == before
        });
    }
}

#[test]
fn pasted_text_is_typed_without_its_controls() {
    let desktop = Desktop::keeping_keys(&["--set", "auto-repeat=off"]);
    let long = "0123456789".repeat(50);
    desktop
        .folder
        .write("clip", format!("Café\r\n\tx\x1b[A{long}"));
    let mut owner = desktop.tool("xclip");
    owner
        .args(["-quiet", "-selection", "clipboard"])
        .arg(desktop.folder.path("clip"))
        .stderr(Stdio::null());
    let _owner = Running(owner.spawn().expect("xclip"));
    eventually("the clipboard is filled", || {
        desktop
            .tool("xclip")
            .args(["-o", "-selection", "clipboard"])
            .output()
            .unwrap()
            .status
            .success()
    });
    desktop.xdotool("key shift+Insert");
    assert_eq!(desktop.keys_so_far(), format!("Café\r\tx[A{long}"));
}

#[test]
fn f1_to_f5_can_be_the_programs_and_set_up_is_still_there() {
    let desktop = Desktop::keeping_keys(&["--set", "function-keys=host"]);
    desktop.xdotool("key F3 ctrl+shift+F3 x F3 F5");
    assert_eq!(desktop.keys_so_far(), "\x1bOR\x1b[15~");
}

#[test]
fn the_picture_blinks_shows_set_up_and_fits_the_window() {
    let desktop = Desktop::keeping_keys(&["--phosphor", "green"]);
    eventually("the cursor is lit", || count_lit(&desktop.screenshot()) > 0);
    eventually("the cursor is dark", || {
        count_lit(&desktop.screenshot()) == 0
    });
    desktop.xdotool("key F3");
    eventually("Set-Up shows", || count_lit(&desktop.screenshot()) > 20_000);
    desktop.xdotool("windowsize --sync WINDOW 1200 450");
    eventually("the picture lies in the middle, at 4:3", || {
        let shot = desktop.screenshot();
        let mut lit = shot.enumerate_pixels().filter(|(.., pixel)| pixel[1] > 100);
        count_lit(&shot) > 5000
            && lit.all(|(x, _, pixel)| (300..900).contains(&x) && pixel[0] < pixel[1])
    });
}

#[test]
fn shift_page_up_and_the_wheel_scroll_back_on_a_board_that_can() {
    // Only the first lines are in reverse video, and they light most of the window.
    let lines = "printf '\\033[7m%80s\\033[m\\n' $(seq 24); seq 23";
    let script = format!("{lines}; {KEEP_KEYS}");
    let desktop = Desktop::run(&["--board", "icepi-zero", "--", "sh", "-c", &script]);
    eventually("the program is ready", || {
        desktop.folder.path("keys").exists()
    });
    let shows_old_lines = || count_lit(&desktop.screenshot()) > 50_000;
    desktop.xdotool("mousemove --window WINDOW 100 100");
    for (back, forward) in [
        ("key shift+Prior", "key shift+Next"),
        ("click 4", "click 5"),
    ] {
        eventually("the live screen shows", || !shows_old_lines());
        desktop.xdotool(back);
        eventually("old lines show", shows_old_lines);
        desktop.xdotool(forward);
    }
    assert_eq!(desktop.keys_so_far(), "");
}

#[test]
fn a_shell_runs_live_on_the_gateware() {
    let mut desktop =
        Desktop::run(&[&FAST_RTL[..], &["--", "sh", "-c", "read x; echo got $x"]].concat());
    desktop.xdotool("key H i Return");
    assert_eq!(desktop.rows()[..2], ["Hi", "got Hi"]);
}

#[test]
fn the_window_can_be_the_terminal_of_a_serial_line() {
    let mut cable = Cable::new();
    let desktop = Desktop::run(&[
        "--port",
        &cable.device,
        "--set",
        "baud=9600",
        "--set",
        "auto-repeat=off",
    ]);
    assert_eq!(cable.baud(), 9600);
    let mut expect = |question: &[u8], keys: &str, answer: &[u8]| {
        cable.give(question);
        if !keys.is_empty() {
            desktop.xdotool(keys);
        }
        let mut heard = Vec::new();
        eventually("the terminal answers", || {
            heard.extend(cable.take());
            heard.len() >= answer.len()
        });
        assert_eq!(heard, answer);
    };
    expect(b"login: \x1b[6n", "", b"\x1b[1;8R");
    expect(b"", "key m e Return", b"me\r");
    // Comm is the Directory's third field, and the transmit speed is the third of its screen.
    desktop.xdotool("key F3 Right Right KP_Enter Right Right KP_Enter F3");
    eventually("the port follows Set-Up", || cable.baud() == 19_200);
}

#[test]
fn a_paced_line_follows_the_baud_rate_in_set_up() {
    // At 75 baud this is over two hours of output.
    let program = "head -c 60000 /dev/zero; touch sent; printf end";
    let options = "--pace --set baud=75 --record heard -- sh -c";
    let mut desktop = Desktop::run(&options.split(' ').chain([program]).collect::<Vec<_>>());
    // However slow this machine is, only a line with no pace could have finished.
    sleep(Duration::from_secs(1));
    assert!(!desktop.folder.path("sent").exists());
    // Stepping back from the slowest transmit speed gives the fastest.
    desktop.xdotool("key F3 Right Right KP_Enter Right Right shift+KP_Enter F3");
    assert_eq!(desktop.rows()[0], "end");
    assert_eq!(desktop.folder.read("heard").len(), 60_003);
}

#[test]
fn bel_rings_the_desktops_bell() {
    let desktop = Desktop::run(&["--", "sh", "-c", r"read x; printf '\a'; read x"]);
    let (server, _) = x11rb::connect(Some(&desktop.display)).unwrap();
    server.xkb_use_extension(1, 0).unwrap().reply().unwrap();
    let (keyboard, bell) = (xkb::ID::USE_CORE_KBD.into(), xkb::EventType::BELL_NOTIFY);
    let (no_events, no_maps, details) = (0u8.into(), 0u8.into(), Default::default());
    let selected = server.xkb_select_events(keyboard, no_events, bell, no_maps, no_maps, &details);
    selected.unwrap().check().unwrap();
    desktop.xdotool("key Return");
    eventually("the bell rings", || {
        let event = server.poll_for_event().unwrap();
        matches!(event, Some(Event::XkbBellNotify(_)))
    });
}
