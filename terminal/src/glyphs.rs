//! Character sets and glyph numbers, from the tables that the fonts crate compiles.
#![allow(missing_docs)]
pub const BUILTIN_FONT: &[u8] = &[];
pub enum Set {
    Ascii,
}
