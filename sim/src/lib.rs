//! Three engines that run the VT220 without a board, and models of the parts around it.

pub mod board;
pub mod engine;
pub mod firmware;
pub mod image;
pub mod keyboard;
pub mod parts;
pub mod picture;
pub mod tools;
