//! The terminal's character sets, the `font` command, and fonts on their way to the screen.

mod command;
mod screen;
mod tables;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use image::{GrayImage, Luma};
use tempfile::TempDir;

const SOURCE: &str = include_str!("../../fonts/tests/fixtures/version-1.txt");
const BDF: &str = include_str!("../../fonts/tests/fixtures/small.bdf");
/// The A of [`SOURCE`], from section 4.16.3 of the Programmer Reference.
const MANUAL_A: [u8; 10] = [0, 0x10, 0x28, 0x44, 0x82, 0xFE, 0x82, 0x82, 0, 0];

/// A scratch folder in which to run `vt220`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        folder.write("source.txt", SOURCE);
        folder.write("small.bdf", BDF);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Saves a black and white PNG.
    fn draw(&self, name: &str, width: u32, height: u32, lit: impl Fn(u32, u32) -> bool) {
        let picture = GrayImage::from_fn(width, height, |x, y| {
            Luma([if lit(x, y) { 255 } else { 0 }])
        });
        picture.save(self.path(name)).unwrap();
    }

    fn picture(&self, name: &str) -> GrayImage {
        image::open(self.path(name)).unwrap().into_luma8()
    }

    fn run(&self, arguments: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_vt220"));
        command
            .current_dir(self.0.path())
            .args(arguments.split(' '))
            .output()
            .unwrap()
    }

    /// The standard output of a command that must succeed.
    #[track_caller]
    fn succeed(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn fail(&self, arguments: &str, message: &str) {
        let output = self.run(arguments);
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(
            matches!(output.status.code(), Some(1 | 2)) && error.contains(message),
            "{error}"
        );
        assert_eq!(output.stdout, b"");
    }
}

/// A pattern with no symmetry and few repeats.
fn speckled(x: u32, y: u32) -> bool {
    (x * 1009 + y * 9176 + 1).wrapping_pow(3) % 251 < 80
}
