//! The line to the host, bit by bit.

use std::time::Duration;

use vt220_sim::board::Board;
use vt220_sim::parts::serial::{Damage, XOFF, XON};
use vt220_sim::{Engine, type_keys};

use super::{board, config, model, ms, receive};
use crate::support::setting;

/// What SUB shows.
fn error_glyph() -> String {
    let mut model = model(&config(""));
    receive(&mut *model, "\x1a");
    let glyph = model.text().unwrap().swap_remove(0);
    assert_eq!(glyph.chars().count(), 1);
    glyph
}

/// Checks both directions, and gives the time from each character of the reply to the next.
fn talks(settings: &str) -> Duration {
    let mut board = board(settings);
    board.host().take_log();
    assert_eq!(receive(&mut board, "Uv\x1b[6n"), "\x1b[1;3R", "{settings}");
    assert_eq!(board.text().unwrap()[0], "Uv", "{settings}");
    let log = board.host().take_log();
    assert!(
        log.iter().all(|character| character.damage.is_none()),
        "{settings}: {log:?}"
    );
    log[log.len() - 1].start - log[log.len() - 2].start
}

/// Takes every byte that the host has heard, flow control included.
fn take_heard(board: &mut Board) -> Vec<u8> {
    let log = board.host().take_log();
    log.iter().map(|heard| heard.byte).collect()
}

#[test]
fn every_framing_works_both_ways() {
    for data in [7, 8] {
        for parity in setting("parity").values {
            for stop in [1, 2] {
                let settings =
                    format!("baud=115200 data-bits={data} parity={parity} stop-bits={stop}");
                let bits = talks(&settings).as_secs_f64() * 115_200.0;
                let expected = 1 + data + u32::from(*parity != "none") + stop;
                assert!(
                    (bits - f64::from(expected)).abs() < 0.05,
                    "{settings}: {bits} bits"
                );
            }
        }
    }
}

#[test]
fn the_two_directions_may_differ_in_speed() {
    for (transmit, receive) in [(19_200, 1_000_000), (230_400, 9600)] {
        let character = talks(&format!("baud={transmit} receive-baud={receive}"));
        assert!((character.as_secs_f64() * f64::from(transmit) - 10.0).abs() < 0.05);
    }
}

#[test]
fn only_the_chosen_port_is_used() {
    for (port, other_pin) in [("usb", "host_tx"), ("header", "usb_tx")] {
        let mut board = board(&format!("host-port={port}"));
        board.send(b"\x1b[5n");
        assert!(
            !board
                .run_until(ms(2), |board| board.pin(other_pin) != Some(true))
                .unwrap()
        );
        assert_eq!(board.take_replies(), b"\x1b[0n");

        let mut line = board.host().line();
        line.header = !line.header;
        board.host().set_line(line);
        assert_eq!(receive(&mut board, "unheard\x1b[5n"), "");
        assert_eq!(board.text().unwrap()[0], "");
    }
}

fn takes_a_sender_two_percent_out(rates: impl Fn(u32) -> bool, text: &str) {
    for baud in setting("baud")
        .values
        .iter()
        .filter(|baud| rates(baud.parse().unwrap()))
    {
        // With parity the stop bit is furthest from the start bit.
        for parity in ["none", "even"] {
            let mut board = board(&format!("baud={baud} parity={parity}"));
            for percent in [2.0, -2.0] {
                board.host().set_rate_error(percent);
                receive(
                    &mut board,
                    text.chars().map(|c| c as u8).collect::<Vec<_>>(),
                );
            }
            assert_eq!(
                board.text().unwrap()[0],
                text.repeat(2),
                "{baud} baud, parity {parity}"
            );
        }
    }
}

#[test]
fn a_sender_two_percent_out_is_understood_at_the_higher_rates() {
    takes_a_sender_two_percent_out(
        |baud| baud >= 115_200,
        "Uª@ñ*Õ~¡0123456789abcdefghijklmnopqrstuv",
    );
}

#[test]
#[ignore = "long: a character takes up to 147 ms"]
fn a_sender_two_percent_out_is_understood_at_the_lower_rates() {
    takes_a_sender_two_percent_out(|baud| baud < 115_200, "Uª");
}

#[test]
fn a_damaged_character_or_a_break_shows_the_error_glyph() {
    let error = error_glyph();
    for (parity, shown) in [
        ("even", error.as_str()),
        ("odd", &error),
        ("even-unchecked", "p"),
    ] {
        let mut board = board(&format!("baud=115200 parity={parity}"));
        board.send(b"a");
        board.host().send_damaged(b'p', Damage::Parity);
        board.send(b"b");
        board.host().send_damaged(b'f', Damage::Framing);
        board.send(b"c");
        board.host().send_break(ms(2));
        receive(&mut board, "d");
        assert_eq!(
            board.text().unwrap()[0],
            format!("a{shown}b{error}c{error}d"),
            "{parity}"
        );
    }
}

