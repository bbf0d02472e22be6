//! A DEC VT220: bytes and keys in; screen operations and bytes out.
//!
//! The crate needs no allocator and no operating system. A [`Terminal`] reaches its screen, its
//! lines and its saved settings through the three traits of [`hardware`], and the same code runs
//! on a small RISC-V core in an FPGA and in a program on a PC. [`MemoryDisplay`] and
//! [`settings::MemoryStorage`] are two of the three parts ready made; this example writes the third.
//!
//! ```
#![doc = include_str!("../examples/embed.rs")]
//! ```
//!
//! # The way through the source
//!
//! `receive` hands bytes to the `parser`, which knows only syntax. What comes out is carried out in
//! `functions`, where each control function has its mnemonic from the VT220 Programmer Reference
//! for a name. Those change the `screen`, in the format of [`video`], and answer through
//! `transmit`. The `modern` and `teleray` personalities get the sequences that a VT220 would ignore.
#![no_std]
#![forbid(unsafe_code)]

pub mod glyphs;
pub mod hardware;
pub mod keyboard;
pub mod settings;
pub mod video;

mod bank;
mod charsets;
mod codes;
mod drcs;
mod functions;
mod job;
mod memory;
mod modern;
mod parser;
mod printer;
mod queue;
mod receive;
mod reset;
mod screen;
mod setup;
mod spelling;
mod teleray;
mod terminal;
mod transmit;
mod udk;

pub use memory::MemoryDisplay;
pub use reset::Start;
pub use screen::row_text;
pub use terminal::Terminal;
