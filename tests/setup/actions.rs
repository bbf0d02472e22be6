//! The actions of the Set-Up Directory, and when changes take effect.

use vt220_sim::{Config, Kind};

use super::names::settings;
use super::operator::{Operator, STATUS_ROW};
use crate::support::fast_config;

#[test]
fn clear_display_erases_the_hosts_screen_and_homes_the_cursor() {
    let mut operator = Operator::at_model("");
    operator
        .host("\x1B#8\x1B[9;9H")
        .keys("<Setup>")
        .choose("Clear Display");
    assert_eq!(operator.row(STATUS_ROW), "Done");
    assert_eq!(
        operator
            .keys("<Setup>")
            .host("x")
            .engine
            .text()
            .unwrap()
            .concat(),
        "x"
    );
}

#[test]
fn clear_comm_abandons_a_string_and_unlocks_the_keyboard() {
    let mut operator = Operator::at_model("");
    operator
        .host("a\x1B[2h\x1BPendless")
        .keys("<Setup>")
        .host("waiting")
        .choose("Clear Comm");
    assert_eq!(operator.keys("<Setup>").host("b").row(0), "ab");
    assert_eq!(operator.keys("k").replies(), "k");
}

#[test]
fn a_locked_keyboard_works_in_set_up_and_locks_again_after_it() {
    let mut operator = Operator::at_model("");
    operator
        .host("\x1B[2h")
        .keys("<Setup>")
        .choose("Display / Cursor");
    assert_eq!(operator.field(), "No Cursor");
    assert_eq!(operator.keys("<Setup>k").replies(), "");
}

#[test]
fn reset_terminal_is_a_soft_reset() {
    let mut operator = Operator::at_model("");
    operator
        .host("ab\r\x1B[4h\x1B(0")
        .keys("<Setup>")
        .choose("Reset Terminal");
    assert_eq!(operator.keys("<Setup>").host("q").row(0), "qb");
}

#[test]
fn recall_and_default_clear_the_screen_and_save_nothing() {
    for (action, words) in [
        ("Recall", "German Keyboard"),
        ("Default", "North American Keyboard"),
    ] {
        let mut operator = Operator::at_model("keyboard=german");
        operator
            .host("text")
            .keys("<Setup>")
            .choose("German Keyboard")
            .choose(action);
        assert_eq!(operator.fields()[2][1], words);
        assert_eq!(operator.keys("<Setup>").row(0), "");
        assert_eq!(operator.saved(), settings("baud=3000000 keyboard=german"));
    }
}

#[test]
fn only_saved_changes_survive_a_hard_reset_or_a_new_start() {
    let mut operator = Operator::at_model("");
    operator
        .keys("<Setup>")
        .choose("Display / Auto Wrap / To Directory / Save");
    operator
        .choose("Display / Jump Scroll")
        .keys("<Setup>")
        .host("\x1Bc");
    let saved = Some(operator.engine.saved_settings());
    for mut operator in [
        operator,
        Operator::at(Config {
            saved,
            ..Config::default()
        }),
    ] {
        let fields = operator.keys("<Setup>").choose("Display").fields();
        assert_eq!(fields[1][..2], ["No Auto Wrap", "Jump Scroll"]);
    }
}

#[test]
fn the_line_changes_only_on_leaving_or_saving() {
    let mut operator = Operator::at(fast_config(Kind::Model, "baud=300"));
    let baud = |operator: &mut Operator| operator.engine.line().unwrap().setup.receive_baud;
    assert_eq!(
        baud(
            operator
                .keys("<Setup>")
                .choose("Comm / Transmit=300 / To Directory")
        ),
        300
    );
    assert_eq!(
        baud(operator.choose("Clear Display / Reset Terminal / Clear Comm")),
        300
    );
    assert_eq!(baud(operator.choose("Save")), 600);
    assert_eq!(baud(operator.choose("Comm / Transmit=600")), 600);
    assert_eq!(baud(operator.keys("<Setup>")), 1200);
}

#[test]
fn a_change_of_width_clears_the_screen_unless_it_is_undone() {
    let mut operator = Operator::at_model("");
    operator
        .host("text")
        .keys("<Setup>")
        .choose("Display / 80 Columns / 132 Columns");
    assert_eq!(operator.keys("<Setup>").row(0), "text");
    operator
        .keys("<Setup>")
        .choose("Display / 80 Columns")
        .keys("<Setup>");
    assert_eq!(operator.host("x".repeat(140)).row(0), "x".repeat(132));
}

#[test]
fn actions_work_while_a_change_of_width_is_waiting() {
    for (from, to) in [(80, 132), (132, 80)] {
        let mut operator = Operator::at_model(&format!("columns={from}"));
        operator.host("\x1B#8\x1B[24;200H").keys("<Setup>");
        operator.choose(&format!("Display / {from} Columns / To Directory"));
        operator
            .choose("Clear Display / Clear Comm / Reset Terminal")
            .keys("<Setup>");
        assert_eq!(
            operator.host("\x1B[24;200H\x1B[6n").replies(),
            format!(r"\x1b[24;{to}R")
        );
        assert_eq!(operator.engine.text().unwrap().concat(), "");
    }
}
