//! The `vt220` command, as a user runs it.

mod connect;
mod files;
mod flash;
mod headless;
mod picture;
mod reference;
mod render;
mod support;
mod window;
