//! Runs the VT220 without a board, on any of three engines that give the same dots.
//!
//! A [`Simulation`] says what to run, and starts an [`Engine`]:
//!
//! ```
//! use vt220_sim::{Kind, Simulation};
//!
//! // Kind::Rtl would run the gateware and the firmware instead.
//! let mut terminal = Simulation::new(Kind::Model).with("answerback", "here").start()?;
//! terminal.send(b"Who is there?\x05");
//! terminal.settle()?;
//! assert_eq!(terminal.text()?[0], "Who is there?");
//! assert_eq!(terminal.take_replies(), b"here");
//! # anyhow::Ok(())
//! ```
//!
//! [`pty::Session`] runs a real program on an engine. [`board::Board`] is the engine that runs
//! gateware, and gives access to its pins and to the [`parts`] wired to them.

pub mod board;
pub mod parts;
pub mod pty;
mod released;
mod simulation;
mod start;

pub use vt220_model::typing::Script;
pub use vt220_model::{Engine, Phosphor, engine, keyboard, picture, tube, usb};

pub use self::simulation::{Kind, Simulation};

#[doc(hidden)]
pub use {
    self::released::{config::Config, image, start::start, tools, typing, typing::type_keys},
    vt220_image::{Progress, firmware},
};
