//! What a large screen memory adds: scrollback, and a second screen that is always whole.
//!
//! The expected picture of an old line is the one that the same bytes give on the live screen of a
//! terminal with no history, which the conformance tests check.

mod boards;
pub mod console;
mod glyphs;
mod keys;
mod lines;
mod second_screen;
