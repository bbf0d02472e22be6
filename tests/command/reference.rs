//! The commands that describe things: `settings` and `generate`.

use std::process::Command;

use vt220_terminal::settings::TABLE;

use crate::support::{Folder, Ran};

#[test]
fn settings_lists_every_name_and_value_within_eighty_columns() {
    let listing = Folder::new().run(&["settings"]).succeeds().stdout;
    assert!(listing.contains("\nbaud (default: 115200)\n"));
    assert!(listing.lines().all(|line| line.len() <= 80));
    let entries: Vec<_> = listing.split("\n\n").collect();
    assert_eq!(entries.len(), TABLE.len());
    for (entry, setting) in entries.iter().zip(TABLE) {
        assert!(entry.starts_with(setting.name));
        assert!(
            setting.values.iter().all(|value| entry.contains(value)),
            "{entry}"
        );
    }
}

#[test]
fn generated_files_are_accepted_by_the_programs_that_they_are_for() {
    let folder = Folder::new();
    let output = |program: &str, arguments: &[&str]| {
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(folder.path(""))
            .env("LC_ALL", "C");
        Ran::from(command.output().expect(program))
            .succeeds()
            .stdout
    };
    folder.write(
        "entry",
        folder.run(&["generate", "terminfo"]).succeeds().stdout,
    );
    output("tic", &["-x", "-o", "terminfo", "entry"]);
    assert!(output("infocmp", &["-A", "terminfo", "vt220-modern"]).contains("cols#80"));

    folder.write(
        "completions",
        folder
            .run(&["generate", "completions", "bash"])
            .succeeds()
            .stdout,
    );
    let complete = ". ./completions; COMP_WORDS=(vt220 ren); COMP_CWORD=1; _vt220 vt220 ren vt220; echo $COMPREPLY";
    assert_eq!(output("bash", &["-c", complete]), "render\n");

    folder.run(&["generate", "man", "-o", "man"]).succeeds();
    assert!(output("man", &["-l", "man/vt220.1"]).contains("vt220-flash(1)"));
    assert!(output("man", &["-l", "man/vt220-render.1"]).contains("--phosphor"));
}
