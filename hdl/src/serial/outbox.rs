//! Holds the firmware's next byte until the far end and the transmitter are ready for it.

use rust_hdl::prelude::*;

use super::constants::*;

#[derive(LogicBlock, Default)]
pub struct Outbox {
    pub clock: Signal<In, Clock>,
    pub put: Signal<In, Bit>,
    pub put_data: Signal<In, Bits<8>>,
    pub full: Signal<Out, Bit>,

    /// What the far end sends, which may be XON or XOFF.
    pub arrived: Signal<In, Bit>,
    pub arrived_data: Signal<In, Bits<8>>,
    /// Forgets any XOFF, for as long as it is held.
    pub resume: Signal<In, Bit>,
    /// A handshake line says stop.
    pub blocked: Signal<In, Bit>,
    pub stopped: Signal<Out, Bit>,

    /// The transmitter takes `data` in this cycle if `send` asks it to.
    pub ready: Signal<In, Bit>,
    pub send: Signal<Out, Bit>,
    pub data: Signal<Out, Bits<8>>,

    waiting: DFF<Bit>,
    held: DFF<Bits<8>>,
    xoff: DFF<Bit>,
}

impl Logic for Outbox {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, waiting, held, xoff);

        if self.resume.val() {
            self.xoff.d.next = false;
        } else if self.arrived.val() {
            match self.arrived_data.val().index() {
                XOFF => self.xoff.d.next = true,
                XON => self.xoff.d.next = false,
                _ => {}
            }
        }
        self.stopped.next = self.xoff.q.val() || self.blocked.val();

        self.full.next = self.waiting.q.val();
        self.data.next = self.held.q.val();
        self.send.next = self.waiting.q.val() && !self.stopped.val();
        if self.send.val() && self.ready.val() {
            self.waiting.d.next = false;
        }
        if self.put.val() {
            self.waiting.d.next = true;
            self.held.d.next = self.put_data.val();
        }
    }
}
