//! The models of the cells in a netlist, and what Yosys makes of the design's memories with them.

use std::process::Command;

use vt220_hdl::Target;
use vt220_hdl::boards::{Board, ICEPI_ZERO, TANG_NANO_20K};
use vt220_hdl::family::flow::{Evidence, VERILOG};
use vt220_map::modes::Mode;

use crate::support::{Folder, Ran};

const VERILATOR_FLAGS: &str = "-Wno-fatal -Wno-lint -Wno-style -Werror-USERERROR";
const MAIN: &str = "#include \"Vbench.h\"
int main() { for (Vbench bench; !Verilated::gotFinish(); bench.clock ^= 1) bench.eval(); }\n";

fn run<'a>(folder: &Folder, program: &str, arguments: impl Iterator<Item = &'a str>) -> Ran {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder.path(""));
    command.output().unwrap().into()
}

fn verilator(folder: &Folder, arguments: &str) -> Ran {
    let words = VERILATOR_FLAGS.split(' ').chain(arguments.split(' '));
    run(folder, "verilator", words)
}

/// The models of all the cells that a board's netlist may have.
fn models(target: &Target) -> String {
    let Evidence::Netlist { models } = target.flow().evidence else {
        panic!("the bitstream itself is simulated");
    };
    target.cell_models() + models
}

#[test]
fn a_model_refuses_a_setting_that_it_does_not_implement() {
    let cases = [
        (TANG_NANO_20K, "DPX9B #(.READ_MODE1(@))", "0", "1"),
        (TANG_NANO_20K, "DPB #(.BIT_WIDTH_0(@))", "8", "9"),
        (TANG_NANO_20K, "RAM16SDP4 #(.INIT_3(@))", "0", "1"),
        (ICEPI_ZERO, "TRELLIS_FF #(.CLKMUX(\"@\"))", "CLK", "INV"),
        (ICEPI_ZERO, "DP16KD #(.REGMODE_B(\"@\"))", "NOREG", "OUTREG"),
    ];
    for (board, cell, known, unknown) in cases {
        let models = models(&Target::new(board, Mode::Lcd).unwrap());
        let lint = |value: &str| {
            let (folder, cell) = (Folder::new(), cell.replace('@', value));
            folder.write(
                "top.v",
                format!("{models}module top; {cell} it(); endmodule"),
            );
            verilator(&folder, "--lint-only --top-module top top.v")
        };
        lint(known).succeeds();
        lint(unknown).fails_saying(&["%Error-USERERROR"]);
    }
}

/// A memory of the design.
struct Memory<'a> {
    name: &'a str,
    verilog: &'a str,
    words: u32,
}

fn memories(design: &str) -> Vec<Memory<'_>> {
    fn memory(text: &str) -> Option<Memory<'_>> {
        let verilog = &text[text.find("\nmodule ")?..];
        let (name, body) = verilog["\nmodule ".len()..].split_once('(')?;
        let (words, _) = body.split_once(" words[0:")?.1.split_once("-1]")?;
        Some(Memory {
            name,
            verilog,
            words: words.parse().ok()?,
        })
    }
    let modules = design.split_inclusive("\nendmodule");
    modules.filter_map(memory).collect()
}

/// The memories, in a module with the ports that `cells.v` expects.
fn side_by_side(module: &str, memories: &[Memory<'_>]) -> String {
    let instances: String = (memories.iter().enumerate())
        .map(|(index, Memory { name, .. })| {
            let request =
                |first: usize, bits: usize| format!("requests[{} +: {bits}]", 68 * index + first);
            format!(
                "{name} memory{index}(.clock(clock), .write_data({}), .read_address({}), \
                 .write_address({}), .write_lanes({}), .read_data(replies[{} +: 32]));\n",
                request(0, 32),
                request(32, 16),
                request(48, 16),
                request(64, 4),
                32 * index
            )
        })
        .collect();
    let definitions: String = memories.iter().map(|memory| memory.verilog).collect();
    format!(
        "{definitions}\nmodule {module}(input clock, input [{}:0] requests, output [{}:0] replies);\n\
         {instances}endmodule\n",
        68 * memories.len() - 1,
        32 * memories.len() - 1
    )
}

/// Synthesises the board's memories alone, and compares them with their Verilog.
fn memories_survive_synthesis(board: Board) {
    let target = Target::new(board, Mode::Lcd).unwrap();
    let (design, flow, folder) = (target.verilog(), target.flow(), Folder::new());
    let memories = memories(&design);
    let longest = memories.iter().map(|memory| memory.words as usize).max();
    assert_eq!(longest, Some(board.memory.screen_words()));

    folder.write(VERILOG, side_by_side("top", &memories));
    let yosys = vt220_image::tools(&board).remove(0).path;
    let yosys = yosys.expect(vt220_image::INSTALL_BOARD_TOOLS);
    for step in [&flow.synthesise].into_iter().chain(&flow.decode) {
        // The ports of this `top` are not pins.
        let arguments: Vec<String> = (step.arguments.iter())
            .map(|word| word.replace("synth_gowin", "synth_gowin -noiopads"))
            .collect();
        let arguments = arguments.iter().map(String::as_str);
        run(&folder, yosys.to_str().unwrap(), arguments).succeeds();
    }

    let list = |item: fn(&Memory<'_>) -> String| -> String {
        let items: Vec<String> = memories.iter().rev().map(item).collect();
        items.join(", ")
    };
    let lengths = list(|it| format!("32'd{}", it.words));
    let has_lanes = list(|it| format!("1'd{}", u8::from(it.verilog.contains("write_lanes[1]"))));
    let bench = [
        format!("`define COUNT {}\n", memories.len()),
        format!("`define LENGTHS {lengths}\n`define HAS_LANES {has_lanes}\n"),
        models(&target),
        side_by_side("reference", &memories),
        include_str!("cells.v").to_owned(),
    ];
    folder.write("bench.v", bench.concat());
    folder.write("main.cpp", MAIN);
    let build = "--cc --exe --build -MAKEFLAGS OPT_FAST=-O0 --top-module bench";
    verilator(&folder, &format!("{build} bench.v {VERILOG} main.cpp")).succeeds();
    let bench = folder.path("obj_dir/Vbench");
    let said = run(&folder, bench.to_str().unwrap(), [].into_iter()).succeeds();
    assert!(said.stdout.starts_with("the memories agree"), "{said:?}");
}

#[test]
#[ignore = "long: needs the tools of scripts/install --boards"]
fn every_word_of_every_memory_survives_synthesis() {
    memories_survive_synthesis(TANG_NANO_20K);
    memories_survive_synthesis(ICEPI_ZERO);
}
