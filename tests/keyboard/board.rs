//! What only the pins can show: how soon a key is sent, and damage on the wires.

use std::time::Duration;

use vt220_sim::board::Board;
use vt220_sim::keyboard::{Connection, Kind as Keyboard, Position, Stroke, parse};
use vt220_sim::usb::Product;
use vt220_sim::{Config, Engine, Kind, type_keys};

use super::{config, simulation};

/// Those that send bytes.
const KEYBOARDS: [Keyboard; 2] = [Keyboard::Ps2, Keyboard::Lk201];

const MILLISECOND: Duration = Duration::from_millis(1);

/// It erases the user-defined key, so it is the last load.
const RIS: &str = "\x1bc";

/// The name of each load, what prepares for it, and what the host then sends over and over.
const LOADS: [(&str, &str, &str); 9] = [
    ("no input", "", ""),
    (
        "text",
        "",
        "The quick brown fox jumps over the lazy dog, and then does so again.\r\n",
    ),
    ("short lines", "", "ls\r\n"),
    ("accents", "", "d\u{e9}j\u{e0} vu \x1b)0\x0elqqk\x0f\r\n"),
    (
        "renditions",
        "",
        "\x1b[12;40H\x1b[1;7mx\x1b[m\x1b[K\x1b(0q\x1b(B",
    ),
    ("whole screens", "\x1b[?3h", "\x1b#8\x1b[2J\x1b#8\x1b[?2J"),
    (
        "inserting",
        "\x1b[?3h\x1b#8\x1b[4h",
        "\rabcdefghijklmnopqrstuvwxyz\x1b[12L\x1b[12M\x1b[9P",
    ),
    (
        "soft fonts",
        "",
        "\x1bP1;1;0{ @~~~~~~~/NNNNNNN;ogcacgo/B?????B\x1b\\",
    ),
    ("resets", "", RIS),
];

/// The keys that have the longest ways through the firmware, and the first byte of each.
const KEYS: [(&str, u8); 5] = [
    ("a", b'a'),
    ("<C-c>", 0x03),
    ("<F20>", 0x1B),
    ("<Compose>co", 0xA9),
    ("<S-F6>", b'U'),
];

/// Lets time pass with the host sending all the while.
fn run_loaded(board: &mut Board, load: &str, time: Duration) {
    while !load.is_empty() && board.unsent() < 1000 {
        board.send(load.as_bytes());
    }
    board.run_for(time).unwrap();
}

fn perform(board: &mut Board, load: &str, strokes: &[Stroke]) {
    strokes
        .iter()
        .for_each(|stroke| board.keyboard().queue(*stroke));
    while !board.keyboard().is_idle() {
        run_loaded(board, load, MILLISECOND / 20);
    }
}

/// From the end of the last scan code of `keys` to the start bit of their first byte.
fn latency(board: &mut Board, config: &Config, load: &str, (keys, first): (&str, u8)) -> f64 {
    let strokes = parse(keys, &config.settings().unwrap(), config.keyboard).unwrap();
    let last_press = strokes
        .iter()
        .rposition(|stroke| matches!(stroke, Stroke::Press(_)))
        .unwrap();
    perform(board, load, &strokes[..last_press]);
    if keys.contains("Compose") {
        // The keyboard's answers about its LED would be taken for the scan code.
        run_loaded(board, load, 10 * MILLISECOND);
    }
    board.host().take_log();
    perform(board, load, &strokes[last_press..=last_press]);
    run_loaded(board, load, MILLISECOND);
    let ended = board.typed_until();
    perform(board, load, &strokes[last_press + 1..]);
    run_loaded(board, load, 3 * MILLISECOND);
    let sent = board.host().take_log()[0];
    assert_eq!(sent.byte, first);
    // A byte can be acted on before its stop bit is over, which makes this negative.
    sent.start.as_secs_f64() - ended.as_secs_f64()
}

