//! The Verilog around a module `top`, which gathers its pins into the words of [`super::wiring`].
//!
//! It stands for the board's copper: a pin that the board inverts is inverted back here.

use vt220_hdl::signals::{Direction, OSCILLATOR, Role, SIGNALS};
use vt220_hdl::{Target, probes};

use super::wiring;

/// The words that the harness's `address` can name.
const ADDRESSES: usize = 1 << 16;
const DATA_BLOCK_WORDS: usize = 256;
/// The words of data RAM.
pub(super) const DATA_WORDS: usize = probes::DATA_MEMORY.len() * DATA_BLOCK_WORDS;

/// A memory that the `rtl` engine can read, and flip bits of.
#[derive(Clone, Copy, Debug)]
pub(super) enum Memory {
    Screen,
    Font,
    Data,
    Cache,
    Tags,
}

/// The internal signals that the `rtl` engine can read, as they were in the latest cycle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probes(pub(super) u64);

impl Probes {
    /// The number of places at which an instruction can start.
    pub(super) const CODE_HALFWORDS: usize = 1 << Probes::RING_FILL;
    const EXECUTING: u32 = 0;
    const RING_FILL: u32 = 17;
    const RETIRING: u32 = 32;
    const CACHE_FILL: u32 = 33;
    const RING_OVERRUN: u32 = 34;

    pub(super) fn executing(self) -> usize {
        (self.0 >> Probes::EXECUTING) as usize % Probes::CODE_HALFWORDS
    }

    pub(super) fn ring_fill(self) -> u32 {
        ((self.0 % (1 << Probes::RETIRING)) >> Probes::RING_FILL) as u32
    }

    pub(super) fn retiring(self) -> bool {
        self.0 >> Probes::RETIRING & 1 == 1
    }

    pub(super) fn cache_fill(self) -> bool {
        self.0 >> Probes::CACHE_FILL & 1 == 1
    }

    pub(super) fn ring_overrun(self) -> bool {
        self.0 >> Probes::RING_OVERRUN & 1 == 1
    }
}

/// Everything that Verilator needs to run the generated Verilog.
pub(super) fn around_design(top: &str, target: &Target) -> String {
    harness(target, &(pins(target) + &probes())) + top
}

/// Everything that Verilator needs to run the netlist of that Verilog, which has the same cells at
/// its pins but nothing that can be probed.
pub(super) fn around_netlist(top: &str, target: &Target) -> String {
    harness(target, &pins(target)) + top
}

/// An instance of `top`, met at the vendor's cells of its pins.
fn pins(target: &Target) -> String {
    let unlocked = wiring::PLL_UNLOCKED.trailing_zeros();
    let mut body =
        format!("top top(.clock(clock));\nassign top.pll.unlocked = inputs[{unlocked}];\n");
    let [mut outputs, mut flips, mut usb_outputs, mut lanes]: [Vec<String>; 4] = Default::default();
    let pins = target.pins();
    for signal in SIGNALS.iter().filter(|signal| signal.name != OSCILLATOR) {
        let (name, cell) = (signal.name, format!("top.{}_cell", signal.name));
        let bit = wiring::level(name).trailing_zeros();
        let Some(pin) = pins.iter().find(|pin| pin.signal == name) else {
            outputs.extend(signal.starts_high().then(|| format!("64'd1 << {bit}")));
            continue;
        };
        if signal.role == Role::Dvi {
            body += &format!(
                "reg [9:0] {name};
always @(posedge bit_clock) {name} <= {{{cell}.low, {cell}.high, {name}[9:2]}};\n"
            );
            lanes.push(format!("64'({name}) << {}", lanes.len() as u32 * u16::BITS));
            continue;
        }
        let not = if pin.inverted { "!" } else { "" };
        let to_flash = wiring::level(name) & wiring::FLASH != 0;
        if to_flash {
            let bit = wiring::FLASH_OVERDRIVEN.trailing_zeros();
            body += &format!("assign {cell}.overdriven = inputs[{bit}];\n");
        }
        if signal.direction != Direction::Out || to_flash {
            body += &format!("assign {cell}.outside = {not}inputs[{bit}];\n");
        }
        let word = match signal.role == Role::Usb && target.clock().usb_hz.is_some() {
            true => &mut usb_outputs,
            false => &mut outputs,
        };
        if signal.direction != Direction::In {
            word.push(format!("64'({not}{cell}.high) << {bit}"));
            flips.push(format!("64'({cell}.low ^ {cell}.high) << {bit}"));
        }
        if signal.direction == Direction::Both {
            let bit = wiring::driven(name).trailing_zeros();
            word.push(format!("64'({cell}.driven) << {bit}"));
        }
    }
    let words = [
        ("outputs", outputs),
        ("flips", flips),
        ("usb_outputs", usb_outputs),
        ("lanes", lanes),
    ];
    for (name, bits) in words.iter().filter(|(_, bits)| !bits.is_empty()) {
        body += &format!("assign {name} = {};\n", bits.join("\n| "));
    }
    body
}

/// The models of the vendor's cells, and the top module. While the clock is low, the pins are `outputs ^ flips`.
pub(super) fn harness(target: &Target, body: &str) -> String {
    let cells = target.cell_models();
    format!(
        "\
{cells}
module harness(
    input clock, bit_clock, usb_clock, input [63:0] inputs,
    output [63:0] outputs, flips, usb_outputs, lanes, probes,
    input peek, input [2:0] memory, input [15:0] address, input [31:0] flip, output reg [31:0] word
);
{body}endmodule
"
    )
}

fn probes() -> String {
    let signals = [
        (probes::EXECUTING, Probes::EXECUTING),
        (probes::RING_FILL, Probes::RING_FILL),
        (probes::RETIRING, Probes::RETIRING),
        (probes::CACHE_FILL, Probes::CACHE_FILL),
        (probes::RING_OVERRUN, Probes::RING_OVERRUN),
    ]
    .map(|(path, bit)| format!("64'(top.{path}) << {bit}"));
    let access = |memory: Memory, array: &str, first: usize, words: usize| {
        format!(
            "    if (memory == {} && address - {first} < {words}) begin
        word <= top.{array}[address - {first}];
        if (flip != 0) top.{array}[address - {first}] <= top.{array}[address - {first}] ^ flip;
    end\n",
            memory as u8
        )
    };
    let whole = [
        (Memory::Screen, probes::SCREEN_MEMORY),
        (Memory::Font, probes::FONT_MEMORY),
        (Memory::Cache, probes::CACHE_WORDS),
        (Memory::Tags, probes::CACHE_TAGS),
    ]
    .map(|(memory, array)| access(memory, array, 0, ADDRESSES));
    let data = (probes::DATA_MEMORY.iter().enumerate()).map(|(block, array)| {
        access(
            Memory::Data,
            array,
            block * DATA_BLOCK_WORDS,
            DATA_BLOCK_WORDS,
        )
    });
    let memories: String = whole.into_iter().chain(data).collect();
    format!(
        "assign probes = {};\nalways @(posedge peek) begin\n{memories}end\n",
        signals.join(" | ")
    )
}
