//! The fast path and the overflow queue against the plain path. Debug builds also check each cache whenever it is read.

extern crate std;

use std::string::String;
use std::vec::Vec;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::string::bytes_regex;
use proptest::test_runner::RngSeed;

use super::{Start, Terminal};
use crate::hardware::memory::MemoryDisplay;
use crate::hardware::{Hardware, Port, Ports};
use crate::screen::font::row_text;
use crate::settings::{MemoryStorage, Settings};
use crate::video::{GLYPH_LINES, ROWS};

/// What the fast path does itself, and everything that decides whether it may.
#[rustfmt::skip]
const PIECES: [&str; 22] = [
    r"[ -~]{1,9}", r"[ -~]{70,90}", r"[\r\n]{1,4}", r"\r\n", r"[\x00-\xff]",
    r"\x1b\[([0-9]{0,2};){0,2}[0-9]{0,2}[mHCDK]",
    r"[\xc3\xe9][\x85\x90\x9b\xa9]{0,2}[0-9]?",
    r"\x1b\[[0-2]?[mK]",
    r"\x1b\[(1|2[2-5]);(1|40|7[89]|80|132)H",
    r"\x1b[()][B0A1]|\x1b\( @|\x1b\(B",
    r"[\x0e\x0f]|\x1b[NOnoM78=>]",
    r"\x1bP1;1;1\{(B| @)~~/~\x1b\\",
    r"\x1b\[(4|6|20)[hl]",
    r"\x1b\[\?(3|4|6|7|20|24|25|42|1049)[hl]",
    r"\x1b\[\?[45]i",
    r"\x1b\[5i[ -~\n]{0,4}\x1b\[4i",
    r"\x1b\[[0-9]?;[0-9]{0,2}r",
    r"\x1b#[1-68]",
    r"\x1b\[(0|1|254)\}|\x1b[VW]",
    r"\x1b\[\?2l(\x1b[\[(FM]|[ -~]){0,4}\x1b<",
    r#"\x1b\[6[12]"p|\x1b\[!p|\x1bc"#,
    r"\x1b\[[0-9<-?]{0,2}[\x00-\x3f]?[@-x]",
];

/// Ports that keep what is sent through them, with a printer that is always ready.
#[derive(Default)]
struct Recorder(Vec<(Port, u8)>);

impl Ports for Recorder {
    fn try_send(&mut self, port: Port, byte: u8) -> bool {
        if matches!(port, Port::Host | Port::Printer) {
            self.0.push((port, byte));
        }
        true
    }

    fn is_printer_ready(&self) -> bool {
        true
    }
}

impl Hardware for Recorder {
    type Display = MemoryDisplay;
    type Ports = Recorder;
    type Storage = MemoryStorage;
}

fn start(choices: [(&str, &str); 2]) -> Terminal<Recorder> {
    let (mut settings, mut storage) = (Settings::FACTORY, MemoryStorage::new());
    for (name, value) in choices {
        settings.set(name, value).unwrap();
    }
    settings.save(&mut storage).unwrap();
    let mut terminal = Terminal::new(MemoryDisplay::default(), Recorder::default(), storage);
    terminal.power_on(Start::Normal);
    terminal
}

fn settle(terminal: &mut Terminal<Recorder>) {
    while terminal.has_output() || !terminal.is_idle() {
        terminal.display_mut().advance_scroll(GLYPH_LINES);
        terminal.pump();
    }
}

const MODERN: [(&str, &str); 2] = [("profile", "linux"), ("flow", "none")];

fn text(terminal: &Terminal<Recorder>) -> Vec<String> {
    let row = |row| row_text(terminal.display(), row).collect::<String>();
    (0..ROWS)
        .map(|number| row(number).trim_end().into())
        .collect()
}

/// Offers `bytes` in pieces, each with its length and whether the buffer is filling. Returns
/// whether the terminal ever took some unread.
fn offer(terminal: &mut Terminal<Recorder>, mut bytes: &[u8], pieces: &[(usize, bool)]) -> bool {
    let mut overflowed = false;
    for &(length, is_filling) in pieces.iter().cycle() {
        if bytes.is_empty() {
            break;
        }
        let piece = &bytes[..length.min(bytes.len())];
        bytes = &bytes[terminal.receive_buffered(piece, is_filling && piece != bytes)..];
        overflowed |= !terminal.vt.screen.overflow().0.is_empty();
        settle(terminal);
    }
    overflowed
}

fn on_the_alternate_screen(choices: [(&str, &str); 2]) -> Terminal<Recorder> {
    let mut terminal = start(choices);
    offer(&mut terminal, b"\x1b[?1049h", &[(8, false)]);
    terminal
}

#[test]
fn a_function_that_loses_the_overflow_queue_leaves_a_mark() {
    for function in ["\x1b[?3h", "\x1b[4;1y"] {
        let mut terminal = on_the_alternate_screen(MODERN);
        let bytes = std::format!("{function:x<95}end");
        assert!(offer(&mut terminal, bytes.as_bytes(), &[(95, true)]));
        assert_eq!(text(&terminal).concat(), "\u{2426}end", "{function:?}");
    }
}

