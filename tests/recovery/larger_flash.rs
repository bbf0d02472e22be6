//! The flash of the larger boards, which is read at half rate and holds everything a mebibyte up.

use vt220_hdl::boards::{self, ICEPI_ZERO, TANG_NANO_20K};
use vt220_sim::board::Board;
use vt220_sim::{Engine, Kind, Simulation};

use super::slow_flash::{TOO_SLOW, shows_the_notice};
use super::trial::outside_settings;
use crate::pins::{ms, receive};
use crate::setup::operator::{Operator, STATUS_ROW};
use crate::support::fast_config;

const BOARDS: [boards::Board; 2] = [TANG_NANO_20K, ICEPI_ZERO];

fn switched_on(board: boards::Board) -> Board {
    let mut simulation = Simulation::from(&fast_config(Kind::Rtl, ""));
    simulation.image.board = board;
    Board::new(&simulation).unwrap()
}

#[test]
#[ignore = "long: waits for an erase on each board"]
fn settings_are_saved_and_recalled_and_survive_reflashing() {
    const ASK: &str = "\x1b[?26n";
    const BRITISH: &str = r"\x1b[?27;2n";
    for board in BOARDS {
        let config = fast_config(Kind::Rtl, "");
        let mut operator = Operator::on(board, config);
        let before = operator.engine.flash().contents().to_vec();
        operator.keys("<Setup>");
        operator.choose("North American Keyboard / Save");
        assert_eq!(operator.row(STATUS_ROW), "Done");
        assert_eq!(operator.engine.flash().activity().erases, 1);
        let after = operator.engine.flash().contents();
        assert!(outside_settings(after, &board.layout) == outside_settings(&before, &board.layout));

        operator.choose("British Keyboard").keys("<Setup>");
        assert_ne!(operator.host(ASK).replies(), BRITISH);
        assert_eq!(operator.host("\x1bc").host(ASK).replies(), BRITISH);

        // As a loader does it: whole blocks are erased, and the image is written from address 0.
        let mut recipe = Simulation::from(&operator.config).image;
        recipe.board = board;
        let image = recipe.image(&vec![0; 1_000_000]).unwrap();
        let flash = operator.engine.flash_mut().contents_mut();
        flash[..image.len().next_multiple_of(1 << 16)].fill(0xFF);
        flash[..image.len()].copy_from_slice(&image);
        assert_eq!(operator.power_cycle().host(ASK).replies(), BRITISH);
    }
}

#[test]
#[ignore = "long: four verifications on each board"]
fn a_flash_that_is_too_slow_for_half_rate_works_on_the_slow_clock() {
    for description in BOARDS {
        let mut board = switched_on(description);
        board.flash_mut().set_extra_delay(TOO_SLOW);
        board.boot().unwrap();
        println!("{} starts in {:?}", description.name, board.now());
        assert!(shows_the_notice(&mut board));
        assert_eq!(receive(&mut board, "hello\x1b[5n"), "\x1b[0n");
        assert_eq!(board.text().unwrap().concat(), "hello");
    }
}

#[test]
#[ignore = "long: three verifications on each board"]
fn a_damaged_firmware_is_not_started_until_it_is_mended() {
    for description in BOARDS {
        let mut board = switched_on(description);
        let damaged = description.layout.firmware as usize + 100_000;
        board.flash_mut().contents_mut()[damaged] ^= 1;
        // That is time for an attempt at each clock.
        let started = board.run_until(ms(140), |board| board.leds().flash);
        assert!(!started.unwrap());
        assert!(board.monitor().frame().is_some(), "there is no picture");
        board.flash_mut().contents_mut()[damaged] ^= 1;
        assert!(!shows_the_notice(&mut board));
        assert_eq!(receive(&mut board, "\x1b[5n"), "\x1b[0n");
    }
}
