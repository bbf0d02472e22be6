//! The `vt220` command, run as a user runs it.
