//! The packet buffer: a stack of bytes in flip-flops, whose top is also the shift register.
//!
//! The Cu has no block RAM left. A stack needs no addresses, so a bit of it is one logic cell.

use rust_hdl::prelude::*;

use super::constants::*;
use crate::fixed::Fixed;

#[derive(LogicBlock, Default)]
pub struct Stack {
    pub clock: Signal<In, Clock>,
    /// Replaces `top` with `loaded`.
    pub load: Signal<In, Bit>,
    pub loaded: Signal<In, Bits<8>>,
    /// Shifts `top` right, with `arriving` as its highest bit.
    pub shift: Signal<In, Bit>,
    pub arriving: Signal<In, Bit>,
    /// These two act a cycle later, and so after a `load` or `shift` that comes with them.
    pub push: Signal<In, Bit>,
    pub pop: Signal<In, Bit>,
    pub clear: Signal<In, Bit>,

    pub top: Signal<Out, Bits<8>>,
    /// The number of bytes under `top`.
    pub depth: Signal<Out, Bits<7>>,
    pub empty: Signal<Out, Bit>,
    pub full: Signal<Out, Bit>,

    deep: Fixed<Bit>,
    head: DFF<Bits<8>>,
    /// The bytes under `top`: enough for a low-speed answer, and the rest of a full-speed one.
    upper: DFF<Bits<88>>,
    lower: DFF<Bits<448>>,
    count: DFF<Bits<7>>,
    pushing: DFF<Bit>,
    popping: DFF<Bit>,
    change: Signal<Local, Bits<7>>,
}

const _: () = assert!(LOW_SPEED_ANSWER * 8 == 88 && FULL_SPEED_ANSWER * 8 == 88 + 448);

impl Stack {
    pub fn new(deep: bool) -> Stack {
        Stack {
            deep: Fixed::new(deep),
            ..Default::default()
        }
    }
}

impl Logic for Stack {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, head, upper, lower, count, pushing, popping);
        self.top.next = self.head.q.val();
        // Leaving the high bits unused lets synthesis drop them.
        self.depth.next = bit_cast::<7, 4>(self.count.q.val().get_bits::<4>(0));
        self.full.next = self.count.q.val().get_bits::<4>(0) == LOW_SPEED_ANSWER;
        if self.deep.val() {
            self.depth.next = self.count.q.val();
            self.full.next = self.count.q.val() == FULL_SPEED_ANSWER;
        }
        self.empty.next = !self.depth.val().any();

        self.pushing.d.next = self.push.val();
        self.popping.d.next = self.pop.val();
        if self.popping.q.val() {
            self.head.d.next = self.upper.q.val().get_bits::<8>(0);
        } else if self.load.val() {
            self.head.d.next = self.loaded.val();
        } else if self.shift.val() {
            self.head.d.next = (self.head.q.val() >> 1).replace_bit(7, self.arriving.val());
        }

        if self.pushing.q.val() {
            self.upper.d.next = (self.upper.q.val() << 8) | bit_cast::<88, 8>(self.head.q.val());
            if self.deep.val() {
                self.lower.d.next = (self.lower.q.val() << 8)
                    | bit_cast::<448, 8>(self.upper.q.val().get_bits::<8>(80));
            }
        } else if self.popping.q.val() {
            self.upper.d.next = self.upper.q.val() >> 8;
            if self.deep.val() {
                self.upper.d.next = (self.upper.q.val() >> 8)
                    | (bit_cast::<88, 8>(self.lower.q.val().get_bits::<8>(0)) << 80);
                self.lower.d.next = self.lower.q.val() >> 8;
            }
        }

        self.change.next = 1.into();
        if self.clear.val() {
            self.count.d.next = 0.into();
        } else if self.pushing.q.val() || self.popping.q.val() {
            if self.popping.q.val() {
                self.change.next = !bits::<7>(0);
            }
            self.count.d.next = self.depth.val() + self.change.val();
        }
    }
}
