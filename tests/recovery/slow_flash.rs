//! Falling back to the slow flash clock.

use std::time::Duration;

use vt220_hdl::Design;
use vt220_map::modes::Mode;
use vt220_sim::board::Board;
use vt220_sim::parts::flash::{Interference, Pull, Wire};
use vt220_sim::picture::Level;
use vt220_sim::{Config, Engine, Kind, type_keys};
use vt220_terminal::video::GLYPH_LINES;

use crate::pins::{ms, receive};
use crate::support::fast_config;

/// Far more than any board's usual clock has to spare, and less than the slow clock has.
pub const TOO_SLOW: Duration = Duration::from_nanos(50);
const NOTICE_ROW: usize = 12;

/// A board that has started with a flash too slow for the full clock.
pub fn start(config: &Config) -> Board {
    let mut board = Board::power_on(config).unwrap();
    board.flash_mut().set_extra_delay(TOO_SLOW);
    board.boot().unwrap();
    board
}

pub fn shows_the_notice(board: &mut Board) -> bool {
    board.settle().unwrap();
    board.text().unwrap()[NOTICE_ROW].contains("slow clock")
}

#[test]
fn a_slow_flash_works_and_says_so_until_the_host_sends() {
    let mut board = start(&fast_config(Kind::Rtl, ""));
    assert!(shows_the_notice(&mut board));
    assert_eq!(receive(&mut board, "hello\x1b[5n"), "\x1b[0n");
    assert_eq!(board.text().unwrap().concat(), "hello");
}

#[test]
fn the_notice_can_be_seen_in_colour_too() {
    let mut board = start(&fast_config(Kind::Rtl, "colour=on"));
    let picture = board.picture().unwrap();
    let row = &picture.lines[NOTICE_ROW * GLYPH_LINES..][..GLYPH_LINES];
    assert!(row.concat().contains(&Level::Normal));
}

#[test]
#[ignore = "long: waits for an LED to blink"]
fn a_key_also_takes_the_notice_away_but_the_flash_led_goes_on_blinking() {
    let config = fast_config(Kind::Rtl, "");
    let mut board = start(&config);
    type_keys(&mut board, &config, "k").unwrap();
    assert_eq!(board.take_replies(), b"k");
    assert!(!shows_the_notice(&mut board));
    for lit in [false, true] {
        assert!(
            board
                .run_until(ms(512), |board| board.leds().flash == lit)
                .unwrap()
        );
    }
}

#[test]
fn a_disturbance_that_spoils_one_verification_does_not_slow_the_flash() {
    let mut board = Board::power_on(&fast_config(Kind::Rtl, "")).unwrap();
    board.run_for(ms(2)).unwrap();
    let stuck = Interference::new(&[(Wire::Io1, Pull::High)], 0).weak();
    board.interfere(stuck, ms(1)).unwrap();
    assert!(!shows_the_notice(&mut board));
}

#[test]
fn a_third_fault_slows_the_flash_until_the_button_is_pressed() {
    let mut board = Board::start(&fast_config(Kind::Rtl, "")).unwrap();
    for slowed in [false, false, true] {
        board.send(b"\x1b#8");
        let stuck = Interference::new(&[(Wire::Io1, Pull::Low)], 0).weak();
        board.interfere(stuck, ms(1)).unwrap();
        assert_eq!(shows_the_notice(&mut board), slowed);
    }
    for pressed in [true, false] {
        board.set_button(pressed);
        board.run_for(ms(1)).unwrap();
    }
    assert!(!shows_the_notice(&mut board));
}

#[test]
#[ignore = "long: compiles other gateware"]
fn a_readback_that_is_always_wrong_only_delays_the_start() {
    let verilog = vt220_hdl::verilog(&Design { mode: Mode::Vga });
    let sense = ".D_IN_0(soc_flash_cs_n_sense)";
    assert!(verilog.contains(sense));
    let mut board = Board::power_on(&fast_config(Kind::Rtl, "")).unwrap();
    board
        .reconfigure(&verilog.replace(sense, ".D_IN_0()"))
        .unwrap();
    board.run_for(ms(250)).unwrap();
    assert!(!board.leds().flash);
    board.settle().unwrap();
    assert_eq!(receive(&mut board, "hello\x1b[5n"), "\x1b[0n");
    assert_eq!(board.text().unwrap().concat(), "hello");
}
