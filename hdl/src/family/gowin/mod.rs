//! Gowin's GW2A, with Yosys, nextpnr and Project Apicula.

mod cells;
mod flow;
mod pll;

use self::cells::GowinCells;
use super::flow::Flow;
use super::sealed::Sealed;
use super::{Clock, Device, Family, Pad, Wanted, Wires, discrete};
use crate::signals::{Pin, Pull, Signal, Wiring};

/// The GW2A and GW2AR parts.
#[derive(Clone, Copy, Debug)]
pub struct Gowin;

impl Sealed for Gowin {}

impl Family for Gowin {
    fn clock(&self, oscillator_hz: u32, wanted: Wanted) -> Option<Clock> {
        pll::clock(oscillator_hz, wanted)
    }

    fn io_cell(&self, signal: &Signal, wires: Wires<'_>) -> Pad {
        discrete::io_cell(&GowinCells, signal, wires)
    }

    fn held_cell(&self, name: &str, high: bool) -> Pad {
        discrete::held_cell(&GowinCells, name, high)
    }

    fn cell_models(&self, clock: &Clock) -> String {
        clock.defines()
            + include_str!("clocks.v")
            + include_str!("pads.v")
            + include_str!("registers.v")
    }

    fn pin_constraints(&self, pins: &[Pin]) -> String {
        pins.iter().map(constraint).collect()
    }

    // The file of pins cannot hold one. Each clock is constrained in a file of timing constraints.
    fn clock_constraint(&self, _: u32) -> String {
        String::new()
    }

    fn flow(&self, device: Device) -> Flow {
        flow::flow(device)
    }

    fn is_bitstream(&self, bytes: &[u8]) -> bool {
        flow::is_bitstream(bytes)
    }
}

fn constraint(pin: &Pin) -> String {
    let pull = match pin.pull() {
        Pull::None => "NONE",
        Pull::Up => "UP",
        Pull::Down => "DOWN",
    };
    let port = |name: &str, ball: &str, standard: &str| {
        format!(
            "IO_LOC \"{name}\" {ball};\nIO_PORT \"{name}\" IO_TYPE={standard} PULL_MODE={pull};\n"
        )
    };
    match pin.wiring {
        Wiring::Pair(negative) => {
            port(pin.signal, pin.ball, "LVDS25")
                + &port(&format!("{}_n", pin.signal), negative, "LVDS25")
        }
        _ => port(pin.signal, pin.ball, "LVCMOS33"),
    }
}
