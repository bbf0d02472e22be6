//! `flash`, with a script in place of openFPGALoader and nothing else on the path.

mod boards;
mod images;
mod jtag;
mod real_loader;
mod spi_flash;

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use vt220_fonts::Font;
use vt220_map::flash::{FIRMWARE, FONT, LENGTH, PRESETS, SETTINGS};
use vt220_terminal::hardware::Video;
use vt220_terminal::settings::Presets;

use super::sysfs::plug_in;
use crate::support::{Folder, Ran};

const LOADER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/command/loader.sh");
const FIRMWARE_WORDS: &[u8] = b"some firmware...";
const VERIFIED: &str = "Verifying write (May take time)\nWait for CDONE DONE\n";

/// An image whose bitstream is a preamble and `label`, with `keyboard=german` preset.
fn image(label: &str) -> Vec<u8> {
    let bitstream = [b"\xFF\x00\x00\xFF\x7E\xAA\x99\x7E", label.as_bytes()].concat();
    let mut presets = Presets::NONE;
    presets.set("keyboard", "german").unwrap();
    vt220_sim::image::assemble(
        &bitstream,
        &presets.to_bytes(),
        &Font::builtin().image(),
        FIRMWARE_WORDS,
    )
    .unwrap()
}

fn with_loader() -> Folder {
    let folder = Folder::new();
    symlink(LOADER, folder.path("openFPGALoader")).unwrap();
    folder.write("my image", image("mine"));
    folder
}

fn flash(folder: &Folder, mut command: Command, says: &str, exit_code: &str) -> Ran {
    plug_in(folder, &mut command, &[]);
    command
        .env("PATH", folder.path(""))
        .env("LOADER_SAYS", says)
        .env("LOADER_EXITS", exit_code);
    command
        .current_dir(folder.path(""))
        .output()
        .unwrap()
        .into()
}

fn flash_mine(folder: &Folder, options: &[&str]) -> Ran {
    flash(
        folder,
        folder.command(&[&["flash", "my image"], options].concat()),
        VERIFIED,
        "0",
    )
}

#[test]
fn an_image_is_programmed_as_it_is_and_stops_short_of_saved_settings() {
    let folder = with_loader();
    assert!(
        flash_mine(&folder, &[])
            .succeeds()
            .stdout
            .contains("verified")
    );
    let arguments = String::from_utf8(folder.read("arguments")).unwrap();
    assert!(
        arguments.starts_with("-b ice40_generic -f --verify /") && arguments.ends_with(".bin\n")
    );
    assert!(folder.read("flashed") == image("mine"));
    // The loader erases in blocks of 64 KiB.
    assert!(folder.read("flashed").len().next_multiple_of(1 << 16) <= SETTINGS as usize);
}

#[test]
fn settings_and_a_font_are_patched_in_under_a_new_checksum() {
    let folder = with_loader();
    // A PSF 1 font of 256 glyphs, each ten lines of one dot.
    folder.write(
        "bars.psf",
        [&[0x36, 0x04, 0, 10][..], &[0x10; 2560]].concat(),
    );
    flash_mine(
        &folder,
        &["--set", "baud=9600", "--video", "pal", "--font", "bars.psf"],
    )
    .succeeds();
    let flashed = folder.read("flashed");
    let from = |address: u32| &flashed[address as usize..];

    let settings = Presets::from_bytes(from(PRESETS)).settings().clone();
    assert_eq!(
        (settings.host_line().transmit_baud, settings.video()),
        (9600, Video::Pal)
    );
    assert_eq!(
        settings.keyboard(),
        Presets::from_bytes(&image("")[PRESETS as usize..])
            .settings()
            .keyboard()
    );
    let font = Font::with_overrides(folder.path("bars.psf")).unwrap();
    assert!(font != Font::builtin() && from(FONT).starts_with(&font.image()));
    assert!(from(FIRMWARE).starts_with(FIRMWARE_WORDS));
    let (checked, checksum) = from(LENGTH).split_last_chunk().unwrap();
    assert_eq!(crc32fast::hash(checked), u32::from_le_bytes(*checksum));
    assert!(folder.read("my image") == image("mine"));
}

