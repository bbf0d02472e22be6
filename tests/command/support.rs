//! A folder to run the command in, and things to connect it to.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use image::GrayImage;
use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use tempfile::TempDir;

pub const VT220: &str = env!("CARGO_BIN_EXE_vt220");
pub const DEMO: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../demo/demo.vt");
pub const FAST_RTL: [&str; 4] = ["--engine", "rtl", "--set", "baud=3000000"];

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries
            .map(|e| e.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// Reads a picture that was written with `--dots`.
    pub fn dots(&self, name: &str) -> GrayImage {
        let picture = image::open(self.path(name)).unwrap();
        picture.as_luma8().expect("8-bit grey").clone()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(VT220);
        command
            .args(arguments)
            .current_dir(self.0.path())
            .stdin(Stdio::null());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.command(arguments).output().unwrap().into()
    }

    /// Runs `render` with `stream` coming down a pipe.
    pub fn render(&self, stream: impl AsRef<[u8]>, options: &[&str]) -> Ran {
        let mut child = piped(self.command(&["render", "-"]).args(options));
        // A command that refuses its options reads nothing.
        let _ = child.stdin.take().unwrap().write_all(stream.as_ref());
        child.wait_with_output().unwrap().into()
    }
}

pub fn piped(command: &mut Command) -> Child {
    let command = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Ran {
        Ran {
            code: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn succeeds(self) -> Ran {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn rows(self) -> Vec<String> {
        let rows: Vec<_> = self.succeeds().stdout.lines().map(String::from).collect();
        assert_eq!(rows.len(), 24, "{rows:#?}");
        rows
    }

    #[track_caller]
    pub fn fails_saying(self, phrases: &[&str]) {
        assert!(matches!(self.code, Some(1 | 2)), "{self:?}");
        assert_eq!(self.stdout, "");
        for phrase in phrases {
            assert!(
                self.stderr.contains(phrase),
                "no `{phrase}` in: {}",
                self.stderr
            );
        }
    }
}

/// A child that does not outlive a failed test.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Waits for something that another process is about to do.
#[track_caller]
pub fn eventually(what: &str, mut happened: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(300);
    while !happened() {
        assert!(Instant::now() < deadline, "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

/// A pseudo-terminal in place of a serial port, seen from the far end of the cable.
pub struct Cable {
    pub device: String,
    pub far_end: File,
    /// Keeps the line up while the command has the device closed.
    pub near_end: File,
}

impl Cable {
    pub fn new() -> Cable {
        let master =
            pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        pty::unlockpt(&master).unwrap();
        rustix::fs::fcntl_setfl(&master, OFlags::NONBLOCK).unwrap();
        let device = pty::ptsname(&master, Vec::new())
            .unwrap()
            .into_string()
            .unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        Cable {
            near_end: rustix::fs::open(&device, flags, Mode::empty())
                .unwrap()
                .into(),
            far_end: master.into(),
            device,
        }
    }

    /// Takes what the command has sent so far.
    pub fn take(&mut self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let end = self.far_end.read_to_end(&mut bytes).unwrap_err();
        assert_eq!(end.kind(), std::io::ErrorKind::WouldBlock);
        bytes
    }

    pub fn give(&mut self, bytes: &[u8]) {
        self.far_end.write_all(bytes).unwrap();
    }

    pub fn baud(&self) -> u32 {
        rustix::termios::tcgetattr(&self.near_end)
            .unwrap()
            .output_speed()
    }
}
