//! Menu 7: VT52 mode.

use super::charsets::LINE_DRAWING;
use super::walk::Walk;

/// The columns of the rectangle's sides.
const LEFT: usize = 10;
const RIGHT: usize = 70;

pub fn walk(vttest: &mut Walk) {
    let rectangle = vttest.open(7, "7a");
    let (indent, inside) = (" ".repeat(LEFT - 1), RIGHT - LEFT - 3);
    for row in 1..=24 {
        let middle = match row {
            1 | 24 => "*".repeat(inside + 2),
            10..=13 => format!("!    {}    !", rectangle.span(row, LEFT + 6, inside - 8)),
            _ => format!("!{}!", " ".repeat(inside)),
        };
        rectangle.has_row(row, &format!("{indent}*{middle}*"));
    }

    let sets = vttest.next("7b");
    let (first, second): (String, String) = ((' '..='O').collect(), ('P'..='~').collect());
    sets.has_at(3, 16, &first)
        .has_at(4, 16, &second)
        .has_at(8, 16, &first);
    sets.has_at(9, 16, &format!("{}{LINE_DRAWING}", &second[..15]));

    vttest
        .next("7c")
        .says("/ Z   -- OK", 1)
        .says("<27> [ 1 ; 1 R  ok", 1);
    vttest.close();
}
