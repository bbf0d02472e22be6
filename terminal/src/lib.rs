//! A DEC VT220: bytes and keys in; screen operations and bytes out.
//!
//! The crate needs no allocator and no operating system. The same code runs on a small RISC-V core
//! in an FPGA and in a program on a PC. The quickest way in is [`Headless`]:
//!
//! ```
#![doc = include_str!("../examples/embed.rs")]
//! ```
//!
//! A [`Terminal`] has a keyboard, a printer and Set-Up as well. It reaches its screen, its lines
//! and its saved settings through the three traits of [`hardware`]. [`MemoryDisplay`] and
//! [`settings::MemoryStorage`] are two of the three ready made, and [`hardware::Ports`] needs only
//! one method.
//!
//! `docs/terminal.md` is a guide to the source.
#![no_std]
#![forbid(unsafe_code)]

// A module imports only from those above it in this file, and `tests/layers.rs` checks that.

// The vocabulary.
mod codes;
mod moment;

pub mod video;

pub mod glyphs;

pub mod hardware;

pub mod settings;

// The parts, each of which keeps its own state consistent.
mod usb;

pub mod keyboard;
mod parser;
mod screen;
mod user_keys;

mod backlog;
mod charset;

mod setup;

// What joins them.
mod vt;

mod personality;

mod interpreter;

mod terminal;

mod headless;

pub use hardware::memory::MemoryDisplay;
pub use headless::Headless;
pub use screen::font::row_text;
pub use terminal::{Start, Terminal};
