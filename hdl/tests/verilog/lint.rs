//! Verilator's lint, with every warning on.

use std::fs;

use crate::design::{self, CRT, LARGE, LCD};
use crate::tools;

/// The warnings about the logic in a design. The top module holds only the vendor's cells.
fn warnings(design: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("soc.v"), design::part(design, "soc")).unwrap();
    let waivers = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/verilog/waivers.vlt");
    let flags = ["--lint-only", "-Wall", "-Wno-fatal", waivers, "soc.v"];
    let printed = tools::run(folder.path(), "verilator", &flags);
    // Later versions of Verilator print a report even if they have no complaint.
    if printed.contains('%') {
        printed
    } else {
        String::new()
    }
}

#[test]
fn verilator_has_no_warning() {
    for design in [&CRT, &LCD, &LARGE] {
        let warnings = warnings(design);
        assert!(warnings.is_empty(), "{warnings}");
    }
}

#[test]
fn a_wrong_width_and_an_unused_signal_are_reported() {
    let faulty = tools::plant(
        &CRT,
        "assign head = next_free$q;",
        "assign head = stored$q;",
    );
    let faulty = tools::plant(&faulty, "(!stop_late)", "1'h1");
    let warnings = warnings(&faulty);
    assert!(warnings.contains("%Warning-WIDTH"), "{warnings}");
    assert!(warnings.contains("'stop_late'"), "{warnings}");
}
