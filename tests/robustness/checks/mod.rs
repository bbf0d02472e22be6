//! What must hold whatever the input. The property tests and the fuzz targets both call these.

pub mod bench;
pub mod font;
pub mod host;
pub mod keyboard;
pub mod parts;
pub mod record;
