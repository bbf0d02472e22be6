//! A DEC VT220: bytes and keys in; screen operations and bytes out.
#![no_std]
#![forbid(unsafe_code)]

pub mod hardware;
pub mod video;
