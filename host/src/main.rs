//! The `vt220` command.

mod font;

fn main() {}
