//! The `vt220` command.

fn main() {}
