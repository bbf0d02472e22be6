//! The board at its pins: video, the serial line, starting and restarting, and the flash image.

mod cells;
mod colour;
mod commands;
mod dvi;
mod image;
mod larger_boards;
mod line;
mod manual;
mod netlist;
mod scroll;
mod start;
mod video;

use std::time::Duration;

use vt220_sim::board::Board;
use vt220_sim::picture::ColourPicture;
use vt220_sim::{Config, Engine, Kind};

use crate::support::fast_config;

/// The `rtl` engine at 3 Mbaud, with settings written as `name=value name=value`.
fn config(settings: &str) -> Config {
    fast_config(Kind::Rtl, settings)
}

fn board(settings: &str) -> Board {
    Board::start(&config(settings)).unwrap()
}

fn model(config: &Config) -> Box<dyn Engine> {
    vt220_sim::start(&Config {
        kind: Kind::Model,
        ..config.clone()
    })
    .unwrap()
}

/// Sends a stream, and gives the replies.
#[track_caller]
pub fn receive(engine: &mut dyn Engine, stream: impl AsRef<[u8]>) -> String {
    engine.send(stream.as_ref());
    engine.settle().unwrap();
    String::from_utf8_lossy(&engine.take_replies()).into_owned()
}

pub fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

#[track_caller]
fn assert_same_dots(seen: &ColourPicture, expected: &ColourPicture, what: &str) {
    assert_eq!(seen.is_colour(), expected.is_colour(), "{what}: colour");
    assert_eq!(seen.lines().len(), expected.lines().len(), "{what}");
    for (y, (seen, expected)) in seen.lines().iter().zip(expected.lines()).enumerate() {
        assert_eq!(seen.len(), expected.len(), "{what}: the width of line {y}");
        if let Some(x) = (0..seen.len()).find(|&x| seen[x] != expected[x]) {
            panic!(
                "{what}: dot {x} of line {y} is {:?}, not {:?}",
                seen[x], expected[x]
            );
        }
    }
}

/// Fills the screen to its corners with every rendition and size, and a soft character.
fn sampler(columns: usize) -> Vec<u8> {
    let width = if columns == 132 { 'h' } else { 'l' };
    let mut stream = format!("\x1b[?3{width}\x1b#8\x1bP1;1;1{{ @~TiTiTi~/NHEHEHEN\x1b\\\x1b[2H");
    for renditions in 0..16 {
        let chosen = ["1", "4", "5", "7"].into_iter().enumerate();
        let chosen = chosen.filter(|(bit, _)| renditions >> bit & 1 == 1);
        stream.extend(chosen.map(|(_, parameter)| format!("\x1b[{parameter}m")));
        stream += "Wg_ \x1b[m";
    }
    for (row, size) in [(4, 3), (5, 4), (6, 6), (7, 5)] {
        stream +=
            &format!("\x1b[{row}H\x1b#{size}Size \x1b[1;4mbold\x1b[m \x1b( @!!\x1b(0lqnk\x1b(B");
        stream += "\x1b[999C\x1b[7m#\x1b[m";
    }
    stream += "\x1b[24H\x1b(0q\x1b[999Cq\x1b(B\x1b[1;1H\x1b[1;7m \x1b[m\x1b[10;10H";
    stream.into_bytes()
}
