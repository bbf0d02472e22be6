//! The receive FIFO of the larger boards, with the firmware behind it.

use vt220_hdl::boards::{self, ICEPI_ZERO, TANG_NANO_20K};
use vt220_sim::board::Board;
use vt220_sim::{Engine, Kind};

use crate::pins::ms;
use crate::setup::operator::Operator;
use crate::support::fast_config;

/// Each board, and the bytes that can wait in it: one less than its ring, and than its FIFO.
const BOARDS: [(boards::Board, usize); 2] = [(TANG_NANO_20K, 511 + 4095), (ICEPI_ZERO, 511 + 8191)];

fn operator(board: boards::Board, settings: &str) -> Operator<Board> {
    let mut operator = Operator::on(board, fast_config(Kind::Rtl, settings));
    operator.engine.start_counting();
    operator
}

/// A stream of `length` bytes that shows only its `ending`, and the replies to it. It asks for the
/// status again and again, so the replies count how much arrived.
fn stream(length: usize, ending: &str) -> (String, String) {
    const REQUEST: &str = "\x1b[5n";
    const EVERY: usize = 100;
    let (requests, spare) = (
        (length - ending.len()) / EVERY,
        (length - ending.len()) % EVERY,
    );
    let piece = REQUEST.to_owned() + &"\r".repeat(EVERY - REQUEST.len());
    (
        piece.repeat(requests) + &"\r".repeat(spare) + ending,
        r"\x1b[0n".repeat(requests),
    )
}

fn send(operator: &mut Operator<Board>, stream: &str) {
    operator.engine.send(stream.as_bytes());
    // At 3 Mbaud, 300 bytes take a millisecond.
    let time = ms(stream.len() as u64 / 300 + 1);
    operator.engine.run_for(time).unwrap();
}

#[test]
fn a_host_that_is_slow_to_stop_loses_nothing() {
    let mut operator = operator(TANG_NANO_20K, "flow=xon");
    operator.engine.host().set_overshoot(4000);
    let (stream, replies) = stream(6000, "end");
    send(operator.keys("<Hold>"), &stream);
    let waiting = operator.engine.counters().unwrap().peak_fill;
    assert!((4064..4072).contains(&waiting), "{waiting} bytes waited");
    assert_eq!(operator.keys("<Hold>").host("").replies(), replies);
    assert_eq!(operator.row(0), "end");
}

#[test]
#[ignore = "long: overfills each board"]
fn without_flow_control_the_last_place_shows_the_loss() {
    for (board, capacity) in BOARDS {
        let mut operator = operator(board, "flow=none");
        let (stream, replies) = stream(capacity - 1, "kept");
        send(operator.keys("<Setup>"), &(stream + "lost"));
        let counters = operator.engine.counters().unwrap();
        assert_eq!(
            (counters.peak_fill as usize, counters.bytes_lost),
            (capacity, 4)
        );
        assert_eq!(operator.keys("<Setup>").host("").replies(), replies);
        assert_eq!(operator.host("end").row(0), "kept␦end");
    }
}

#[test]
#[ignore = "long: restarts, and checks the firmware again"]
fn clear_comm_and_a_restart_empty_it_but_a_self_test_does_not() {
    let mut operator = operator(ICEPI_ZERO, "flow=none");
    let (stream, replies) = stream(3000, "old");

    send(operator.keys("<Setup>"), &stream);
    operator.choose("Clear Comm").keys("<Setup>");
    assert_eq!(operator.host("new").replies(), "");
    assert_eq!(operator.row(0), "new");

    send(operator.keys("<Setup>"), &stream);
    for pressed in [true, false] {
        operator.engine.set_button(pressed);
        operator.engine.run_for(ms(1)).unwrap();
    }
    assert_eq!(operator.host("").host("again").replies(), "");
    assert_eq!(operator.row(0), "again");

    // The tests, in one of which the host port is looped back, last longer than the stream.
    operator.host(format!("\x1b[4;0y{stream}"));
    assert_eq!(operator.replies(), replies);
    assert_eq!(operator.row(0), "old");
    assert!(operator.engine.counters().unwrap().peak_fill >= 3000);
}
