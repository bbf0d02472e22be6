//! A DEC VT220: bytes and keys in; screen operations and bytes out.
#![no_std]
#![forbid(unsafe_code)]

pub mod glyphs;
pub mod hardware;
pub mod keyboard;
pub mod settings;
mod setup;
pub mod video;

mod memory;
mod terminal;

pub use memory::MemoryDisplay;
pub use terminal::{Start, Terminal, row_text};
