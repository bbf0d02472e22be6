//! `render`: streams, keys and settings.

mod animation;
mod formats;

use std::io::Write;
use std::process::Command;

use crate::support::{FAST_RTL, Folder, Ran, piped};

#[test]
fn text_is_the_result_when_no_other_is_asked_for() {
    let rows = Folder::new().render("one\r\n\x1b(0lqk\x1b(B", &[]).rows();
    assert_eq!(rows[..3], ["one", "┌─┐", ""]);
}

#[test]
fn newline_auto_adds_returns_unless_the_stream_is_a_recording() {
    let folder = Folder::new();
    // The cursor movement and the CR that mark a recording lie several reads beyond the first LF.
    let padding = "\0".repeat(300_000);
    for (ending, mode, second_row) in [
        ("", "auto", "b"),
        ("\r", "auto", " b"),
        ("", "raw", " b"),
        ("", "keep", " b"),
        ("\r", "crlf", "b"),
    ] {
        let stream = format!("a\nb{padding}\x1b[5;1Hend{ending}");
        folder.write("stream", &stream);
        let from_file = folder.run(&["render", "stream", "--newline", mode]).rows();
        assert_eq!(
            from_file[..5],
            ["a", second_row, "", "", "end"],
            "{mode} {ending:?}"
        );
        assert_eq!(
            folder.render(&stream, &["--newline", mode]).rows(),
            from_file
        );
    }
}

#[test]
fn replies_come_in_order_with_keys_after_the_stream() {
    let folder = Folder::new();
    for keyboard in ["ps2", "lk201", "usb"] {
        let options = [
            "--replies",
            "replies",
            "--keyboard",
            keyboard,
            "--keys",
            "a<Wait><Up><lt><C-c>",
        ];
        folder
            .render("\x1b[c\x1b[3;7H\x1b[6n\x1b[?1h", &options)
            .succeeds();
        assert_eq!(
            folder.read("replies"),
            b"\x1b[?62;1;2;6;7;8;9c\x1b[3;7Ra\x1bOA<\x03"
        );
    }
}

#[test]
fn xoff_holds_replies_until_xon_and_neither_is_reported() {
    let folder = Folder::new();
    for engine in [&["--engine", "model"][..], &FAST_RTL] {
        for (stream, flow, replies) in [
            ("\x13\x1b[5n", "flow=xon", ""),
            ("\x13\x1b[5n\x11", "flow=xon", "\x1b[0n"),
            ("\x13\x1b[5n", "flow=none", "\x1b[0n"),
        ] {
            folder
                .render(
                    stream,
                    &[engine, &["--replies", "replies", "--set", flow]].concat(),
                )
                .succeeds();
            assert_eq!(
                folder.read("replies"),
                replies.as_bytes(),
                "{engine:?} {flow} {stream:?}"
            );
        }
    }
}

#[test]
fn a_line_of_seven_bits_drops_the_eighth() {
    let rows = Folder::new()
        .render(b"\xC1\xE2c", &["--set", "data-bits=7"])
        .rows();
    assert_eq!(rows[0], "Abc");
}

#[test]
fn a_printer_is_attached_only_when_it_has_a_file() {
    let folder = Folder::new();
    folder
        .render("\x1b[?15n", &["--replies", "replies"])
        .succeeds();
    assert_eq!(folder.read("replies"), b"\x1b[?13n");
    let options = ["--replies", "replies", "--printer", "paper", "--text"];
    let rows = folder
        .render("\x1b[?15n\x1b[5ito paper\x1b[4ito screen", &options)
        .rows();
    assert_eq!(folder.read("replies"), b"\x1b[?10n");
    assert_eq!(folder.read("paper"), b"to paper");
    assert_eq!(rows[0], "to screen");
}

#[test]
fn a_setting_counts_as_saved_so_a_reset_keeps_it() {
    let folder = Folder::new();
    let options = ["--set", "columns=132", "--dots", "-o", "dots.png"];
    folder.render("\x1b[?3l\x1bc", &options).succeeds();
    assert_eq!(folder.dots("dots.png").dimensions(), (1188, 240));
}

#[test]
fn hours_of_smooth_scrolling_lose_nothing() {
    let stream: String = (1..=50_000).map(|line| format!("\n{line}")).collect();
    let rows = Folder::new()
        .render(stream, &["--set", "smooth-scroll=on"])
        .rows();
    let expected: Vec<_> = (49_977..=50_000).map(|line| line.to_string()).collect();
    assert_eq!(rows, expected);
}

#[test]
fn a_terminal_in_local_says_that_it_took_nothing() {
    let ran = Folder::new().render(
        "x".repeat(10_000),
        &["--set", "online=off", "--keys", "typed"],
    );
    assert!(ran.stderr.contains("did not take all"), "{ran:?}");
    assert_eq!(ran.rows()[0], "typed");
}

