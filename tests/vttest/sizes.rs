//! Menu 4: double-width and double-height lines.

use vt220_sim::picture::Level;

use super::screen::{Screen, WIDTHS, cell_dots};
use super::walk::Walk;

pub fn walk(vttest: &mut Walk) {
    vttest.choose(4);
    for ([single, double], columns) in [["4a", "4b"], ["4c", "4d"]].into_iter().zip(WIDTHS) {
        let keys = if columns == 80 { "" } else { "<Return>" };
        let (single, double) = (vttest.after(keys, single), vttest.next(double));
        for (screen, last_scale) in [(&single, 1), (&double, 2)] {
            screen.has_columns(columns);
            for (row, scale) in [(7, 1), (9, 2), (21, last_scale)] {
                has_width(screen, row, scale * cell_dots(columns));
            }
            for row in [11, 14] {
                is_double_height(screen, row, cell_dots(columns));
            }
            share_a_margin(screen, cell_dots(columns));
        }
    }

    let whole = vttest.next("4e");
    let edge = "─".repeat(38);
    whole
        .has_row(8, &format!("┌{edge}┐"))
        .has_row(16, &format!("└{edge}┘"));
    for row in (8..=16).step_by(2) {
        whole.has_row(row + 1, whole.row(row));
        has_width(&whole, row, 20);
    }
    for row in [10, 12, 14] {
        whole.has_at(row, 1, "│").has_at(row, 40, "│");
    }
    is_double_height(&whole, 12, 10);
    whole.check(whole.lines(12).concat().contains(&Level::Bold), "bold text");
    vttest.blink(&whole);

    let half = vttest.next("4f");
    half.is_blank(2..=19);
    for row in 20..=24 {
        half.check(
            half.lines(row) == whole.lines(row - 12),
            "five of the box's ten rows",
        );
    }
    vttest.close();
}

/// The first and last dots across at which any of `rows` is lit.
fn extent(screen: &Screen, rows: &[usize]) -> (usize, usize) {
    let lines = rows.iter().flat_map(|&row| screen.lines(row));
    let lit = lines.flat_map(|line| (0..line.len()).filter(|&x| line[x] != Level::Black));
    (lit.clone().min().unwrap(), lit.max().unwrap())
}

/// The row's last character is drawn where cells of `dots` would put it.
fn has_width(screen: &Screen, row: usize, dots: usize) {
    let cells = extent(screen, &[row]).1 / dots + 1;
    let what = format!("cells of {dots} dots in row {row}");
    screen.check(cells == screen.row(row).chars().count(), &what);
}

/// Rows `top` and the next are different halves of one line, with each scan line drawn twice.
fn is_double_height(screen: &Screen, top: usize, cell: usize) {
    screen.has_row(top + 1, screen.row(top));
    has_width(screen, top + 1, 2 * cell);
    let (upper, lower) = (screen.lines(top), screen.lines(top + 1));
    let doubled = upper
        .chunks(2)
        .chain(lower.chunks(2))
        .all(|pair| pair[0] == pair[1]);
    screen.check(
        doubled && upper != lower,
        &format!("double height in row {top}"),
    );
}

/// Lines of every size start in the column that the arrows above and below point at.
fn share_a_margin(screen: &Screen, cell: usize) {
    let margin = screen.row(5).find('v').unwrap();
    for rows in [&[7][..], &[9], &[11, 12], &[14, 15], &[17]] {
        screen.check(
            extent(screen, rows).0 / cell == margin,
            &format!("rows {rows:?} at the margin"),
        );
    }
}
