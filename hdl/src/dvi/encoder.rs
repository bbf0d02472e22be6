//! A TMDS encoder, as in section 3.2.2 of DVI 1.0.
//!
//! The first stage recodes a value to have few transitions. The second inverts it or not, so that
//! the channel carries as many ones as zeros.

use rust_hdl::prelude::*;

use super::constants::*;
use super::ones::Ones;

/// A character comes two clocks after its inputs.
#[derive(LogicBlock, Default)]
pub struct Encoder {
    pub clock: Signal<In, Clock>,
    /// Send `data`, and not `control`.
    pub active: Signal<In, Bit>,
    pub data: Signal<In, Bits<8>>,
    /// C1 and C0.
    pub control: Signal<In, Bits<2>>,
    pub character: Signal<Out, Bits<CHARACTER_BITS>>,

    data_ones: Ones,
    chained_ones: Ones,
    was_active: DFF<Bit>,
    was_control: DFF<Bits<2>>,
    /// Each bit is the XOR, or else the XNOR, of the bit below and the value's own.
    chained: DFF<Bits<8>>,
    used_xor: DFF<Bit>,
    /// Half the excess of ones over zeros since blanking: from -4 to 4, in two's complement.
    disparity: DFF<Bits<4>>,
    encoded: DFF<Bits<CHARACTER_BITS>>,

    parities: Signal<Local, Bits<8>>,
    use_xor: Signal<Local, Bit>,
    invert: Signal<Local, Bit>,
    /// The character's low eight bits, and the ones in all ten.
    body: Signal<Local, Bits<8>>,
    ones: Signal<Local, Bits<4>>,
}

impl Logic for Encoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            was_active,
            was_control,
            chained,
            used_xor,
            disparity,
            encoded
        );
        self.character.next = self.encoded.q.val();
        self.was_active.d.next = self.active.val();
        self.was_control.d.next = self.control.val();

        self.data_ones.bits.next = self.data.val();
        self.parities.next = self.data.val();
        self.use_xor.next = false;
        if self.active.val() {
            self.use_xor.next = self.data_ones.count.val() < 4
                || (self.data_ones.count.val() == 4 && self.data.val().get_bit(0));
            // Each bit becomes the parity of those up to it. A chain of XNORs differs from that in
            // every second bit.
            self.parities.next = self.parities.val() ^ (self.parities.val() << 1);
            self.parities.next = self.parities.val() ^ (self.parities.val() << 2);
            self.parities.next = self.parities.val() ^ (self.parities.val() << 4);
            self.used_xor.d.next = self.use_xor.val();
            self.chained.d.next = self.parities.val();
            if !self.use_xor.val() {
                self.chained.d.next = self.parities.val() ^ 0b1010_1010;
            }
        }

        self.chained_ones.bits.next = self.chained.q.val();
        self.invert.next = !self.used_xor.q.val();
        self.body.next = self.chained.q.val();
        self.ones.next = 0.into();
        if self.was_active.q.val() {
            if self.disparity.q.val().any() && self.chained_ones.count.val() != 4 {
                self.invert.next =
                    self.disparity.q.val().get_bit(3) == (self.chained_ones.count.val() < 4);
            }
            self.ones.next = self.chained_ones.count.val();
            if self.invert.val() {
                self.body.next = !self.chained.q.val();
                // The zeros, and bit 9.
                self.ones.next = bits::<4>(9) - self.chained_ones.count.val();
            }
            if self.used_xor.q.val() {
                self.ones.next = self.ones.val() + 1;
            }
            self.disparity.d.next = self.disparity.q.val() + self.ones.val() - 5;
            self.encoded.d.next = bit_cast::<CHARACTER_BITS, 8>(self.body.val())
                .replace_bit(8, self.used_xor.q.val())
                .replace_bit(9, self.invert.val());
        } else {
            self.disparity.d.next = 0.into();
            if self.was_control.q.val() == 0b00 {
                self.encoded.d.next = TMDS_CONTROL_00.into();
            } else if self.was_control.q.val() == 0b01 {
                self.encoded.d.next = TMDS_CONTROL_01.into();
            } else if self.was_control.q.val() == 0b10 {
                self.encoded.d.next = TMDS_CONTROL_10.into();
            } else {
                self.encoded.d.next = TMDS_CONTROL_11.into();
            }
        }
    }
}