#[test]
fn mistakes_get_their_cause_and_the_nearest_remedy() {
    let folder = Folder::new();
    for (options, phrases) in [
        (
            ["--set", "buad=9600"],
            &["`buad`", "did you mean `baud`"][..],
        ),
        (["--set", "auto_wrap=on"], &["did you mean `auto-wrap`?"]),
        (["--set", "keyboard=germn"], &["did you mean `german`"]),
        (
            ["--set", "baud=115000"],
            &["did you mean `115200`?", "3000000"],
        ),
        (["--set", "baud"], &["NAME=VALUE"]),
        (["--keys", "<Retrun>"], &["Retrun", "Return"]),
        (["--engine", "rlt"], &["model, rtl, bitstream"]),
        (["--vcd", "pins.vcd"], &["--engine rtl"]),
        (["--font", "absent.bdf"], &["absent.bdf"]),
        (["--firmware", "absent.bin"], &["absent.bin"]),
        (["--text", "--dots"], &["--output"]),
    ] {
        folder.render("", &options).fails_saying(phrases);
    }
    folder
        .run(&["render", "absent.vt"])
        .fails_saying(&["absent.vt", "No such file"]);
    folder.run(&["render", "."]).fails_saying(&["is a folder"]);
    assert!(folder.names().is_empty());
}

#[test]
fn unicode_that_would_be_garbled_gets_one_line_of_advice() {
    let folder = Folder::new();
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let late = format!("{}é", "x".repeat(65_535));
    for (stream, personality, advice) in [
        ("naïve".into(), "vt220", "is UTF-8"),
        ("\u{FEFF}naïve".into(), "teleray", "is UTF-8"),
        ("\u{FEFF}plain".into(), "teleray", ""),
        (late.into(), "vt220", "is UTF-8"),
        (utf16("\u{FEFF}é", u16::to_le_bytes), "vt220", "from UTF-16"),
        (utf16("no mark", u16::to_be_bytes), "modern", "iconv"),
        ("naïve".into(), "modern", ""),
        (b"na\xEFve \x9B1m".into(), "vt220", ""),
        (b"caf\xE9".into(), "vt220", ""),
        (b"padded\0\0\0\0\0\0\0\0\0\0".into(), "vt220", ""),
    ] {
        folder.write("stream", &stream);
        let ran = folder
            .run(&[
                "render",
                "stream",
                "--set",
                &format!("personality={personality}"),
            ])
            .succeeds();
        assert_eq!(
            ran.stderr.lines().count(),
            usize::from(!advice.is_empty()),
            "{ran:?}"
        );
        assert!(ran.stderr.contains(advice), "{ran:?}");
        let names_option = ran.stderr.contains("--set personality=modern");
        assert_eq!(names_option, !advice.is_empty() && personality != "modern");
    }
}

/// The most memory, in KiB, that `render` has used once it has read `start` and then `body`,
/// so many `times`, from a pipe.
fn peak_memory(start: &[u8], body: &[u8], times: usize) -> usize {
    let folder = Folder::new();
    let mut child =
        piped(&mut folder.command(&["render", "--replies", "/dev/null", "--printer", "paper"]));
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(start).unwrap();
    (0..times).for_each(|_| stdin.write_all(body).unwrap());
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    drop(stdin);
    Ran::from(child.wait_with_output().unwrap()).succeeds();
    let peak = status.split("VmHWM:").nth(1).unwrap();
    peak.split_whitespace().next().unwrap().parse().unwrap()
}

fn assert_memory_is_flat(megabytes: usize) {
    let megabyte = |unit: &str| unit.repeat((1 << 20) / unit.len()).into_bytes();
    let cast = br#"{"version": 2, "width": 80, "height": 24} [0, "o", ""#;
    // The padding is more than a pipe holds, so it is written only once the rest has been unpacked.
    let gzip = [
        shell_output("yes 'a line of some length' | head -c 1M | gzip"),
        vec![0; 1 << 18],
    ]
    .concat();
    for (what, start, body) in [
        ("lines", &b""[..], megabyte("a line with no return\n")),
        ("a control string", b"\x1b]", megabyte("that never ends")),
        ("replies", b"", megabyte("a question, and its answer\x1b[c")),
        ("printing", b"\x1b[5i", megabyte("for the printer\r\n")),
        ("one event", cast, megabyte(r"that never ends\u0000")),
        ("UTF-16", b"\xFF\xFE", megabyte("a\0")),
        ("gzip", b"", gzip),
    ] {
        let [small, large] = [1, megabytes].map(|times| peak_memory(start, &body, times));
        assert!(
            large < small + 2048,
            "{what}: {small} KiB, then {large} KiB"
        );
    }
}

fn shell_output(script: &str) -> Vec<u8> {
    let output = Command::new("sh").args(["-c", script]).output().unwrap();
    assert!(output.status.success());
    output.stdout
}

#[test]
fn memory_does_not_grow_with_the_stream() {
    assert_memory_is_flat(8);
}

#[test]
#[ignore = "long: sends 7 GB"]
fn a_gigabyte_needs_the_memory_of_a_megabyte() {
    assert_memory_is_flat(1024);
}

#[test]
fn a_waveform_names_the_sync_pins() {
    let folder = Folder::new();
    folder
        .render("x", &[&FAST_RTL[..], &["--vcd", "pins.vcd"]].concat())
        .succeeds();
    let waveform = String::from_utf8(folder.read("pins.vcd")).unwrap();
    assert!(waveform.contains(" hsync ") && waveform.contains(" vsync "));
}
