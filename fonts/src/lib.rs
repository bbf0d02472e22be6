//! The glyphs and character sets of the VT220, and the compiler that turns them into ROMs.
#![forbid(unsafe_code)]

mod bdf;
mod bitmap;
mod catalogue;
mod drcs;
mod error;
mod font;
mod glyph;
mod layout;
mod lookup;
mod psf;
mod source;
mod tables;
mod text;
mod typeface;

pub use bitmap::Fit;
pub use catalogue::{character_sets, display_controls, modern_bank};
pub use drcs::{Dscs, SoftSet, decdld};
pub use error::Error;
pub use font::Font;
pub use glyph::{Glyph, Name};
pub use lookup::terminal_tables;
pub use source::{Drawings, write_source};
pub use tables::{CharacterSet, GRAPHIC_CODES};
pub use typeface::{Typeface, read_limited};
