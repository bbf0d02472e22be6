//! Character sets and glyph numbers, from the tables that the fonts crate compiles.
