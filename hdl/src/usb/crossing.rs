//! Carries the engine's registers between the SoC's clock and the engine's own.
//!
//! Every signal that crosses is listed here. The clocks may have any rates and phases.
//!
//! | Signal | How it crosses |
//! |---|---|
//! | `request` | It toggles for each write, and passes two registers. |
//! | `word`, `to_bus` | They are set with `request`, and held until the write is acknowledged. |
//! | The acknowledgement | `request` again, once the write has had its effect. It passes two registers, and gives `ready`. |
//! | `reset`, each bit of `status` | Levels, which pass two registers. |
//! | `buffer` | It is copied only while it is steady: after an answer, with no write on its way. |

use rust_hdl::prelude::*;
use vt220_map::registers::usb_status;

#[derive(LogicBlock, Default)]
pub struct Crossing {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// A write may come only while `ready`.
    pub write_buffer: Signal<In, Bit>,
    pub write_bus: Signal<In, Bit>,
    pub data: Signal<In, Bits<13>>,
    pub ready: Signal<Out, Bit>,
    pub buffer: Signal<Out, Bits<15>>,
    pub status: Signal<Out, Bits<9>>,

    pub engine_clock: Signal<In, Clock>,
    pub engine_reset: Signal<Out, Bit>,
    pub engine_write_buffer: Signal<Out, Bit>,
    pub engine_write_bus: Signal<Out, Bit>,
    pub engine_data: Signal<Out, Bits<13>>,
    pub engine_buffer: Signal<In, Bits<15>>,
    pub engine_status: Signal<In, Bits<9>>,

    request: DFF<Bit>,
    word: DFF<Bits<13>>,
    to_bus: DFF<Bit>,
    acknowledged: DFF<Bits<2>>,
    idle: DFF<Bit>,
    unsettled_status: DFF<Bits<9>>,
    settled_status: DFF<Bits<9>>,
    copy: DFF<Bits<15>>,

    /// On the engine's clock. A signal enters each at bit 0.
    requested: DFF<Bits<5>>,
    resetting: DFF<Bits<2>>,
    buffer_written: DFF<Bit>,
    bus_written: DFF<Bit>,
}

impl Logic for Crossing {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, request, word, to_bus, acknowledged, idle);
        dff_setup!(self, clock, unsettled_status, settled_status, copy);
        dff_setup!(self, engine_clock, requested, resetting);
        dff_setup!(self, engine_clock, buffer_written, bus_written);

        self.ready.next = self.idle.q.val();
        self.buffer.next = self.copy.q.val();
        self.status.next = self.settled_status.q.val();
        self.unsettled_status.d.next = self.engine_status.val();
        self.settled_status.d.next = self.unsettled_status.q.val();
        self.acknowledged.d.next =
            (self.acknowledged.q.val() << 1).replace_bit(0, self.requested.q.val().get_bit(4));
        self.idle.d.next = false;
        if self.write_buffer.val() || self.write_bus.val() {
            self.request.d.next = !self.request.q.val();
            self.word.d.next = self.data.val();
            self.to_bus.d.next = self.write_bus.val();
        } else if self.acknowledged.q.val().get_bit(1) == self.request.q.val() {
            self.idle.d.next = true;
            if self.settled_status.q.val().get_bit(usb_status::ANSWERED) {
                self.copy.d.next = self.engine_buffer.val();
            }
        }

        self.engine_reset.next = self.resetting.q.val().get_bit(1);
        self.engine_write_buffer.next = self.buffer_written.q.val();
        self.engine_write_bus.next = self.bus_written.q.val();
        self.engine_data.next = self.word.q.val();
        self.resetting.d.next = (self.resetting.q.val() << 1).replace_bit(0, self.reset.val());
        self.requested.d.next = (self.requested.q.val() << 1).replace_bit(0, self.request.q.val());
        self.buffer_written.d.next = false;
        self.bus_written.d.next = false;
        if self.requested.q.val().get_bit(1) != self.requested.q.val().get_bit(2) {
            self.buffer_written.d.next = !self.to_bus.q.val();
            self.bus_written.d.next = self.to_bus.q.val();
        }
    }
}
