//! Cycles per byte on the recorded workloads, and the baud rates that they must sustain.

use std::fs;
use std::process::Command;

use serde_json::Value;
use vt220_sim::board::Board;
use vt220_sim::{Config, Engine, Kind};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/workloads");
const FIGURES: &str = include_str!("../../docs/performance.md");
/// The one workload that is not kept in the repository.
const UNKEPT: &str = "vttest";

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
    let config = |kind| {
        Config::new(kind)
            .with("baud", &baud.to_string())
            .with("flow", flow)
    };
    let mut board = Board::start(&config(Kind::Rtl)).unwrap();
    board.start_counting();
    let mut model = vt220_sim::start(&config(Kind::Model)).unwrap();
    for engine in [&mut board, model.as_mut()] {
        engine.send(&workload(name));
        engine.settle().unwrap();
    }
    assert_eq!(board.counters().unwrap().bytes_lost, 0, "{name}");
    assert_eq!(board.text().unwrap(), model.text().unwrap(), "{name}");
}

#[test]
fn scrolling_text_needs_no_flow_control_at_3_mbaud() {
    for name in names("text-") {
        assert_nothing_is_lost(&name, 3_000_000, "none");
    }
}

#[test]
fn full_screen_programs_need_no_flow_control_at_1_mbaud_or_at_3() {
    for name in ["vim", "less", "top"] {
        assert_nothing_is_lost(name, 1_000_000, "none");
        assert_nothing_is_lost(name, 3_000_000, "none");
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
fn no_workload_is_a_tenth_slower_than_the_manual_says() {
    let names = names("");
    let files = names.iter().map(|name| format!("{FOLDER}/{name}.vt"));
    let mut bench = Command::new(crate::support::VT220);
    let output = bench
        .args(["bench", "--json", "--cycles-only"])
        .args(files)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let results: Vec<Value> = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(results.len(), names.len());
    for (name, result) in names.iter().zip(results) {
        let row = FIGURES
            .lines()
            .find(|line| line.starts_with(&format!("| `{name}` |")));
        let cell = row
            .unwrap_or_else(|| panic!("docs/performance.md lacks {name}"))
            .split('|')
            .nth(3);
        let stated: f64 = cell.unwrap().trim().replace(',', "").parse().unwrap();
        let measured = result["cycles_per_byte"].as_f64().unwrap();
        assert!(
            measured <= stated * 1.1,
            "{name} takes {measured:.1} cycles a byte, not {stated}"
        );
    }
}
