//! The packet engine: the port's state, and the firmware's commands. All of it is on one clock.

use rust_hdl::prelude::*;
use vt220_map::registers::{usb_buffer, usb_bus, usb_status};

use super::constants::*;
use super::frames::Frames;
use super::line::{Line, UsbPins};
use super::sequencer::Sequencer;
use super::stack::Stack;
use crate::fixed::Fixed;

#[derive(LogicBlock, Default)]
pub struct Engine {
    pub clock: Signal<In, Clock>,
    pub pins: UsbPins,
    pub reset: Signal<In, Bit>,
    /// Times the frames, unless the engine has a clock of its own.
    pub millisecond: Signal<In, Bit>,
    /// `data` is written to a register. What it does is done two cycles later.
    pub write_buffer: Signal<In, Bit>,
    pub write_bus: Signal<In, Bit>,
    pub data: Signal<In, Bits<13>>,
    /// The fields of `USB_BUFFER`. They are steady while the status says `ANSWERED`, but for writes.
    pub buffer: Signal<Out, Bits<15>>,
    /// The first fields of `USB_STATUS`. Each bit comes straight from a register, and can be
    /// synchronised alone: the PID is steady for at least a bit's time before `ANSWERED`.
    pub status: Signal<Out, Bits<9>>,

    has_full_speed: Fixed<Bit>,
    line: Line,
    sequencer: Sequencer,
    stack: Stack,
    frames: Frames,

    /// What the firmware has asked for. The wires follow at the start of a frame, so that no packet
    /// is cut short.
    to_run: DFF<Bit>,
    to_reset: DFF<Bit>,
    running: DFF<Bit>,
    resetting: DFF<Bit>,
    at_full_speed: DFF<Bit>,
    /// The wires at the start of the frame, when no packet is on them.
    idle_levels: DFF<Bits<2>>,
    preamble: DFF<Bit>,
    pending: DFF<Bit>,
    answered: DFF<Bit>,
    failed: DFF<Bit>,
    holding_data: DFF<Bit>,
    frame: Signal<Local, Bit>,
    full_speed: Signal<Local, Bit>,
}

impl Engine {
    pub fn new(clock_hz: u32) -> Engine {
        let has_full_speed = clock_hz == FULL_SPEED_CLOCK_HZ;
        Engine {
            has_full_speed: Fixed::new(has_full_speed),
            line: Line::new(clock_hz),
            stack: Stack::new(has_full_speed),
            frames: Frames::new(clock_hz),
            ..Default::default()
        }
    }
}

impl Logic for Engine {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, to_run, to_reset, running, resetting);
        dff_setup!(self, clock, at_full_speed, idle_levels, preamble);
        dff_setup!(self, clock, pending, answered, failed, holding_data);
        clock!(self, clock, line, sequencer, stack, frames);
        UsbPins::link(&mut self.pins, &mut self.line.pins);
        self.full_speed.next = self.has_full_speed.val() && self.at_full_speed.q.val();
        self.frame.next = self.millisecond.val();
        if self.has_full_speed.val() {
            self.frame.next = self.frames.due.val();
        }

        self.line.enabled.next = self.running.q.val();
        self.line.resetting.next = self.resetting.q.val();
        self.line.full_speed.next = self.full_speed.val();
        self.line.fast.next = self.sequencer.fast.val();
        self.line.restart.next = self.frame.val();
        self.line.symbol.next = self.sequencer.symbol.val();
        self.sequencer.frame.next = self.frame.val();
        self.sequencer.running.next = self.running.q.val() && self.to_run.q.val();
        self.sequencer.full_speed.next = self.full_speed.val();
        self.sequencer.pending.next = self.pending.q.val();
        self.sequencer.preamble.next = self.preamble.q.val();
        self.sequencer.step.next = self.line.step.val();
        self.sequencer.one.next = self.line.one.val();
        self.sequencer.se0.next = self.line.se0.val();
        self.sequencer.k.next = self.line.k.val();
        self.sequencer.resting.next = self.line.resting.val();
        self.sequencer.top.next = self.stack.top.val();
        self.sequencer.empty.next = self.stack.empty.val();
        self.sequencer.full.next = self.stack.full.val();
        self.sequencer.sof_bit.next = self.frames.bit_out.val();
        self.frames.position.next = self.sequencer.sof_position.val();
        self.frames.step.next = self.sequencer.sof_step.val();
        self.stack.shift.next = self.sequencer.shift.val();
        self.stack.arriving.next = self.line.one.val();
        self.stack.push.next = self.sequencer.push.val();
        self.stack.pop.next = self.sequencer.pop.val();
        self.stack.load.next = self.write_buffer.val();
        self.stack.loaded.next = self.data.val().get_bits::<8>(usb_buffer::BYTE);
        self.stack.clear.next = false;

        if self.frame.val() {
            self.running.d.next = self.to_run.q.val();
            self.resetting.d.next = self.to_reset.q.val();
            if !self.resetting.q.val() {
                self.idle_levels.d.next = self.line.levels.val();
            }
        }
        if self.pending.q.val() && (self.sequencer.succeeded.val() || self.sequencer.failed.val()) {
            self.pending.d.next = false;
            self.failed.d.next = self.sequencer.failed.val();
            self.answered.d.next = !self.sequencer.failed.val();
        }
        self.holding_data.d.next = self.answered.q.val() && self.sequencer.got_data.val();

        if self.write_buffer.val() {
            if self.data.val().get_bit(usb_buffer::PUSH) {
                self.stack.push.next = true;
            }
            if self.data.val().get_bit(usb_buffer::POP) {
                self.stack.pop.next = true;
            }
            if self.data.val().get_bit(usb_buffer::CLEAR) {
                self.stack.clear.next = true;
                self.answered.d.next = false;
                self.failed.d.next = false;
            }
            if self.data.val().get_bit(usb_buffer::START) {
                self.pending.d.next = true;
                self.preamble.d.next = self.data.val().get_bit(usb_buffer::PREAMBLE);
            }
        }
        if self.write_bus.val() || self.reset.val() {
            self.to_run.d.next = !self.reset.val() && self.data.val().get_bit(usb_bus::RUN);
            self.to_reset.d.next = !self.reset.val() && self.data.val().get_bit(usb_bus::RESET);
            if !self.reset.val() && self.data.val().get_bit(usb_bus::RUN) {
                self.at_full_speed.d.next = self.data.val().get_bit(usb_bus::FULL_SPEED);
            }
            self.pending.d.next = false;
            self.answered.d.next = false;
            self.failed.d.next = false;
        }

        self.buffer.next = bit_cast::<15, 8>(self.stack.top.val())
            | (bit_cast::<15, 7>(self.stack.depth.val()) << DEPTH_SHIFT);
        self.status.next = (bit_cast::<9, 4>(self.sequencer.pid.val()) << PID_SHIFT)
            .replace_bit(usb_status::DP, self.idle_levels.q.val().get_bit(0))
            .replace_bit(usb_status::DM, self.idle_levels.q.val().get_bit(1))
            .replace_bit(usb_status::ANSWERED, self.answered.q.val())
            .replace_bit(usb_status::FAILED, self.failed.q.val())
            .replace_bit(usb_status::DATA, self.holding_data.q.val());
    }
}
