//! Looking back, and all that returns to the live screen.

use std::time::Duration;

use vt220_model::Engine;
use vt220_model::keyboard::{Connection, Position, Stroke};
use vt220_model::usb::Product;

use super::console::{BACK, Console, FORWARD, assert_same_dots, numbered, options};

/// A terminal whose live screen starts with line 78, after two steps back to line 54.
fn looking_back(settings: &str) -> Console {
    let mut console = Console::large(settings);
    console.print(&numbered(100)).press(&BACK.repeat(2));
    assert_eq!(console.text()[0], "line 54");
    console
}

#[test]
fn each_keyboard_moves_half_a_screen_and_sends_nothing() {
    for keyboard in [
        Connection::Ps2,
        Connection::Lk201,
        Connection::Usb(Product::FULL_SPEED),
    ] {
        let mut options = options("");
        options.keyboard = keyboard;
        let (mut console, lines) = (Console::start(&options), numbered(54));
        let live = console.press(BACK).send(lines.join("\r\n")).picture();
        for (key, top) in [(BACK, 18), (BACK, 6), (BACK, 0), (BACK, 0)]
            .into_iter()
            .chain([12, 24, 30, 30].map(|top| (FORWARD, top)))
        {
            assert_eq!(console.press(key).text(), lines[top..top + 24]);
        }
        assert_same_dots(&console.picture(), &live);
        assert_eq!(console.model.take_replies(), b"");
    }
}

#[test]
fn a_held_key_repeats() {
    let mut console = Console::large("");
    console.print(&numbered(200));
    for stroke in [
        Stroke::Press(Position::ShiftLeft),
        Stroke::Press(Position::PageUp),
        Stroke::Wait(Duration::from_millis(1500)),
        Stroke::Release(Position::PageUp),
        Stroke::Release(Position::ShiftLeft),
    ] {
        console.model.keyboard().queue(stroke);
    }
    assert_eq!(console.send("").text()[0], "line 1");
}

#[test]
fn the_keys_are_the_hosts_without_shift_or_without_a_history() {
    let both = format!("{BACK}{FORWARD}");
    let mut alternate = Console::large("personality=modern");
    alternate.print(&numbered(100)).send("\x1b[?1049h");
    for (mut console, keys) in [
        (Console::small(""), both.as_str()),
        (alternate, &both),
        (looking_back(""), "<PageUp><PageDown>"),
    ] {
        assert_eq!(console.press(keys).model.take_replies(), b"\x1b[5~\x1b[6~");
    }
}

#[test]
fn another_key_or_a_byte_returns_to_the_live_screen_and_is_not_lost() {
    let live = |more: &str| {
        Console::small("")
            .print(&numbered(100))
            .send(more)
            .picture()
    };
    let mut console = looking_back("");
    assert_same_dots(&console.press("x").picture(), &live(""));
    assert_eq!(console.model.take_replies(), b"x");
    console.press(BACK).send("ab\x1b[").press(BACK).send("1mc");
    assert_same_dots(&console.picture(), &live("ab\x1b[1mc"));
}

#[test]
fn a_pending_wrap_outlasts_a_look_back() {
    let mut console = looking_back("");
    console.send("\x1b[?7h\x1b[24;80Ha").press(BACK).send("b");
    assert_eq!(console.text()[23], "b");
}

#[test]
fn set_up_printing_and_reports_see_the_live_screen() {
    let settings = "personality=modern readback=on";
    for (stream, keys) in [
        ("\x1b[6n\x1b[1;1;1;1;24;80*y\x1b[i", ""),
        ("", "<Print>"),
        ("", "<Hold>"),
        ("", "<Setup><S-PageUp>"),
        ("", "<Setup><Setup>"),
    ] {
        let (mut ours, mut plain) = (looking_back(settings), Console::small(settings));
        ours.send(stream).press(keys);
        plain.print(&numbered(100)).send(stream).press(keys);
        assert_same_dots(&ours.picture(), &plain.picture());
        assert_eq!(ours.model.take_replies(), plain.model.take_replies());
        assert_eq!(ours.model.take_printed(), plain.model.take_printed());
    }
}

#[test]
fn under_hold_screen_the_view_stays_while_the_host_waits() {
    let mut console = looking_back("");
    console.press("<Hold>").press(BACK).send("more");
    assert_eq!(console.text()[0], "line 66");
    assert_eq!(console.press("<Hold>").text()[22..], ["line 100", "more"]);
}
