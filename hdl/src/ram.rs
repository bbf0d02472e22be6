//! Block RAM, with what every family's has: one read port and one write port.

use rust_hdl::prelude::*;

/// Words of `W` bits at addresses of `A` bits, written in `L` equal lanes.
///
/// Address bits beyond those that the memory's length needs are ignored.
///
/// Reading a word in the cycle in which it is written has no defined result. The simulated memory
/// then gives a wrong one, so that a design that relies on it fails its tests.
#[derive(LogicBlock)]
pub struct BlockRam<const W: usize, const A: usize, const L: usize> {
    pub clock: Signal<In, Clock>,
    pub read_address: Signal<In, Bits<A>>,
    /// The word that `read_address` named in the cycle before.
    pub read_data: Signal<Out, Bits<W>>,
    pub write_lanes: Signal<In, Bits<L>>,
    pub write_address: Signal<In, Bits<A>>,
    pub write_data: Signal<In, Bits<W>>,
    _contents: Vec<u32>,
    _words: usize,
}

impl<const W: usize, const A: usize, const L: usize> BlockRam<W, A, L> {
    /// A memory as long as `contents`, which it holds after configuration.
    pub fn new(contents: Vec<u32>) -> Self {
        let words = contents.len();
        Self::padded(contents, words)
    }

    /// A memory of `words` that starts with `contents`. Nothing may rely on what the rest holds.
    pub fn padded(contents: Vec<u32>, words: usize) -> Self {
        assert!(contents.len() <= words && words <= 1 << A);
        Self {
            clock: Default::default(),
            read_address: Default::default(),
            read_data: Default::default(),
            write_lanes: Default::default(),
            write_address: Default::default(),
            write_data: Default::default(),
            _contents: contents,
            _words: words,
        }
    }
}

impl<const W: usize, const A: usize, const L: usize> Default for BlockRam<W, A, L> {
    fn default() -> Self {
        Self::new(vec![0; 1 << A])
    }
}

impl<const W: usize, const A: usize, const L: usize> Logic for BlockRam<W, A, L> {
    fn update(&mut self) {
        unreachable!("the gateware is simulated as Verilog");
    }

    fn connect(&mut self) {
        self.read_data.connect();
    }

    fn hdl(&self) -> Verilog {
        let (words, given, lane) = (self._words, self._contents.len(), W / L);
        let used = format!("[{}:0]", words.next_power_of_two().ilog2().max(1) - 1);
        let (read, written) = (
            format!("read_address{used}"),
            format!("write_address{used}"),
        );
        // One `initial` for each word: Yosys takes minutes over them all in one block.
        let mut contents: String = (self._contents.iter().enumerate())
            .map(|(address, word)| format!("initial words[{address}] = {W}'h{word:x};\n"))
            .collect();
        if given < words {
            contents += &format!(
                "\
`ifndef SYNTHESIS
integer place;
initial for (place = {given}; place < {words}; place = place + 1) words[place] = 0;
`endif
"
            );
        }
        let writes: String = (0..L)
            .map(|index| {
                let enable = if L == 1 {
                    String::new()
                } else {
                    format!("[{index}]")
                };
                let bits = format!("[{} +: {lane}]", index * lane);
                format!(
                    "    if (write_lanes{enable}) words[{written}]{bits} <= write_data{bits};\n"
                )
            })
            .collect();
        Verilog::Custom(format!(
            "\
(* no_rw_check *) reg [{W}-1:0] words[0:{words}-1];
{contents}always @(posedge clock) begin
    read_data <= words[{read}];
`ifdef VERILATOR
    if (|write_lanes && {written} == {read}) read_data <= ~words[{read}];
`endif
{writes}end"
        ))
    }
}
