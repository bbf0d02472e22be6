//! Fetches instructions through a direct-mapped cache of 512 words.
//!
//! Each word has a tag of its own, so a miss costs one word of flash time, and rare code evicts no
//! more than it executes. The flash reads ahead by itself, which makes up for the short lines.

use rust_hdl::prelude::*;

use crate::ram::BlockRam;

#[derive(LogicBlock, Default)]
pub struct Fetch {
    pub clock: Signal<In, Clock>,
    /// Drops `instruction` and goes to `target`.
    pub jump: Signal<In, Bit>,
    pub target: Signal<In, Bits<16>>,
    /// The execute stage takes `instruction` at the end of this cycle, if it is `ready`.
    pub take: Signal<In, Bit>,
    /// No earlier instruction is left that could jump, or use the flash. Only then is a miss served.
    pub certain: Signal<In, Bit>,

    /// The word of the firmware that `instruction` is from.
    pub pc: Signal<Out, Bits<16>>,
    pub instruction: Signal<Out, Bits<32>>,
    pub ready: Signal<Out, Bit>,

    /// Asks the flash for the word at `pc`.
    pub miss: Signal<Out, Bit>,
    pub flash_word: Signal<In, Bits<32>>,
    pub flash_done: Signal<In, Bit>,

    counter: DFF<Bits<16>>,
    words: BlockRam<32, 9, 1>,
    tags: BlockRam<8, 9, 1>,
    /// The memories were written as they were read, so this cycle's output means nothing.
    stale: DFF<Bit>,
    /// The tag for `pc`. Its top bit tells it from the zeros that configuration leaves.
    tag: Signal<Local, Bits<8>>,
    hit: Signal<Local, Bit>,
    fill: Signal<Local, Bit>,
    upcoming: Signal<Local, Bits<16>>,
}

impl Logic for Fetch {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, counter, stale);
        clock!(self, clock, words, tags);

        self.pc.next = self.counter.q.val();
        self.tag.next = bit_cast::<8, 7>(self.counter.q.val().get_bits::<7>(9)) | 0x80;
        self.hit.next = self.tags.read_data.val() == self.tag.val();
        self.instruction.next = self.words.read_data.val();
        self.ready.next = self.hit.val() && !self.stale.q.val();
        self.miss.next = !self.hit.val() && !self.stale.q.val() && self.certain.val();

        self.upcoming.next = self.counter.q.val();
        if self.jump.val() {
            self.upcoming.next = self.target.val();
        } else if self.ready.val() && self.take.val() {
            self.upcoming.next = self.counter.q.val() + 1;
        }
        self.counter.d.next = self.upcoming.val();
        self.words.read_address.next = self.upcoming.val().get_bits::<9>(0);
        self.tags.read_address.next = self.upcoming.val().get_bits::<9>(0);

        self.fill.next = self.flash_done.val() && self.certain.val();
        self.stale.d.next = self.fill.val();
        self.words.write_lanes.next = self.fill.val().into();
        self.words.write_address.next = self.counter.q.val().get_bits::<9>(0);
        self.words.write_data.next = self.flash_word.val();
        self.tags.write_lanes.next = self.fill.val().into();
        self.tags.write_address.next = self.counter.q.val().get_bits::<9>(0);
        self.tags.write_data.next = self.tag.val();
    }
}
