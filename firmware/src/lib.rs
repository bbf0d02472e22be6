//! The firmware.
#![no_std]
