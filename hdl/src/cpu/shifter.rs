//! A barrel shifter in two cycles: by whole bytes, then by bits.
//!
//! It only shifts right. A left shift mirrors the word on the way in and on the way out.

use rust_hdl::prelude::*;

#[derive(LogicBlock, Default)]
pub struct Shifter {
    pub clock: Signal<In, Clock>,
    pub operand: Signal<In, Bits<32>>,
    pub amount: Signal<In, Bits<5>>,
    /// Held for both cycles.
    pub right: Signal<In, Bit>,
    pub arithmetic: Signal<In, Bit>,
    /// Valid in the cycle after `operand` and `amount`.
    pub result: Signal<Out, Bits<32>>,

    /// The operand, with what is shifted in above it.
    padded: Signal<Local, Bits<63>>,
    bytes: Signal<Local, Bits<5>>,
    coarse: DFF<Bits<39>>,
    fine_amount: DFF<Bits<3>>,
    fine: Signal<Local, Bits<39>>,
}

impl Logic for Shifter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, coarse, fine_amount);

        self.padded.next = bit_cast::<63, 32>(self.operand.val());
        if !self.right.val() {
            for i in 0..32 {
                self.padded.next = self
                    .padded
                    .val()
                    .replace_bit(i, self.operand.val().get_bit(31 - i));
            }
        }
        if self.arithmetic.val() && self.operand.val().get_bit(31) {
            self.padded.next = self.padded.val() | 0x7FFF_FFFF_0000_0000_u64;
        }
        self.bytes.next = self.amount.val() & 0b1_1000;
        self.coarse.d.next = bit_cast::<39, 63>(self.padded.val() >> self.bytes.val());
        self.fine_amount.d.next = self.amount.val().get_bits::<3>(0);

        self.fine.next = self.coarse.q.val() >> self.fine_amount.q.val();
        self.result.next = self.fine.val().get_bits::<32>(0);
        if !self.right.val() {
            for i in 0..32 {
                self.result.next = self
                    .result
                    .val()
                    .replace_bit(i, self.fine.val().get_bit(31 - i));
            }
        }
    }
}
