//! Runs sigrok's protocol decoders.

use std::process::Command;

use super::folder::Folder;
use super::process::Ran;

/// What sigrok-cli says of the file `capture`, a line for each annotation.
pub fn sigrok(folder: &Folder, format: &str, decoders: &str, annotations: &str) -> Vec<String> {
    let mut command = Command::new("sigrok-cli");
    command.arg("-i").arg(folder.path("capture"));
    command.args(["-I", format, "-P", decoders, "-A", annotations]);
    let ran = Ran::from(
        command
            .output()
            .expect("scripts/install --tests adds sigrok-cli"),
    );
    let said = ran.succeeds().stdout;
    (said
        .lines()
        .map(|line| line.split_once(": ").unwrap().1.to_owned()))
    .collect()
}
