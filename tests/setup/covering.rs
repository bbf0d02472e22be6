//! The host's screen comes back from under Set-Up as it was.

use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use vt220_sim::Kind;

use super::operator::{Operator, TITLE_ROW};
use crate::support::fast_config;

/// Fills every cell, with the row table shuffled, double-size rows, a soft character, and glyphs
/// from the bank (Katakana).
fn busy_screen(columns: usize) -> Vec<u8> {
    let mut stream = String::from("\x1BP1;1;1{ @~ACGOGC~/B?A?@?AB\x1B\\\x1B) @\x1B*I");
    for line in 0..31 {
        stream += &format!("\r\n\x1B[0;{}m\x0E!\x1Bn1234\x0F", [1, 4, 7, 5][line % 4]);
        stream.extend((5..columns).map(|column| (b'!' + ((line * 7 + column) % 94) as u8) as char));
    }
    stream += "\x1B[2H\x1B#3\x1B[3H\x1B#4\x1B[20H\x1B#6\x1B[7;33H";
    stream.into_bytes()
}

#[test]
fn every_screen_of_set_up_gives_the_hosts_screen_back() {
    for columns in [80, 132] {
        for mode in [
            "light-screen=on",
            "personality=modern",
            "personality=teleray",
        ] {
            let mut operator = Operator::at_model(&format!("columns={columns} {mode}"));
            operator.host(busy_screen(columns)).host("\x1B[m→═ő");
            let before = operator.engine.picture().unwrap();
            operator
                .keys("<Setup>")
                .choose("Save / Display")
                .keys(&"<Enter>".repeat(6));
            assert_ne!(
                operator.choose("Test Pattern").engine.picture().unwrap(),
                before
            );
            assert!(
                operator.keys("<Setup>").engine.picture().unwrap() == before,
                "{mode}"
            );
        }
    }
}

#[test]
fn the_labels_of_display_controls_come_back() {
    let mut operator = Operator::at_model("display-controls=on");
    let before = operator.host(b"\x01\x1B\x9B\x85").engine.picture().unwrap();
    assert!(operator.keys("<Setup><Setup>").engine.picture().unwrap() == before);
}

#[test]
fn the_gateware_covers_and_restores_132_columns_as_the_model_does() {
    let [model, rtl] = [Kind::Model, Kind::Rtl].map(|kind| {
        let mut operator = Operator::at(fast_config(kind, "columns=132"));
        let before = operator.host(busy_screen(132)).engine.picture().unwrap();
        let ruler = operator
            .keys("<Setup>")
            .choose("Tab")
            .engine
            .picture()
            .unwrap();
        let after = operator.keys("<Setup>").engine.picture().unwrap();
        [before, ruler, after]
    });
    assert!(rtl[2] == rtl[0], "the screen did not come back");
    assert!(rtl == model, "the engines disagree");
}

fn set_up_in_mid_scroll(kind: Kind, keys: &str) {
    const SCROLLS: &str = "\x1B[5;23r\x1B[23H\x1B[?4h\none\r\ntwo";
    let mut undisturbed = Operator::at_model("columns=132");
    let expected = undisturbed
        .host(busy_screen(132))
        .host(SCROLLS)
        .engine
        .picture()
        .unwrap();

    let mut operator = Operator::at(fast_config(kind, "columns=132"));
    operator
        .host(busy_screen(132))
        .engine
        .send(SCROLLS.as_bytes());
    operator.engine.run_for(Duration::from_millis(20)).unwrap();
    operator.queue_keys(keys).engine.settle().unwrap();
    if operator.row(TITLE_ROW).starts_with("Set-Up Directory") {
        operator.keys("<Setup>");
    }
    assert!(operator.engine.picture().unwrap() == expected);
}

#[test]
fn set_up_can_be_entered_and_left_during_a_smooth_scroll() {
    set_up_in_mid_scroll(Kind::Model, "<Setup>");
    set_up_in_mid_scroll(Kind::Model, "<Setup><Setup>");
}

#[test]
fn set_up_can_be_entered_while_the_gateware_scrolls() {
    set_up_in_mid_scroll(Kind::Rtl, "<Setup>");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(220),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// The keys begin on any screen, and may go on after Exit.
    #[test]
    fn factory_settings_can_be_had_after_any_keys(
        screen in 0..8usize,
        keys in prop::collection::vec(
            prop::sample::select(&[
                "<Enter>", "<Enter>", "<S-Enter>", "<Return>", "<Right>", "<Right>", "<Down>",
                "<Down>", "<Left>", "<Up>", "<Tab>", "<Delete>", "x",
            ][..]),
            0..80,
        ),
    ) {
        let mut operator = Operator::at_model("");
        operator.host(busy_screen(80)).keys("<Setup>").keys(&"<Enter>".repeat(screen));
        if !operator.keys(&keys.concat()).keys("<Setup>").row(TITLE_ROW).contains("VT220 V") {
            operator.keys("<Setup>");
        }
        operator.keys("<Down><Down><Right><Right><Enter><Setup>").engine.take_replies();
        prop_assert_eq!(operator.host("ok\x1B[6n").replies(), r"\x1b[1;3R");
        prop_assert_eq!(operator.engine.text().unwrap().concat(), "ok");
    }
}