#[test]
fn each_failure_of_the_loader_is_explained_even_when_it_exits_with_success() {
    let folder = with_loader();
    for (says, exit_code, explanation) in [
        (
            "unable to open ftdi device: -3 (device not found)",
            "1",
            "no board was found",
        ),
        (
            "unable to open ftdi device: -4 (usb_open() failed)",
            "1",
            "plugdev",
        ),
        (
            "Verifying write\nVerification failed at 256\nWait for CDONE DONE",
            "0",
            "did not read back",
        ),
        ("Verifying write\nWait for CDONE FAIL", "0", "did not start"),
        ("", "0", "did not verify"),
        ("something new", "7", "exit status: 7"),
    ] {
        let ran = flash(
            &folder,
            folder.command(&["flash", "my image"]),
            says,
            exit_code,
        );
        ran.fails_saying(&[says, explanation]);
    }
    fs::remove_file(folder.path("openFPGALoader")).unwrap();
    flash_mine(&folder, &[]).fails_saying(&["not installed", "apt install openfpgaloader"]);
}

#[test]
fn success_needs_the_loaders_own_word_that_the_fpga_started() {
    let folder = with_loader();
    let ending = |words: &str| {
        let says = format!(
            "Parse file DONE\nWriting: [=====] 100.00%\nDone\n\
             Verifying write (May take time)\nReading: [=====] 100.00%\n{words}"
        );
        flash(&folder, folder.command(&["flash", "my image"]), &says, "0")
    };
    // As src/ice40.cpp words it up to 0.13, in 1.0, and since.
    for (waiting, good, bad) in [
        ("Wait for CDONE ", "DONE", "FAIL"),
        ("Wait for CDONE\n", "Done", "Fail"),
        ("Reset and Wait for CDONE:\n", "Done", "Fail"),
    ] {
        ending(&format!("Done\n{waiting}{good}\n")).succeeds();
        ending(&format!("Done\n{waiting}{bad}\n")).fails_saying(&["did not start"]);
        ending(&format!("Fail\n{waiting}{good}\n")).fails_saying(&["did not read back"]);
        ending(&format!("Done\n{waiting}")).fails_saying(&["did not say"]);
    }
    // The verdict is on standard error, and can overtake a line end on standard output.
    ending("Done\nReset and Wait for CDONE:Fail\n\n").fails_saying(&["did not start"]);
    ending("Done\n").fails_saying(&["did not say"]);
}

#[test]
fn nothing_but_a_whole_image_reaches_the_board() {
    let folder = with_loader();
    flash_mine(&folder, &["--video", "lcd"]).fails_saying(&["bitstream of its own"]);
    flash_mine(&folder, &["--set", "baud=1"]).fails_saying(&["not a value"]);
    flash_mine(&folder, &["-o", "copy.bin"]).succeeds();
    let whole = folder.read("copy.bin");
    let mut damaged = whole.clone();
    damaged[FIRMWARE as usize] ^= 1;
    for contents in [
        &damaged,
        &whole[..whole.len() - 1],
        &whole[..1000],
        &vec![0; whole.len()],
        &vec![0xFF; 1 << 22],
    ] {
        folder.write("my image", contents);
        flash_mine(&folder, &[]).fails_saying(&["not a VT220 flash image"]);
    }
    assert!(!folder.path("flashed").exists());
}

#[test]
#[ignore = "long: places and routes the design"]
fn building_with_a_setting_and_patching_it_in_give_the_same_image() {
    let folder = Folder::new();
    folder.run(&["build", "-o", "out"]).succeeds();
    folder
        .run(&[
            "flash",
            "out/vt220.bin",
            "--set",
            "baud=9600",
            "-o",
            "patched.bin",
        ])
        .succeeds();
    folder
        .run(&["flash", "--set", "baud=9600", "-o", "built.bin"])
        .succeeds();
    assert!(folder.read("patched.bin") == folder.read("built.bin"));
    assert!(folder.read("patched.bin") != folder.read("out/vt220.bin"));
}
