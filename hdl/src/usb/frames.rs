//! Times and numbers the frames of a full-speed bus, and gives the body of each SOF packet
//! (USB 2.0, 7.1.12 and 8.4.3).

use rust_hdl::prelude::*;

use super::constants::*;
use crate::fixed::Fixed;

#[derive(LogicBlock, Default)]
pub struct Frames {
    pub clock: Signal<In, Clock>,
    /// For one cycle at the start of each frame.
    pub due: Signal<Out, Bit>,
    /// Counts from 0 to 15 over the body, moving on at each `step`.
    pub position: Signal<In, Bits<4>>,
    pub step: Signal<In, Bit>,
    pub bit_out: Signal<Out, Bit>,

    last_clock: Fixed<Bits<16>>,
    left: DFF<Bits<16>>,
    starting: DFF<Bit>,
    number: DFF<Bits<11>>,
    crc: DFF<Bits<5>>,
    padded: Signal<Local, Bits<16>>,
}

impl Frames {
    pub fn new(clock_hz: u32) -> Frames {
        Frames {
            last_clock: Fixed::new((clock_hz / 1000 - 1).to_bits()),
            ..Default::default()
        }
    }
}

impl Logic for Frames {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, left, starting, number, crc);
        self.due.next = self.starting.q.val();
        self.starting.d.next = false;
        self.left.d.next = self.left.q.val() - 1;
        if !self.left.q.val().any() {
            self.starting.d.next = true;
            self.left.d.next = self.last_clock.val();
        }

        self.padded.next = bit_cast::<16, 11>(self.number.q.val());
        self.bit_out.next = !self.crc.q.val().get_bit(4);
        if self.position.val() < FRAME_NUMBER_BITS {
            self.bit_out.next = self.padded.val().get_bit(self.position.val().index());
        }
        if self.starting.q.val() {
            self.number.d.next = self.number.q.val() + 1;
            self.crc.d.next = !bits::<5>(0);
        } else if self.step.val() {
            self.crc.d.next = self.crc.q.val() << 1;
            if (self.position.val() < FRAME_NUMBER_BITS)
                && (self.bit_out.val() != self.crc.q.val().get_bit(4))
            {
                self.crc.d.next = (self.crc.q.val() << 1) ^ CRC5_POLYNOMIAL;
            }
        }
    }
}
