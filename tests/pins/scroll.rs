//! Smooth scrolling, frame by frame.

use vt220_map::modes::Mode;
use vt220_sim::board::Board;
use vt220_sim::{Config, Engine};

use super::{config, model, receive, sampler};

/// The scan lines of rows 3 to 8, which hold every size of line.
const REGION: std::ops::Range<usize> = 20..80;

/// Every frame must be the picture from before, with the region moved some whole number of lines.
fn scrolls(mode: Mode, columns: usize, down: bool, rows: usize) {
    let config = Config {
        video: Some(mode),
        ..config("")
    };
    let (mut board, mut model) = (Board::start(&config).unwrap(), model(&config));
    let (row, step) = if down { (3, "\x1bM") } else { (8, "\n") };
    // Blinking text would change the picture too.
    let prepare = format!("\x1b[2H\x1b[2K\x1b[?25l\x1b[?4h\x1b[3;8r\x1b[{row}H");
    let prepare = [sampler(columns), prepare.into_bytes()].concat();
    receive(&mut board, &prepare);
    receive(&mut *model, &prepare);
    let before = model.picture().unwrap();
    let blank = &before.lines[10];
    let moved_by = |lines: usize| {
        let mut picture = before.clone();
        for y in REGION {
            let from = if down {
                y.wrapping_sub(lines)
            } else {
                y + lines
            };
            picture.lines[y] = if REGION.contains(&from) {
                &before.lines[from]
            } else {
                blank
            }
            .clone();
        }
        picture
    };

    board.next_frame().unwrap();
    board.send(step.repeat(rows).as_bytes());
    let (total, what) = (
        10 * rows,
        format!("{mode:?}, {columns} columns, down: {down}"),
    );
    let mut moves: Vec<usize> = Vec::new();
    while moves.last() != Some(&total) {
        board.next_frame().unwrap();
        let frame = board.latest_frame().unwrap();
        let lines = (0..=total).find(|&lines| frame == moved_by(lines));
        moves.push(lines.unwrap_or_else(|| panic!("{what}: a broken frame came after {moves:?}")));
        assert!(moves.len() <= total + 2, "{what}: {moves:?}");
    }

    moves.retain(|&lines| lines > 0);
    if matches!(mode, Mode::Pal | Mode::Mda) {
        // Sixty lines a second is six lines in five frames.
        assert!(
            moves
                .windows(2)
                .all(|pair| [1, 2].contains(&pair[1].wrapping_sub(pair[0]))),
            "{what}: {moves:?}"
        );
        assert!(
            moves.len().abs_diff(total * 5 / 6) <= rows.div_ceil(2),
            "{what}: {moves:?}"
        );
    } else {
        assert_eq!(moves, (1..=total).collect::<Vec<_>>(), "{what}");
    }
}

#[test]
fn text_slides_up_a_line_a_frame_from_row_to_row() {
    scrolls(Mode::Vga, 80, false, 2);
}

#[test]
fn text_slides_down_at_six_rows_a_second_at_50_hz() {
    scrolls(Mode::Pal, 132, true, 1);
}

#[test]
#[ignore = "long: twenty scrolls"]
fn text_slides_both_ways_in_every_mode_at_both_widths() {
    for mode in Mode::ALL {
        for (columns, down) in [(80, false), (80, true), (132, false), (132, true)] {
            scrolls(mode, columns, down, 2);
        }
    }
}
