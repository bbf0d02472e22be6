//! A scratch folder in which to run the command.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use image::GrayImage;
use tempfile::TempDir;

use super::{Ran, piped};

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