#[test]
fn so_does_a_change_of_width_in_set_up() {
    let mut terminal = on_the_alternate_screen(MODERN);
    assert_eq!(terminal.receive_buffered(b"lost", true), 4);
    let mut settings = terminal.settings().clone();
    settings.set("columns", "132").unwrap();
    terminal.change_settings(settings);
    offer(&mut terminal, b"end", &[(3, false)]);
    assert_eq!(text(&terminal).concat(), "\u{2426}end");
}

#[test]
fn with_flow_control_nothing_is_set_aside() {
    let mut terminal = on_the_alternate_screen([("profile", "linux"), ("flow", "xon")]);
    assert!(!offer(&mut terminal, &[b'x'; 200], &[(64, true)]));
}

#[test]
fn a_page_that_is_written_from_the_overflow_queue_can_be_packed_away() {
    let mut terminal = on_the_alternate_screen(MODERN);
    let page = ["a line of thirty-two characters."; ROWS];
    let bytes = std::format!("\x1b[?1049l{}\x1b[?1049h{:200}", page.join("\r\n"), "");
    assert!(offer(&mut terminal, bytes.as_bytes(), &[(64, true)]));
    offer(&mut terminal, b"\x1b[?1049l", &[(8, false)]);
    assert_eq!(text(&terminal), page);
}

#[test]
fn a_wide_row_of_the_telerays_does_not_spoil_the_packed_screen() {
    let mut terminal = start([("personality", "teleray"), ("flow", "none")]);
    let bytes = std::format!("\x1b#2{:x<100}\r\nbelow", "");
    offer(&mut terminal, bytes.as_bytes(), &[(64, false)]);
    assert_eq!(text(&terminal)[0].len(), 100);
    let mut settings = terminal.settings().clone();
    settings.set("personality", "modern").unwrap();
    terminal.change_settings(settings);
    offer(&mut terminal, b"\x1b[?1049h\x1b[?1049l", &[(64, false)]);
    assert_eq!(text(&terminal)[..2], ["x".repeat(80), "below".into()]);
}

fn any_piece() -> impl Strategy<Value = Vec<u8>> {
    let pattern = |piece| bytes_regex(&std::format!("(?-u){piece}")).unwrap();
    proptest::strategy::Union::new(PIECES.map(pattern))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(220),
        failure_persistence: None,
        ..ProptestConfig::with_cases(400)
    })]

    #[test]
    fn the_fast_path_does_what_the_plain_one_does(
        personality in select(&["vt220", "modern", "teleray"][..]),
        newline in select(&["crlf", "cr", "lf"][..]),
        bursts in vec(vec(any_piece(), 1..6), 1..30),
    ) {
        let choices = [("personality", personality), ("receive-newline", newline)];
        let (mut fast, mut plain) = (start(choices), start(choices));
        for burst in bursts {
            let bytes = burst.concat();
            let mut rest = &bytes[..];
            while !rest.is_empty() {
                rest = &rest[fast.receive(rest)..];
                settle(&mut fast);
            }
            for byte in bytes {
                plain.interpreter.interpret(&mut plain.vt, byte);
                settle(&mut plain);
            }
            plain.show_cursor();
            prop_assert!(fast.display().screen() == plain.display().screen());
            prop_assert!(fast.display().font() == plain.display().font());
            prop_assert_eq!(fast.display().cursor(), plain.display().cursor());
            prop_assert_eq!(fast.settings(), plain.settings());
            prop_assert_eq!(&fast.ports().0, &plain.ports().0);
        }
    }

    #[test]
    fn the_overflow_queue_changes_nothing(
        shell in vec("[ -~]{0,50}\r\n", 0..30),
        program in vec(bytes_regex(r"[ -~\n]{20,90}|\x1b\[[0-9]{0,2}[mHJKn]|\x1b\[\?4[hl]|é").unwrap(), 40..120),
        pieces in vec((1..=64usize, proptest::bool::weighted(0.8)), 1..20),
    ) {
        let (mut queued, mut plain) = (start(MODERN), start(MODERN));
        let before = shell.concat() + "\x1b[?1049h";
        // The second switch packs the screen again while the queue may be in use.
        let again = b"\x18\x1b[?1049l\x1b[?1049h";
        let after = [&program.concat()[..], again, &program[..9].concat()].concat();
        let pieces = [&[(1, true)], &pieces[..]].concat();
        for terminal in [&mut queued, &mut plain] {
            offer(terminal, before.as_bytes(), &[(64, false)]);
        }
        prop_assert!(offer(&mut queued, &after, &pieces));
        prop_assert!(!offer(&mut plain, &after, &[(64, false)]));
        prop_assert_eq!(text(&queued), text(&plain));
        prop_assert_eq!(&queued.ports().0, &plain.ports().0);
        for terminal in [&mut queued, &mut plain] {
            offer(terminal, b"\x18\x1b[?1049l", &[(64, false)]);
        }
        prop_assert_eq!(text(&queued), text(&plain));
    }
}
