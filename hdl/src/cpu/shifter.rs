//! A barrel shifter. Purely combinational.
//!
//! It only shifts right. A left shift mirrors the word on the way in and on the way out.

use rust_hdl::prelude::*;

/// Reverses the order of a word's bits, if asked to.
#[derive(LogicBlock, Default)]
struct Mirror {
    pub enable: Signal<In, Bit>,
    pub word: Signal<In, Bits<32>>,
    pub image: Signal<Out, Bits<32>>,
}

impl Logic for Mirror {
    #[hdl_gen]
    fn update(&mut self) {
        // Swapping halves, then quarters and so on is only wiring, and is quick to simulate.
        self.image.next = self.word.val();
        if self.enable.val() {
            self.image.next = (self.image.val() >> 16) | (self.image.val() << 16);
            self.image.next =
                ((self.image.val() >> 8) & 0x00FF_00FF) | ((self.image.val() & 0x00FF_00FF) << 8);
            self.image.next =
                ((self.image.val() >> 4) & 0x0F0F_0F0F) | ((self.image.val() & 0x0F0F_0F0F) << 4);
            self.image.next =
                ((self.image.val() >> 2) & 0x3333_3333) | ((self.image.val() & 0x3333_3333) << 2);
            self.image.next =
                ((self.image.val() >> 1) & 0x5555_5555) | ((self.image.val() & 0x5555_5555) << 1);
        }
    }
}

#[derive(LogicBlock, Default)]
pub struct Shifter {
    pub operand: Signal<In, Bits<32>>,
    pub amount: Signal<In, Bits<5>>,
    pub right: Signal<In, Bit>,
    pub arithmetic: Signal<In, Bit>,
    pub result: Signal<Out, Bits<32>>,

    way_in: Mirror,
    way_out: Mirror,
    /// The operand, with what is shifted in above it.
    padded: Signal<Local, Bits<63>>,
}

impl Logic for Shifter {
    #[hdl_gen]
    fn update(&mut self) {
        self.way_in.enable.next = !self.right.val();
        self.way_in.word.next = self.operand.val();
        self.padded.next = bit_cast::<63, 32>(self.way_in.image.val());
        if self.arithmetic.val() && self.operand.val().get_bit(31) {
            self.padded.next = self.padded.val() | 0x7FFF_FFFF_0000_0000_u64;
        }
        self.way_out.enable.next = !self.right.val();
        self.way_out.word.next = bit_cast::<32, 63>(self.padded.val() >> self.amount.val());
        self.result.next = self.way_out.image.val();
    }
}
