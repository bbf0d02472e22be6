//! The port to the host. It does its own flow control, which therefore works while the CPU stalls.

use rust_hdl::prelude::*;
use vt220_map::registers::{self, control, format};

use super::constants::*;
use super::outbox::Outbox;
use super::receiver::Receiver;
use super::ring::Ring;
use super::ring_port::RingStoring;
use super::transmitter::Transmitter;

#[derive(LogicInterface, Default)]
pub struct HostPins {
    pub usb_rx: Signal<In, Bit>,
    pub usb_tx: Signal<Out, Bit>,
    pub host_rx: Signal<In, Bit>,
    pub host_tx: Signal<Out, Bit>,
    pub host_cts_n: Signal<In, Bit>,
    pub host_dsr_n: Signal<In, Bit>,
    pub host_dcd_n: Signal<In, Bit>,
    pub host_rts_n: Signal<Out, Bit>,
    pub host_rts_n_sense: Signal<In, Bit>,
    pub host_dtr_n: Signal<Out, Bit>,
    pub host_dtr_n_sense: Signal<In, Bit>,
}

#[derive(LogicBlock, Default)]
pub struct HostPort {
    pub clock: Signal<In, Clock>,
    pub pins: HostPins,
    pub ram: RingStoring,
    pub written: Signal<In, Bits<5>>,
    pub data: Signal<In, Bits<32>>,
    pub control: Signal<In, Bits<6>>,

    pub head: Signal<Out, Bits<9>>,
    pub tail: Signal<Out, Bits<9>>,
    pub occupied: Signal<Out, Bit>,
    pub arrived: Signal<Out, Bit>,
    pub ready: Signal<Out, Bit>,
    pub stopped: Signal<Out, Bit>,
    pub sending: Signal<Out, Bit>,
    pub rts_pin: Signal<Out, Bit>,
    pub dtr_pin: Signal<Out, Bit>,
    /// A modem asserts carrier detect.
    pub carrier: Signal<Out, Bit>,
    /// The transmitter's output, for the loopback test.
    pub line: Signal<Out, Bit>,

    receiver: Receiver<SERIAL_PERIOD_BITS>,
    transmitter: Transmitter<SERIAL_PERIOD_BITS>,
    outbox: Outbox,
    ring: Ring,

    format: DFF<Bits<11>>,
    transmit_period: DFF<Bits<SERIAL_PERIOD_BITS>>,
    receive_period: DFF<Bits<SERIAL_PERIOD_BITS>>,
    /// The last flow control character sent was XOFF.
    sent_xoff: DFF<Bit>,
    /// XON or XOFF, whichever fits the ring's state, is to be sent even if it was the last one sent.
    resend_due: DFF<Bit>,
    /// CTS or DSR tells the terminal not to send.
    blocked: DFF<Bit>,
    /// Carrier detect has no clock, so it passes this second register after its I/O cell's.
    detected: DFF<Bit>,
    /// The loopback test is on. This changes only between characters.
    looped: DFF<Bit>,

    wants_xoff: Signal<Local, Bit>,
    /// XON or XOFF is due. It goes ahead of other bytes, and even if the host has said stop.
    flow_control_due: Signal<Local, Bit>,
    /// The transmitter is idle, and no break is being sent.
    can_send: Signal<Local, Bit>,
    outgoing: Signal<Local, Bit>,
}

impl HostPort {
    /// With a FIFO of `fifo_bytes` in front of the ring, or none if that is 0.
    pub fn new(fifo_bytes: usize) -> HostPort {
        HostPort {
            ring: Ring::new(fifo_bytes),
            ..Default::default()
        }
    }
}

