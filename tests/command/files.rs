//! Outputs and saved settings are whole, or as they were.

use std::fs;
use std::io::Write;
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::support::{Folder, Ran, Running, piped};

#[test]
fn a_killed_command_leaves_old_files_and_no_litter() {
    let folder = Folder::new();
    folder.write("replies", "old");
    let arguments = [
        "render",
        "--replies",
        "replies",
        "-o",
        "new.png",
        "--nvr",
        "nvr",
    ];
    let mut running = Running(piped(&mut folder.command(&arguments)));
    // More than a pipe holds, so the command is well into its work.
    let questions = "\x1b[c".repeat(100_000);
    running
        .0
        .stdin
        .as_mut()
        .unwrap()
        .write_all(questions.as_bytes())
        .unwrap();
    drop(running);
    assert_eq!(folder.names(), ["replies"]);
    assert_eq!(folder.read("replies"), b"old");
}

#[test]
fn one_bad_path_stops_every_output() {
    let folder = Folder::new();
    let ran = folder.render("\x1b[c", &["--replies", "replies", "-o", "absent/x.png"]);
    ran.fails_saying(&["cannot write absent/x.png", "No such file"]);
    folder
        .render("", &["-o", "."])
        .fails_saying(&["cannot write .", "directory"]);
    assert!(folder.names().is_empty());
}

#[test]
fn an_output_may_not_replace_the_input_or_another_output() {
    let folder = Folder::new();
    folder.write("stream", "precious");
    folder
        .run(&["render", "stream", "-o", "./stream"])
        .fails_saying(&["the input and -o"]);
    folder
        .render("", &["--replies", "x", "--printer", "x"])
        .fails_saying(&["--replies and --printer"]);
    assert_eq!(folder.read("stream"), b"precious");
}

#[test]
fn replacing_a_file_keeps_its_links_and_its_mode() {
    let folder = Folder::new();
    folder.write("real", "old");
    fs::set_permissions(folder.path("real"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real", folder.path("link")).unwrap();
    folder.render("\x1b[5n", &["--replies", "link"]).succeeds();
    assert!(folder.path("link").is_symlink());
    assert_eq!(folder.read("real"), b"\x1b[0n");
    assert_eq!(
        folder.path("real").metadata().unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn an_output_can_go_to_standard_output() {
    for name in ["-", "/dev/stdout"] {
        let ran = Folder::new()
            .render("\x1b[5n", &["--replies", name])
            .succeeds();
        assert_eq!(ran.stdout, "\x1b[0n");
    }
}

#[test]
fn a_reader_that_has_gone_is_no_error_but_a_full_disk_is() {
    let folder = Folder::new();
    for arguments in [
        &["render"][..],
        &["settings"],
        &["generate", "completions", "bash"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ran = Ran::from(folder.command(arguments).stdout(writer).output().unwrap());
        assert_eq!(ran.succeeds().stderr, "");
    }
    folder
        .render("\x1b[c", &["--replies", "/dev/full"])
        .fails_saying(&["No space left"]);
}

fn answerback(folder: &Folder, options: &[&str]) -> Ran {
    folder.render(
        "\x05",
        &[options, &["--nvr", "nvr", "--replies", "-"]].concat(),
    )
}

#[test]
fn saved_settings_persist_and_add_up() {
    let folder = Folder::new();
    assert_eq!(answerback(&folder, &[]).succeeds().stdout, "");
    assert_eq!(
        answerback(&folder, &["--set", "answerback=Hi"])
            .succeeds()
            .stdout,
        "Hi"
    );
    assert_eq!(
        answerback(&folder, &["--set", "baud=9600"])
            .succeeds()
            .stdout,
        "Hi"
    );
    assert_eq!(answerback(&folder, &[]).succeeds().stdout, "Hi");
}

#[test]
fn what_set_up_saves_reaches_the_file() {
    let folder = Folder::new();
    // Save is the sixth field of the Directory's second row.
    let keys = "<Setup><Down><Right><Right><Right><Right><Right><Enter><Setup>";
    folder
        .render("\x1b[?3h", &["--nvr", "nvr", "--keys", keys])
        .succeeds();
    folder
        .render("", &["--nvr", "nvr", "--dots", "-o", "dots.png"])
        .succeeds();
    assert_eq!(folder.dots("dots.png").width(), 1188);
}

#[test]
fn a_foreign_or_damaged_settings_file_is_left_alone() {
    let folder = Folder::new();
    answerback(&folder, &["--set", "answerback=Hi"]).succeeds();
    let good = folder.read("nvr");
    let mut damaged = good.clone();
    damaged[20] ^= 1;
    for contents in [
        b"my notes".to_vec(),
        vec![b'x'; 5000],
        vec![0; good.len()],
        good[..100].to_vec(),
        damaged,
    ] {
        folder.write("nvr", &contents);
        answerback(&folder, &["--set", "baud=9600"]).fails_saying(&[
            "nvr",
            "saved settings",
            "another file",
        ]);
        assert_eq!(folder.read("nvr"), contents);
    }
}

#[test]
fn falling_back_to_the_older_save_is_not_silent() {
    let folder = Folder::new();
    answerback(&folder, &["--set", "answerback=Older"]).succeeds();
    answerback(&folder, &["--set", "answerback=Newer"]).succeeds();
    let mut contents = folder.read("nvr");
    let second_sector = contents.len() / 2;
    contents[second_sector + 20] ^= 1;
    folder.write("nvr", &contents);
    let ran = answerback(&folder, &[]).succeeds();
    assert_eq!(ran.stdout, "Older");
    assert!(ran.stderr.contains("damaged"));
}
