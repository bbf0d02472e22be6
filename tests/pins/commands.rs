//! `--vcd`, `--firmware`, `bench`, and the ways in which `build` fails.

use std::collections::HashMap;
use std::fs;
use std::os::unix::fs::PermissionsExt;

use serde_json::Value;
use vt220_map::modes::Mode;
use vt220_sim::board::Board;
use vt220_sim::{Config, Engine, firmware};

use super::{config, receive};
use crate::support::{Folder, Ran};

/// The picoseconds at which each signal of a value change dump falls.
fn falling_edges(dump: &str) -> HashMap<&str, Vec<f64>> {
    assert!(dump.contains("$timescale 1 ps $end"));
    let (mut names, mut levels, mut edges) = (HashMap::new(), HashMap::new(), HashMap::new());
    let mut now = 0.0;
    for line in dump.lines() {
        if let ["$var", _, _, code, name, _] = line.split(' ').collect::<Vec<_>>()[..] {
            names.insert(code, name);
        } else if let Some(time) = line.strip_prefix('#') {
            now = time.parse().unwrap();
        } else if let (level @ ("0" | "1"), code) = line.split_at(1)
            && (levels.insert(code, level), level) == (Some("1"), "0")
        {
            edges.entry(names[code]).or_insert_with(Vec::new).push(now);
        }
    }
    edges
}

#[test]
fn a_waveform_has_two_frames_of_sync_at_real_times() {
    for (mode, line_us, lines) in [
        (Mode::Vga, 31.78, 525),
        (Mode::Ntsc, 63.56, 262),
        (Mode::Mda, 54.25, 370),
    ] {
        let folder = Folder::new();
        let path = folder.path("pins.vcd");
        let config = Config {
            video: Some(mode),
            vcd: Some(path.clone()),
            ..config("")
        };
        Board::start(&config).unwrap().picture().unwrap();
        let dump = fs::read_to_string(path).unwrap();
        let edges = falling_edges(&dump);
        let (hsync, vsync) = (&edges["hsync"], &edges["vsync"]);
        assert!(
            hsync.len().abs_diff(2 * lines) <= 1 && vsync.len() == 2,
            "{mode:?}"
        );
        assert!(
            hsync
                .windows(2)
                .all(|pair| ((pair[1] - pair[0]) / 1e6 - line_us).abs() < 0.03),
            "{mode:?}"
        );
        assert_eq!(
            ((vsync[1] - vsync[0]) / (hsync[1] - hsync[0])).round(),
            lines as f64
        );
    }
}

#[test]
#[ignore = "long: the file has every bit of two frames"]
fn a_waveform_of_dvi_has_its_serial_bits() {
    let folder = Folder::new();
    let options = ["--board", "icepi-zero", "--engine", "rtl", "--vcd", "a.vcd"];
    folder.render("", &options).succeeds();
    let dump = fs::read_to_string(folder.path("a.vcd")).unwrap();
    let edges = falling_edges(&dump);
    let clock = &edges["dvi_clock"];
    assert!(clock.len().abs_diff(2 * 1056 * 628) <= 1 && edges["vsync"].len() == 2);
    assert!(clock.windows(2).all(|pair| pair[1] - pair[0] == 25_000.0));
    // On a black screen, red falls at least once in two pixels, and four times in a control character.
    let (pixels, controls) = (800 * 600, 1056 * 628 - 800 * 600);
    assert!(edges["dvi_red"].len() > 2 * (pixels / 2 + 4 * controls));
}

