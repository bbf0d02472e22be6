//! Fetches instructions through a direct-mapped cache of 512 to 4,096 words.
//!
//! Each word has a tag of its own, so a miss costs one word of flash time, and rare code evicts no
//! more than it executes. The flash reads ahead by itself, which makes up for the short lines.
//!
//! An instruction may start in the upper half of a word. That half is then held over while the
//! cache moves on, so only a jump to a 32-bit instruction there costs an extra cycle.
//!
//! No word stays wrong for long. A reset empties the cache, a 512th of it is dropped every
//! millisecond so that each entry is read again within 512 ms, and a parity bit covers each word
//! and its tag.

use rust_hdl::prelude::*;
use vt220_map::flash::{FIRMWARE, FIRMWARE_END};

use super::steering::{Position, Steering};
use crate::fixed::Fixed;
use crate::ram::BlockRam;

// No firmware reaches the last of the 128 pages of 2 KiB, whose tag marks an empty entry.
const _: () = assert!(FIRMWARE_END - FIRMWARE <= 127 * 2048);

/// The time in which every entry is dropped once.
const RENEWAL_MS: usize = 512;

#[derive(LogicBlock, Default)]
pub struct Fetch {
    pub clock: Signal<In, Clock>,
    /// Empties the cache, if it lasts a cycle for each word.
    pub reset: Signal<In, Bit>,
    pub millisecond: Signal<In, Bit>,
    /// The entry that was used in the cycle before had changed since it was written.
    pub parity_error: Signal<Out, Bit>,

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
    words: BlockRam<32, 12, 1>,
    /// Seven bits of tag, under the parity bit. In a larger cache, some repeat bits of the index.
    tags: BlockRam<8, 12, 1>,
    /// The memories were written as they were read, so this cycle's output means nothing.
    stale: DFF<Bit>,
    /// The upper half of the word before.
    held: DFF<Bits<16>>,
    /// The next entry to drop, and whether it is time to.
    oldest: DFF<Bits<12>>,
    drop_due: DFF<Bit>,
    /// The bits of `oldest` that count the entries dropped in one millisecond.
    batch_mask: Fixed<Bits<12>>,
    odd_parity: DFF<Bit>,

    word: Signal<Local, Bits<16>>,
    holding: Signal<Local, Bit>,
    next_word: Signal<Local, Bits<16>>,
    /// The tag for `word`. It is inverted, so that zero, an empty entry, lies past the firmware.
    tag: Signal<Local, Bits<7>>,
    hit: Signal<Local, Bit>,
    /// A jump has landed on the upper half of `word`.
    landed_high: Signal<Local, Bit>,
    needs_word: Signal<Local, Bit>,
    fill: Signal<Local, Bit>,
    invalidate: Signal<Local, Bit>,
}

impl Fetch {
    /// With a cache of `bytes`.
    pub fn new(bytes: usize) -> Fetch {
        let words = bytes / size_of::<u32>();
        Fetch {
            words: BlockRam::padded(Vec::new(), words),
            tags: BlockRam::padded(Vec::new(), words),
            batch_mask: Fixed::new((words / RENEWAL_MS - 1).to_bits()),
            ..Default::default()
        }
    }
}

impl Logic for Fetch {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, position, stale, held, oldest, drop_due, odd_parity
        );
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

        self.tag.next = !self.word.val().get_bits::<7>(9);
        self.hit.next =
            self.tags.read_data.val().get_bits::<7>(0) == self.tag.val() && !self.stale.q.val();
        self.odd_parity.d.next =
            self.hit.val() && (self.words.read_data.val().xor() != self.tags.read_data.val().xor());
        self.parity_error.next = self.odd_parity.q.val();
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
        self.words.read_address.next = self.next_word.val().get_bits::<12>(0);
        self.tags.read_address.next = self.next_word.val().get_bits::<12>(0);

        // An entry is dropped only when no miss can be waiting, so the two never share a cycle.
        self.fill.next = self.flash_done.val() && self.certain.val();
        self.invalidate.next = self.drop_due.q.val() && !self.certain.val();
        if self.invalidate.val() {
            self.oldest.d.next = self.oldest.q.val() + 1;
            self.drop_due.d.next =
                (self.oldest.q.val() & self.batch_mask.val()) != self.batch_mask.val();
        }
        if self.reset.val() || self.millisecond.val() {
            self.drop_due.d.next = true;
        }
        self.stale.d.next = self.fill.val() || self.invalidate.val();
        self.words.write_lanes.next = self.fill.val().into();
        self.words.write_address.next = self.word.val().get_bits::<12>(0);
        self.words.write_data.next = self.flash_word.val();
        self.tags.write_lanes.next = self.stale.d.val().into();
        self.tags.write_address.next = self.oldest.q.val();
        self.tags.write_data.next = 0.into();
        if self.certain.val() {
            self.tags.write_address.next = self.word.val().get_bits::<12>(0);
            self.tags.write_data.next = bit_cast::<8, 7>(self.tag.val())
                .replace_bit(7, self.flash_word.val().xor() != self.tag.val().xor());
        }
    }
}
