//! Which board `flash` programs, with which image, and what it tells the loader.

use std::fs;
use std::process::Command;

use vt220_fonts::Font;
use vt220_terminal::settings::Presets;

use super::images::image_for;
use super::with_loader;
use crate::command::sysfs::{
    BARE_FT231X, BARE_FT2232H, CU_V1, CU_V2, Device, EARLY_TANG, FAULTY_TANG, FT232R, LATE_TANG,
    TANG_NANO_9K, ULX3S, plug_in,
};
use crate::support::{Folder, Ran, VT220};

/// Some of a release archive's images: the board, and what follows its name.
const ARCHIVE: [(&str, &str); 7] = [
    ("cu-v1", ""),
    ("cu-v2", ""),
    ("cu-v2", "-lcd"),
    ("tang-nano-20k", ""),
    ("tang-nano-20k", "-crt"),
    ("icepi-zero", ""),
    ("icepi-zero", "-crt"),
];
const NEW_LIST: &str = "board name  cable_name\nicepi-zero  ft231X\ntangnano20k  ft2232\n";
const OLD_LIST: &str = "board name  cable_name\ntangnano9k  ft2232\nulx3s  ft231X\n";
const VERIFIED: &str = "Verifying write (May take time)\nDone\n";
const GW2A: &str = "index 0:\n\tidcode 0x81b\n\tfamily GW2A\n\tmodel  GW2A(R)-18(C)\n";
const GW5A: &str = "index 0:\n\tidcode 0x1281b\n\tfamily GW5A\n\tmodel  GW5A-25\n";
const ECP5: &str = "index 0:\n\tidcode 0x41111043\n\tfamily ECP5\n\tmodel  LFE5U-25\n";

/// An unpacked release archive, and what the stand-in for the loader will say.
struct Desk {
    folder: Folder,
    lists: &'static str,
    detects: &'static str,
    says: String,
    exits: &'static str,
}

impl Desk {
    fn new() -> Desk {
        let folder = with_loader();
        fs::hard_link(VT220, folder.path("vt220")).unwrap();
        fs::create_dir(folder.path("images")).unwrap();
        for (board, suffix) in ARCHIVE {
            let name = format!("{board}{suffix}");
            let path = format!("images/vt220-{name}.bin");
            folder.write(&path, image_for(board, &format!("<{name}>")));
        }
        Desk {
            folder,
            lists: NEW_LIST,
            detects: "",
            says: format!("{VERIFIED}Wait for CDONE DONE\n"),
            exits: "0",
        }
    }

    fn flash(&self, devices: &[Device], options: &str) -> Ran {
        for name in ["flashed", "arguments", "probed"] {
            let _ = fs::remove_file(self.folder.path(name));
        }
        let mut command = Command::new(self.folder.path("vt220"));
        (command.arg("flash").args(options.split_whitespace()))
            .current_dir(self.folder.path(""))
            .env("PATH", self.folder.path(""))
            .env("LOADER_LISTS", self.lists)
            .env("LOADER_DETECTS", self.detects)
            .env("LOADER_SAYS", &self.says)
            .env("LOADER_EXITS", self.exits);
        plug_in(&self.folder, &mut command, devices);
        command.output().unwrap().into()
    }

    /// Expects the archive's image of this name to be programmed, with these loader options.
    #[track_caller]
    fn programs(&self, devices: &[Device], options: &str, name: &str, told: &str) -> Ran {
        let ran = self.flash(devices, options).succeeds();
        let flashed = self.folder.read("flashed");
        let start = String::from_utf8_lossy(&flashed[..100]);
        assert!(start.contains(&format!("<{name}>")), "{start}");
        let arguments = String::from_utf8(self.folder.read("arguments")).unwrap();
        assert_eq!(arguments.split_once(" --verify /").unwrap().0, told);
        ran
    }

    #[track_caller]
    fn refuses(&self, devices: &[Device], options: &str, phrases: &[&str]) {
        self.flash(devices, options).fails_saying(phrases);
        assert!(!self.folder.path("flashed").exists());
    }

    fn has_probed(&self) -> bool {
        self.folder.path("probed").exists()
    }
}

const TO_CU: &str = "-b ice40_generic -f";
const TO_TANG: &str = "-b tangnano20k -f --external-flash";
const TO_ICEPI: &str = "-b icepi-zero -f";

