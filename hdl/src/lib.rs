//! The gateware of the VT220, in rust-hdl.

pub mod pins;
