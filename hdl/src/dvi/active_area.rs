//! Finds the 800 x 600 pixels between the sync pulses.

use rust_hdl::prelude::*;

use super::constants::*;

/// The outputs describe the clock that the inputs do. Nothing is active until there is sync.
#[derive(LogicBlock, Default)]
pub struct ActiveArea {
    pub clock: Signal<In, Clock>,
    pub hsync: Signal<In, Bit>,
    pub vsync: Signal<In, Bit>,
    /// DVI's data enable.
    pub active: Signal<Out, Bit>,
    /// The pixel is the first of its line.
    pub first: Signal<Out, Bit>,
    /// The pixel's number in its line is odd.
    pub odd: Signal<Out, Bit>,

    was_hsync: DFF<Bit>,
    /// Clocks since horizontal sync ended.
    x: DFF<Bits<10>>,
    /// Horizontal pulses that have ended since vertical sync did.
    y: DFF<Bits<10>>,
}

impl Logic for ActiveArea {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, was_hsync, x, y);
        self.was_hsync.d.next = self.hsync.val();
        self.x.d.next = self.x.q.val() + 1;
        if self.hsync.val() {
            self.x.d.next = 0.into();
        }
        if self.vsync.val() {
            self.y.d.next = 0.into();
        } else if self.was_hsync.q.val() && !self.hsync.val() {
            self.y.d.next = self.y.q.val() + 1;
        }

        self.active.next = self.y.q.val() >= ACTIVE_TOP
            && self.y.q.val() <= ACTIVE_BOTTOM
            && self.x.q.val() >= ACTIVE_LEFT
            && self.x.q.val() <= ACTIVE_RIGHT;
        self.first.next = self.x.q.val() == ACTIVE_LEFT;
        self.odd.next = self.x.q.val().get_bit(0);
    }
}