#[test]
fn a_board_that_usb_identifies_needs_no_options() {
    let mut desk = Desk::new();
    desk.programs(&[CU_V1], "", "cu-v1", TO_CU);
    desk.programs(&[FT232R, BARE_FT231X, CU_V2], "", "cu-v2", TO_CU);
    desk.says = VERIFIED.to_owned();
    for tang in [EARLY_TANG, EARLY_TANG.without_ports()] {
        let ran = desk.programs(&[tang], "", "tang-nano-20k", TO_TANG);
        assert!(ran.stdout.contains("Tang Nano 20K is programmed"));
        assert!(!desk.has_probed());
    }
}

#[test]
fn a_bridge_that_other_boards_have_is_programmed_only_if_its_fpga_is_right() {
    let mut desk = Desk::new();
    desk.detects = GW2A;
    let ran = desk.programs(&[LATE_TANG], "", "tang-nano-20k", TO_TANG);
    assert!(desk.has_probed() && !ran.stderr.contains("warning"));
    let ran = desk.programs(&[FAULTY_TANG], "", "tang-nano-20k", TO_TANG);
    assert!(ran.stderr.contains("version 2024122312"));
    desk.detects = GW5A;
    desk.refuses(&[LATE_TANG], "", &["GW5A-25, so it is not the Sipeed Tang"]);
    desk.detects = "";
    desk.refuses(&[LATE_TANG], "", &["no FPGA answers", "S2"]);
}

#[test]
fn a_bare_ft231x_is_not_even_probed_until_it_is_named() {
    let mut desk = Desk::new();
    desk.detects = ECP5;
    desk.refuses(&[BARE_FT231X], "", &["cannot tell", "--board icepi-zero"]);
    assert!(!desk.has_probed());
    let named = "--board icepi-zero";
    desk.programs(&[CU_V1, BARE_FT231X], named, "icepi-zero", TO_ICEPI);
    assert!(desk.has_probed());
    desk.refuses(&[ULX3S], named, &["ULX3S", "is not the Icepi Zero"]);
    desk.refuses(&[BARE_FT231X; 2], named, &["could be overwritten"]);
    desk.detects = "";
    desk.refuses(&[BARE_FT231X], named, &["no FPGA answers"]);
}

#[test]
fn one_board_is_never_taken_for_another() {
    let desk = Desk::new();
    let (cu, tang) = ("--board cu-v1", "--board tang-nano-20k");
    for other in [EARLY_TANG, LATE_TANG, BARE_FT2232H] {
        desk.refuses(&[other], cu, &["is not the Alchitry Cu V1"]);
        desk.refuses(&[CU_V1, other], cu, &["could be overwritten"]);
    }
    for other in [CU_V1, CU_V2, TANG_NANO_9K] {
        desk.refuses(&[other], tang, &["is not the Sipeed Tang Nano 20K"]);
    }
    desk.refuses(&[TANG_NANO_9K], "", &["only the device \"JTAG Debugger\""]);
    desk.refuses(&[CU_V1, EARLY_TANG], "", &["unplug all but one"]);
    desk.refuses(&[CU_V1], "--board icepi-zero", &["no Icepi Zero is"]);
    let ran = desk.programs(&[CU_V2], cu, "cu-v1", TO_CU);
    assert!(ran.stderr.contains("but this is the Alchitry Cu V2"));
}

#[test]
fn a_named_image_must_be_for_the_board() {
    let desk = Desk::new();
    let (cu, tang) = ("images/vt220-cu-v1.bin", "images/vt220-tang-nano-20k.bin");
    desk.programs(&[EARLY_TANG], tang, "tang-nano-20k", TO_TANG);
    desk.refuses(&[CU_V1], tang, &["is not the Sipeed Tang Nano 20K"]);
    desk.refuses(&[EARLY_TANG], cu, &["an image for the Alchitry Cu"]);
    let crossed = format!("{tang} --board icepi-zero");
    desk.refuses(&[], &crossed, &["Tang Nano 20K, not for the Icepi Zero"]);
    let other_clock = format!("{tang} --video ntsc");
    desk.refuses(&[], &other_clock, &["ntsc is a bitstream of its own"]);
}

