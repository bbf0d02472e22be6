//! The dots of the software renderer, worked out by hand from the rules of the character generator.

use std::time::Duration;

use vt220_sim::picture::{Level, Picture};
use vt220_sim::{Config, Engine};

use crate::support::{DEMO, FAST_RTL, Folder};

/// Loads and selects two soft glyphs whose top lines are `10000010` (`!`) and `00000001` (`"`).
const SOFT: &str = "\x1bP1;1;1{ @@?????@?;???????@\x1b\\\x1b( @\x1b[?25l";

fn model(stream: &str) -> Box<dyn Engine> {
    let mut engine = vt220_sim::start(&Config::default()).unwrap();
    engine.send(format!("{SOFT}{stream}").as_bytes());
    engine.settle().unwrap();
    engine
}

/// The start of a scan line, as the number of each dot's level.
fn line(picture: &Picture, y: usize, dots: usize) -> String {
    picture.lines[y][..dots]
        .iter()
        .map(|&level| (level as u8).to_string())
        .collect()
}

#[test]
fn dots_are_widened_doubled_stretched_and_then_inverted() {
    for (stream, y, expected) in [
        ("!", 0, "22000022000"),
        ("\"", 0, "00000002222000000000"),
        ("\"\x1b[1m ", 0, "00000002223000000000"),
        ("\x1b[?3h\"!", 0, "000000022220000220"),
        ("\x1b#6!", 0, "22200000000022200000"),
        ("\x1b#6\"", 0, "0000000000000022222220"),
        ("\x1b#3!", 1, "22200000000022200000"),
        ("\x1b#3!", 2, "00000000000000000000"),
        ("\x1b#4!", 0, "00000000000000000000"),
        ("\x1b[1;80H\"\x1b[H", 1, "00"),
        ("\x1b[1m!", 0, "33000033000"),
        ("\x1b[7m!", 0, "00222200220"),
        ("\x1b[?5h!", 0, "00222200222"),
        ("\x1b[?5h\x1b[7m!", 0, "22000022002"),
        ("\x1b[4m!", 8, "22222222220"),
        ("\x1b[4m!", 9, "00000000000"),
        ("\x1b[4;7m!", 8, "00000000000"),
        ("\x1b#4\x1b[4m!", 7, "222222222222222222220"),
        ("!\r\x1b[?25h", 0, "00222200220"),
    ] {
        let picture = model(stream).picture().unwrap();
        assert_eq!(
            line(&picture, y, expected.len()),
            expected,
            "{stream:?}, line {y}"
        );
    }
}

#[test]
fn blinking_drops_one_level_and_hides_the_cursor() {
    let mut engine = model("\x1b[5m!\x1b[1m!\x1b[m!\x1b[?25h");
    let mut seen = Vec::new();
    for _ in 0..30 {
        engine.run_for(Duration::from_millis(100)).unwrap();
        seen.push(line(&engine.latest_frame().unwrap(), 0, 32));
    }
    seen.sort();
    seen.dedup();
    assert_eq!(
        seen,
        [
            "11000011002200002200220000220000",
            "22000022003300003300220000220022"
        ]
    );
}

#[test]
fn smooth_scroll_moves_a_scan_line_at_a_time_within_the_margins() {
    // Rows 1 and 5 stay. Row 3's mark slides a whole row, and that of the row that leaves goes.
    for (scroll, step) in [("\x1b[4H\n", -1), ("\x1b[2H\x1bM", 1)] {
        let mut engine = model("!\x1b[3H!\x1b[5H!\x1b[2;4r\x1b[?4h");
        engine.send(scroll.as_bytes());
        let mut places = Vec::new();
        for _ in 0..40 {
            let frame = engine.latest_frame().unwrap();
            let marks: Vec<_> = (0..240)
                .filter(|&y| frame.lines[y as usize][0] != Level::Black)
                .collect();
            assert_eq!((marks.len(), marks[0], marks[2]), (3, 0, 40));
            places.push(marks[1]);
            engine.run_for(Duration::from_millis(5)).unwrap();
        }
        // At six rows a second, five lines take a twelfth of a second.
        assert_eq!(places[17], 20 + 5 * step);
        places.dedup();
        assert_eq!(
            places,
            (0..=10)
                .map(|moved| 20 + moved * step)
                .collect::<Vec<i32>>()
        );
    }
}

#[test]
fn the_dots_file_has_a_grey_pixel_a_dot() {
    let folder = Folder::new();
    folder
        .render(format!("{SOFT}!\x1b[1m!"), &["--dots", "-o", "dots.png"])
        .succeeds();
    let dots = folder.dots("dots.png");
    assert_eq!(dots.dimensions(), (800, 240));
    let lit: Vec<_> = dots
        .enumerate_pixels()
        .filter(|(.., grey)| grey[0] != 0)
        .map(|(x, y, grey)| (x, y, grey[0]))
        .collect();
    let expected = [0, 1, 6, 7, 10, 11, 16, 17].map(|x| (x, 0, if x < 10 { 170 } else { 255 }));
    assert_eq!(lit, expected);
}

#[test]
fn narrow_rows_lie_at_the_left_among_wide_ones() {
    let mut lines = vec![vec![Level::Bold; 800]; 240];
    lines[100] = vec![Level::Bold; 1188];
    let png = Picture { lines }.dots_png().unwrap();
    let dots = image::load_from_memory(&png).unwrap().into_luma8();
    assert_eq!(dots.dimensions(), (1188, 240));
    assert_eq!(
        [dots[(799, 0)][0], dots[(800, 0)][0], dots[(1187, 100)][0]],
        [255, 0, 255]
    );
}

#[test]
fn the_monitor_is_four_by_three_in_the_colour_of_its_phosphor() {
    let folder = Folder::new();
    let middle = |phosphor| {
        folder
            .render("\x1b[?5h", &["-o", "screen.png", "--phosphor", phosphor])
            .succeeds();
        let screen = image::open(folder.path("screen.png")).unwrap().into_rgb8();
        assert_eq!(screen.width() * 3, screen.height() * 4);
        assert!(
            screen[(0, 0)].0.iter().all(|&gun| gun < 30),
            "the border is dark"
        );
        screen[(screen.width() / 2, screen.height() / 2 + 2)].0
    };
    assert!(matches!(middle("white"), [190..=255, 190..=255, 190..=255]));
    assert!(matches!(middle("green"), [..130, 200..=255, ..170]));
    assert!(matches!(middle("amber"), [220..=255, 140..210, ..110]));
}

#[test]
fn the_demo_has_the_same_dots_and_text_on_the_gateware() {
    let folder = Folder::new();
    let model = folder
        .run(&["render", DEMO, "--text", "--dots", "-o", "model.png"])
        .rows();
    assert!(model[19].contains("Voilà un cœur naïf."), "{model:#?}");
    let rtl = folder.run(
        &[
            &["render", DEMO, "--text", "--dots", "-o", "rtl.png"][..],
            &FAST_RTL,
        ]
        .concat(),
    );
    assert_eq!(rtl.rows(), model);
    assert!(folder.read("rtl.png") == folder.read("model.png"));
}
