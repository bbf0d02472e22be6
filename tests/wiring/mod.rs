//! The wiring diagrams of docs/hardware.md, drawn from the table of pins.
//!
//! After changing a pin or a circuit, run `REDRAW=1 cargo test --test system wiring`.

mod circuits;
mod current_loop;
mod faces;
mod sheet;
mod svg;

use std::fs;
use std::path::{Path, PathBuf};

use vt220_hdl::signals::Wiring;
use vt220_sim::parts::monitor::{COMPOSITE_OHMS, VGA_OHMS};

const DOCS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");

fn path(name: &str) -> PathBuf {
    Path::new(DOCS).join(format!("wiring/{name}.svg"))
}

/// The labels that lie along the wire of `signal` in `drawing`, from the left.
fn labels_of<'a>(drawing: &'a str, signal: &str) -> Option<Vec<&'a str>> {
    let (_, rest) = drawing.split_once(&format!("<g id=\"{signal}\">"))?;
    let (group, _) = rest.split_once("</g>")?;
    let label = |line: &'a str| Some(line.strip_suffix("</text>")?.split_once('>')?.1);
    Some(group.lines().filter_map(label).collect())
}

#[test]
fn the_drawings_are_current_and_agree_with_the_pins_and_the_monitor() {
    let page = fs::read_to_string(Path::new(DOCS).join("hardware.md")).unwrap();
    let mut drawings = Vec::new();
    for (name, drawing) in circuits::all() {
        if std::env::var_os("REDRAW").is_some() {
            fs::write(path(name), &drawing).unwrap();
        }
        let kept = fs::read_to_string(path(name)).unwrap();
        assert!(kept == drawing, "{name}.svg is stale: run with REDRAW=1");
        assert!(page.contains(&format!("](wiring/{name}.svg)")), "{name}");
        drawings.push(kept);
    }
    let appearances = |signal: &str| {
        let found = drawings.iter().filter_map(|svg| labels_of(svg, signal));
        let found: Vec<_> = found.collect();
        assert!(!found.is_empty(), "{signal} is not drawn");
        found
    };
    for (column, (board, ..)) in (1..).zip(sheet::COLUMNS) {
        for pin in board.pins {
            if let Wiring::Header(label) = pin.wiring {
                for labels in appearances(pin.signal) {
                    assert_eq!(labels[column], label, "{}", pin.signal);
                }
            }
        }
    }
    let [video, bold] = VGA_OHMS;
    for (signal, ohms) in [
        ("red_video", video),
        ("red_bold", bold),
        ("green_video", video),
        ("green_bold", bold),
        ("blue_video", video),
        ("blue_bold", bold),
        ("composite_sync", COMPOSITE_OHMS[0]),
        ("composite_video", COMPOSITE_OHMS[1]),
        ("composite_bold", COMPOSITE_OHMS[2]),
    ] {
        let resistor = appearances(signal)[0][1 + sheet::COLUMNS.len()];
        assert_eq!(resistor, format!("{ohms} Ω"), "{signal}");
        assert!(page.contains(&format!("{ohms} Ω")), "the parts lack {ohms}");
    }
}