#[test]
fn each_video_output_gets_the_image_with_its_clock() {
    let desk = Desk::new();
    for (board, told) in [("tang-nano-20k", TO_TANG), ("icepi-zero", TO_ICEPI)] {
        for (video, suffix) in [("dvi", ""), ("lcd", ""), ("vga", "-crt"), ("pal", "-crt")] {
            let options = format!("--board {board} --video {video}");
            desk.programs(&[], &options, &format!("{board}{suffix}"), told);
        }
    }
    desk.refuses(&[EARLY_TANG], "--video mda", &["mda"]);
    desk.programs(&[], "", "cu-v1", TO_CU);
    desk.programs(&[], "--board cu-v2 --video pal", "cu-v2", TO_CU);
    desk.programs(&[], "--board cu-v2 --video lcd", "cu-v2-lcd", TO_CU);
}

#[test]
fn settings_a_font_and_firmware_are_patched_in_a_mebibyte_higher() {
    let desk = Desk::new();
    // A PSF 1 font of 256 glyphs, each ten lines of one dot.
    let bars = [&[0x36, 0x04, 0, 10][..], &[0x10; 2560]].concat();
    desk.folder.write("bars.psf", bars);
    let font = Font::with_overrides(desk.folder.path("bars.psf")).unwrap();
    // `j .`
    desk.folder.write("loop", [0x6F, 0, 0, 0]);
    for board in ["tang-nano-20k", "icepi-zero"] {
        let options = format!("--board {board} --set baud=9600 --font bars.psf --firmware loop");
        desk.flash(&[], &options).succeeds();
        let flashed = desk.folder.read("flashed");
        let presets = Presets::from_bytes(&flashed[0x13_C100..]);
        assert_eq!(presets.settings().host_line().transmit_baud, 9600);
        assert!(flashed[0x13_C400..].starts_with(&font.image()));
        let (checked, checksum) = flashed[0x13_C000..].split_last_chunk().unwrap();
        assert_eq!(checked[0x4000..], [0x6F, 0, 0, 0]);
        assert_eq!(crc32fast::hash(checked), u32::from_le_bytes(*checksum));
    }
}

#[test]
fn an_old_loader_is_given_the_cable_and_is_named_if_it_fails() {
    let mut desk = Desk::new();
    desk.lists = OLD_LIST;
    let (tang, icepi) = ("--board tang-nano-20k", "--board icepi-zero");
    let too_old = "openFPGALoader v0.10.0 is too old to know the";
    let ran = desk.programs(&[], tang, "tang-nano-20k", "-c ft2232 -f --external-flash");
    assert!(ran.stderr.contains(too_old));
    desk.programs(&[], icepi, "icepi-zero", "-c ft231X --pins=7:3:5:6 -f");

    (desk.says, desk.exits) = ("Error: Failed to claim FPGA device".to_owned(), "1");
    let remedy = "If that is the cause, install version 0.11 or later";
    desk.flash(&[], tang).fails_saying(&[too_old, remedy]);
    (desk.lists, desk.says) = ("", "Error: cannot find board 'icepi-zero'".to_owned());
    let cause = format!("error: {too_old} Icepi Zero; install version 1.0 or later");
    desk.flash(&[], icepi).fails_saying(&[&cause]);
}

#[test]
fn failures_over_jtag_are_explained_without_a_word_of_the_cu() {
    let mut desk = Desk::new();
    let silent_flash = "Jedec ID          : ff\nRDSR : ff\nError: block protection is set";
    for (says, exits, explanation) in [
        ("unable to open ftdi device: -3", "1", "no board was found"),
        ("Error: no device found", "1", "FPGA did not answer"),
        (silent_flash, "1", "flash chip did not answer; plug"),
        ("block protection is set", "1", "-b tangnano20k --unprotect"),
        ("Verifying write\nFail\n", "0", "did not read back"),
        ("Verifying write\nRefresh: FAIL", "1", "did not start"),
        ("Writing: 100%\nDone", "0", "did not verify"),
    ] {
        (desk.says, desk.exits) = (says.to_owned(), exits);
        let ran = desk.flash(&[EARLY_TANG], "");
        assert!(!ran.stderr.contains("Cu"), "{ran:?}");
        ran.fails_saying(&[explanation]);
    }
}
