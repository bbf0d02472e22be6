//! Old lines, after their glyph numbers and attribute bits have come to mean other things.

use super::console::{BACK, Console, HISTORY, assert_pages, assert_same_dots, numbered};

/// Characters with glyphs of their own, far more than the cache's 160: Latin, Cyrillic and Braille.
pub fn repertoire() -> Vec<char> {
    let ranges = ['À'..='ÿ', 'А'..='я', '\u{2801}'..='\u{28ff}'];
    ranges.into_iter().flatten().collect()
}

/// Makes the cache give every entry to another glyph, on the cursor's line, and leaves that blank.
pub fn churn() -> String {
    let shown = repertoire().into_iter().map(|glyph| format!("{glyph}\r"));
    String::from_iter(shown) + "\x1b[K"
}

/// Full lines, each with six characters that the lines before it have not shown for a long time.
fn changing_lines(columns: usize) -> Vec<String> {
    let mut glyphs = repertoire().into_iter().cycle();
    let line = |number: usize| {
        let six = String::from_iter(glyphs.by_ref().take(6));
        let (sgr, rest) = ([1, 4, 7, 32, 45][number % 5], columns - 10);
        format!("{number:3} \x1b[{sgr}m{six}\x1b[m{:->rest$}", '|')
    };
    (0..HISTORY + 40).map(line).collect()
}

#[test]
fn all_200_lines_keep_their_glyphs_while_the_cache_is_reused() {
    for (colour, columns) in [("off", 80), ("on", 132)] {
        let settings = format!("personality=modern colour={colour} columns={columns}");
        let (mut console, lines) = (Console::large(&settings), changing_lines(columns));
        assert!(!console.print(&lines).text().concat().contains('␦'));
        assert_pages(&mut console, &lines, || Console::small(&settings));
    }
}

#[test]
fn a_line_too_varied_to_fit_keeps_every_character() {
    let glyphs = &repertoire()[..132];
    let cells = glyphs.iter().zip((41..47).cycle());
    let line = String::from_iter(cells.map(|(glyph, ground)| format!("\x1b[{ground}m{glyph}")));
    let mut console = Console::large("personality=modern colour=on columns=132");
    console.send(line).send("\x1b[m\x1b[S").send(churn());
    assert_eq!(console.history(), [String::from_iter(glyphs)]);
}

#[test]
fn lines_follow_a_change_of_colour_as_the_live_screen_does() {
    let line = |number| format!("{number} \x1b[1mé\x1b[;4mж\x1b[;7m─x\x1b[;32;41mgreen\x1b[m");
    let lines: Vec<String> = (0..47).map(line).collect();
    for (before, after) in [("off", "on"), ("on", "off")] {
        let settings = format!("personality=modern colour={before}");
        let (mut ours, mut plain) = (Console::large(&settings), Console::small(&settings));
        ours.print(&lines)
            .set("colour", after)
            .press(&BACK.repeat(2));
        plain.send("\x1b[?25l").send(lines[..24].join("\r\n"));
        assert_same_dots(&ours.picture(), &plain.set("colour", after).picture());
    }
}

#[test]
fn lines_keep_the_glyphs_of_a_bank_that_has_been_replaced() {
    let mut console = Console::large("");
    let katakana = console.send("\x1b(I123\x1b(B").text().remove(0);
    console.send("\r\n").print(&numbered(23));
    console.set("display-controls", "on").send(b"\x01\x9b");
    let (live, labels) = (console.picture(), console.text().remove(23));
    assert_eq!(console.history(), [katakana]);
    assert_same_dots(&console.picture(), &live);
    assert_eq!(console.send(b"\x01\x9b").text()[23], labels.repeat(2));
}

#[test]
fn soft_characters_in_old_lines_have_their_latest_shapes() {
    let load = |sixels: &str| format!("\x1bP1;1;1{{ @{sixels}\x1b\\");
    let (first, second) = (load("~~~~/NN"), load("@A@A~/BB"));
    let line = |number| format!("{number} \x1b( @!!\x1b(B");
    let lines: Vec<String> = (0..40).map(line).collect();
    // With the churn, the fixed layout becomes the cache after the lines have been kept.
    for meanwhile in [String::new(), churn()] {
        let mut console = Console::large("personality=modern");
        console.send(&first).print(&lines);
        console.send(meanwhile).send(&second);
        assert_pages(&mut console, &lines, || {
            let mut fresh = Console::small("personality=modern");
            fresh.send(&second);
            fresh
        });
    }
}
