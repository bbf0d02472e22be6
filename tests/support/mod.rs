//! What the tests of several folders share.

mod folder;
mod process;
mod settings;
mod sigrok;
mod stack;

pub use folder::{DEMO, FAST_RTL, Folder, VT220};
pub use process::{Ran, Running, eventually, piped};
pub use settings::{config, fast_config, pairs, setting};
pub use sigrok::sigrok;
pub use stack::stack_depth;
