//! Lattice's ECP5, with Yosys, nextpnr and Project Trellis.

mod cells;
mod flow;
mod pll;

use self::cells::{Ecp5Cells, FLASH_CLOCK};
use super::flow::Flow;
use super::sealed::Sealed;
use super::{Clock, Device, Family, Pad, Wanted, Wires, discrete};
use crate::signals::{OSCILLATOR, Pin, Pull, Signal, Wiring};

/// The LFE5U parts.
#[derive(Clone, Copy, Debug)]
pub struct Ecp5;

/// The design gets the flash's pins only if configuration lets go of them.
const SYSCONFIG: &str = "SYSCONFIG CONFIG_IOVOLTAGE=3.3 MASTER_SPI_PORT=DISABLE \
    SLAVE_SPI_PORT=DISABLE SLAVE_PARALLEL_PORT=DISABLE;\n";

impl Sealed for Ecp5 {}

impl Family for Ecp5 {
    fn clock(&self, oscillator_hz: u32, wanted: Wanted) -> Option<Clock> {
        pll::clock(oscillator_hz, wanted)
    }

    fn io_cell(&self, signal: &Signal, wires: Wires<'_>) -> Pad {
        match signal.name {
            FLASH_CLOCK => cells::flash_clock(wires),
            _ => discrete::io_cell(&Ecp5Cells, signal, wires),
        }
    }

    fn held_cell(&self, name: &str, high: bool) -> Pad {
        discrete::held_cell(&Ecp5Cells, name, high)
    }

    fn cell_models(&self, clock: &Clock) -> String {
        clock.defines()
            + include_str!("clocks.v")
            + include_str!("pads.v")
            + include_str!("registers.v")
    }

    fn pin_constraints(&self, pins: &[Pin]) -> String {
        let ports = pins.iter().filter(|pin| pin.signal != FLASH_CLOCK);
        SYSCONFIG.to_owned() + &ports.map(constraint).collect::<String>()
    }

    fn clock_constraint(&self, oscillator_hz: u32) -> String {
        let megahertz = f64::from(oscillator_hz) / 1e6;
        format!("FREQUENCY PORT \"{OSCILLATOR}\" {megahertz} MHZ;\n")
    }

    fn flow(&self, device: Device) -> Flow {
        flow::flow(device)
    }

    fn is_bitstream(&self, bytes: &[u8]) -> bool {
        flow::is_bitstream(bytes)
    }
}

fn constraint(pin: &Pin) -> String {
    let Pin { signal, ball, .. } = pin;
    let buffer = match (pin.wiring, pin.pull()) {
        // The one buffer drives both balls of a pair.
        (Wiring::Pair(_), _) => "LVCMOS33D DRIVE=4",
        (_, Pull::None) => "LVCMOS33 PULLMODE=NONE",
        (_, Pull::Up) => "LVCMOS33 PULLMODE=UP",
        (_, Pull::Down) => "LVCMOS33 PULLMODE=DOWN",
    };
    format!(
        "LOCATE COMP \"{signal}\" SITE \"{ball}\";\nIOBUF PORT \"{signal}\" IO_TYPE={buffer};\n"
    )
}