#[test]
fn an_overrun_shows_the_error_glyph_where_bytes_were_lost() {
    let mut board = board("flow=none smooth-scroll=on");
    let digits = "0123456789".repeat(70);
    // The scroll holds everything after it in the buffer.
    receive(&mut board, format!("\x1b[24H\n\x1b[H{digits}"));
    receive(&mut board, "end");
    let text = board.text().unwrap().concat();
    let (kept, after) = text.split_once(&error_glyph()).expect("an error glyph");
    assert!(kept.len() >= 500 && digits.starts_with(kept), "{text}");
    assert_eq!(after, "end");
}

#[test]
fn a_host_that_misses_xoff_is_told_again_at_220_bytes() {
    for (count, expected) in [(215, &[XOFF][..]), (225, &[XOFF, XOFF])] {
        let mut board = board("online=off");
        board.host().take_log();
        board.host().set_overshoot(200);
        board.send(&vec![b'x'; count]);
        board.settle().unwrap();
        let log = take_heard(&mut board);
        assert_eq!(log, expected);
    }
}

#[test]
fn xon_always_follows_xoff() {
    let mut board = board("");
    let flood = "\x1b#8".repeat(150);
    for upset in ["none", "RIS", "DECSTR", "button"] {
        board.host().take_log();
        board.send(match upset {
            "RIS" => b"\x1b#8\x1b#8\x1bc",
            "DECSTR" => b"\x1b#8\x1b[!p",
            _ => b"",
        });
        board.send(flood.as_bytes());
        if upset == "button" {
            assert!(
                board
                    .run_until(ms(5), |board| board.unsent() < flood.len() - 70)
                    .unwrap()
            );
            board.set_button(true);
            board.run_for(ms(2)).unwrap();
            board.set_button(false);
        }
        board.settle().unwrap();
        let log = take_heard(&mut board);
        assert!(
            log.contains(&XOFF) && log.last() == Some(&XON),
            "{upset}: {log:02X?}"
        );
        assert_eq!(board.unsent(), 0, "{upset}");
    }
}

#[test]
fn the_host_can_stop_the_terminal_by_each_kind_of_flow_control() {
    for flow in ["xon", "rts", "dtr"] {
        let mut board = board(&format!("host-port=header flow={flow}"));
        for go in [false, true] {
            match flow {
                "xon" => board.send(&[if go { XON } else { XOFF }]),
                "rts" => board.host().set_cts(go),
                _ => board.host().set_dsr(go),
            }
            board.send(if go { b"" } else { b"\x1b[5n" });
            board.run_for(ms(6)).unwrap();
            assert_eq!(
                board.take_replies(),
                if go { &b"\x1b[0n"[..] } else { b"" },
                "{flow}"
            );
        }
    }
}

#[test]
fn the_break_key_holds_the_line_at_space_for_a_quarter_of_a_second() {
    let mut board = board("");
    type_keys(&mut board, &config(""), "<Break>").unwrap();
    let breaks = board.host().take_breaks();
    assert!(
        matches!(breaks[..], [time] if (ms(230)..ms(305)).contains(&time)),
        "{breaks:?}"
    );
    assert_eq!(receive(&mut board, "\x1b[5n"), "\x1b[0n");
}

#[test]
fn the_terminal_works_after_noise_on_its_lines() {
    let config = config("baud=1000000");
    let mut board = board("baud=1000000");
    board.host().send_noise(ms(10));
    board.ps2().send_noise(ms(10));
    board.run_for(ms(30)).unwrap();
    receive(&mut board, "\x11\x18\x1b\\\x1b[4i\x1b<\x1bc");
    assert_eq!(receive(&mut board, "clear\x1b[5n"), "\x1b[0n");
    assert_eq!(board.text().unwrap()[0], "clear");
    type_keys(&mut board, &config, "k").unwrap();
    assert_eq!(board.take_replies(), b"k");
}

#[test]
fn a_ps2_keyboard_works_at_both_ends_of_its_range_of_clocks() {
    let mut board = board("");
    for hz in [10_000, 16_700] {
        board.ps2().set_clock(hz);
        type_keys(&mut board, &config(""), "<Lock>k<Lock>k").unwrap();
        assert_eq!(board.take_replies(), b"Kk", "{hz} Hz");
    }
}
