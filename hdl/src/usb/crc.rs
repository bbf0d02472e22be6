//! The CRC of a data packet, a bit at a time (USB 2.0, 8.3.5.2).

use rust_hdl::prelude::*;

use super::constants::*;

#[derive(LogicBlock, Default)]
pub struct Crc16 {
    pub clock: Signal<In, Clock>,
    /// At each step the register starts afresh if `start` is set, and otherwise takes `bit_in`.
    pub step: Signal<In, Bit>,
    pub start: Signal<In, Bit>,
    pub bit_in: Signal<In, Bit>,
    /// Shifts the CRC out instead.
    pub sending: Signal<In, Bit>,
    pub bit_out: Signal<Out, Bit>,
    /// The bits so far end with their CRC.
    pub good: Signal<Out, Bit>,

    remainder: DFF<Bits<16>>,
}

impl Logic for Crc16 {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, remainder);
        self.bit_out.next = !self.remainder.q.val().get_bit(15);
        self.good.next = self.remainder.q.val() == CRC16_RESIDUAL;
        if self.step.val() {
            if self.start.val() {
                self.remainder.d.next = !bits::<16>(0);
            } else if !self.sending.val() && (self.bit_in.val() == self.bit_out.val()) {
                self.remainder.d.next = (self.remainder.q.val() << 1) ^ CRC16_POLYNOMIAL;
            } else {
                self.remainder.d.next = self.remainder.q.val() << 1;
            }
        }
    }
}
