//! Three engines that run the VT220 without a board, and models of the parts around it.

pub mod engine;
pub mod picture;
