//! Turns a character each pixel clock into two bits each bit clock, for an FPGA whose output cells
//! take no more than two.
//!
//! The bit clock is five times the pixel clock, in any phase. Characters cross to it in pairs, which
//! stand still for ten bit clocks and are taken near the middle of that time:
//!
//! ```text
//! bit clock   0   1   2   3   4   5   6   7   8   9   0
//! pair        X=======================================X
//! second      \___________________/‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾\
//! taken                       |<--------->|
//! ```
//!
//! Only `second` is sampled while it may be changing, and it passes through two registers. It does
//! not time the transfer itself, for an edge that met the bit clock's would then be seen now early
//! and now late. A ring counter does, and is moved only if the edge is two or more clocks from where
//! it expects it. So any state, such as a loss of lock might leave, rights itself within two pairs.

use rust_hdl::prelude::*;

use super::constants::CHARACTER_BITS;

const PAIR_BITS: usize = 2 * CHARACTER_BITS;

/// One channel's share of the gearbox.
#[derive(LogicBlock, Default)]
struct Lane {
    pub clock: Signal<In, Clock>,
    pub character: Signal<In, Bits<CHARACTER_BITS>>,
    /// The character is the second of a pair.
    pub second: Signal<In, Bit>,
    pub bit_clock: Signal<In, Clock>,
    pub take: Signal<In, Bit>,
    pub bits: Signal<Out, Bits<2>>,

    previous: DFF<Bits<CHARACTER_BITS>>,
    pair: DFF<Bits<PAIR_BITS>>,
    shifter: DFF<Bits<PAIR_BITS>>,
}

impl Logic for Lane {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, previous, pair);
        self.previous.d.next = self.character.val();
        if self.second.val() {
            self.pair.d.next = (bit_cast::<PAIR_BITS, CHARACTER_BITS>(self.character.val()) << 10)
                | bit_cast::<PAIR_BITS, CHARACTER_BITS>(self.previous.q.val());
        }

        dff_setup!(self, bit_clock, shifter);
        self.shifter.d.next = self.shifter.q.val() >> 2;
        if self.take.val() {
            self.shifter.d.next = self.pair.q.val();
        }
        self.bits.next = self.shifter.q.val().get_bits::<2>(0);
    }
}

/// Each output comes straight from a register on `bit_clock`, and its bit 0 is to be sent first.
#[derive(LogicBlock, Default)]
pub struct Gearbox {
    pub clock: Signal<In, Clock>,
    pub clock_character: Signal<In, Bits<CHARACTER_BITS>>,
    pub blue_character: Signal<In, Bits<CHARACTER_BITS>>,
    pub green_character: Signal<In, Bits<CHARACTER_BITS>>,
    pub red_character: Signal<In, Bits<CHARACTER_BITS>>,
    pub bit_clock: Signal<In, Clock>,
    pub clock_bits: Signal<Out, Bits<2>>,
    pub blue_bits: Signal<Out, Bits<2>>,
    pub green_bits: Signal<Out, Bits<2>>,
    pub red_bits: Signal<Out, Bits<2>>,

    clock_lane: Lane,
    blue_lane: Lane,
    green_lane: Lane,
    red_lane: Lane,
    second: DFF<Bit>,

    /// The latest samples of `second`. Bit 0 may be metastable, so only bit 1 reads it.
    samples: DFF<Bits<3>>,
    /// `second` fell, and so the pairs changed, between two and three bit clocks before this one.
    changed: DFF<Bit>,
    /// A single one that goes round, and should be in bit 1 with `changed`.
    ring: DFF<Bits<10>>,
    take: DFF<Bit>,
}

impl Logic for Gearbox {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, clock_lane, blue_lane, green_lane, red_lane);
        dff_setup!(self, clock, second);
        self.second.d.next = !self.second.q.val();

        dff_setup!(self, bit_clock, samples, changed, ring, take);
        self.samples.d.next = (self.samples.q.val() << 1).replace_bit(0, self.second.q.val());
        self.changed.d.next = self.samples.q.val().get_bits::<2>(1) == 0b10;
        // A one enters only behind nine zeros, so the ring can neither stay empty nor keep two.
        self.ring.d.next =
            (self.ring.q.val() << 1).replace_bit(0, self.ring.q.val().get_bits::<9>(0) == 0);
        if self.changed.q.val() && self.ring.q.val().get_bits::<3>(0) == 0 {
            self.ring.d.next = 0b100.into();
        }
        self.take.d.next = self.ring.q.val().get_bit(2);

        self.clock_lane.character.next = self.clock_character.val();
        self.clock_lane.second.next = self.second.q.val();
        self.clock_lane.bit_clock.next = self.bit_clock.val();
        self.clock_lane.take.next = self.take.q.val();
        self.clock_bits.next = self.clock_lane.bits.val();

        self.blue_lane.character.next = self.blue_character.val();
        self.blue_lane.second.next = self.second.q.val();
        self.blue_lane.bit_clock.next = self.bit_clock.val();
        self.blue_lane.take.next = self.take.q.val();
        self.blue_bits.next = self.blue_lane.bits.val();

        self.green_lane.character.next = self.green_character.val();
        self.green_lane.second.next = self.second.q.val();
        self.green_lane.bit_clock.next = self.bit_clock.val();
        self.green_lane.take.next = self.take.q.val();
        self.green_bits.next = self.green_lane.bits.val();

        self.red_lane.character.next = self.red_character.val();
        self.red_lane.second.next = self.second.q.val();
        self.red_lane.bit_clock.next = self.bit_clock.val();
        self.red_lane.take.next = self.take.q.val();
        self.red_bits.next = self.red_lane.bits.val();
    }
}
