//! Three engines that run the VT220 without a board, and models of the parts around it.

pub mod board;
mod config;
pub mod engine;
pub mod firmware;
pub mod image;
pub mod keyboard;
mod model;
mod overrides;
pub mod parts;
pub mod picture;
pub mod pty;
mod screen;
pub mod tools;
pub mod tube;
pub mod typing;

use anyhow::Result;

pub use config::{Config, Kind, Progress};
pub use engine::Engine;
pub use tube::Phosphor;
pub use typing::type_keys;

/// Switches a terminal on, and waits until it is ready.
pub fn start(config: &Config) -> Result<Box<dyn Engine>> {
    Ok(match config.kind {
        Kind::Model => Box::new(model::Model::start(config)?),
        Kind::Rtl | Kind::Bitstream => Box::new(board::Board::start(config)?),
    })
}
