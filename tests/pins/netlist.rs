//! The boards whose bitstreams cannot be decoded: their images, and the netlists in them.

use std::path::Path;
use std::thread;

use serde_json::Value;
use vt220_hdl::boards::{Board as Description, ICEPI_ZERO, TANG_NANO_20K};
use vt220_map::modes::Output;
use vt220_sim::board::Board;
use vt220_sim::{Engine, Kind, Simulation};

use super::image::build;
use super::{assert_same_dots, receive};
use crate::support::Folder;

/// The name of each clock that drives logic, and its frequency in MHz.
type Clocks<'a> = &'a [(&'a str, f64)];

/// Builds into `folder`, checks that those clocks were timed, and gives the image.
fn build_with_clocks(options: &[&str], clocks: Clocks<'_>, cache: Option<&Path>) -> Vec<u8> {
    let folder = Folder::new();
    let report = build(&folder, options, cache);
    let timed = report["clocks"].as_array().unwrap().iter();
    let name_and_frequency =
        |clock: &Value| -> (Value, Value) { (clock["name"].clone(), clock["clock_mhz"].clone()) };
    let expected = clocks.iter().map(|&(name, mhz)| (name.into(), mhz.into()));
    assert!(timed.map(name_and_frequency).eq(expected), "{report}");
    folder.read("out/vt220.bin")
}

fn builds_to_the_same_bytes_twice(board: &str, clocks: Clocks<'_>) {
    let (options, empty) = (["--board", board], Folder::new());
    thread::scope(|scope| {
        let cached = scope.spawn(|| build_with_clocks(&options, clocks, None));
        let fresh = build_with_clocks(&options, clocks, Some(&empty.path("cache")));
        assert!(cached.join().unwrap() == fresh);
    });
}

fn boots_and_shows_text(description: Description) {
    let mut simulation = Simulation::new(Kind::Bitstream).with("baud", "3000000");
    simulation.image.board = description;
    let mut board = Board::booted(&simulation).unwrap();
    assert_eq!(board.monitor().output(), Output::Dvi);
    let flashed = board.flash().contents();
    assert!(description.family.is_bitstream(flashed));
    let bitstream = simulation.image.gateware().unwrap().bitstream;
    assert!(flashed.starts_with(&simulation.image.image(&bitstream).unwrap()));

    simulation.kind = Kind::Model;
    let mut model = simulation.start().unwrap();
    let stream = "\x1b[24HA line of \x1b[1;4mtext\x1b[m, scrolled\r\n\x1b[7m#\x1b[m\x1b[6n";
    for engine in [&mut board, &mut *model] {
        assert_eq!(receive(engine, stream), "\x1b[24;2R");
    }
    assert_eq!(board.text().unwrap()[22], "A line of text, scrolled");
    let picture = board.latest_colour_frame().unwrap();
    assert_same_dots(&picture, &model.colour_picture().unwrap(), "the netlist");
}

const USB: (&str, f64) = ("soc_usb_clock", 60.0);

#[test]
#[ignore = "long: places and routes, then simulates every cell"]
fn the_tangs_netlist_boots_and_shows_text_on_dvi() {
    boots_and_shows_text(TANG_NANO_20K);
}

#[test]
#[ignore = "long: places and routes, then simulates every cell"]
fn the_icepis_netlist_boots_and_shows_text_on_dvi() {
    boots_and_shows_text(ICEPI_ZERO);
}

#[test]
#[ignore = "long: places and routes twice"]
fn the_tang_meets_timing_and_builds_to_the_same_bytes_twice() {
    // Its bit clock drives only the vendor's serialisers.
    builds_to_the_same_bytes_twice("tang-nano-20k", &[("soc_clock", 39.96), USB]);
}

#[test]
#[ignore = "long: places and routes twice"]
fn the_icepi_meets_timing_and_builds_to_the_same_bytes_twice() {
    let clocks = [("soc_clock", 40.0), ("soc_bit_clock", 200.0), USB];
    builds_to_the_same_bytes_twice("icepi-zero", &clocks);
}

#[test]
#[ignore = "long: places and routes"]
fn the_tang_meets_timing_for_vga() {
    let options = ["--board", "tang-nano-20k", "--video", "vga"];
    build_with_clocks(&options, &[("soc_clock", 47.25), USB], None);
}

#[test]
#[ignore = "long: places and routes"]
fn the_icepi_meets_timing_for_vga() {
    let options = ["--board", "icepi-zero", "--video", "vga"];
    build_with_clocks(&options, &[("soc_clock", 47.222), USB], None);
}
