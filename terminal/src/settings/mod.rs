//! Everything that Set-Up can change and save.
//!
//! One [`TABLE`] drives Set-Up, [`Settings::set`] and storage.

mod answerback;
mod choice;
mod line;
mod memory;
mod record;
mod store;
mod table;
mod tabs;
mod text;
mod values;

pub(crate) use answerback::Answerback;
pub use memory::MemoryStorage;
pub use store::{Presets, SaveError};
pub(crate) use table::Id;
pub use table::{Settings, TABLE};
pub use tabs::Tabs;
pub use text::{Setting, SettingError};
pub use values::*;
