//! Chooses between going on and jumping, as the last step before the cache. Purely combinational.
//!
//! `less` comes late in the cycle, from the end of a carry chain. Synthesis does not know that, and
//! would bury it under five levels of logic. Kept whole, this block makes it two.

use rust_hdl::prelude::*;

/// Where fetching has got to.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Position {
    /// The halfword at which the next instruction starts.
    pub pc: Bits<17>,
    /// The word that the cache is giving.
    pub word: Bits<16>,
    /// The instruction starts in the word before, whose upper half has been held over.
    pub holding: Bit,
}

#[derive(LogicBlock, Default)]
pub struct Steering {
    pub less: Signal<In, Bit>,
    pub jump_if_less: Signal<In, Bit>,
    pub jump_otherwise: Signal<In, Bit>,
    pub target: Signal<In, Bits<17>>,
    pub onward: Signal<In, Position>,

    pub jump: Signal<Out, Bit>,
    pub chosen: Signal<Out, Position>,
}

impl Logic for Steering {
    #[hdl_gen]
    fn update(&mut self) {
        self.jump.next = self.jump_otherwise.val();
        if self.less.val() {
            self.jump.next = self.jump_if_less.val();
        }
        self.chosen.next = self.onward.val();
        if self.jump.val() {
            self.chosen.next.pc = self.target.val();
            self.chosen.next.word = self.target.val().get_bits::<16>(1);
            self.chosen.next.holding = false;
        }
    }
}
