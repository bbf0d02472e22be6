//! Menu 8: inserting and deleting lines and characters.

use super::screen::{Screen, WIDTHS, letter};
use super::walk::Walk;

pub fn walk(vttest: &mut Walk) {
    let mut names = ('a'..).map(|screen| format!("8{screen}"));
    let mut name = || names.next().unwrap();
    for columns in WIDTHS {
        let full = match columns {
            80 => vttest.open(8, &name()),
            _ => vttest.next(&name()),
        };
        rows_of_letters(full.has_columns(columns), |_| columns);

        let accordion = vttest.next(&name());
        accordion
            .has_row(1, full.row(1))
            .is_blank(3..=23)
            .has_row(24, full.row(24));
        vttest
            .next(&name())
            .has_row(1, &format!("A{}B", "*".repeat(columns - 2)));
        vttest.next(&name()).has_row(1, "AB");
        rows_of_letters(&vttest.next(&name()), |row| columns - row);
        rows_of_letters(&vttest.next(&name()), |row| columns / 2 - row);

        let inserted = vttest.next(&name());
        inserted.check(inserted.row(3).ends_with('Z'), "a line to compare with");
        inserted.check(inserted.lines(6) == inserted.lines(3), "two lines alike");
    }
    vttest.close();
}

/// Each row is its own letter over and over, except where vttest has written over rows 4 and 5.
fn rows_of_letters(screen: &Screen, length: impl Fn(usize) -> usize) {
    for row in 1..=24 {
        if let 4 | 5 = row {
            screen.check(
                screen.row(row).len() == length(row),
                &format!("row {row} in step"),
            );
        } else {
            screen.has_row(row, &letter(row).repeat(length(row)));
        }
    }
}
