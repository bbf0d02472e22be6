//! The control functions of chapter 4 of the Programmer Reference, in the manual's groups.

mod cursor;
mod dispatch;
mod editing;
mod erasing;
mod modes;
mod rendition;
mod reports;
mod selftest;
mod strings;
mod text;
mod vt52;

pub(crate) use cursor::{Margins, Position, SavedCursor};
pub(crate) use modes::{Modes, dec};
pub(crate) use rendition::Pen;
pub(crate) use selftest::Tests;
pub(crate) use strings::OpenString;
