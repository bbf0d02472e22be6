//! Counts the ones in a byte.

use rust_hdl::prelude::*;

/// Purely combinational.
#[derive(LogicBlock, Default)]
pub struct Ones {
    pub bits: Signal<In, Bits<8>>,
    pub count: Signal<Out, Bits<4>>,

    /// The counts in each two bits, and then in each four.
    twos: Signal<Local, Bits<8>>,
    fours: Signal<Local, Bits<8>>,
}

impl Logic for Ones {
    #[hdl_gen]
    fn update(&mut self) {
        self.twos.next = (self.bits.val() & 0x55) + ((self.bits.val() >> 1) & 0x55);
        self.fours.next = (self.twos.val() & 0x33) + ((self.twos.val() >> 2) & 0x33);
        self.count.next = self.fours.val().get_bits::<4>(0) + self.fours.val().get_bits::<4>(4);
    }
}