#[test]
fn firmware_may_be_an_elf_file_or_a_raw_binary() {
    for file in [firmware::elf(), firmware::binary()] {
        let config = Config {
            firmware: Some(file.unwrap().to_vec()),
            ..config("")
        };
        assert_eq!(
            receive(&mut Board::start(&config).unwrap(), "\x1b[5n"),
            "\x1b[0n"
        );
    }
    let elf = firmware::elf().unwrap();
    let host_program = fs::read("/bin/true").unwrap();
    for (file, reason) in [
        (&[][..], "no code"),
        (&elf[..5000], "cut short"),
        (&host_program, "RISC-V"),
    ] {
        let config = Config {
            firmware: Some(file.to_vec()),
            ..config("")
        };
        let error = Board::power_on(&config).map(drop).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
#[ignore = "long: waits out the simulator's patience"]
fn a_program_that_is_never_idle_ends_and_its_lack_of_a_picture_is_explained() {
    // `sw zero, ACTIVITY` and a jump back to it: busy for ever, but no hang.
    let firmware = Some(
        [0xFC00_2023_u32, 0xFFDF_F06F]
            .map(u32::to_le_bytes)
            .concat(),
    );
    let mut board = Board::start(&Config {
        firmware,
        ..config("")
    })
    .unwrap();
    assert_eq!(receive(&mut board, "anything"), "");
    let error = board.picture().unwrap_err().to_string();
    assert!(error.contains("has not chosen a video mode"), "{error}");
}

#[test]
fn bench_finds_the_rate_at_which_bytes_start_to_be_lost() {
    let folder = Folder::new();
    let stream = "Some text to erase.\x1b[2J\x1b[H".repeat(100);
    folder.write("slow.vt", &stream);
    let json = folder
        .run(&["bench", "--json", "--profile", "slow.vt"])
        .succeeds()
        .stdout;
    let results = &serde_json::from_str::<Value>(&json).unwrap()[0];
    let shares = results["profile"].as_array().unwrap();
    let cycles: f64 = shares
        .iter()
        .map(|share| share["cycles"].as_f64().unwrap())
        .sum();
    assert!(
        (cycles / stream.len() as f64 - results["cycles_per_byte"].as_f64().unwrap()).abs() < 0.01
    );
    assert!(
        shares[0]["function"].as_str().unwrap().contains("vt220_"),
        "{json}"
    );

    let lost_at = |baud: u64| {
        let mut board = super::board(&format!("flow=none baud={baud}"));
        board.start_counting();
        receive(&mut board, &stream);
        board.counters().unwrap().bytes_lost
    };
    let top = results["max_baud"].as_u64().unwrap();
    assert!(lost_at(top) == 0 && lost_at(12_000_000) > 0, "{json}");

    folder.write("empty.vt", "");
    folder
        .run(&["bench", "empty.vt"])
        .fails_saying(&["empty.vt is empty"]);
}

#[test]
fn build_gives_the_reason_of_a_tool_that_fails_and_keeps_the_old_image() {
    let folder = Folder::new();
    folder.write("vt220.bin", "old");
    let build = |reason: &str| {
        let mut command = folder.command(&["build", "-o", "."]);
        command
            .env("PATH", folder.path("."))
            .env("VT220_CACHE", folder.path("cache"));
        Ran::from(command.output().unwrap()).fails_saying(&[reason]);
        assert_eq!(folder.read("vt220.bin"), b"old");
        assert!(!folder.path("report.json").exists());
    };
    let stand_in = |name: &str, script: &str| {
        let text = format!("#!/bin/sh\n[ \"$1\" = --version ] && exit\n{script}\n");
        folder.write(name, text);
        fs::set_permissions(folder.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    };
    build("sudo apt install yosys");

    stand_in("yosys", "echo {} > top.json");
    stand_in("icepack", "echo > top.bin");
    stand_in("nextpnr-ice40", "echo 'ERROR: no room' >&2; exit 1");
    build("ERROR: no room");

    let report = r#"{"fmax": {"c": {"achieved": 48, "constraint": 47.22}},
        "utilization": {"ICESTORM_LC": {"used": 1}, "ICESTORM_RAM": {"used": 1}}}"#;
    stand_in(
        "nextpnr-ice40",
        &format!("echo '{report}' > report.json; echo > top.asc; echo > nextpnr.log"),
    );
    build("reached 48.00 MHz, and needs 49.58 MHz");
}
