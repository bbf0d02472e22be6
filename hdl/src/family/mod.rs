//! FPGA families. A family is one module, which knows its vendor's cells, its PLL and its tools.
//!
//! A family only says which commands to run. The crate `vt220-image` runs them, and caches what
//! they make.

mod discrete;
pub mod ecp5;
pub mod flow;
pub mod gowin;
pub mod ice40;

use std::fmt::Debug;

use self::flow::Flow;
use crate::signals::{Direction, Pin, Role, Signal};

/// An FPGA, by the names that its family's tools know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Device {
    /// The die, such as `hx8k`.
    pub name: &'static str,
    /// The package, such as `cb132`.
    pub package: &'static str,
}

/// The bit clock's cycles in one of the SoC's. Each sends two of a TMDS word's ten bits.
pub const BIT_CLOCKS: u32 = 5;

/// The clocks that a design asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wanted {
    /// The SoC's frequency.
    pub hz: u32,
    /// Whether DVI needs a bit clock, in step with the SoC's.
    pub bit_clock: bool,
    /// The frequency of a clock of its own for USB.
    pub usb_hz: Option<u32>,
}

/// A board's PLLs, set up for one design.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clock {
    /// The frequency of the SoC's clock, the net `soc_clock`.
    pub hz: u32,
    /// That of DVI's bit clock, `soc_bit_clock`, if there is one.
    pub bit_hz: Option<u32>,
    /// That of USB's clock, `soc_usb_clock`, if it is not the SoC's.
    pub usb_hz: Option<u32>,
    /// Their Verilog, which reads `clock` and drives those nets and `soc_pll_locked`.
    pub(crate) instance: String,
    /// Figures that the models of the family's cells need, by the names of their macros.
    pub(crate) figures: Vec<(&'static str, u32)>,
}

impl Clock {
    /// The net and the frequency of each clock.
    pub fn nets(&self) -> Vec<(&'static str, u32)> {
        let nets = [
            ("soc_clock", Some(self.hz)),
            ("soc_bit_clock", self.bit_hz),
            ("soc_usb_clock", self.usb_hz),
        ];
        (nets.into_iter())
            .filter_map(|(net, hz)| Some((net, hz?)))
            .collect()
    }

    /// The macros that the models of the cells need. A clock that is not made has a frequency of 0.
    fn defines(&self) -> String {
        let frequencies = [
            ("SOC_HZ", self.hz),
            ("BIT_HZ", self.bit_hz.unwrap_or(0)),
            ("USB_HZ", self.usb_hz.unwrap_or(0)),
        ];
        (frequencies.iter().chain(&self.figures))
            .map(|(name, value)| format!("`define {name} {value}\n"))
            .collect()
    }
}

/// The wires inside the FPGA that meet a pin's I/O cell.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Wires<'a> {
    /// The pin's level. A pin that goes both ways is driven while `{level}_drive` is high. A TMDS
    /// pair has ten bits here, and the same two at a time on the bit clock in `{level}_pair`.
    pub level: &'a str,
    /// Whether `level` has two bits, for the halves of the clock. The second comes a clock late.
    pub double_rate: bool,
    /// The wire that reads back a pin that is also driven, if there is one.
    pub sense: Option<&'a str>,
    /// Whether the pin must be high until the first clock.
    pub starts_high: bool,
}

/// What one pin adds to the top module.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Pad {
    /// The name and direction of each port.
    pub ports: Vec<(String, Direction)>,
    /// The Verilog of the vendor's cells.
    pub cells: String,
}

impl Pad {
    fn new(port: &str, direction: Direction, cells: String) -> Pad {
        Pad {
            ports: vec![(port.to_owned(), direction)],
            cells,
        }
    }
}

/// The net that clocks the registers of a signal's pin.
fn clock_net(signal: &Signal) -> &'static str {
    match signal.role {
        Role::Usb => "soc_usb_clock",
        _ => "soc_clock",
    }
}

mod sealed {
    pub trait Sealed {}
}

/// What differs between FPGA families. Only this crate can implement it, so it can gain methods.
pub trait Family: sealed::Sealed + Debug + Sync {
    /// The PLL settings that come nearest to what is wanted, if the PLLs can use this oscillator.
    fn clock(&self, oscillator_hz: u32, wanted: Wanted) -> Option<Clock>;
    /// A registered I/O cell for `signal`. The simulator meets it at the instance `{signal}_cell`.
    fn io_cell(&self, signal: &Signal, wires: Wires<'_>) -> Pad;
    /// An output that never changes.
    fn held_cell(&self, name: &str, high: bool) -> Pad;
    /// Verilog models of the vendor's cells, for the simulator. A PLL's locks only if it is set up
    /// as `clock` is.
    fn cell_models(&self, clock: &Clock) -> String;
    /// The constraints that put each signal on its ball.
    fn pin_constraints(&self, pins: &[Pin]) -> String;
    /// The constraint that gives the oscillator's frequency, from which nextpnr derives the others.
    fn clock_constraint(&self, oscillator_hz: u32) -> String;
    /// The commands for a device.
    fn flow(&self, device: Device) -> Flow;
    /// Whether these bytes look like one of this family's bitstreams.
    fn is_bitstream(&self, bytes: &[u8]) -> bool;
    /// Mends what [`Flow::decode`] wrote, so that Verilator accepts it.
    /// Most families need no mending.
    fn mend_decoded(&self, verilog: &str) -> String {
        verilog.to_owned()
    }
}
