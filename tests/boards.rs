//! Boards as data: everything follows a board's description.

use vt220_hdl::Target;
use vt220_hdl::boards::{self, Board, CU_V1};
use vt220_image::Remedy;
use vt220_map::modes::Mode;
use vt220_sim::parts::flash::Chip;
use vt220_sim::{Engine, Kind, Simulation, board};

use crate::support::Folder;

fn on(board: Board) -> Simulation {
    let mut simulation = Simulation::new(Kind::Rtl).with("baud", "3000000");
    simulation.image.board = board;
    simulation
}

#[test]
fn every_board_can_be_built_for_named_and_simulated() {
    for board in boards::ALL {
        Target::new(*board, Mode::Vga).unwrap();
        let options = ["--board", board.name, "--engine", "rtl"];
        let ran = Folder::new().render("here", &options);
        assert!(ran.succeeds().stdout.starts_with("here\n"));
        assert_eq!(
            Chip::named(board.flash_chip).unwrap().name,
            board.flash_chip
        );
    }
}

#[test]
fn a_flash_chip_with_no_model_is_named() {
    let mut board = CU_V1;
    board.flash_chip = "25Q00";
    let error = on(board).start().map(drop).unwrap_err().to_string();
    assert!(error.contains("25Q00 has no model"), "{error}");
}

#[test]
fn the_released_list_of_tools_is_that_of_the_cu() {
    let (simulation, flow) = vt220_sim::tools::TOOLS.split_at(board::SIMULATION_TOOLS.len());
    assert_eq!(simulation, board::SIMULATION_TOOLS);
    let released = (flow.iter()).map(|it| (it.name, it.purpose, Remedy::Package(it.package)));
    let needed = vt220_image::tools(&CU_V1).into_iter();
    assert!(released.eq(needed.map(|it| (it.name, it.purpose, it.remedy))));
}

#[test]
#[ignore = "long: compiles the gateware for another clock"]
fn a_board_with_another_oscillator_shows_the_models_dots() {
    let mut description = CU_V1;
    description.oscillator_hz = 12_000_000;
    let mut board = board::Board::booted(&on(description)).unwrap();
    let mut model = Simulation::new(Kind::Model).start().unwrap();
    for engine in [&mut board, model.as_mut() as &mut dyn Engine] {
        engine.send(b"From \x1b[1m12 MHz");
        engine.settle().unwrap();
    }
    assert!(board.picture().unwrap() == model.picture().unwrap());
    // 12 MHz x 63 / 16, where the Cu has 47.222.
    let megahertz = board.cycles() as f64 / board.now().as_secs_f64() / 1e6;
    assert!((megahertz - 47.25).abs() < 0.005, "{megahertz}");
}
