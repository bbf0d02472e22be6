//! A PS/2 host, after Chapweske's "The PS/2 Mouse/Keyboard Protocol".
//!
//! Both lines are open-collector. While a byte waits to be read the clock is held low, so the
//! keyboard keeps the next one however long the CPU takes.

use rust_hdl::prelude::*;
use vt220_map::registers::{self, ps2};

use super::constants::*;

#[derive(LogicInterface, Default)]
pub struct Ps2Pins {
    pub ps2_clock: Signal<Out, Bit>,
    pub ps2_clock_drive: Signal<Out, Bit>,
    pub ps2_clock_sense: Signal<In, Bit>,
    pub ps2_data: Signal<Out, Bit>,
    pub ps2_data_drive: Signal<Out, Bit>,
    pub ps2_data_sense: Signal<In, Bit>,
}

/// Passes a change of level on only once it has lasted.
#[derive(LogicBlock, Default)]
struct Filter {
    pub clock: Signal<In, Clock>,
    pub line: Signal<In, Bit>,
    pub level: Signal<Out, Bit>,
    /// `level` falls at the end of this cycle.
    pub falling: Signal<Out, Bit>,
    sample: DFF<Bit>,
    steady: DFF<Bit>,
    differing: DFF<Bits<5>>,
}

impl Logic for Filter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, sample, steady, differing);
        self.sample.d.next = self.line.val();
        self.level.next = self.steady.q.val();
        self.falling.next = false;
        self.differing.d.next = 0.into();
        if self.sample.q.val() != self.steady.q.val() {
            self.differing.d.next = self.differing.q.val() + 1;
            if self.differing.q.val() == PS2_FILTER_CLOCKS {
                self.steady.d.next = self.sample.q.val();
                self.falling.next = self.steady.q.val();
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Phase {
    /// Waits for the clock to go high after a frame.
    Closing,
    Listening,
    Receiving,
    Inhibiting,
    Requesting,
    Sending,
}

#[derive(LogicBlock, Default)]
pub struct Ps2 {
    pub clock: Signal<In, Clock>,
    pub pins: Ps2Pins,
    pub written: Signal<In, Bits<5>>,
    pub data: Signal<In, Bits<32>>,
    /// The firmware has read `received`.
    pub taken: Signal<In, Bit>,
    pub full: Signal<Out, Bit>,
    pub received: Signal<Out, Bits<9>>,
    pub ready: Signal<Out, Bit>,

    clock_line: Filter,
    data_line: Filter,
    phase: DFF<Phase>,
    timer: DFF<Bits<20>>,
    edges: DFF<Bits<4>>,
    /// The start bit, the data and the parity, on their way in or out by bit 0.
    frame: DFF<Bits<10>>,
    damaged: DFF<Bit>,
    holding: DFF<Bit>,
    outgoing: DFF<Bits<8>>,
    pending: DFF<Bit>,
    parity: Signal<Local, Bit>,
}

impl Logic for Ps2 {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, phase, timer, edges, frame, damaged, holding, outgoing, pending
        );
        clock!(self, clock, clock_line, data_line);
        self.clock_line.line.next = self.pins.ps2_clock_sense.val();
        self.data_line.line.next = self.pins.ps2_data_sense.val();
        self.pins.ps2_clock.next = false;
        self.pins.ps2_data.next = false;
        self.pins.ps2_clock_drive.next = false;
        self.pins.ps2_data_drive.next = false;
        self.full.next = self.holding.q.val();
        self.ready.next = !self.pending.q.val();
        self.received.next = bit_cast::<9, 8>(self.frame.q.val().get_bits::<8>(1))
            .replace_bit(ps2::ERROR, self.damaged.q.val());

        if self.taken.val() {
            self.holding.d.next = false;
        }
        if self.written.val().index() == registers::PS2 {
            self.outgoing.d.next = self.data.val().get_bits::<8>(0);
            self.pending.d.next = true;
        }

        self.timer.d.next = self.timer.q.val() + 1;
        self.parity.next = !self.outgoing.q.val().xor();
        match self.phase.q.val() {
            Phase::Closing => {
                self.timer.d.next = 0.into();
                if self.clock_line.level.val() {
                    self.phase.d.next = Phase::Listening;
                } else {
                    // With the clock stuck low, nothing can be sent.
                    self.pending.d.next =
                        self.pending.d.val() && self.timer.q.val() != PS2_ABSENT_CLOCKS;
                    self.timer.d.next = self.timer.q.val() + 1;
                }
            }
            Phase::Listening => {
                self.timer.d.next = 0.into();
                self.edges.d.next = 1.into();
                if self.holding.q.val() || self.pending.q.val() {
                    self.phase.d.next = Phase::Inhibiting;
                } else if self.clock_line.falling.val() && !self.data_line.level.val() {
                    self.frame.d.next = 0.into();
                    self.phase.d.next = Phase::Receiving;
                }
            }
            Phase::Receiving => {
                if self.clock_line.falling.val() && self.edges.q.val() != PS2_LAST_BIT {
                    self.frame.d.next =
                        (self.frame.q.val() >> 1).replace_bit(9, self.data_line.level.val());
                    self.edges.d.next = self.edges.q.val() + 1;
                    self.timer.d.next = 0.into();
                } else if self.clock_line.falling.val() || self.timer.q.val().get_bit(PS2_STALL_BIT)
                {
                    self.damaged.d.next = !(self.clock_line.falling.val()
                        && self.data_line.level.val()
                        && self.frame.q.val().xor());
                    self.holding.d.next = true;
                    self.phase.d.next = Phase::Closing;
                }
            }
            Phase::Inhibiting => {
                self.pins.ps2_clock_drive.next = true;
                if self.timer.q.val() == PS2_INHIBIT_CLOCKS {
                    if self.holding.q.val() {
                        self.timer.d.next = self.timer.q.val();
                    } else if self.pending.q.val() {
                        self.frame.d.next = (bit_cast::<10, 8>(self.outgoing.q.val()) << 1)
                            .replace_bit(9, self.parity.val());
                        self.phase.d.next = Phase::Requesting;
                    } else {
                        self.phase.d.next = Phase::Closing;
                    }
                }
            }
            Phase::Requesting => {
                self.pins.ps2_clock_drive.next = true;
                self.pins.ps2_data_drive.next = true;
                self.edges.d.next = 0.into();
                if self.timer.q.val() == PS2_REQUEST_CLOCKS {
                    self.phase.d.next = Phase::Sending;
                }
            }
            Phase::Sending => {
                self.pins.ps2_data_drive.next = !self.frame.q.val().get_bit(0);
                if self.clock_line.falling.val() {
                    self.frame.d.next = (self.frame.q.val() >> 1).replace_bit(9, true);
                    self.edges.d.next = self.edges.q.val() + 1;
                    self.timer.d.next = 0.into();
                }
                if (self.clock_line.falling.val() && self.edges.q.val() == PS2_LAST_BIT)
                    || self.timer.q.val() == PS2_ABSENT_CLOCKS
                {
                    self.pending.d.next = false;
                    self.phase.d.next = Phase::Closing;
                }
            }
        }
    }
}
