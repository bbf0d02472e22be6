//! `render --animate`.

use std::io::Cursor;
use std::process::Command;
use std::time::Duration;

use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;
use image::{AnimationDecoder, RgbaImage};

use crate::support::{Folder, Ran, VT220};

/// One pixel a scan line, inside a border of 12.
const SMALL: &str = "--size 352";
const NO_CURSOR: &str = "--set cursor=off";
const FRAME_MS: u128 = 40;

/// Each different frame, with the milliseconds for which it is shown.
struct Frames(Vec<(RgbaImage, u128)>);

impl Frames {
    fn of(stream: impl AsRef<[u8]>, name: &str, options: &str) -> Frames {
        let folder = Folder::new();
        animate(&folder, stream, name, options).succeeds();
        Frames::read(&folder, name)
    }

    fn read(folder: &Folder, name: &str) -> Frames {
        let file = Cursor::new(folder.read(name));
        let frames = match name.ends_with(".gif") {
            true => GifDecoder::new(file).unwrap().into_frames(),
            false => PngDecoder::new(file).unwrap().apng().unwrap().into_frames(),
        };
        let timed = frames.map(Result::unwrap).map(|frame| {
            let time = Duration::from(frame.delay()).as_millis();
            (frame.into_buffer(), time)
        });
        Frames(timed.collect())
    }

    fn times(&self) -> Vec<u128> {
        self.0.iter().map(|(_, time)| *time).collect()
    }

    #[track_caller]
    fn assert_lasts(&self, milliseconds: u128) {
        let total: u128 = self.times().iter().sum();
        assert!(total.abs_diff(milliseconds) <= FRAME_MS, "{total} ms");
    }

    fn last(&self) -> &RgbaImage {
        &self.0.last().unwrap().0
    }
}

fn animate(folder: &Folder, stream: impl AsRef<[u8]>, name: &str, options: &str) -> Ran {
    let words: Vec<_> = options.split_whitespace().collect();
    folder.render(stream, &[&["--animate", name], &words[..]].concat())
}

/// The first row of pixels in which anything is lit.
fn top_of(image: &RgbaImage) -> Option<u32> {
    let mut lit = image.enumerate_pixels().filter(|(.., pixel)| pixel[1] > 90);
    lit.next().map(|(_, y, _)| y)
}

#[test]
fn a_second_of_characters_takes_a_second() {
    for (name, options, characters) in [
        ("a.gif", "--set baud=9600", 960),
        ("a.png", "--set baud=9600", 960),
        ("a.gif", "--set baud=600 --frame-rate 30", 60),
        (
            "a.png",
            "--set baud=1200 --set parity=odd --set stop-bits=2",
            100,
        ),
    ] {
        let frames = Frames::of("x".repeat(characters), name, &format!("{SMALL} {options}"));
        frames.assert_lasts(1000);
        assert!(frames.0.len() >= 25, "{options}");
        assert_eq!(frames.last().dimensions(), (352, 264));
    }
}

#[test]
fn a_cast_keeps_its_own_times_and_a_range_is_cut_from_it() {
    let cast = r#"{"version": 2, "width": 80, "height": 24}
        [0.01, "o", "one"]
        [1.01, "o", " two"]
        [3.01, "o", " three"]"#;
    let options = format!("{SMALL} {NO_CURSOR}");
    let whole = Frames::of(cast, "a.gif", &format!("{options} --hold 1"));
    assert_eq!(whole.times(), [1000, 2000, 1040]);

    let folder = Folder::new();
    let range = format!("{options} --from 0.6 --to 2 --text");
    assert_eq!(animate(&folder, cast, "a.gif", &range).rows()[0], "one two");
    let part = Frames::read(&folder, "a.gif");
    assert_eq!(part.times(), [400, 1000]);
    assert!(*part.last() == whole.0[1].0);
}

#[test]
fn the_last_frame_is_the_still_picture() {
    let stream = "\x1b[3;9Hplain \x1b[1;31;44mred on blue\x1b[m\x1b[20;60H\x1b[7;32mgreen";
    // A GIF has only the nearest of 255 colours.
    for (name, options, tolerance) in [
        ("a.png", "--set colour=on", 0),
        ("a.gif", "--set colour=on", 40),
        ("a.gif", "--set tint=amber", 40),
        ("a.gif", "--phosphor amber", 12),
    ] {
        let folder = Folder::new();
        let all = format!("{options} {NO_CURSOR} --set baud=4800 --size 1760x1320 -o still.png");
        animate(&folder, stream, name, &all).succeeds();
        let still = image::open(folder.path("still.png")).unwrap().into_rgba8();
        let frames = Frames::read(&folder, name);
        let differences = (still.iter().zip(frames.last().iter())).map(|(a, b)| a.abs_diff(*b));
        let most = differences.max().unwrap();
        assert!(frames.0.len() > 2 && most <= tolerance, "{options}: {most}");
    }
}

