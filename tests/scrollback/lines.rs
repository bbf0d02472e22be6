//! Which lines are kept, and what clears them.

use vt220_model::Engine;

use super::console::{BACK, Console, FORWARD, HISTORY, assert_pages, numbered};

const MODERN: &str = "personality=modern";

#[test]
fn the_latest_200_lines_are_kept_whole_at_either_width() {
    for personality in ["vt220", "modern", "teleray"] {
        for columns in [80, 132] {
            let full = |number| format!("{number:.<0$}{number:.>0$}", columns / 2);
            let lines: Vec<String> = (0..523).map(full).collect();
            let settings = format!("personality={personality} columns={columns}");
            let mut console = Console::large(&settings);
            assert_eq!(console.print(&lines).history(), lines[500 - HISTORY..500]);
            assert_eq!(console.text()[..23], lines[500..]);
        }
    }
}

#[test]
fn every_way_of_leaving_the_top_keeps_a_line() {
    // Each follows a screen of 24 lines, with the cursor on the last.
    for (stream, kept) in [
        ("\n\x0b\x0c", 3),
        ("\x1bD\x1bE", 2),
        ("\x1b[?7h\x1b[80Gab", 1),
        ("\x1b[?4h\n\n", 2),
        ("\x1b[5S", 5),
        ("\x1b[99S", 24),
        ("\x1b[H\x1b[2M", 2),
        ("\x1b[1;10r\x1b[10H\n\n\x1b[?4h\n", 3),
        ("\x1b[1;10r\x1b[99S", 10),
        // These lines do not leave by the top of the screen, or not whole.
        ("\x1b[2;24r\x1b[24H\n\x1b[3S\x1b[?4h\n", 0),
        ("\x1b[1;10r\x1b[23H\n\n\n", 0),
        ("\x1b[2H\x1b[2M", 0),
        ("\x1b[H\x1bM\x1b[2L\x1b[2T\x1b[?4h\x1bM", 0),
        ("\x1b[?69h\x1b[1;40s\x1b[2S", 0),
        ("\x1b[2J", 0),
        ("\x1b[?1049h\x1b[24Ha\n\n\x1b[30S\x1b[?4h\n\x1b[?1049l", 0),
    ] {
        let lines = numbered(24);
        let mut console = Console::large(MODERN);
        console.send(lines.join("\r\n")).send(stream);
        assert_eq!(console.history(), lines[..kept], "{stream:?}");
    }
}

#[test]
fn resets_and_ed_3_clear_the_history_and_other_changes_keep_it() {
    let lines = numbered(30);
    let after = |settings: &str, stream: &str, keys: &str| {
        let mut console = Console::large(settings);
        console.print(&lines).send(stream).press(keys).history()
    };
    for stream in ["\x1b[3J", "\x1bc", "\x1b[4;1y", "\x1b[?47h\x1b[3J\x1b[?47l"] {
        assert_eq!(after(MODERN, stream, ""), [""; 0], "{stream:?}");
    }
    let clear_display = "<Setup><Down><Right><Enter><Setup>";
    assert_eq!(after("", "", clear_display), [""; 0]);
    for stream in ["\x1b[3J", "\x1b[H\x1b[2J", "\x1b[!p", "\x1b[?3h"] {
        assert_eq!(
            after("", stream, "<Setup><Setup>"),
            lines[..7],
            "{stream:?}"
        );
    }

    let mut console = Console::large(MODERN);
    assert_eq!(
        console.print(&lines).send("\x1b[3J").text()[..23],
        lines[7..]
    );
    assert_eq!(console.send("\n").history(), lines[7..8]);
    assert_eq!(console.set("personality", "teleray").history(), lines[7..8]);
}

#[test]
fn lines_keep_their_sizes_and_renditions() {
    let sizes = ["", "\x1b#6", "\x1b#3", "\x1b#4", ""];
    let line = |number: usize| {
        let (size, rendition) = (sizes[number % 5], [1, 4, 5, 7, 31, 44][number % 6]);
        format!("{size}line \x1b[{rendition}m{number}\x1b[m \x1b(0lqk\x1b(B")
    };
    let lines: Vec<String> = (0..60).map(line).collect();
    for settings in ["", "columns=132 colour=on", "smooth-scroll=on"] {
        let mut console = Console::large(settings);
        assert_pages(console.print(&lines), &lines, || Console::small(settings));
    }
}

#[test]
fn a_line_keeps_its_width_and_the_host_sees_only_the_live_one() {
    let (wide, narrow) = ("w".repeat(132), "n".repeat(80));
    let mut console = Console::large("");
    console.send(format!(
        "\x1b[?3h{wide}\x1b[24H\n\x1b[?3l{narrow}\x1b[24H\n"
    ));
    assert_eq!(console.press(BACK).text()[..3], [&wide, &narrow, ""]);
    assert_eq!(console.model.columns(), 80);
    let picture = console.picture();
    let widths = [0, 10, 20].map(|line| picture.lines()[line].len());
    assert_eq!(widths, [132 * 9, 800, 800]);
    assert_eq!(console.press(FORWARD).text(), [""; 24]);
}
