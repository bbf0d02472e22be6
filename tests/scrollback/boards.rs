//! Scrollback as `--board` gives it, on `model` and on the gateware.

use vt220_hdl::boards;
use vt220_map::memory::STACK;
use vt220_model::typing::Script;
use vt220_sim::board::Board;
use vt220_sim::{Engine, Kind, Simulation};
use vt220_terminal::settings::Settings;

use super::console::{BACK, assert_same_dots, numbered};
use super::glyphs::{churn, repertoire};
use crate::support::{Folder, stack_depth};

#[test]
fn the_model_has_scrollback_on_every_board_but_the_cu() {
    let lines = numbered(60);
    for board in boards::ALL {
        let options = ["--board", board.name, "--keys", BACK, "--text"];
        let rows = Folder::new().render(lines.join("\r\n"), &options).rows();
        let top = if board.name.starts_with("cu-") {
            36
        } else {
            24
        };
        assert_eq!(rows, lines[top..top + 24], "{}", board.name);
    }
}

#[test]
fn the_gateware_has_the_models_dots_in_old_lines_and_after_the_alternate_screen() {
    let mut simulation = Simulation::new(Kind::Model)
        .with("baud", "3000000")
        .with("personality", "modern")
        .with("colour", "on")
        .with("columns", "132");
    simulation.image.board = boards::TANG_NANO_20K;
    let mut model = simulation.start().unwrap();
    simulation.kind = Kind::Rtl;
    let mut rtl = Board::booted(&simulation).unwrap();

    // More than go round the ring once. The older of those that show are sealed, and the newer not.
    let line =
        |(number, glyph)| format!("\x1b[4{}m{number}{glyph}\x1b[m\x1b[132G|\r\n", number % 7);
    let lines: Vec<String> = (0..230).zip(repertoire()).map(line).collect();
    let text = [lines[..200].concat(), churn(), lines[200..].concat()].concat();
    let program = format!("\x1b[?1049h{}\x1b[?1049l", churn());
    for (stream, keys, top) in [(text, BACK, "195"), (program, "", "207")] {
        let script = Script::parse(keys, &Settings::FACTORY, simulation.keyboard.kind()).unwrap();
        for engine in [model.as_mut(), &mut rtl] {
            engine.send(stream.as_bytes());
            engine.settle().unwrap();
            script.perform(engine).unwrap();
            assert!(engine.text().unwrap()[0].starts_with(top));
        }
        let (ours, expected) = (rtl.colour_picture(), model.colour_picture());
        assert_same_dots(&ours.unwrap(), &expected.unwrap());
    }
    let depth = stack_depth(&mut rtl);
    println!("the deepest stack was {depth} of {} bytes", STACK.len());
    assert!(depth < STACK.len() && !rtl.leds().fault);
}
