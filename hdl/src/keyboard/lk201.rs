//! The LK201's serial line: 4800 baud, eight bits, no parity.

use rust_hdl::prelude::*;

use crate::fixed::Fixed;
use vt220_map::registers;

use crate::serial::{Receiver, Transmitter};

const BAUD: u32 = 4800;
/// Enough for a bit at that rate: a sign, fourteen bits of clocks and six of fraction.
const PERIOD_BITS: usize = 21;

#[derive(LogicInterface, Default)]
pub struct Lk201Pins {
    pub lk201_rx: Signal<In, Bit>,
    pub lk201_tx: Signal<Out, Bit>,
}

#[derive(LogicBlock, Default)]
pub struct Lk201 {
    pub clock: Signal<In, Clock>,
    pub pins: Lk201Pins,
    pub written: Signal<In, Bits<5>>,
    pub data: Signal<In, Bits<32>>,
    /// The firmware has read `received`.
    pub taken: Signal<In, Bit>,
    pub full: Signal<Out, Bit>,
    /// The latest byte. If the CPU misses some, this is the one that says all keys are up.
    pub received: Signal<Out, Bits<8>>,
    pub ready: Signal<Out, Bit>,

    receiver: Receiver<PERIOD_BITS>,
    transmitter: Transmitter<PERIOD_BITS>,
    period: Fixed<Bits<PERIOD_BITS>>,
    holding: DFF<Bit>,
    held: DFF<Bits<8>>,
}

impl Lk201 {
    pub fn new(clock_hz: u32) -> Lk201 {
        Lk201 {
            period: Fixed::new(registers::period(clock_hz, BAUD).to_bits()),
            ..Default::default()
        }
    }
}

impl Logic for Lk201 {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, holding, held);
        clock!(self, clock, receiver, transmitter);

        self.receiver.line.next = self.pins.lk201_rx.val();
        self.receiver.period.next = self.period.val();
        self.receiver.framing.next = 0.into();
        if self.taken.val() {
            self.holding.d.next = false;
        }
        if self.receiver.arrived.val() {
            self.holding.d.next = true;
            self.held.d.next = self.receiver.data.val();
        }
        self.full.next = self.holding.q.val();
        self.received.next = self.held.q.val();

        self.transmitter.period.next = self.period.val();
        self.transmitter.framing.next = 0.into();
        self.transmitter.send.next = self.written.val().index() == registers::LK201;
        self.transmitter.data.next = self.data.val().get_bits::<8>(0);
        self.pins.lk201_tx.next = self.transmitter.line.val();
        self.ready.next = !self.transmitter.busy.val();
    }
}
