//! Menu 11.1.4: the printer.

use std::ops::RangeInclusive;

use super::screen::Screen;
use super::walk::Walk;

/// The scrolling region, through which vttest sends 24 numbered lines.
const REGION: RangeInclusive<usize> = 7..=19;
/// The row of the prompt, which comes after the printing.
const PROMPT: usize = 22;

pub fn walk(vttest: &mut Walk) {
    for item in [11, 1, 4] {
        vttest.choose(item);
    }
    // These belong to terminals with two sessions or a two-way printer port.
    for item in [1, 2] {
        has_printed(&vttest.open(item, &format!("11.1.4.{item}")), "");
        vttest.close();
    }

    let auto = vttest.open(5, "11.1.4.5");
    let lines: Vec<_> = auto.printed.lines().collect();
    auto.check(lines.len() == 24, "every line on paper");
    for (number, line) in lines.iter().enumerate() {
        auto.check(
            line.starts_with(&format!("{number:3}:")),
            "the lines in order",
        );
    }
    auto.check(
        auto.printed.ends_with(&paper(&auto, 7..=18)),
        "paper like the screen",
    );
    vttest.close();

    let controller = vttest.open(6, "11.1.4.6");
    controller.is_blank(REGION);
    controller.check(
        controller.printed.ends_with(&auto.printed),
        "the same lines on paper",
    );
    vttest.close();

    // vttest expects the region until it has set DECPEX, but a VT220 starts with it set.
    for name in ["11.1.4.7-factory", "11.1.4.7-page"] {
        let page = vttest.open(7, name);
        has_printed(
            &page,
            &(paper(&page, 1..PROMPT) + &"\r\n".repeat(24 - PROMPT + 1)),
        );
        vttest.close();
        toggle(vttest, 3);
    }
    toggle(vttest, 4);
    let region = vttest.open(7, "11.1.4.7-region");
    has_printed(&region, &(paper(&region, REGION) + "\x0c"));
    vttest.close();
    toggle(vttest, 4);

    // These belong to terminals with several pages.
    for item in [8, 9] {
        has_printed(&vttest.open(item, &format!("11.1.4.{item}")), "");
        vttest.close();
    }

    let line_by_line = vttest.open(10, "11.1.4.10");
    has_printed(&line_by_line, &paper(&line_by_line, REGION.rev()));
    vttest.close();
}

fn toggle(vttest: &mut Walk, item: usize) {
    vttest.choose(item);
    vttest.close();
}

fn paper(screen: &Screen, rows: impl Iterator<Item = usize>) -> String {
    rows.map(|row| screen.row(row).to_owned() + "\r\n")
        .collect()
}

#[track_caller]
fn has_printed(screen: &Screen, paper: &str) {
    assert_eq!(screen.printed, paper, "{}", screen.name);
}
