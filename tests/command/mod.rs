//! The `vt220` command, as a user runs it.

mod cable;
mod check;
mod colour;
mod connect;
mod doctor;
mod files;
mod flash;
mod headless;
mod picture;
mod ports;
mod reference;
mod render;
mod sysfs;
mod window;
