use std::sync::LazyLock;

use anyhow::Result;
use vt220_map::modes::Output;
use vt220_model::panel;
use vt220_model::picture::{ColourPicture, Dot, LINES, Level};

use super::channel::{Channel, Meaning};
use super::link::TmdsBits;
use crate::parts::monitor::Monitor;
use crate::parts::time::Picos;

const CONTROL: [u16; 4] = [0x354, 0x0AB, 0x154, 0x2AB];
const CLOCK: u16 = 0b00000_11111;
const BLACK_LINE: u32 = 30;

/// Another encoder's characters, by value and by running disparity from -8 to 8.
static RECORDED: LazyLock<Vec<Vec<u16>>> = LazyLock::new(|| {
    let rows = include_str!("../../../../../tests/vectors/tmds.txt").lines();
    let character = |text: &str| u16::from_str_radix(text, 16).unwrap();
    (rows.filter(|row| !row.starts_with('#')))
        .map(|row| row.split_whitespace().skip(1).map(character).collect())
        .collect()
});

fn encode(value: u8, disparity: &mut i32) -> u16 {
    let character = RECORDED[usize::from(value)][(*disparity + 8) as usize / 2];
    *disparity += 2 * character.count_ones() as i32 - 10;
    character
}

/// Lines of both widths, in which every three levels meet on every gun.
fn picture() -> ColourPicture {
    let levels = [Level::Black, Level::Dim, Level::Normal, Level::Bold];
    let line = |y: usize| {
        let level = |x: usize, gun: usize| levels[(x / 3 + y + 7 * gun) >> (x % 3 * 2) & 3];
        (0..[800, 1188][y / 10 % 2])
            .map(|x| Dot::new([0, 1, 2].map(|gun| level(x, gun))))
            .collect()
    };
    ColourPicture::new((0..LINES).map(line).collect(), true)
}

/// A transmitter that can be made faulty. It starts two lines before a frame.
struct Source {
    pixels: Vec<[u8; 3]>,
    half_clock: Picos,
    lines: u32,
    /// The bits by which blue, green, red and the clock are late.
    delays: [u32; 4],
    /// Changes the place in the frame that is sent, as a clock and a line.
    warp: fn(u32, u32) -> (u32, u32),
    /// Changes the four characters at a clock of a line.
    fault: fn(u32, u32, &mut [u16; 4]),
}

impl Default for Source {
    fn default() -> Source {
        Source {
            pixels: panel::pixels(&picture()),
            half_clock: 12_500,
            lines: 40,
            delays: [0; 4],
            warp: |x, y| (x, y),
            fault: |_, _, _| {},
        }
    }
}

impl Source {
    fn characters(&self, (x, y): (u32, u32), disparities: &mut [i32; 3]) -> [u16; 4] {
        if !(216..1016).contains(&x) || !(27..627).contains(&y) {
            *disparities = [0; 3];
            let syncs = usize::from(x < 128) | usize::from(y < 4) << 1;
            return [CONTROL[syncs], CONTROL[0], CONTROL[0], CLOCK];
        }
        let pixel = self.pixels[((y - 27) * 800 + x - 216) as usize];
        let [blue, green, red] = [0, 1, 2].map(|n| encode(pixel[2 - n], &mut disparities[n]));
        [blue, green, red, CLOCK]
    }

    fn shown(&self) -> Result<Monitor> {
        let mut monitor = Monitor::plugged_into(Output::Dvi, self.half_clock);
        let (mut now, mut disparities, mut shifters) = (0, [0; 3], [0_u32; 4]);
        for y in (626..626 + self.lines).map(|y| y % 628) {
            for x in 0..1056 {
                let mut characters = self.characters((self.warp)(x, y), &mut disparities);
                (self.fault)(x, y, &mut characters);
                let [blue, green, red, clock] = std::array::from_fn(|n| {
                    shifters[n] = shifters[n] >> 10 | u32::from(characters[n]) << self.delays[n];
                    shifters[n] as u16 & 0x3FF
                });
                let data = [blue, green, red];
                monitor.observe_tmds(now, TmdsBits { data, clock })?;
                now += 2 * self.half_clock;
            }
        }
        Ok(monitor)
    }

    #[track_caller]
    fn assert_rejected(self, reason: &str) {
        let error = format!("{:#}", self.shown().map(drop).unwrap_err());
        assert!(error.contains(reason), "{error}");
    }
}

fn faulty(fault: fn(u32, u32, &mut [u16; 4])) -> Source {
    Source {
        fault,
        ..Source::default()
    }
}

fn warped(warp: fn(u32, u32) -> (u32, u32)) -> Source {
    Source {
        warp,
        lines: 640,
        ..Source::default()
    }
}

/// Puts `character` on the green channel, at a pixel of a black line.
fn put(pixel: u32, character: u16, (x, y): (u32, u32), characters: &mut [u16; 4]) {
    if (x, y) == (216 + pixel, BLACK_LINE) {
        characters[1] = character;
    }
}

