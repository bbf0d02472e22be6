//! The engines that run the gateware at its pins: `rtl` and `bitstream`.

mod cables;
mod chip;
mod circuit;
mod counters;
mod decoded;
mod engine;
mod faults;
mod harness;
mod reader;
mod storage;
mod testbench;
mod verilator;
mod waiting;
mod waveform;
mod wiring;

pub use self::counters::Counters;
pub use self::faults::CpuMemory;
pub use self::testbench::{Board, Leds};
pub use self::verilator::SIMULATION_TOOLS;
#[doc(hidden)]
pub use crate::released::program;