impl Logic for HostPort {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            format,
            transmit_period,
            receive_period,
            sent_xoff,
            resend_due,
            blocked,
            detected,
            looped
        );
        clock!(self, clock, receiver, transmitter, outbox, ring);
        RingStoring::link(&mut self.ram, &mut self.ring.ram);

        self.receiver.line.next = self.pins.usb_rx.val();
        if self.format.q.val().get_bit(format::HEADER) {
            self.receiver.line.next = self.pins.host_rx.val();
        }
        self.receiver.period.next = self.receive_period.q.val();
        self.receiver.framing.next = self.format.q.val().get_bits::<6>(0);
        self.arrived.next = self.receiver.arrived.val();
        self.ring.arrived.next = self.receiver.arrived.val();
        self.ring.data.next = self.receiver.data.val();
        self.ring.set_tail.next = self.written.val().index() == registers::TAIL;
        self.ring.new_tail.next = self.data.val().get_bits::<9>(0);
        self.ring.discard.next = self.written.val().index() == registers::INVITE;
        self.ring.stop_late.next = self.format.q.val().get_bit(format::STOP_LATE);
        self.head.next = self.ring.head.val();
        self.tail.next = self.ring.tail.val();
        self.occupied.next = self.ring.occupied.val();

        self.wants_xoff.next =
            self.ring.above_high_water.val() && self.format.q.val().get_bit(format::XON);
        self.flow_control_due.next = (self.wants_xoff.val() != self.sent_xoff.q.val()
            || self.resend_due.q.val())
            && !self.looped.q.val();
        self.can_send.next =
            !self.transmitter.busy.val() && !self.control.val().get_bit(control::BREAK);
        self.blocked.d.next = (self.format.q.val().get_bit(format::RTS)
            && self.pins.host_cts_n.val())
            || (self.format.q.val().get_bit(format::DTR) && self.pins.host_dsr_n.val());
        self.outbox.put.next = self.written.val().index() == registers::HOST;
        self.outbox.put_data.next = self.data.val().get_bits::<8>(0);
        self.outbox.arrived.next = self.receiver.arrived.val();
        self.outbox.arrived_data.next = self.receiver.data.val();
        self.outbox.resume.next = self.written.val().index() == registers::RESUME
            || !self.format.q.val().get_bit(format::XON)
            || self.looped.q.val();
        self.outbox.blocked.next = self.blocked.q.val() && !self.looped.q.val();
        self.outbox.ready.next = self.can_send.val() && !self.flow_control_due.val();
        self.ready.next = !self.outbox.full.val();
        self.stopped.next = self.outbox.stopped.val();

        self.transmitter.period.next = self.transmit_period.q.val();
        self.transmitter.framing.next = self.format.q.val().get_bits::<6>(0);
        self.transmitter.send.next =
            self.can_send.val() && (self.flow_control_due.val() || self.outbox.send.val());
        self.transmitter.data.next = self.outbox.data.val();
        if self.flow_control_due.val() {
            self.transmitter.data.next = XON.to_bits();
            if self.wants_xoff.val() {
                self.transmitter.data.next = XOFF.to_bits();
            }
            if self.can_send.val() {
                self.sent_xoff.d.next = self.wants_xoff.val();
                self.resend_due.d.next = false;
            }
        }
        self.sending.next =
            self.transmitter.busy.val() || self.flow_control_due.val() || self.outbox.send.val();
        self.line.next = self.transmitter.line.val();
        if !self.transmitter.busy.val() && !self.flow_control_due.val() {
            self.looped.d.next = self.control.val().get_bit(control::LOOP_HOST);
        }

        // A break starts only after the character that is being sent.
        self.outgoing.next = self.transmitter.line.val() || self.looped.q.val();
        if self.control.val().get_bit(control::BREAK) && !self.transmitter.busy.val() {
            self.outgoing.next = false;
        }
        self.pins.usb_tx.next = self.outgoing.val() || self.format.q.val().get_bit(format::HEADER);
        self.pins.host_tx.next =
            self.outgoing.val() || !self.format.q.val().get_bit(format::HEADER);
        self.pins.host_rts_n.next = self.control.val().get_bit(control::HANG_UP)
            || (self.ring.above_high_water.val() && self.format.q.val().get_bit(format::RTS));
        self.pins.host_dtr_n.next = self.control.val().get_bit(control::HANG_UP)
            || (self.ring.above_high_water.val() && self.format.q.val().get_bit(format::DTR));
        self.rts_pin.next = self.pins.host_rts_n_sense.val();
        self.dtr_pin.next = self.pins.host_dtr_n_sense.val();
        self.detected.d.next = !self.pins.host_dcd_n.val();
        self.carrier.next = self.detected.q.val();

        if self.ring.repeat_xoff.val() || self.written.val().index() == registers::INVITE {
            self.resend_due.d.next = self.format.q.val().get_bit(format::XON);
        }
        match self.written.val().index() {
            registers::HOST_FORMAT => self.format.d.next = self.data.val().get_bits::<11>(0),
            registers::HOST_TRANSMIT_PERIOD => {
                self.transmit_period.d.next = self.data.val().get_bits::<SERIAL_PERIOD_BITS>(0)
            }
            registers::HOST_RECEIVE_PERIOD => {
                self.receive_period.d.next = self.data.val().get_bits::<SERIAL_PERIOD_BITS>(0)
            }
            _ => {}
        }
    }
}
