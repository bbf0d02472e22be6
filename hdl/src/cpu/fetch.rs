//! Fetches instructions through a direct-mapped cache of 512 words.
//!
//! Each word has a tag of its own, so a miss costs one word of flash time, and rare code evicts no
//! more than it executes. The flash reads ahead by itself, which makes up for the short lines.
//!
//! An instruction may start in the upper half of a word. That half is then held over while the
//! cache moves on, so only a jump to a 32-bit instruction there costs an extra cycle.

use rust_hdl::prelude::*;

use super::steering::{Position, Steering};
use crate::ram::BlockRam;

#[derive(LogicBlock, Default)]
pub struct Fetch {
    pub clock: Signal<In, Clock>,
    /// One of the next two, by `less`, says whether to drop `instruction` and go to `target`.
    pub less: Signal<In, Bit>,
    pub jump_if_less: Signal<In, Bit>,
    pub jump_otherwise: Signal<In, Bit>,
    pub jump: Signal<Out, Bit>,
    pub target: Signal<In, Bits<17>>,
    /// The execute stage takes `instruction` at the end of this cycle, if it is `ready`.
    pub take: Signal<In, Bit>,
    /// No earlier instruction is left that could jump, or use the flash. Only then is a miss served.
    pub certain: Signal<In, Bit>,

    /// The halfword of the firmware at which `instruction` starts.
    pub pc: Signal<Out, Bits<17>>,
    pub instruction: Signal<Out, Bits<32>>,
    /// `instruction` is only its lower half.
    pub compressed: Signal<Out, Bit>,
    pub ready: Signal<Out, Bit>,

    /// Asks the flash for this word of the firmware.
    pub miss: Signal<Out, Bit>,
    pub missing_word: Signal<Out, Bits<16>>,
    pub flash_word: Signal<In, Bits<32>>,
    pub flash_done: Signal<In, Bit>,

    position: DFF<Position>,
    steering: Steering,
    words: BlockRam<32, 9, 1>,
    tags: BlockRam<8, 9, 1>,
    /// The memories were written as they were read, so this cycle's output means nothing.
    stale: DFF<Bit>,
    /// The upper half of the word before.
    held: DFF<Bits<16>>,

    word: Signal<Local, Bits<16>>,
    holding: Signal<Local, Bit>,
    next_word: Signal<Local, Bits<16>>,
    /// The tag for `word`. Its top bit tells it from the zeros that configuration leaves.
    tag: Signal<Local, Bits<8>>,
    hit: Signal<Local, Bit>,
    /// A jump has landed on the upper half of `word`.
    landed_high: Signal<Local, Bit>,
    needs_word: Signal<Local, Bit>,
    fill: Signal<Local, Bit>,
}

impl Logic for Fetch {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, position, stale, held);
        clock!(self, clock, words, tags);

        self.pc.next = self.position.q.val().pc;
        self.word.next = self.position.q.val().word;
        self.holding.next = self.position.q.val().holding;
        self.landed_high.next = self.pc.val().get_bit(0) && !self.holding.val();
        self.instruction.next = self.words.read_data.val();
        if self.holding.val() {
            self.instruction.next =
                (self.words.read_data.val() << 16) | bit_cast::<32, 16>(self.held.q.val());
        } else if self.landed_high.val() {
            self.instruction.next =
                (self.words.read_data.val() << 16) | (self.words.read_data.val() >> 16);
        }
        self.compressed.next = !self.instruction.val().get_bits::<2>(0).all();
        self.needs_word.next = !self.holding.val() || self.held.q.val().get_bits::<2>(0).all();

        self.tag.next = bit_cast::<8, 7>(self.word.val().get_bits::<7>(9)) | 0x80;
        self.hit.next = self.tags.read_data.val() == self.tag.val() && !self.stale.q.val();
        self.ready.next = !self.needs_word.val()
            || (self.hit.val() && (self.compressed.val() || !self.landed_high.val()));
        self.miss.next =
            self.needs_word.val() && !self.hit.val() && !self.stale.q.val() && self.certain.val();
        self.missing_word.next = self.word.val();

        self.steering.onward.next = self.position.q.val();
        if self.take.val() && !self.needs_word.val() {
            self.steering.onward.next.holding = false;
        } else if self.take.val() && self.hit.val() {
            self.steering.onward.next.word = self.word.val() + 1;
            self.steering.onward.next.holding =
                self.holding.val() || self.landed_high.val() != self.compressed.val();
            self.held.d.next = self.words.read_data.val().get_bits::<16>(16);
        }
        if self.take.val() && self.ready.val() {
            self.steering.onward.next.pc = self.pc.val() + 2;
            if self.compressed.val() {
                self.steering.onward.next.pc = self.pc.val() + 1;
            }
        }
        self.steering.less.next = self.less.val();
        self.steering.jump_if_less.next = self.jump_if_less.val();
        self.steering.jump_otherwise.next = self.jump_otherwise.val();
        self.steering.target.next = self.target.val();
        self.jump.next = self.steering.jump.val();
        self.position.d.next = self.steering.chosen.val();
        self.next_word.next = self.steering.chosen.val().word;
        self.words.read_address.next = self.next_word.val().get_bits::<9>(0);
        self.tags.read_address.next = self.next_word.val().get_bits::<9>(0);

        self.fill.next = self.flash_done.val() && self.certain.val();
        self.stale.d.next = self.fill.val();
        self.words.write_lanes.next = self.fill.val().into();
        self.words.write_address.next = self.word.val().get_bits::<9>(0);
        self.words.write_data.next = self.flash_word.val();
        self.tags.write_lanes.next = self.fill.val().into();
        self.tags.write_address.next = self.word.val().get_bits::<9>(0);
        self.tags.write_data.next = self.tag.val();
    }
}
