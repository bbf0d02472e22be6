//! Cycles per byte on the recorded workloads, and the baud rates that they must sustain.

use std::fs;

pub fn workload(name: &str) -> Vec<u8> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/workloads");
    fs::read(format!("{folder}/{name}.vt")).unwrap()
}
