//! Telling renditions from a picture.

use vt220_sim::picture::{Level, Picture};

/// The size of a cell at 80 columns, and its scan lines that are ruled (counted from 0).
const CELL: usize = 10;
const UNDERLINE: usize = 8;
const OVERSCORE: usize = 0;

/// The dots of the cell in `row` and `column`, both from 1.
pub fn cell(picture: &Picture, row: usize, column: usize) -> Vec<Vec<Level>> {
    let lines = &picture.lines[(row - 1) * CELL..][..CELL];
    lines
        .iter()
        .map(|line| line[(column - 1) * CELL..][..CELL].to_vec())
        .collect()
}

/// Names what a cell that holds a letter or a space shows, such as `bold+underline`.
pub fn rendition(cell: &[Vec<Level>]) -> String {
    let dots = || cell.iter().flatten();
    let reverse = dots().filter(|&&dot| dot != Level::Black).count() > CELL * CELL / 2;
    let is_ink = |dot: &Level| (*dot != Level::Black) != reverse;
    let ruled = |line: usize| cell[line].iter().all(is_ink);
    let names: Vec<&str> = [
        ("bold", dots().any(|&dot| dot == Level::Bold)),
        ("underline", ruled(UNDERLINE)),
        ("overscore", ruled(OVERSCORE)),
        ("reverse", reverse),
        (
            "empty",
            !cell[OVERSCORE + 1..UNDERLINE].iter().flatten().any(is_ink),
        ),
    ]
    .into_iter()
    .filter_map(|(name, shown)| shown.then_some(name))
    .collect();
    if names.is_empty() {
        "plain".into()
    } else {
        names.join("+")
    }
}

/// Draws the part of `picture` that `pattern` covers when its corner is at (`x`, `y`), in its notation.
pub fn like(pattern: &str, picture: &Picture, x: usize, y: usize) -> String {
    let draw = |(index, wanted): (usize, &str)| -> String {
        let dots = &picture.lines[y + index][x..][..wanted.len()];
        dots.iter()
            .map(|&dot| if dot == Level::Black { '.' } else { '#' })
            .collect()
    };
    pattern
        .split('/')
        .enumerate()
        .map(draw)
        .collect::<Vec<_>>()
        .join("/")
}
