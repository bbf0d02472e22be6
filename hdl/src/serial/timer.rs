//! Times bits in fractions of a clock, so that the error never grows along a character.

use rust_hdl::prelude::*;

use super::constants::*;

/// `W` is the width of the period, with a bit to spare for the sign.
#[derive(LogicBlock, Default)]
pub struct BitTimer<const W: usize> {
    pub clock: Signal<In, Clock>,
    /// As `vt220_map::registers::period` gives it.
    pub period: Signal<In, Bits<W>>,
    /// Sets the time to the first tick to `first`.
    pub start: Signal<In, Bit>,
    pub first: Signal<In, Bits<W>>,
    pub tick: Signal<Out, Bit>,

    left: DFF<Bits<W>>,
    change: Signal<Local, Bits<W>>,
    zero: Signal<Local, Bits<W>>,
    sign: Signal<Local, Bits<W>>,
}

impl<const W: usize> Logic for BitTimer<W> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, left);
        self.zero.next = 0.into();
        self.sign.next = !(!self.zero.val() >> 1);
        self.tick.next = (self.left.q.val() & self.sign.val()).any();
        self.change.next = self.zero.val() - ONE_CLOCK;
        if self.start.val() {
            self.left.d.next = self.first.val();
        } else {
            if self.tick.val() {
                self.change.next = self.period.val();
            }
            self.left.d.next = self.left.q.val() + self.change.val();
        }
    }
}
