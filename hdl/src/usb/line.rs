//! The two wires as a stream of bits: line states, NRZI and bit stuffing (USB 2.0, 7.1.7 to 7.1.9).

use rust_hdl::prelude::*;

use super::bit_clock::BitClock;
use super::constants::*;

#[derive(LogicInterface, Default)]
pub struct UsbPins {
    pub keyboard_dp: Signal<Out, Bit>,
    pub keyboard_dp_drive: Signal<Out, Bit>,
    pub keyboard_dp_sense: Signal<In, Bit>,
    pub keyboard_dm: Signal<Out, Bit>,
    pub keyboard_dm_drive: Signal<Out, Bit>,
    pub keyboard_dm_sense: Signal<In, Bit>,
}

/// What to do with the wires for one bit.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Symbol {
    Listen,
    J,
    Zero,
    One,
    Se0,
}

#[derive(LogicBlock, Default)]
pub struct Line {
    pub clock: Signal<In, Clock>,
    pub pins: UsbPins,
    pub enabled: Signal<In, Bit>,
    /// Holds both wires low.
    pub resetting: Signal<In, Bit>,
    /// J is D+ high, rather than D-.
    pub full_speed: Signal<In, Bit>,
    /// Bits are at 12 Mbit/s.
    pub fast: Signal<In, Bit>,
    /// Starts a bit now, so that a frame begins at an exact time.
    pub restart: Signal<In, Bit>,

    /// For one cycle in each bit that is not a stuffed one. `symbol` is then taken, and if it is
    /// `Listen`, `one` and `se0` say what was heard.
    pub step: Signal<Out, Bit>,
    pub symbol: Signal<In, Symbol>,
    pub one: Signal<Out, Bit>,
    pub se0: Signal<Out, Bit>,
    pub k: Signal<Out, Bit>,
    /// The wires have been at J or K for longer than any packet leaves them.
    pub resting: Signal<Out, Bit>,
    /// D+ in bit 0, and D- in bit 1.
    pub levels: Signal<Out, Bits<2>>,

    bit_clock: BitClock,
    /// The levels after the second register of their synchroniser, and a cycle later. The first
    /// register is in the I/O cell.
    sensed: DFF<Bits<2>>,
    seen: DFF<Bits<2>>,
    /// The latest bit, whether sent or heard, was K.
    was_k: DFF<Bit>,
    ones: DFF<Bits<3>>,
    driving: DFF<Bit>,
    driving_se0: DFF<Bit>,
    differential: Signal<Local, Bit>,
}

impl Line {
    pub fn new(clock_hz: u32) -> Line {
        Line {
            bit_clock: BitClock::new(clock_hz),
            ..Default::default()
        }
    }
}

impl Logic for Line {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, sensed, seen, was_k, ones, driving, driving_se0);
        clock!(self, clock, bit_clock);

        self.differential.next = !self.driving_se0.q.val() && !self.resetting.val();
        self.pins.keyboard_dp.next =
            self.differential.val() && (self.was_k.q.val() != self.full_speed.val());
        self.pins.keyboard_dm.next =
            self.differential.val() && (self.was_k.q.val() == self.full_speed.val());
        self.pins.keyboard_dp_drive.next = self.driving.q.val() || self.resetting.val();
        self.pins.keyboard_dm_drive.next = self.driving.q.val() || self.resetting.val();

        self.sensed.d.next = bits::<2>(0)
            .replace_bit(0, self.pins.keyboard_dp_sense.val())
            .replace_bit(1, self.pins.keyboard_dm_sense.val());
        self.seen.d.next = self.sensed.q.val();
        self.levels.next = self.seen.q.val();
        self.se0.next = !self.seen.q.val().any();
        self.k.next = self.seen.q.val().get_bit(0);
        if self.full_speed.val() {
            self.k.next = self.seen.q.val().get_bit(1);
        }
        self.one.next = self.k.val() == self.was_k.q.val();
        self.resting.next = self.ones.q.val() == RESTING_RUN;

        self.bit_clock.enabled.next = self.enabled.val();
        self.bit_clock.fast.next = self.fast.val();
        self.bit_clock.restart.next = self.restart.val()
            || (!self.driving.q.val() && (self.sensed.q.val() != self.seen.q.val()));

        self.step.next = false;
        if self.bit_clock.tick.val() {
            self.step.next = self.ones.q.val() != STUFFING_RUN;
            self.driving.d.next = self.symbol.val() != Symbol::Listen;
            self.driving_se0.d.next = false;
            self.ones.d.next = 0.into();
            if self.symbol.val() == Symbol::Listen {
                self.was_k.d.next = self.k.val();
                if self.se0.val() {
                    // A hub may stretch the last bit into what looks like a sixth one (7.1.9.1).
                    self.step.next = true;
                } else if self.one.val() && self.resting.val() {
                    self.ones.d.next = self.ones.q.val();
                } else if self.one.val() {
                    self.ones.d.next = self.ones.q.val() + 1;
                }
            } else if (self.ones.q.val() == STUFFING_RUN) || (self.symbol.val() == Symbol::Zero) {
                self.was_k.d.next = !self.was_k.q.val();
            } else if self.symbol.val() == Symbol::One {
                self.ones.d.next = self.ones.q.val() + 1;
            } else {
                self.was_k.d.next = false;
                self.driving_se0.d.next = self.symbol.val() == Symbol::Se0;
            }
        }
        if !self.enabled.val() {
            self.driving.d.next = false;
        }
    }
}
