//! The settings, and how they are saved.
#![allow(missing_docs)]
pub struct Settings;
impl Settings {
    pub const FACTORY: Settings = Settings;
}
