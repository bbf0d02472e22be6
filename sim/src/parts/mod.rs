//! The parts around the FPGA, each modelled from its own documents and not from the gateware.
//!
//! A part is told when a wire changes and says when it next wants waking, so an idle part costs
//! nothing. What a real part would misread or be harmed by is an error that says what was seen.

pub mod flash;
pub mod monitor;
mod noise;
pub mod ps2;
pub mod serial;
pub(crate) mod time;
pub mod usb;
