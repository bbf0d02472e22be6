//! Cycles per byte on the recorded workloads, and the baud rates that they must sustain.

use std::fs;
use std::process::Command;

use serde_json::Value;
use vt220_hdl::boards::{self, CU_V1, ICEPI_ZERO, TANG_NANO_20K};
use vt220_sim::board::Board;
use vt220_sim::{Engine, Kind, Simulation};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/workloads");
const FIGURES: &str = include_str!("../../docs/performance.md");
const README: &str = include_str!("../../README.md");
/// Columns of its first table.
const CYCLES: usize = 3;
const BAUD: usize = 4;
/// The one workload that is not kept in the repository.
const UNKEPT: &str = "vttest";

/// The settings for the workloads that are in colour.
const COLOUR: [(&str, &str); 2] = [("personality", "modern"), ("colour", "on")];

fn is_colour(name: &str) -> bool {
    name.starts_with("colour-")
}

pub fn workload(name: &str) -> Vec<u8> {
    fs::read(format!("{FOLDER}/{name}.vt")).unwrap()
}

fn names(prefix: &str) -> Vec<String> {
    let paths = fs::read_dir(FOLDER)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let names = paths.map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned());
    let names: Vec<_> = names
        .filter(|name| name.starts_with(prefix) && name != UNKEPT)
        .collect();
    assert!(!names.is_empty());
    names
}

fn assert_nothing_is_lost(name: &str, baud: u32, flow: &str) {
    assert_stream_arrives(CU_V1, name, &workload(name), baud, flow);
}

fn assert_stream_arrives(board: boards::Board, name: &str, stream: &[u8], baud: u32, flow: &str) {
    let simulation = |kind| {
        let mut simulation = Simulation::new(kind)
            .with("baud", &baud.to_string())
            .with("flow", flow);
        simulation.image.board = board;
        let settings = COLOUR.iter().filter(|_| is_colour(name));
        settings.fold(simulation, |it, (name, value)| it.with(name, value))
    };
    let mut board = Board::booted(&simulation(Kind::Rtl)).unwrap();
    board.start_counting();
    let mut model = simulation(Kind::Model).start().unwrap();
    for engine in [&mut board, model.as_mut()] {
        engine.send(stream);
        engine.settle().unwrap();
    }
    assert_eq!(board.counters().unwrap().bytes_lost, 0, "{name}");
    assert_eq!(board.text().unwrap(), model.text().unwrap(), "{name}");
}

/// A column of the workload's row in docs/performance.md.
fn figure(name: &str, column: usize) -> u32 {
    let row = FIGURES
        .lines()
        .find(|line| line.starts_with(&format!("| `{name}` |")));
    let row = row.unwrap_or_else(|| panic!("docs/performance.md lacks {name}"));
    let cell = row.split('|').nth(column).unwrap();
    cell.trim().replace(',', "").parse().unwrap()
}

#[test]
fn the_readmes_12_and_4_mbaud_need_no_flow_control() {
    assert!(
        README.contains("12 Mbaud (4 with one character a line)")
            && README.contains("vim at 4 Mbaud")
    );
    for name in ["text-long", "text-wrapped", "text-source"] {
        assert_nothing_is_lost(name, 12_000_000, "none");
    }
    for name in ["text-short", "text-tiny", "vim"] {
        assert_nothing_is_lost(name, 4_000_000, "none");
    }
}

#[test]
fn vim_in_colour_needs_no_flow_control_at_3_mbaud() {
    for name in names("colour-") {
        assert_nothing_is_lost(&name, 3_000_000, "none");
    }
}

#[test]
fn each_other_recording_needs_none_at_the_manuals_rate() {
    for name in ["text-short", "top", "less", "dialog", "soft-font"] {
        assert_nothing_is_lost(name, figure(name, BAUD), "none");
    }
}

#[test]
#[ignore = "long: two seconds of simulated time"]
fn vim_needs_no_flow_control_at_the_factory_rate() {
    assert_nothing_is_lost("vim", 115_200, "none");
}

#[test]
fn the_worst_streams_lose_nothing_at_3_mbaud_with_flow_control() {
    for name in names("worst-") {
        assert_nothing_is_lost(&name, 3_000_000, "xon");
    }
}

#[test]
fn scrolling_into_the_scrollback_needs_no_flow_control_at_3_mbaud() {
    let name = "text-tiny";
    assert_stream_arrives(TANG_NANO_20K, name, &workload(name), 3_000_000, "none");
}

#[test]
#[ignore = "long: every recording on both larger boards"]
fn on_the_larger_boards_no_recording_needs_flow_control_at_3_mbaud() {
    let recorded = Command::new(format!("{FOLDER}/../../scripts/record"))
        .arg(UNKEPT)
        .env("VT220", crate::support::VT220)
        .status();
    assert!(recorded.unwrap().success());
    let mut names = names("");
    names.retain(|name| !name.starts_with("worst-"));
    names.push(UNKEPT.to_owned());
    for board in [TANG_NANO_20K, ICEPI_ZERO] {
        for name in &names {
            assert_stream_arrives(board, name, &workload(name), 3_000_000, "none");
        }
    }
}

#[test]
fn no_workload_is_three_percent_slower_than_the_manual_says() {
    let (colour, monochrome): (Vec<_>, _) = names("").into_iter().partition(|name| is_colour(name));
    assert_as_fast_as_stated(&monochrome, &[]);
    assert_as_fast_as_stated(&colour, &COLOUR);
}

fn assert_as_fast_as_stated(names: &[String], settings: &[(&str, &str)]) {
    let files = names.iter().map(|name| format!("{FOLDER}/{name}.vt"));
    let mut bench = Command::new(crate::support::VT220);
    let output = bench
        .args(["bench", "--json", "--cycles-only"])
        .args(
            settings
                .iter()
                .map(|(name, value)| format!("--set={name}={value}")),
        )
        .args(files)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let results: Vec<Value> = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(results.len(), names.len());
    for (name, result) in names.iter().zip(results) {
        let stated = f64::from(figure(name, CYCLES));
        let measured = result["cycles_per_byte"].as_f64().unwrap();
        assert!(
            measured <= stated * 1.03,
            "{name} takes {measured:.1} cycles a byte, not {stated}"
        );
    }
}
