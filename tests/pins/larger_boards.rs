//! The Tang Nano 20K and the Icepi Zero: their LEDs, their buttons and what is on their headers.

use vt220_hdl::boards::{self, ICEPI_ZERO, TANG_NANO_20K};
use vt220_map::modes::Mode;
use vt220_sim::board::Board;
use vt220_sim::keyboard::Kind as Keyboard;
use vt220_sim::{Config, Engine, Kind, Simulation, type_keys};

use super::{assert_same_dots, config, ms, receive, sampler};

const BOARDS: [boards::Board; 2] = [TANG_NANO_20K, ICEPI_ZERO];

/// With an analogue monitor on the header.
fn simulation(board: boards::Board, mode: Mode, config: &Config) -> Simulation {
    let mut simulation = Simulation::from(config);
    simulation.image.board = board;
    simulation.image.video = Some(mode.into());
    simulation
}

fn shows_the_models_dots(board: boards::Board, mode: Mode, widths: &[usize]) {
    let mut simulation = simulation(board, mode, &config(""));
    let mut rtl = simulation.start().unwrap();
    simulation.kind = Kind::Model;
    let mut model = simulation.start().unwrap();
    for &columns in widths {
        let [seen, expected] = [&mut rtl, &mut model].map(|engine| {
            receive(engine.as_mut(), sampler(columns));
            engine.colour_picture().unwrap()
        });
        let what = format!("{} on {}", mode.name(), board.name);
        assert_same_dots(&seen, &expected, &what);
    }
}

/// At 132 columns dots change on both edges, so this shows that the two halves of a clock and the
/// syncs stay together through each family's double-rate register.
#[test]
fn the_vga_pins_show_the_models_dots() {
    for board in BOARDS {
        shows_the_models_dots(board, Mode::Lcd, &[132]);
    }
}

#[test]
#[ignore = "long: compiles each board's gateware for the other clock"]
fn every_crt_that_has_pins_shows_the_models_dots() {
    for board in BOARDS {
        for mode in [Mode::Vga, Mode::Ntsc, Mode::Pal] {
            shows_the_models_dots(board, mode, &[80, 132]);
        }
    }
    shows_the_models_dots(ICEPI_ZERO, Mode::Mda, &[80, 132]);
}

#[test]
fn the_leds_follow_a_board_coming_up_and_the_button_restarts_it() {
    for description in BOARDS {
        let mut board = Board::new(&simulation(description, Mode::Lcd, &config(""))).unwrap();
        let lit = |board: &Board| {
            let leds = board.leds();
            [leds.busy, leds.flash, leds.alive, leds.received, leds.fault].map(u8::from)
        };
        board.run_for(ms(1)).unwrap();
        assert_eq!(lit(&board), [1, 0, 0, 0, 0]);
        assert_eq!(board.pin("led_locked"), None);
        board.keyboard().unplug();
        receive(&mut board, "before");
        assert_eq!(lit(&board), [0, 1, 1, 1, 0]);

        board.set_button(true);
        board.run_for(ms(1)).unwrap();
        board.set_button(false);
        board.settle().unwrap();
        assert_eq!(receive(&mut board, "after\x1b[5n"), "\x1b[0n");
        assert_eq!(board.text().unwrap()[0], "after");
    }
}

#[test]
#[ignore = "long: waits for two keyboards on each board"]
fn keys_from_the_headers_keyboards_reach_a_host_on_the_header() {
    for description in BOARDS {
        for keyboard in [Keyboard::Ps2, Keyboard::Lk201] {
            let mut config = config("host-port=header");
            config.keyboard = keyboard;
            let mut board = Board::booted(&simulation(description, Mode::Lcd, &config)).unwrap();
            type_keys(&mut board, &config, "Hi").unwrap();
            assert_eq!(receive(&mut board, "\x1b[5n"), "Hi\x1b[0n");
            assert!(board.leds().keyboard);
        }
    }
}

#[test]
fn a_printer_is_refused_where_there_are_no_pins_for_it() {
    let mut simulation = simulation(TANG_NANO_20K, Mode::Lcd, &config(""));
    simulation.printer = true;
    let error = simulation.start().map(drop).unwrap_err().to_string();
    assert_eq!(error, "tang-nano-20k has no pins for a printer");
}
