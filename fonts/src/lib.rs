//! The glyphs and character sets of the VT220, and the compiler that turns them into ROMs.
