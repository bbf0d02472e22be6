//! Puts the host's bytes into the receive ring in data RAM, where the firmware reads them in place.
//!
//! On a board with a FIFO, every byte passes through that first, and waits there while the ring is
//! full. Flow control counts the bytes in both, so the FIFO only gives the host longer to stop.

use rust_hdl::prelude::*;

use super::constants::*;
use super::fifo::Fifo;
use super::ring_port::RingStoring;
use crate::fixed::Fixed;

#[derive(LogicBlock, Default)]
pub struct Ring {
    pub clock: Signal<In, Clock>,
    pub arrived: Signal<In, Bit>,
    pub data: Signal<In, Bits<8>>,
    pub ram: RingStoring,

    pub set_tail: Signal<In, Bit>,
    pub new_tail: Signal<In, Bits<9>>,
    /// The firmware has just emptied the ring. If a FIFO refills it, both are emptied now.
    pub discard: Signal<In, Bit>,
    pub head: Signal<Out, Bits<9>>,
    pub tail: Signal<Out, Bits<9>>,
    /// A byte is in the ring or on its way there.
    pub occupied: Signal<Out, Bit>,

    pub stop_late: Signal<In, Bit>,
    /// The waiting bytes have reached their threshold, and have not yet drained: the host should stop.
    pub above_high_water: Signal<Out, Bit>,
    /// For one cycle: the host has gone on sending, and should be told again to stop.
    pub repeat_xoff: Signal<Out, Bit>,

    fifo: Fifo,
    has_fifo: Fixed<Bit>,
    /// The most bytes that fit where they arrive, in the FIFO or else the ring; and one less.
    capacity: Fixed<Bits<14>>,
    last_place: Fixed<Bits<14>>,

    next_free: DFF<Bits<9>>,
    first_used: DFF<Bits<9>>,
    /// The bytes that waited in the ring and the FIFO in the cycle before.
    fill: DFF<Bits<14>>,
    storing: DFF<Bit>,
    stored: DFF<Bits<8>>,
    stopping: DFF<Bit>,
    in_ring: Signal<Local, Bits<9>>,
    /// The bytes that are where a new one arrives.
    queued: Signal<Local, Bits<14>>,
    overrun: Signal<Local, Bit>,
    /// A byte has arrived and there is a place for it, and what is to be put there.
    entering: Signal<Local, Bit>,
    entrant: Signal<Local, Bits<8>>,
}

impl Ring {
    /// Behind a FIFO of `fifo_bytes`, or none if that is 0.
    pub fn new(fifo_bytes: usize) -> Ring {
        let capacity = fifo_bytes.checked_sub(1).unwrap_or(RING_FULL as usize);
        Ring {
            fifo: Fifo::new(fifo_bytes.max(1)),
            has_fifo: Fixed::new(fifo_bytes != 0),
            capacity: Fixed::new(capacity.to_bits()),
            last_place: Fixed::new((capacity - 1).to_bits()),
            ..Default::default()
        }
    }
}

impl Logic for Ring {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, next_free, first_used, fill, storing, stored, stopping
        );
        clock!(self, clock, fifo);
        self.head.next = self.next_free.q.val();
        self.tail.next = self.first_used.q.val();
        self.in_ring.next = self.next_free.q.val() - self.first_used.q.val();
        self.fill.d.next =
            bit_cast::<14, 9>(self.in_ring.val()) + bit_cast::<14, 13>(self.fifo.count.val());
        self.occupied.next = self.storing.q.val()
            || self.next_free.q.val() != self.first_used.q.val()
            || self.fifo.count.val().any();
        if self.set_tail.val() {
            self.first_used.d.next = self.new_tail.val();
        }

        self.ram.request.next = self.storing.q.val();
        self.ram.offset.next = self.next_free.q.val();
        self.ram.data.next = self.stored.q.val();
        if self.ram.accepted.val() {
            self.storing.d.next = false;
            self.next_free.d.next = self.next_free.q.val() + 1;
        }

        // The last place always gets SUB, so every run of lost bytes leaves a mark.
        self.queued.next = self.fill.q.val();
        if self.has_fifo.val() {
            self.queued.next = bit_cast::<14, 13>(self.fifo.count.val());
        }
        self.overrun.next = self.arrived.val() && self.queued.val() >= self.last_place.val();
        self.entering.next = self.arrived.val() && self.queued.val() != self.capacity.val();
        self.entrant.next = self.data.val();
        if self.overrun.val() {
            self.entrant.next = SUB.into();
        }
        self.repeat_xoff.next =
            self.overrun.val() || (self.arrived.val() && self.fill.q.val() == REMINDER_FILL);

        self.fifo.put.next = self.has_fifo.val() && self.entering.val();
        self.fifo.put_data.next = self.entrant.val();
        self.fifo.take.next =
            self.fifo.ready.val() && !self.storing.q.val() && self.in_ring.val() != RING_FULL;
        if self.has_fifo.val() {
            if self.fifo.take.val() {
                self.storing.d.next = true;
                self.stored.d.next = self.fifo.data.val();
            }
        } else if self.arrived.val() {
            self.storing.d.next = self.entering.val();
            self.stored.d.next = self.entrant.val();
        }

        if self.fill.q.val() >= LATE_STOP_FILL
            || (self.fill.q.val() >= STOP_FILL && !self.stop_late.val())
        {
            self.stopping.d.next = true;
        }
        if self.fill.q.val() <= RESUME_FILL {
            self.stopping.d.next = false;
        }
        self.above_high_water.next = self.stopping.q.val();

        self.fifo.clear.next = self.has_fifo.val() && self.discard.val();
        if self.fifo.clear.val() {
            self.storing.d.next = false;
            self.first_used.d.next = self.next_free.q.val();
            self.next_free.d.next = self.next_free.q.val();
            self.fill.d.next = 0.into();
            self.stopping.d.next = false;
        }
    }
}
