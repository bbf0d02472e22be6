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

/// The HDMI socket's pairs, in the order of a clock's lanes, and the bits that each sends in a clock.
const LANES: [Pins; 4] = [
    wiring::level("dvi_blue"),
    wiring::level("dvi_green"),
    wiring::level("dvi_red"),
    wiring::level("dvi_clock"),
];
const LANE_BITS: u64 = 10;

#[derive(Debug)]
pub(super) struct Waveform {
    path: PathBuf,
    changes: VecDeque<(Picos, Pins)>,
    /// When each clock began, how long it lasted, and its serial bits. They change too often to be
    /// kept one by one.
    tmds: VecDeque<(Picos, Picos, [u16; 4])>,
}

impl Waveform {
    pub(super) fn new(path: PathBuf) -> Waveform {
        Waveform {
            path,
            changes: VecDeque::new(),
            tmds: VecDeque::new(),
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

    pub(super) fn record_tmds(&mut self, now: Picos, period: Picos, lanes: [u16; 4]) {
        self.tmds.push_back((now, period, lanes));
        while self.tmds.front().is_some_and(|&(at, ..)| at + KEPT < now) {
            self.tmds.pop_front();
        }
    }

    /// The levels of all the pins at `from`, and after each later change of any, in order.
    fn levels(&self, from: Picos) -> impl Iterator<Item = (Picos, Pins)> {
        let serial = self.tmds.iter().flat_map(|&(start, period, lanes)| {
            (0..LANE_BITS).map(move |bit| {
                let level = |lane: usize| when(lanes[lane] >> bit & 1 == 1, LANES[lane]);
                (
                    start + bit * period / LANE_BITS,
                    (0..LANES.len()).map(level).sum(),
                )
            })
        });
        let mut serial = serial.peekable();
        let mut others = self.changes.iter().copied().peekable();
        let (mut next, mut levels): (Option<Picos>, [Pins; 2]) = (Some(from), [0; 2]);
        std::iter::from_fn(move || {
            let now = next?;
            while let Some((_, pins)) = others.next_if(|&(at, _)| at <= now) {
                levels[0] = pins;
            }
            while let Some((_, pins)) = serial.next_if(|&(at, _)| at <= now) {
                levels[1] = pins;
            }
            next = (others.peek().into_iter().chain(serial.peek()))
                .map(|&(at, _)| at)
                .min();
            Some((now, levels[0] | levels[1]))
        })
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
        for (name, bit) in signals(!self.tmds.is_empty()) {
            wires.push((writer.add_wire(1, name)?, bit));
        }
        writer.upscope()?;
        writer.enddefinitions()?;

        let mut shown: Option<Pins> = None;
        for (at, pins) in self.levels(from) {
            if shown == Some(pins) {
                continue;
            }
            writer.timestamp(at)?;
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
fn signals(dvi: bool) -> impl Iterator<Item = (&'static str, Pins)> {
    let pins = (SIGNALS.iter())
        .filter(move |pin| pin.name != "clock" && (dvi || pin.role != Role::Dvi))
        .map(|pin| match wiring::level(pin.name) {
            wiring::HSYNC => ("vga_h", wiring::HSYNC),
            wiring::VSYNC => ("vga_v", wiring::VSYNC),
            bit => (pin.name, bit),
        });
    [("hsync", HORIZONTAL), ("vsync", VERTICAL)]
        .into_iter()
        .chain(pins)
}