#[test]
fn text_blinks_and_a_smooth_scroll_is_filmed_to_its_end() {
    let options = format!("{SMALL} {NO_CURSOR}");
    let blinking = Frames::of("\x1b[5mX", "a.png", &format!("{options} --hold 3")).0;
    assert!(blinking.len() > 4 && blinking[1].0 != blinking[2].0 && blinking[1].0 == blinking[3].0);

    // Six rows a second, and each row is ten pixels.
    let stream = "\x1b[?4h\x1b[24H\x1b[7m    \n\n\n\n\n\n";
    let scrolling = Frames::of(stream, "a.png", &options);
    scrolling.assert_lasts(1000);
    let tops: Vec<_> = scrolling
        .0
        .iter()
        .map(|(image, _)| top_of(image).unwrap())
        .collect();
    assert!(
        tops.windows(2)
            .all(|pair| (1..=3).contains(&(pair[0] - pair[1]))),
        "{tops:?}"
    );
    assert_eq!(tops.last(), Some(&(12 + 170)));
}

#[test]
fn keys_are_typed_at_a_persons_pace_and_a_held_host_is_reported() {
    let folder = Folder::new();
    let options = format!("{SMALL} {NO_CURSOR} --set online=off --keys abc --text");
    let ran = animate(&folder, "never shown", "a.gif", &options);
    assert!(ran.stderr.contains("did not take all"), "{}", ran.stderr);
    assert_eq!(ran.rows()[0], "abc");
    assert_eq!(Frames::read(&folder, "a.gif").0.len(), 4);
}

#[test]
fn rtl_gives_the_frames_of_its_monitor() {
    let options = format!("{SMALL} {NO_CURSOR} --set baud=9600");
    let stream = "0123456789".repeat(8);
    let [model, rtl] = ["model", "rtl"]
        .map(|engine| Frames::of(&stream, "a.png", &format!("{options} --engine {engine}")));
    rtl.assert_lasts(120);
    assert!(rtl.0.len() >= 3 && rtl.last() == model.last());
}

#[test]
fn a_refusal_names_its_cause_and_keeps_the_old_file() {
    let folder = Folder::new();
    folder.write("a.gif", "old");
    animate(&folder, "x", "a.mp4", "").fails_saying(&["a.mp4", ".gif or .png"]);
    animate(&folder, "x", "a.gif", "--from 2 --to 1").fails_saying(&["later than --from"]);
    animate(&folder, "x", "a.gif", "--from 2").fails_saying(&["over after", "earlier --from"]);
    animate(&folder, "x", "a.gif", "-o a.gif").fails_saying(&["-o and --animate"]);
    animate(&folder, "x", "no/a.gif", "").fails_saying(&["cannot write no/a.gif"]);
    for options in ["--size 0x0", "--size big", "--frame-rate 0", "--hold x"] {
        assert_eq!(animate(&folder, "x", "a.gif", options).code, Some(2));
    }
    assert_eq!(folder.read("a.gif"), b"old");
}

/// The most memory, in KiB, used for an animation of scrolling text.
fn peak_memory(name: &str, seconds: usize, options: &str) -> usize {
    let folder = Folder::new();
    let lines = (0..seconds * 16).map(|line| format!("{:58}\r\n", line * 7919));
    folder.write("text", lines.collect::<String>());
    let mut command = Command::new("time");
    command.current_dir(folder.path(""));
    command.args(["-f", "%M", "-o", "peak", VT220, "render", "text"]);
    command.args(format!("--set baud=9600 --animate {name} {options}").split(' '));
    Ran::from(command.output().expect("GNU time")).succeeds();
    let peak = String::from_utf8(folder.read("peak")).unwrap();
    peak.trim().parse().unwrap()
}

fn assert_memory_is_flat(seconds: usize, options: &str) {
    for name in ["a.gif", "a.png"] {
        let [short, long] = [10, seconds].map(|seconds| peak_memory(name, seconds, options));
        assert!(long < short + 1024, "{name}: {short} KiB, then {long} KiB");
    }
}

#[test]
fn a_minute_needs_the_memory_of_ten_seconds() {
    assert_memory_is_flat(60, "--size 176 --frame-rate 2");
}

#[test]
#[ignore = "long: draws 6,000 frames"]
fn ten_minutes_need_the_memory_of_ten_seconds() {
    assert_memory_is_flat(600, "--size 176 --frame-rate 5");
}
