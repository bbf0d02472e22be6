//! The picture that the strict receiver rebuilds from the HDMI socket's pins.

use std::time::Duration;

use vt220_hdl::boards::{self, ICEPI_ZERO, TANG_NANO_20K};
use vt220_map::modes::{Mode, Output};
use vt220_sim::board::Board;
use vt220_sim::picture::Level;
use vt220_sim::{Engine, Kind, Script, Simulation};

use super::colour::{COLOUR, chart};
use super::{assert_same_dots, config, receive, sampler};
use crate::support::Folder;

const BOTH: [boards::Board; 2] = [TANG_NANO_20K, ICEPI_ZERO];

fn simulation(board: boards::Board, settings: &str) -> Simulation {
    let mut simulation = Simulation::from(&config(settings));
    simulation.image.board = board;
    simulation
}

fn shows_the_models_dots(board: boards::Board, settings: &str, streams: &[Vec<u8>]) {
    let mut simulation = simulation(board, settings);
    let mut rtl = Board::booted(&simulation).unwrap();
    simulation.kind = Kind::Model;
    let mut model = simulation.start().unwrap();
    for stream in streams {
        receive(&mut rtl, stream);
        receive(&mut *model, stream);
        assert_same_dots(
            &rtl.colour_picture().unwrap(),
            &model.colour_picture().unwrap(),
            board.name,
        );
    }
    assert_eq!(rtl.monitor().output(), Output::Dvi);
    let measured = rtl.monitor().measured().unwrap();
    assert!(
        (measured.frame_hz / 60.317 - 1.0).abs() < 0.002,
        "{measured:?}"
    );
}

#[test]
fn each_board_shows_the_models_dots_in_colour_at_132_columns() {
    for board in BOTH {
        shows_the_models_dots(board, COLOUR, &[chart(132).into()]);
    }
}

#[test]
#[ignore = "long: ten pictures on each board"]
fn each_board_shows_the_models_dots_at_both_widths_in_every_tint() {
    for board in BOTH {
        let light = b"\x1b[?5h".to_vec();
        shows_the_models_dots(board, COLOUR, &[chart(80).into()]);
        for tint in ["tint=white", "tint=green", "tint=amber"] {
            shows_the_models_dots(board, tint, &[sampler(80), sampler(132), light.clone()]);
        }
    }
}

#[test]
fn dvi_is_the_default_where_there_is_a_socket() {
    let mut saved_ntsc = simulation(ICEPI_ZERO, "");
    let storage = simulation(boards::CU_V1, "video=ntsc").storage().unwrap();
    saved_ntsc.saved = Some(storage.as_bytes().to_vec());
    assert_eq!(saved_ntsc.output().unwrap(), Output::Dvi);
    let asked_for = simulation(ICEPI_ZERO, "video=ntsc").output().unwrap();
    assert_eq!(asked_for, Mode::Ntsc.into());

    let mut cu = simulation(boards::CU_V1, "");
    assert_eq!(cu.output().unwrap(), Mode::Vga.into());
    cu.image.video = Some(Output::Dvi);
    for kind in [Kind::Model, Kind::Rtl] {
        cu.kind = kind;
        let error = cu.start().map(drop).unwrap_err().to_string();
        assert!(error.starts_with("cu-v1 has no HDMI socket"), "{error}");
    }
}

#[test]
#[ignore = "long: types in Set-Up, and waits out a period of blinking"]
fn another_monitor_in_set_up_leaves_the_picture_alone() {
    let mut simulation = simulation(TANG_NANO_20K, "");
    let storage = simulation.clone().with("video", "pal").storage().unwrap();
    simulation.saved = Some(storage.as_bytes().to_vec());
    let mut board = Board::booted(&simulation).unwrap();
    receive(&mut board, "\x1b[5mkept");
    let before = board.colour_picture().unwrap();

    let keys = format!(
        "<Setup>{}<Enter><Down><Down><Right><Right><Enter>",
        "<Right>".repeat(6)
    );
    let type_keys = |board: &mut Board, keys: &str| {
        let settings = simulation.settings().unwrap();
        let script = Script::parse(keys, &settings, simulation.keyboard.kind()).unwrap();
        script.perform(board).unwrap();
    };
    type_keys(&mut board, &keys);
    assert!(board.text().unwrap().concat().contains("MDA"));
    type_keys(&mut board, "<Setup>");
    // Blinking must not have started again, or a frame that the monitor takes for lit would be dark.
    for _ in 0..3 {
        assert_same_dots(&board.colour_picture().unwrap(), &before, "after Set-Up");
        board.run_for(Duration::from_millis(250)).unwrap();
    }
}

#[test]
#[ignore = "long: waits for the gateware to give up on the firmware"]
fn a_missing_firmware_is_reported_on_dvi() {
    for board in BOTH {
        let mut rtl = Board::new(&simulation(board, "")).unwrap();
        rtl.flash_mut().contents_mut().fill(0xFF);
        let lines = rtl.picture().unwrap().lines;
        assert_eq!(
            rtl.text().unwrap()[11].trim(),
            "The firmware is missing or corrupt."
        );
        assert!(lines[110..120].concat().contains(&Level::Normal));
    }
}

#[test]
fn render_writes_the_pixels_that_a_panel_gets() {
    let folder = Folder::new();
    let options = ["--board", "icepi-zero", "--set", "video=dvi", "-o", "a.png"];
    folder.render("\x1b[?3h\x1b[1;7m ", &options).succeeds();
    let pixels = image::open(folder.path("a.png")).unwrap().into_rgb8();
    assert_eq!(pixels.dimensions(), (800, 600));
    // The 792 x 480 pixels of a wide picture lie in the middle, and a cell has six across.
    let reds = |y: u32| Vec::from_iter((3..10).map(|x| pixels[(x, y)].0[0]));
    assert_eq!(reds(59), [0; 7]);
    assert_eq!(reds(60), [0, 255, 255, 255, 255, 255, 255]);

    (folder.render("", &options[2..])).fails_saying(&["cu-v1 has no HDMI socket"]);
}
