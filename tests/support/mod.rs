//! What the tests of several folders share.

mod firmware;
mod folder;
mod process;
mod settings;
mod sigrok;

pub use firmware::{main_loop, stack_depth};
pub use folder::{DEMO, FAST_RTL, Folder, VT220};
pub use process::{Ran, Running, eventually, piped};
pub use settings::{config, fast_config, pairs, setting};
pub use sigrok::sigrok;
