//! A history changes nothing that the host or the user would otherwise see.

use proptest::collection::vec;
use proptest::prelude::*;
use vt220_model::{Engine, Options};

use super::checks::bench::PERSONALITIES;
use super::grammar::brisk_piece;
use super::user::{any_keyboard, any_settings};
use super::{for_any, storage};
use crate::scrollback::console::{BACK, Console, FORWARD, assert_same_dots};

/// With these, time spent on keys would change what has been sent or shown so far.
const TIMED: [&str; 4] = ["modem-control", "limited-transmit", "online", "flow"];
/// Lines with many glyphs, so that the cache is reused.
const UNICODE_LINES: &str = r"(\r\n[\u{410}-\u{44f}\u{2801}-\u{28ff} a]{0,9}){0,60}";

fn any_stream() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![12 => brisk_piece(), 1 => UNICODE_LINES.prop_map(String::into_bytes)];
    vec(piece, 0..40).prop_map(|pieces| pieces.concat())
}

fn assert_alike(ours: &mut Console, theirs: &mut Console) {
    assert_eq!(ours.text(), theirs.text());
    assert_same_dots(&ours.picture(), &theirs.picture());
    assert_eq!(ours.model.take_replies(), theirs.model.take_replies());
    assert_eq!(ours.model.take_printed(), theirs.model.take_printed());
}

/// Leaves out the switches of screens, after which only a large memory shows all that was there.
fn on_one_screen(mut stream: Vec<u8>) -> Vec<u8> {
    for place in 1..stream.len() {
        if matches!(stream[place - 1..=place], [b'4', b'7' | b'9']) {
            stream[place] = b'8';
        }
    }
    stream
}

#[test]
fn a_large_memory_shows_what_a_small_one_does_however_much_the_user_looks_back() {
    for personality in PERSONALITIES {
        let turns = vec((any_stream().prop_map(on_one_screen), 0..5usize), 1..6);
        let input = (any_settings(&TIMED), any_keyboard(), turns);
        for_any(25, input, |(choices, keyboard, turns)| {
            let mut options = Options::default();
            options.storage = storage(personality, &choices);
            (options.keyboard, options.printer) = (keyboard.into(), true);
            let mut small = Console::start(&options);
            options.large_screen = true;
            let mut large = Console::start(&options);
            // The first return is left to the host, and the second is by key.
            for (stream, presses) in turns {
                let (first, second) = stream.split_at(stream.len() / 2);
                large.send(first).press(&BACK.repeat(presses)).send(second);
                large.press(&(BACK.repeat(presses) + &FORWARD.repeat(2 * presses)));
                assert_alike(&mut large, small.send(first).send(second));
            }
        });
    }
}
