//! Counts real time.

use rust_hdl::prelude::*;

use crate::fixed::Fixed;

#[derive(LogicBlock, Default)]
pub struct Timebase {
    pub clock: Signal<In, Clock>,
    pub milliseconds: Signal<Out, Bits<16>>,
    /// For one cycle in each millisecond.
    pub millisecond: Signal<Out, Bit>,
    /// A square wave at 2 kHz, the pitch of the LK201's bell.
    pub tone: Signal<Out, Bit>,

    quarter_last: Fixed<Bits<14>>,
    clocks: DFF<Bits<14>>,
    quarters: DFF<Bits<18>>,
    elapsed: DFF<Bit>,
}

impl Timebase {
    pub fn new(clock_hz: u32) -> Timebase {
        Timebase {
            quarter_last: Fixed::new((clock_hz / 4000 - 1).to_bits()),
            ..Default::default()
        }
    }
}

impl Logic for Timebase {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, clocks, quarters, elapsed);
        self.clocks.d.next = self.clocks.q.val() + 1;
        self.elapsed.d.next = false;
        if self.clocks.q.val() == self.quarter_last.val() {
            self.clocks.d.next = 0.into();
            self.quarters.d.next = self.quarters.q.val() + 1;
            self.elapsed.d.next = self.quarters.q.val().get_bits::<2>(0).all();
        }
        self.milliseconds.next = self.quarters.q.val().get_bits::<16>(2);
        self.millisecond.next = self.elapsed.q.val();
        self.tone.next = self.quarters.q.val().get_bit(0);
    }
}
