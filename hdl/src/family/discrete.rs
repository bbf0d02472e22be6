//! I/O cells for the families that have no single cell for a pin, but buffers and registers.
//!
//! As on the iCE40, a plain pin has one register each way. The double-rate register of both Gowin
//! and the ECP5 takes three clocks, so the analogue picture reaches its pins three clocks later
//! than on the iCE40. The flash cannot wait for that, so it has a single-rate clock instead.

use super::{Pad, Wires, clock_net};
use crate::signals::{Direction, Role, Signal};

/// Where a register belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    /// Between an input buffer and the design.
    Input,
    /// Between the design and an output buffer. It starts high.
    OutputHigh,
    /// The same, starting low.
    OutputLow,
    /// Among the logic.
    Fabric,
}

/// The Verilog of a family's cells. Each method is given the name of the instance first.
pub(super) trait Cells {
    fn register(&self, instance: &str, place: Place, clock: &str, d: &str, q: &str) -> String;
    /// Sends `halves` in turn, taking both at the rising edge of `clock`.
    fn double_rate(&self, instance: &str, clock: &str, halves: [&str; 2], q: &str) -> String;
    fn input(&self, instance: &str, port: &str, level: &str) -> String;
    fn output(&self, instance: &str, port: &str, level: &str) -> String;
    /// Drives `level` unless `released`, and reads the pin into `found`.
    fn both(&self, instance: &str, port: &str, level: &str, released: &str, found: &str) -> String;
    /// The serialiser and the buffer of a TMDS pair.
    fn tmds(&self, name: &str, word: &str) -> Pad;
}

/// One pin's cells, as they are added.
struct Builder<'a> {
    cells: &'a dyn Cells,
    signal: &'a Signal,
    text: String,
}

impl Builder<'_> {
    /// Declares a wire of this pin's own.
    fn wire(&mut self, suffix: &str) -> String {
        let wire = format!("{}_{suffix}", self.signal.name);
        self.text += &format!("    wire {wire};\n");
        wire
    }

    fn register_into(&mut self, q: &str, place: Place, d: &str) {
        let (instance, clock) = (format!("{q}_register"), clock_net(self.signal));
        self.text += &self.cells.register(&instance, place, clock, d, q);
    }

    /// Adds a register, and gives its output.
    fn register(&mut self, suffix: &str, place: Place, d: &str) -> String {
        let q = self.wire(suffix);
        self.register_into(&q, place, d);
        q
    }
}

pub(super) fn io_cell(cells: &dyn Cells, signal: &Signal, wires: Wires<'_>) -> Pad {
    if signal.role == Role::Dvi {
        return cells.tmds(signal.name, wires.level);
    }
    let (name, level, cell) = (signal.name, wires.level, format!("{}_cell", signal.name));
    let early = match wires.double_rate {
        true => format!("{level}[0]"),
        false => level.to_owned(),
    };
    let mut pin = Builder {
        cells,
        signal,
        text: String::new(),
    };
    match signal.direction {
        Direction::In => {
            let found = pin.wire("in");
            pin.text += &cells.input(&cell, name, &found);
            pin.register_into(level, Place::Input, &found);
        }
        Direction::Out if signal.role == Role::Video => {
            let early = pin.register("early", Place::Fabric, &early);
            let late = match wires.double_rate {
                true => format!("{level}[1]"),
                false => early.clone(),
            };
            let out = pin.wire("out");
            pin.text += &cells.double_rate(&cell, clock_net(signal), [&early, &late], &out);
            pin.text += &cells.output(&format!("{name}_buffer"), name, &out);
        }
        Direction::Out => {
            let place = match wires.starts_high {
                true => Place::OutputHigh,
                false => Place::OutputLow,
            };
            let out = pin.register("out", place, &early);
            pin.text += &cells.output(&cell, name, &out);
            // Nothing else on these boards drives the flash, so the pin is taken to obey.
            if let Some(sense) = wires.sense {
                let echo = pin.register("echo", Place::Fabric, &early);
                pin.register_into(sense, Place::Fabric, &echo);
            }
        }
        Direction::Both => {
            let out = pin.register("out", Place::OutputLow, level);
            let released = pin.register("released", Place::OutputHigh, &format!("~{level}_drive"));
            let found = pin.wire("in");
            pin.text += &cells.both(&cell, name, &out, &released, &found);
            if let Some(sense) = wires.sense {
                pin.register_into(sense, Place::Input, &found);
            }
        }
    }
    Pad::new(name, signal.direction, pin.text)
}

pub(super) fn held_cell(cells: &dyn Cells, name: &str, high: bool) -> Pad {
    let level = format!("1'b{}", u8::from(high));
    let cell = cells.output(&format!("{name}_cell"), name, &level);
    Pad::new(name, Direction::Out, cell)
}
