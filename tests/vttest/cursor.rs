//! Menu 1: cursor movements.

use super::screen::{Screen, WIDTHS, letter};
use super::walk::Walk;

pub fn walk(vttest: &mut Walk) {
    frames(&vttest.open(1, "1a"), 80);
    frames(&vttest.next("1b"), 132);
    for (name, columns) in ["1c", "1d"].into_iter().zip(WIDTHS) {
        letters_down_both_margins(&vttest.next(name), columns);
    }

    let controls = vttest.next("1e");
    controls.check(!controls.row(4).is_empty(), "a line to compare with");
    for row in 5..=7 {
        controls.check(controls.lines(row) == controls.lines(4), "four lines alike");
    }

    let zeros = vttest.next("1f");
    zeros.has_row(4, zeros.row(2).split('"').nth(1).unwrap());
    vttest.close();
}

/// Two borders at the edge, and in the very middle a frame that stands one cell off its text.
fn frames(screen: &Screen, columns: usize) {
    const FRAME: (usize, usize) = (8, 60);
    screen.has_columns(columns);
    let (top, left) = ((24 - FRAME.0) / 2, (columns - FRAME.1) / 2);
    for row in 1..=24_usize {
        for column in 1..=columns {
            let from_side = (column - 1).min(columns - column);
            let from_end = (row - 1).min(24 - row);
            let in_frame = from_end.checked_sub(top).min(from_side.checked_sub(left));
            let expected = match (from_end.min(from_side), in_frame) {
                (0, _) => "*",
                (1, _) => "+",
                (_, Some(0)) => "E",
                (_, None | Some(1)) => " ",
                _ => continue,
            };
            screen.has_at(row, column, expected);
        }
    }
}

/// The alphabet has scrolled through rows 3 to 21, so its last 18 letters are left.
fn letters_down_both_margins(screen: &Screen, columns: usize) {
    screen.has_columns(columns).is_blank(21..=21);
    for (row, place) in (3..=20).rev().zip((1..=26).rev()) {
        let (capital, gap) = (letter(place), " ".repeat(columns - 2));
        screen.has_row(row, &format!("{capital}{gap}{}", capital.to_lowercase()));
    }
}
