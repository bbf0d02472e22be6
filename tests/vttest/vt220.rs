//! Menu 11.1: what a VT220 adds to a VT102, apart from the printer.

use vt220_sim::picture::Level;

use super::reports::spelled;
use super::screen::Screen;
use super::walk::Walk;

pub fn walk(vttest: &mut Walk) {
    vttest.choose(11);
    vttest.choose(1);
    status_reports(vttest);

    vttest.choose(2);
    local_echo(vttest);
    hidden_cursor(vttest);
    erased_characters(vttest);
    solid_box(&vttest.open(4, "11.1.2.4a"));
    solid_box(&vttest.next("11.1.2.4b"));
    solid_box(&vttest.next("11.1.2.4c"));
    vttest.close();
    vttest.choose(0);

    let controls = vttest.open(3, "11.1.3");
    controls
        .says("<155> 1 ; 1 R  ok", 1)
        .says("<27> [ 1 ; 1 R  ok", 1);
    vttest.close();

    soft_characters(vttest);
    soft_reset(vttest);
    user_keys(vttest);
}

fn status_reports(vttest: &mut Walk) {
    vttest.choose(1);
    vttest.choose(1);
    for (item, verdict) in (1..).zip(["North American", "good", "Printer ready", "unlocked"]) {
        vttest
            .open(item, &format!("11.1.1.1.{item}"))
            .says(verdict, 1);
        vttest.close();
    }
    vttest.choose(0);
    vttest.choose(0);
}

/// A key shows once, whichever end echoes it. A repeated key ends each half.
fn local_echo(vttest: &mut Walk) {
    vttest.choose(1);
    vttest.after("123", "11.1.2.1a").says("123", 1);
    vttest.press("3");
    vttest.after("456", "11.1.2.1b").says("456", 1);
    vttest.press("6");
    vttest.close();
}

fn hidden_cursor(vttest: &mut Walk) {
    let shows_cursor = |screen: &Screen, row: usize| {
        let after_text = screen.cell(row, screen.row(row).len() + 1);
        after_text
            .concat()
            .iter()
            .filter(|&&dot| dot != Level::Black)
            .count()
            > after_text.len()
    };
    let hidden = vttest.open(2, "11.1.2.2a");
    hidden.check(!shows_cursor(&hidden, 2), "no cursor");
    let shown = vttest.next("11.1.2.2b");
    shown.check(shows_cursor(&shown, 4), "a cursor");
    vttest.close();
}

fn erased_characters(vttest: &mut Walk) {
    let screen = vttest.open(3, "11.1.2.3");
    for row in 1..=19 {
        screen.has_row(row, &format!("{} **", "E".repeat(77 - row)));
    }
    vttest.close();
}

fn solid_box(screen: &Screen) {
    screen.is_blank(1..=4).is_blank(18..=20);
    for row in 5..=17 {
        screen.has_row(row, &format!("{:>61}", "*".repeat(41)));
    }
}

fn soft_characters(vttest: &mut Walk) {
    vttest.choose(5);
    vttest.open(1, "11.1.5.1").says("done", 1).is_blank(3..=24);
    vttest.close();

    vttest.choose(2);
    // Not the font's last glyph, in listing which vttest reads past the end of the string.
    for (index, key) in ["!", "\"", "#"].into_iter().enumerate() {
        is_drawn_as_listed(&vttest.after(key, &format!("11.1.5.2-{index}")));
    }
    vttest.press("#");

    vttest.choose(3);
    vttest.choose(2);
    vttest.after("!", "11.1.5.3").says("␦", 1);
    vttest.press("!");
    vttest.choose(0);
}

/// vttest lists the glyph's dots as it reads them in the font file, then shows the character.
fn is_drawn_as_listed(screen: &Screen) {
    let listing = |row: &&String| !row.is_empty() && row.chars().all(|dot| "O.".contains(dot));
    let listed: Vec<_> = screen.rows.iter().filter(listing).collect();
    screen.check(
        listed.len() == 10 && listed.iter().any(|line| line.contains('O')),
        "a glyph",
    );
    let row = 1 + screen
        .rows
        .iter()
        .position(|row| row.contains("Render"))
        .unwrap();
    let column = screen.row(row).chars().count();
    for (line, drawn) in listed.iter().zip(screen.cell(row, column)) {
        // The video circuit lights the dot after each lit one.
        let is_set = |x: usize| line.as_bytes().get(x) == Some(&b'O');
        let stretched = (0..8).map(|x| is_set(x) || (x > 0 && is_set(x - 1)));
        let lit = drawn[..8].iter().map(|&dot| dot != Level::Black);
        screen.check(
            lit.eq(stretched),
            &format!("{line} to be drawn, not {drawn:?}"),
        );
    }
}

/// Table 4-10 of the Programmer Reference leaves the screen and the cursor alone.
fn soft_reset(vttest: &mut Walk) {
    let (before, after) = (vttest.open(6, "11.1.6a"), vttest.next("11.1.6b"));
    after.check(after.rows[..5] == before.rows[..5], "the text to stay");
    after.has_row(6, before.row(5));
    vttest.close();
}

fn user_keys(vttest: &mut Walk) {
    vttest.choose(7);
    for number in 6..=20 {
        let label = format!("F{number}");
        let key = match number {
            15 => "Help",
            16 => "Do",
            _ => &label,
        };
        let screen = vttest.after(&format!("<S-{key}>"), &format!("11.1.7-{label}"));
        screen.has_row(5, &format!("{:9}{}", "", spelled(&label)));
    }
    vttest.press("q");
    vttest.close();
}
