//! Tests that cross crates, in one program so that they link once.

mod boards;
mod command;
mod conformance;
mod fonts;
mod gateware;
mod imports;
mod keyboard;
mod pins;
mod recovery;
mod released;
mod robustness;
mod scrollback;
mod setup;
mod support;
mod usb_port;
mod vttest;
mod wiring;
