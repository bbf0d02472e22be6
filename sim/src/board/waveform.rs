//! Keeps the latest changes of the pins, and writes them as a value change dump.

use std::collections::VecDeque;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use vcd::{IdCode, SimulationCommand, TimescaleUnit, Value, Writer};
use vt220_hdl::signals::{Role, SIGNALS};
use vt220_image::atomic_file::AtomicFile;

use super::wiring::{self, Pins, when};
use crate::parts::time::{MS, Picos};

/// Longer than two frames of any mode.
const KEPT: Picos = 42 * MS;
/// Two spare bits of a word of pins, for sync as the monitor in use sees it.
const HORIZONTAL: Pins = 1 << (Pins::BITS - 1);
const VERTICAL: Pins = 1 << (Pins::BITS - 2);

#[derive(Debug)]
pub(super) struct Waveform {
    path: PathBuf,
    changes: VecDeque<(Picos, Pins)>,
}

impl Waveform {
    pub(super) fn new(path: PathBuf) -> Waveform {
        Waveform {
            path,
            changes: VecDeque::new(),
        }
    }

    pub(super) fn record(&mut self, now: Picos, pins: Pins, (horizontal, vertical): (bool, bool)) {
        let pins = pins | when(horizontal, HORIZONTAL) | when(vertical, VERTICAL);
        if self.changes.back().is_none_or(|&(_, last)| last != pins) {
            self.changes.push_back((now, pins));
        }
        while self.changes.get(1).is_some_and(|&(at, _)| at + KEPT < now) {
            self.changes.pop_front();
        }
    }

    /// Writes what happened between two times, or leaves the file as it was.
    pub(super) fn write(&self, from: Picos, to: Picos) -> Result<()> {
        let write = || {
            let mut file = BufWriter::new(AtomicFile::create(&self.path)?);
            self.dump(&mut Writer::new(&mut file), from, to)?;
            file.into_inner()?.commit()
        };
        write().with_context(|| format!("cannot write {}", self.path.display()))
    }

    fn dump(&self, writer: &mut Writer<impl Write>, from: Picos, to: Picos) -> io::Result<()> {
        writer.timescale(1, TimescaleUnit::PS)?;
        writer.add_module("vt220")?;
        let mut wires: Vec<(IdCode, Pins)> = Vec::new();
        for (name, bit) in signals() {
            wires.push((writer.add_wire(1, name)?, bit));
        }
        writer.upscope()?;
        writer.enddefinitions()?;

        let first = self.changes.partition_point(|&(at, _)| at <= from);
        let mut shown: Option<Pins> = None;
        for &(at, pins) in self.changes.range(first.saturating_sub(1)..) {
            writer.timestamp(at.max(from))?;
            if shown.is_none() {
                writer.begin(SimulationCommand::Dumpvars)?;
            }
            let changed = shown.map_or(Pins::MAX, |shown| shown ^ pins);
            for &(code, bit) in wires.iter().filter(|&&(_, bit)| changed & bit != 0) {
                writer.change_scalar(code, Value::from(pins & bit != 0))?;
            }
            if shown.replace(pins).is_none() {
                writer.end()?;
            }
        }
        writer.timestamp(to)
    }
}

/// The name and bit of each signal. The clock is left out, since it would be most of the file.
fn signals() -> impl Iterator<Item = (&'static str, Pins)> {
    let pins = (SIGNALS.iter())
        .filter(|pin| pin.name != "clock" && pin.role != Role::Dvi)
        .map(|pin| match wiring::level(pin.name) {
            wiring::HSYNC => ("vga_h", wiring::HSYNC),
            wiring::VSYNC => ("vga_v", wiring::VSYNC),
            bit => (pin.name, bit),
        });
    [("hsync", HORIZONTAL), ("vsync", VERTICAL)]
        .into_iter()
        .chain(pins)
}