fn check_latency(loads: &[(&str, &str, &str)], rounds: usize) {
    for keyboard in KEYBOARDS {
        let config = config(Kind::Rtl, keyboard, "baud=3000000 flow=rts");
        let mut board = Board::start(&config).unwrap();
        board.send(b"\x1bP1;1|17/55\x1b\\");
        for (name, prepare, load) in loads {
            board.send(prepare.as_bytes());
            board.settle().unwrap();
            let keys = KEYS.into_iter().cycle().take(rounds * KEYS.len());
            let worst = keys
                .filter(|(key, _)| (*load, *key) != (RIS, "<S-F6>"))
                .map(|key| latency(&mut board, &config, load, key))
                .fold(f64::MIN, f64::max);
            println!("{keyboard:?}, {name}: {:.0} us", worst * 1e6);
            assert!(worst < 1e-3, "{keyboard:?} under {name}: {worst} s");
        }
    }
}

#[test]
fn a_key_is_sent_within_a_millisecond_on_rtl() {
    check_latency(&LOADS[1..2], 1);
}

#[test]
#[ignore = "long: every load, with the keys falling at many points in each"]
fn a_key_is_sent_within_a_millisecond_under_every_load_on_rtl() {
    check_latency(&LOADS, 4);
}

#[test]
fn a_parity_error_loses_no_key_on_rtl() {
    let config = config(Kind::Rtl, Keyboard::Ps2, "");
    let mut board = Board::start(&config).unwrap();
    let strokes = parse("b", &config.settings().unwrap(), Keyboard::Ps2).unwrap();
    board.settle().unwrap();
    board.ps2().spoil_next_parity();
    for stroke in [strokes[0], Stroke::Wait(30 * MILLISECOND), strokes[1]] {
        board.keyboard().queue(stroke);
    }
    board.settle().unwrap();
    // The next one falls on a prefix.
    board.ps2().spoil_next_parity();
    type_keys(&mut board, &config, "<Up>c").unwrap();
    assert_eq!(board.take_replies(), b"bc");
}

#[test]
#[ignore = "long: a PC keyboard takes half a second to start"]
fn a_held_key_repeats_and_a_replugged_keyboard_works_on_rtl() {
    for keyboard in KEYBOARDS {
        let config = config(Kind::Rtl, keyboard, "repeat-delay=250");
        let mut board = Board::start(&config).unwrap();
        type_keys(&mut board, &config, "<Lock>").unwrap();
        perform(
            &mut board,
            "",
            &parse("<C-a>", &config.settings().unwrap(), keyboard).unwrap()[..2],
        );
        board.run_for(340 * MILLISECOND).unwrap();
        assert_eq!(board.take_replies(), [1; 4]);
        board.keyboard().replug();
        board.settle().unwrap();
        board.take_replies();
        type_keys(&mut board, &config, "a").unwrap();
        assert_eq!(
            (board.take_replies(), board.keyboard().leds().len()),
            (b"A".to_vec(), 1)
        );
    }
}

#[test]
#[ignore = "long: most of a second of USB on the rtl engine"]
fn a_usb_key_is_sent_within_ten_milliseconds_while_text_arrives() {
    let keyboard = Connection::Usb(Product::LOW_SPEED);
    let mut board =
        Board::booted(&simulation(Kind::Rtl, keyboard, "baud=3000000 flow=rts")).unwrap();
    board.settle().unwrap();
    let (_, _, load) = LOADS[1];
    let mut worst = Duration::ZERO;
    // Each round is an eighth of a tick later than the last.
    for _ in 0..8 {
        let pressed = board.now();
        board.keyboard().queue(Stroke::Press(Position::KeyA));
        board.keyboard().queue(Stroke::Release(Position::KeyA));
        for _ in 0..33 {
            run_loaded(&mut board, load, MILLISECOND / 2);
        }
        let [sent] = board.host().take_log()[..] else {
            panic!("one key should send one byte");
        };
        worst = worst.max(sent.start - pressed);
    }
    println!("the worst delay was {worst:?}");
    assert!(worst < 10 * MILLISECOND, "{worst:?}");
}
