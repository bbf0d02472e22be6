//! The normal screen comes back whole from behind the alternate one.

use super::console::{Console, HISTORY, assert_same_dots, numbered};
use super::glyphs::{churn, repertoire};

const ENTER: &str = "\x1b[?1049h";
const LEAVE: &str = "\x1b[?1049l";

/// Fills every cell with one of `glyphs` in a rendition of its own, which no packing could hold.
fn full_screen(seed: u64, glyphs: &[char]) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut cell = |_| {
        let (style, ink, ground) = (random.u8(..8), random.u8(30..38), random.u8(40..48));
        let glyph = random.choice(glyphs).unwrap();
        format!("\x1b[;{style};{ink};{ground}m{glyph}")
    };
    let cells = String::from_iter((0..24 * 132).map(&mut cell));
    format!("\x1b[?7h\x1b[H{cells}\x1b[m\x1b[7H\x1b#6\x1b[3;5H")
}

#[test]
fn a_full_screen_of_132_columns_comes_back_dot_for_dot() {
    let all = repertoire();
    // The first leaves font memory in its fixed layout, and the others fill the cache.
    let sets = [&['a', 'é', '─'][..], &all[..160], &all[200..360]];
    for (seed, glyphs) in (0..).zip(sets) {
        for colour in ["off", "on"] {
            let settings = format!("personality=modern columns=132 colour={colour}");
            let mut console = Console::large(&settings);
            let before = console.send(full_screen(seed, glyphs)).picture();
            for program in [String::new(), churn(), full_screen(9, &all[100..260])] {
                console.send(ENTER).send(program);
                assert!(!console.text().concat().contains('␦'));
                console.press("<Setup><Setup>").send(LEAVE);
                assert_same_dots(&console.picture(), &before);
            }
        }
    }
}

#[test]
fn the_history_outlasts_the_alternate_screen() {
    let lines: Vec<String> = (numbered(223).iter())
        .map(|line| format!("{line} é"))
        .collect();
    let mut console = Console::large("personality=modern");
    console.print(&lines).send(ENTER).send(churn());
    console.print(&numbered(50)).send(LEAVE);
    assert_eq!(console.history(), lines[..HISTORY]);
}

#[test]
fn it_comes_back_in_the_width_and_the_colours_that_are_then_in_force() {
    let text = "\x1b[1mé\x1b[;7;31m ж \x1b[m\r\n\x1b#6wide\r\n";
    for (name, before, after) in [
        ("colour", "off", "on"),
        ("colour", "on", "off"),
        ("columns", "80", "132"),
        ("columns", "132", "80"),
    ] {
        let settings = format!("personality=modern {name}={before}");
        let (mut ours, mut plain) = (Console::large(&settings), Console::small(&settings));
        ours.send(text).send(ENTER).set(name, after);
        ours.send(churn()).send(LEAVE);
        match name {
            "colour" => plain.send(text).set(name, after),
            _ => plain.set(name, after).send(text),
        };
        assert_same_dots(&ours.picture(), &plain.picture());
    }
}