#[test]
fn a_channel_takes_exactly_the_characters_of_another_encoder() {
    let mut routes: Vec<(i32, Vec<u16>)> = vec![(0, Vec::new())];
    let mut next = 0;
    while let Some((from, route)) = routes.get(next).cloned() {
        for character in 0..1024 {
            let mut channel = Channel::default();
            for &earlier in &route {
                channel.receive(earlier).unwrap();
            }
            let mut to = from;
            let value = (0..=255).find(|&value| encode(value, &mut { from }) == character);
            let control = CONTROL.iter().position(|&control| control == character);
            let expected =
                (value.map(Meaning::Data)).or(control.map(|c| Meaning::Control(c as u8)));
            assert_eq!(channel.receive(character).ok(), expected, "at {from}");
            if let Some(value) = value {
                encode(value, &mut to);
            }
            if routes.iter().all(|(known, _)| *known != to) {
                routes.push((to, [&route[..], &[character]].concat()));
            }
        }
        next += 1;
    }
    assert_eq!(routes.len(), 9);
}

#[test]
fn a_good_signal_gives_its_dots_at_both_widths() {
    let source = Source {
        lines: 2 * 628 + 2,
        delays: [3, 3, 3, 7],
        ..Source::default()
    };
    let monitor = source.shown().unwrap();
    assert!(monitor.colour_picture(true) == Some(picture()));
    assert_eq!(monitor.torn_line(), None);
    assert!((monitor.measured().unwrap().frame_hz - 60.317).abs() < 0.001);
}

#[test]
fn characters_are_found_at_any_bit() {
    for delay in 0..10 {
        let mut source = faulty(|x, y, characters| put(9, 0x155, (x, y), characters));
        source.delays = [delay; 4];
        source.assert_rejected("0101010101 is not a TMDS character");
    }
}

#[test]
fn a_link_whose_characters_cannot_be_found_is_rejected() {
    let skewed = Source {
        delays: [0, 3, 0, 0],
        lines: 1900,
        ..Source::default()
    };
    skewed.assert_rejected("characters cannot be told apart");
}

#[test]
fn a_wrong_clock_is_rejected() {
    faulty(|_, _, characters| characters[3] = 0).assert_rejected("not one even period");
    faulty(|_, _, characters| characters[3] = 0b111).assert_rejected("not one even period");
    faulty(|_, _, characters| characters[3] = 0b00011_00111).assert_rejected("not one even period");
    faulty(|_, y, characters| characters[3] <<= u32::from(y == 9)).assert_rejected("slipped");
    let fast = Source {
        half_clock: 12_420,
        ..Source::default()
    };
    fast.assert_rejected("line rate was 38122.");
}

#[test]
fn a_lack_of_balance_is_rejected() {
    // Black is 0x100 and then 0x3FF.
    faulty(|x, y, characters| put(1, 0x100, (x, y), characters))
        .assert_rejected("on channel 1, green: the running disparity reached -16");
    faulty(|x, y, characters| put(0, 0x300, (x, y), characters))
        .assert_rejected("the value 1 came as 1100000000");
}

#[test]
fn wrong_control_periods_are_rejected() {
    faulty(|x, y, characters| put(5, CONTROL[0], (x, y), characters))
        .assert_rejected("disagreed over data enable");
    faulty(|_, _, characters| characters.swap(0, 2)).assert_rejected("CTL3 to CTL0 were 0100");
    faulty(|x, _, characters| characters[1] = if x == 200 { CONTROL[1] } else { characters[1] })
        .assert_rejected("CTL3 to CTL0 were 0001");
    // The front porch of a line before the first frame.
    warped(|x, y| {
        (
            if y == 626 && (500..600).contains(&x) {
                1020
            } else {
                x
            },
            y,
        )
    })
    .assert_rejected("blanking lasted 100 characters");
}

#[test]
fn timing_that_is_a_pixel_or_a_line_out_is_rejected() {
    warped(|x, y| (x + u32::from(x == 127), y)).assert_rejected("clock 127 of line 0 was vertical");
    warped(|x, y| (x - u32::from(x == 216), y)).assert_rejected("clock 216 of line 27 was a porch");
    warped(|x, y| (x - u32::from(x == 1016), y)).assert_rejected("1016 of line 27 was a pixel");
    warped(|x, y| (x % 1055, y)).assert_rejected("clock 1055 of line 0 was both");
    warped(|x, y| (x, y + u32::from(y == 3))).assert_rejected("clock 0 of line 3 was horizontal");
    warped(|x, y| (x, y + u32::from(y == 26))).assert_rejected("216 of line 26 was a pixel");
    warped(|x, y| (x, y - u32::from(y == 627))).assert_rejected("216 of line 627 was a pixel");
    // C0 and C1 change places.
    faulty(|_, y, [blue, ..]| {
        *blue = if y == 1 && *blue == CONTROL[2] {
            CONTROL[1]
        } else {
            *blue
        }
    })
    .assert_rejected("clock 128 of line 1 was horizontal sync; in 800 x 600 it is vertical");
}

#[test]
fn pixels_that_no_dots_would_make_are_rejected() {
    let with = |line: usize, column: usize, pixel: [u8; 3]| {
        let mut source = Source {
            lines: 800,
            ..Source::default()
        };
        source.pixels[line * 800 + column] = pixel;
        source
    };
    with(60, 5, [9, 0, 0]).assert_rejected("pixel 5 was [9, 0, 0], which no dots blend into");
    // A blend in a narrow line, and a wide line whose pixels differ over the dot that they share.
    with(60, 5, [102; 3]).assert_rejected("where no dot starts");
    with(80, 4, [255; 3]).assert_rejected("where no dot starts");
    with(80, 2, [255; 3]).assert_rejected("where no dot starts");
    with(10, 5, [255; 3]).assert_rejected("line 37 was lit");
}
