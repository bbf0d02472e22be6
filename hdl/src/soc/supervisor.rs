//! Starts the CPU once the firmware is verified, and restarts it after the button, a trap or a hang.
//!
//! Only the CPU is restarted: sync, flow control and the flash carry on. Verifying takes
//! milliseconds, which also covers the microseconds in which block RAM reads as zero.
//!
//! Until it succeeds, verifying is tried over and over. A programmer that has just configured the
//! FPGA goes on driving the flash's wires for a while, which spoils the first attempt.

use rust_hdl::prelude::*;

use super::constants::*;

#[derive(LogicBlock, Default)]
pub struct Supervisor {
    pub clock: Signal<In, Clock>,
    pub millisecond: Signal<In, Bit>,
    pub button_n: Signal<In, Bit>,
    pub firmware_good: Signal<In, Bit>,
    /// A change to the flash is never cut short, and its time is no hang.
    pub flash_busy: Signal<In, Bit>,
    pub trap: Signal<In, Bit>,
    /// The firmware shows that it is alive.
    pub heartbeat: Signal<In, Bit>,

    pub reset: Signal<Out, Bit>,
    /// The flash has not given a good firmware in time, and is to be tried again.
    pub retry: Signal<Out, Bit>,
    /// The causes of the latest start.
    pub faulted: Signal<Out, Bit>,
    pub long_press: Signal<Out, Bit>,

    running: DFF<Bit>,
    pressed: DFF<Bit>,
    /// Milliseconds until a stopped CPU may start.
    pause: DFF<Bits<4>>,
    /// Milliseconds without a heartbeat, or without a good firmware.
    silence: DFF<Bits<8>>,
    held: DFF<Bits<11>>,
    fault: DFF<Bit>,
    retrying: DFF<Bit>,
}

impl Logic for Supervisor {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, running, pressed, pause, silence, held, fault, retrying
        );
        self.reset.next = !self.running.q.val();
        self.faulted.next = self.fault.q.val();
        self.long_press.next = self.held.q.val() == LONG_PRESS_MS;
        self.retry.next = self.retrying.q.val();
        self.retrying.d.next = false;
        self.pressed.d.next = !self.button_n.val();

        if self.running.q.val() {
            if self.millisecond.val() && !self.flash_busy.val() {
                self.silence.d.next = self.silence.q.val() + 1;
            }
            if self.heartbeat.val() {
                self.silence.d.next = 0.into();
            }
            if self.trap.val()
                || self.silence.q.val() == WATCHDOG_MS
                || (self.pressed.q.val() && !self.flash_busy.val())
            {
                self.running.d.next = false;
                self.fault.d.next = !self.pressed.q.val();
                self.pause.d.next = RESTART_MS.into();
                self.held.d.next = 0.into();
            }
        } else {
            if self.firmware_good.val() {
                self.silence.d.next = 0.into();
            } else if self.millisecond.val() {
                self.silence.d.next = self.silence.q.val() + 1;
                self.retrying.d.next = self.silence.q.val().all();
            }
            if self.millisecond.val() && self.pressed.q.val() {
                self.pause.d.next = RESTART_MS.into();
                if !self.long_press.val() {
                    self.held.d.next = self.held.q.val() + 1;
                }
            } else if self.millisecond.val() && self.pause.q.val().any() {
                self.pause.d.next = self.pause.q.val() - 1;
            }
            self.running.d.next =
                self.firmware_good.val() && !self.pause.q.val().any() && !self.pressed.q.val();
        }
    }
}
