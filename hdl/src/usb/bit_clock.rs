//! Times the bits that are sent, and recovers the timing of those that are received.
//!
//! Every change of either wire starts a bit afresh. The bit is sampled once the wires have been
//! steady for longer than they may both be low at a crossing (USB 2.0, 7.1.4.1), so that a crossing
//! is never taken for the end of a packet. That is early enough for the jitter of 7.1.15.1 too.

use rust_hdl::prelude::*;

use super::constants::{FULL_SPEED_CLOCK_HZ, FULL_SPEED_HZ, LOW_SPEED_HZ};
use crate::fixed::Fixed;

/// The longest that both wires are low as they cross, at low speed.
const CROSSING_NS: u64 = 210;
/// A full-speed bit is sampled in its third clock of five.
const FULL_SPEED_FIRST: u32 = 1;
/// A low-speed bit lasts a whole number of clocks and so many 32nds.
const FRACTIONS: u32 = 32;

#[derive(LogicBlock, Default)]
pub struct BitClock {
    pub clock: Signal<In, Clock>,
    pub enabled: Signal<In, Bit>,
    pub fast: Signal<In, Bit>,
    /// A bit begins. No tick follows until it is time to sample that bit.
    pub restart: Signal<In, Bit>,
    /// For one cycle in each bit. Ticks are at least three cycles apart.
    pub tick: Signal<Out, Bit>,

    /// What `left` starts from: after a restart, and after a tick.
    fast_first: Fixed<Bits<6>>,
    fast_period: Fixed<Bits<6>>,
    slow_first: Fixed<Bits<6>>,
    slow_period: Fixed<Bits<6>>,
    slow_fraction: Fixed<Bits<6>>,

    left: DFF<Bits<6>>,
    /// The fractions of a clock that are owed. The top bit makes the next bit a clock longer.
    owed: DFF<Bits<6>>,
    ticking: DFF<Bit>,
}

impl BitClock {
    pub fn new(clock_hz: u32) -> BitClock {
        let period = (clock_hz * FRACTIONS + LOW_SPEED_HZ / 2) / LOW_SPEED_HZ;
        let crossing = (u64::from(clock_hz) * CROSSING_NS).div_ceil(1_000_000_000);
        BitClock {
            fast_first: Fixed::new(FULL_SPEED_FIRST.to_bits()),
            fast_period: Fixed::new((FULL_SPEED_CLOCK_HZ / FULL_SPEED_HZ - 1).to_bits()),
            slow_first: Fixed::new((crossing - 1).to_bits()),
            slow_period: Fixed::new((period / FRACTIONS - 1).to_bits()),
            slow_fraction: Fixed::new((period % FRACTIONS).to_bits()),
            ..Default::default()
        }
    }
}

impl Logic for BitClock {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, left, owed, ticking);
        self.tick.next = self.ticking.q.val();
        self.ticking.d.next = false;
        if self.enabled.val() {
            if self.restart.val() {
                self.left.d.next = self.slow_first.val();
                if self.fast.val() {
                    self.left.d.next = self.fast_first.val();
                }
            } else if self.left.q.val().any() {
                self.left.d.next = self.left.q.val() - 1;
            } else {
                self.ticking.d.next = true;
                if self.fast.val() {
                    self.left.d.next = self.fast_period.val();
                } else if self.owed.q.val().get_bit(5) {
                    self.left.d.next = self.slow_period.val() + 1;
                } else {
                    self.left.d.next = self.slow_period.val();
                }
            }
            if self.ticking.q.val() {
                self.owed.d.next =
                    bit_cast::<6, 5>(self.owed.q.val().get_bits::<5>(0)) + self.slow_fraction.val();
            }
        }
    }
}
