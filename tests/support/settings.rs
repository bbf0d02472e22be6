//! Settings in the tests' shorthand: `name=value`, between blanks.

use vt220_sim::{Config, Kind};
use vt220_terminal::settings::{Setting, TABLE};

pub fn pairs(settings: &str) -> impl Iterator<Item = (&str, &str)> {
    let words = settings.split_whitespace();
    words.map(|word| word.split_once('=').expect("NAME=VALUE"))
}

/// An engine whose settings are the factory's but for these.
pub fn config(kind: Kind, settings: &str) -> Config {
    pairs(settings).fold(Config::new(kind), |config, (name, value)| {
        config.with(name, value)
    })
}

/// The same at 3 Mbaud, so that few clocks are spent on the line.
pub fn fast_config(kind: Kind, settings: &str) -> Config {
    config(kind, &format!("baud=3000000 {settings}"))
}

/// The entry of the table of settings that has this name.
pub fn setting(name: &str) -> &'static Setting {
    TABLE.iter().find(|setting| setting.name == name).unwrap()
}
