//! A VT220 in software, with its keyboards and its picture.
//!
//! This crate uses no file, process, thread or clock, so it also builds for WebAssembly. Time is
//! simulated, and passes only when the caller says so.
//!
//! ```
//! use vt220_model::typing::Script;
//! use vt220_model::{Engine, Model, Options, Phosphor};
//!
//! let options = Options::default();
//! let mut terminal = Model::start(&options)?;
//! terminal.send(b"\x1b[1mlogin:\x1b[m ");
//! Script::parse("me<Return>", &options.settings(), options.keyboard.kind())?.perform(&mut terminal)?;
//! assert_eq!(terminal.text()?[0], "login:");
//! assert_eq!(terminal.take_replies(), b"me\r");
//! let png = terminal.picture()?.monitor_png(Phosphor::Amber)?;
//! # assert!(png.starts_with(b"\x89PNG"));
//! # anyhow::Ok(())
//! ```
#![forbid(unsafe_code)]

pub mod desktop;
pub mod engine;
pub mod keyboard;
mod model;
mod options;
mod pace;
pub mod panel;
pub mod picture;
mod png;
pub mod screen;
mod sound;
pub mod tube;
pub mod typing;
pub mod usb;

pub use self::engine::Engine;
pub use self::model::Model;
pub use self::options::Options;
pub use self::pace::Pacer;
pub use self::sound::Listener;
pub use self::tube::Phosphor;
