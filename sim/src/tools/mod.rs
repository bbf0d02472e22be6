//! The outside programs that simulate and synthesise the gateware, and the cache of their results.

mod cache;
mod decoder;
pub mod synthesis;
mod tool;
pub(crate) mod verilator;

pub use self::cache::directory as cache_directory;
pub(crate) use self::decoder::decode;
pub use self::tool::{TOOLS, Tool};
