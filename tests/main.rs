//! Tests that cross crates, in one program so that they link once.
