//! Menu 2: wrapping, tabs, widths, scrolling, origin mode, renditions and the saved cursor.

use std::ops::RangeInclusive;

use super::screen::Screen;
use super::walk::Walk;
use crate::conformance::dots;

/// How many numbered lines go through a scrolling region in each direction.
const SCROLLED_LINES: usize = 29;

pub fn walk(vttest: &mut Walk) {
    let wrap = vttest.open(2, "2a");
    for row in 1..=3 {
        wrap.has_row(row, &"*".repeat(80));
    }
    wrap.is_blank(4..=4);

    let tabs = vttest.next("2b");
    tabs.check(
        tabs.row(1).contains('*') && tabs.lines(1) == tabs.lines(2),
        "two lines alike",
    );

    for (name, columns, light) in [
        ("2c", 132, true),
        ("2d", 80, true),
        ("2e", 132, false),
        ("2f", 80, false),
    ] {
        let screen = vttest.next(name);
        screen.has_columns(columns).has_light_background(light);
        screen.has_row(1, &"1234567890".repeat(14)[..columns - 1]);
        screen.says(&format!(" {columns} column"), 18);
        screen.says(if light { "light" } else { "dark" }, 18);
    }

    for (name, region) in [
        ("2g", 12..=13),
        ("2h", 1..=24),
        ("2i", 12..=13),
        ("2j", 1..=24),
    ] {
        scrolled_down(&vttest.next(name), region);
    }

    let inside = vttest.next("2k");
    inside.is_blank(1..=22);
    inside.check(inside.row(23).contains("above"), "row 23 to know its place");
    inside.check(
        inside.row(24).contains("at the bottom"),
        "row 24 to know its place",
    );
    let outside = vttest.next("2l");
    outside.is_blank(2..=23).has_row(24, inside.row(24));
    outside.check(outside.row(1).contains("top"), "row 1 to know its place");

    for (name, light) in [("2m", false), ("2n", true)] {
        renditions(vttest, name, light);
    }
    saved_cursor(vttest);
    vttest.close();
}

/// The prompt heads the region, over the latest lines, and nothing has strayed outside it.
fn scrolled_down(screen: &Screen, region: RangeInclusive<usize>) {
    let (top, bottom) = region.into_inner();
    screen.is_blank(1..=top - 1).is_blank(bottom + 1..=24);
    for (row, number) in (top + 1..=bottom).zip((1..=SCROLLED_LINES).rev()) {
        let text = screen.row(row);
        let in_order = text.contains("down") && text.ends_with(&format!(" {number}"));
        screen.check(in_order, &format!("line {number} in row {row}"));
    }
}

/// Each of the sixteen labels names the rendition that it is written in.
fn renditions(vttest: &mut Walk, name: &str, light: bool) {
    let screen = vttest.next(name);
    screen.has_light_background(light);
    let dark_phase = vttest.blink(&screen);
    for (row, indent) in (4..=18).step_by(2).zip([0, 5].into_iter().cycle()) {
        for column in [1 + indent, 40 + indent] {
            let label = screen.span(row, column, 30);
            let named = [
                ("bold", label.contains("bold")),
                ("underline", label.contains("underline")),
                ("reverse", label.contains("negative") != light),
            ];
            let names: Vec<_> = named
                .iter()
                .filter(|pair| pair.1)
                .map(|pair| pair.0)
                .collect();
            let rendition = if names.is_empty() {
                "plain".into()
            } else {
                names.join("+")
            };
            screen.has_rendition(row, column, &rendition);
            let blinks = dots::cell(&dark_phase, row, column) != screen.cell(row, column);
            screen.check(
                blinks == label.contains("blink"),
                &format!("{label} to blink as it says"),
            );
        }
    }
}

/// Each run of ten is written in two halves, with an `A` in the corner between them.
fn saved_cursor(vttest: &mut Walk) {
    let screen = vttest.next("2o");
    for row in 1..=4 {
        screen.has_row(row, "AAAAA").has_rendition(row, 5, "plain");
    }
    screen.is_blank(5..=7);
    let dark_phase = vttest.blink(&screen);
    let flavours = ["plain", "bold", "underline", "plain", "reverse"];
    for (index, flavour) in flavours.into_iter().enumerate() {
        let column = 12 + 12 * index;
        screen.has_rendition(14, column, flavour);
        for (row, character) in [(10, "*"), (12, "─"), (14, "x"), (16, "◆")] {
            screen.has_at(row, column - 1, &format!(" {} ", character.repeat(10)));
            let (before, after) = (column + 1, column + 8);
            screen.check(
                screen.cell(row, before) == screen.cell(row, after),
                "halves alike",
            );
            let blinks = dots::cell(&dark_phase, row, after) != screen.cell(row, after);
            screen.check(blinks == (index == 3), "only the fourth flavour to blink");
        }
    }
}
