//! The USB port at its pins: the packet engine, the firmware and the simulated wires together.

mod decoders;
mod limits;
mod rig;
mod usage;
