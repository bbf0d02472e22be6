//! The flash image that users load, and the engine that runs it.

use std::path::Path;

use serde_json::Value;
use vt220_hdl::pins::Board::{CuV1, CuV2};
use vt220_map::modes::Mode;
use vt220_sim::board::Board;
use vt220_sim::{Config, Engine, Kind, type_keys};

use super::colour::{COLOUR, chart};
use super::{assert_same_dots, config, model, receive, sampler};
use crate::support::{Folder, Ran};

/// What the design may grow to before somebody has to decide that it should. The chip has 7,680
/// logic cells, and the flash has room for 245,756 bytes.
const LOGIC_CELL_BUDGET: f64 = 5600.0;
const FIRMWARE_BUDGET: f64 = 160_000.0;

fn runs_like_the_model(config: Config, columns: usize) -> Board {
    let config = Config {
        kind: Kind::Bitstream,
        ..config
    };
    let (mut board, mut model) = (Board::start(&config).unwrap(), model(&config));
    for engine in [&mut board, &mut *model] {
        receive(engine, sampler(columns));
        assert_eq!(
            receive(engine, "\x1b[9H\x1b[2KTyped: \x1b[12l\x1b[5n"),
            "\x1b[0n"
        );
        type_keys(engine, &config, "k").unwrap();
        assert_eq!(engine.take_replies(), b"k");
    }
    assert_eq!(board.text().unwrap()[8], "Typed: k");
    assert_same_dots(
        &board.latest_colour_frame().unwrap(),
        &model.colour_picture().unwrap(),
        "the bitstream",
    );
    board
}

/// Builds into `out` in `folder`, checks the margin of every clock, and gives the report.
pub(super) fn build(folder: &Folder, options: &[&str], cache: Option<&Path>) -> Value {
    let mut command = folder.command(&[&["build", "-o", "out"], options].concat());
    command.envs(cache.map(|cache| ("VT220_CACHE", cache)));
    Ran::from(command.output().unwrap()).succeeds();
    let report: Value = serde_json::from_slice(&folder.read("out/report.json")).unwrap();
    println!("{options:?}: {report}");
    let clocks = report["clocks"].as_array().unwrap();
    for clock in clocks.iter().chain([&report]) {
        let [mhz, fmax_mhz] = ["clock_mhz", "fmax_mhz"].map(|name| clock[name].as_f64().unwrap());
        assert!(mhz >= 39.8 && fmax_mhz >= 1.05 * mhz, "{report}");
    }
    report
}

/// Builds for a Cu, checks its budgets and its files, and gives the image.
fn build_for_cu(folder: &Folder, options: &[&str], cache: Option<&Path>) -> Vec<u8> {
    let report = build(folder, options, cache);
    let read = |name: &str| folder.read(&format!("out/{name}"));
    let figure = |name: &str| report[name].as_f64().unwrap();
    assert!(figure("logic_cells") <= LOGIC_CELL_BUDGET, "{report}");
    assert!(
        (1.0..=FIRMWARE_BUDGET).contains(&figure("firmware_bytes")),
        "{report}"
    );
    for (name, text) in [
        ("vt220.asc", ".device 8k"),
        ("vt220.v", "module top"),
        ("vt220.pcf", "clock P7"),
    ] {
        assert!(
            String::from_utf8(read(name)).unwrap().contains(text),
            "{name}"
        );
    }
    read("vt220.bin")
}

#[test]
fn the_image_that_build_writes_boots_and_shows_the_models_dots() {
    let folder = Folder::new();
    let image = build_for_cu(&folder, &["--set", "baud=3000000"], None);
    let board = runs_like_the_model(config(""), 80);
    assert!(board.flash().contents().starts_with(&image));
}

#[test]
fn the_bitstream_shows_the_models_colours() {
    let config = Config {
        kind: Kind::Bitstream,
        ..config(COLOUR)
    };
    let (mut board, mut model) = (Board::start(&config).unwrap(), model(&config));
    for engine in [&mut board, &mut *model] {
        receive(engine, chart(132));
    }
    assert_eq!(board.text().unwrap()[15].matches("Wg").count(), 8);
    let picture = board.latest_colour_frame().unwrap();
    assert_same_dots(&picture, &model.colour_picture().unwrap(), "the bitstream");
}

#[test]
#[ignore = "long: places and routes two more designs"]
fn the_other_board_and_the_other_clock_work_too() {
    runs_like_the_model(
        Config {
            board: CuV2,
            ..config("")
        },
        132,
    );
    runs_like_the_model(
        Config {
            board: CuV1,
            video: Some(Mode::Lcd),
            ..config("")
        },
        132,
    );
}

#[test]
#[ignore = "long: places and routes each board twice"]
fn both_boards_meet_timing_and_build_to_the_same_bytes_twice() {
    let images = ["cu-v1", "cu-v2"].map(|board| {
        let folder = Folder::new();
        let cached = build_for_cu(&folder, &["--board", board], None);
        let fresh = build_for_cu(&folder, &["--board", board], Some(&folder.path("cache")));
        assert!(cached == fresh, "{board}");
        fresh
    });
    assert!(images[0] != images[1]);
}
