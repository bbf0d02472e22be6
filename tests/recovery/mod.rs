//! Faults of a real board, and the terminal's recovery from them. docs/recovery.md is the guide.

mod campaign;
mod flash_wires;
mod larger_flash;
pub mod slow_flash;
mod trial;
