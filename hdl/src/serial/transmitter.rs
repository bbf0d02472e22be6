//! Sends asynchronous characters.

use rust_hdl::prelude::*;
use vt220_map::registers::format;

use super::constants::*;
use super::timer::BitTimer;

#[derive(LogicBlock, Default)]
pub struct Transmitter<const W: usize> {
    pub clock: Signal<In, Clock>,
    pub period: Signal<In, Bits<W>>,
    pub framing: Signal<In, Bits<6>>,
    /// Starts `data`, unless `busy`.
    pub send: Signal<In, Bit>,
    pub data: Signal<In, Bits<8>>,
    /// Until the end of the last stop bit.
    pub busy: Signal<Out, Bit>,
    pub line: Signal<Out, Bit>,

    timer: BitTimer<W>,
    /// The bits to come, inverted, so that a register of zeros rests the line at mark.
    spaces: DFF<Bits<10>>,
    bits_left: DFF<Bits<4>>,

    payload: Signal<Local, Bits<9>>,
    parity: Signal<Local, Bit>,
    length: Signal<Local, Bits<4>>,
}

impl<const W: usize> Logic for Transmitter<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, spaces, bits_left);
        clock!(self, clock, timer);
        self.busy.next = self.bits_left.q.val().any();
        self.line.next = !self.spaces.q.val().get_bit(0);
        self.timer.period.next = self.period.val();
        // While idle, the timer is held so that the start bit gets a whole period.
        self.timer.first.next = self.period.val() - ONE_CLOCK;
        self.timer.start.next = !self.busy.val();

        self.payload.next = bit_cast::<9, 8>(self.data.val());
        self.parity.next = true;
        self.length.next = 10.into();
        if self.busy.val() {
            if self.timer.tick.val() {
                self.spaces.d.next = self.spaces.q.val() >> 1;
                self.bits_left.d.next = self.bits_left.q.val() - 1;
            }
        } else if self.send.val() {
            if self.framing.val().get_bit(format::SEVEN_BITS) {
                self.payload.next = self.payload.val() & 0x7F;
                self.length.next = 9.into();
            }
            if self.framing.val().get_bit(format::PARITY) {
                self.parity.next = self.framing.val().get_bit(format::PARITY_INVERTED)
                    != (self.framing.val().get_bit(format::PARITY_COUNTS)
                        && self.payload.val().xor());
                self.length.next = self.length.val() + 1;
            }
            if self.framing.val().get_bit(format::TWO_STOP_BITS) {
                self.length.next = self.length.val() + 1;
            }
            if self.framing.val().get_bit(format::SEVEN_BITS) {
                self.payload.next = self.payload.val().replace_bit(7, self.parity.val()) | 0x100;
            } else {
                self.payload.next = self.payload.val().replace_bit(8, self.parity.val());
            }
            self.spaces.d.next = !(bit_cast::<10, 9>(self.payload.val()) << 1);
            self.bits_left.d.next = self.length.val();
        }
    }
}
