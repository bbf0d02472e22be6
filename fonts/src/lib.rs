//! The glyphs and character sets of the VT220, and the compiler that turns them into ROMs.
#![forbid(unsafe_code)]

mod catalogue;
mod error;
mod font;
mod glyph;
mod layout;
mod lookup;
mod source;
mod tables;
mod text;

pub use catalogue::{character_sets, display_controls, modern_bank};
pub use error::Error;
pub use font::Font;
pub use glyph::{Glyph, Name};
pub use lookup::terminal_tables;
pub use source::{Drawings, write_source};
pub use tables::{CharacterSet, GRAPHIC_CODES};
