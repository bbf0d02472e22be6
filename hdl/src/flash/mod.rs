//! The SPI flash: code and constants are read in place, and settings are saved.
//!
//! While the chip erases or programs, the store that asked for it does not finish. So nothing
//! reads the busy chip, and saving needs no code in RAM.
//!
//! The wires are shared with the USB bridge, so nothing read from them is taken on trust:
//! docs/recovery.md describes how `startup`, `readback` and `spot_check` work together.

pub mod constants;
mod ports;
mod readback;
mod reader;
mod sequencer;
mod spot_check;
mod startup;
mod verifier;

use rust_hdl::prelude::*;

pub use self::ports::{FlashPins, FlashRead, FlashReading};
use self::reader::Reader;
use self::sequencer::Sequencer;
use self::spot_check::SpotCheck;
use self::startup::Startup;
use self::verifier::Verifier;
use crate::boards::Board;

#[derive(LogicBlock, Default)]
pub struct Flash {
    pub clock: Signal<In, Clock>,
    pub millisecond: Signal<In, Bit>,
    pub pins: FlashPins,

    /// Wakes the chip and verifies the firmware, as at power-on. The CPU must be stopped.
    pub restart: Signal<In, Bit>,
    /// With `restart`: use the slow clock even if the fast one seems to work.
    pub stay_slow: Signal<In, Bit>,
    /// The firmware has passed since `restart`, so the CPU may run.
    pub ready: Signal<Out, Bit>,
    /// It should have passed by now.
    pub overdue: Signal<Out, Bit>,
    /// Reads use the slow clock.
    pub slow: Signal<Out, Bit>,
    /// The CPU may have been given a wrong word.
    pub misread: Signal<Out, Bit>,

    /// For instructions. Its `word` also answers loads.
    pub code: FlashRead,
    /// A load or store, as on the CPU's bus.
    pub select: Signal<In, Bit>,
    pub write: Signal<In, Bit>,
    pub address: Signal<In, Bits<21>>,
    pub write_data: Signal<In, Bits<32>>,
    pub done: Signal<Out, Bit>,
    /// A store is erasing or programming the chip.
    pub changing: Signal<Out, Bit>,
    /// The chip is being woken or changed, so reads have to wait.
    pub busy: Signal<Out, Bit>,

    /// The CPU asks for the firmware to be verified again, and holds still until `verified`.
    pub verify: Signal<In, Bit>,
    pub verified: Signal<Out, Bit>,
    /// The result of the last verification that finished.
    pub firmware_good: Signal<Out, Bit>,

    sequencer: Sequencer,
    reader: Reader,
    verifier: Verifier,
    startup: Startup,
    spot_check: SpotCheck,
    /// A store has lasted long enough for the CPU to have faulted if its address were bad.
    storing: DFF<Bits<4>>,
    /// The verification that the CPU asked for has begun.
    verifying: DFF<Bit>,
    cpu_reads: Signal<Local, Bit>,
}

impl Flash {
    pub fn new(board: &Board) -> Flash {
        Flash {
            sequencer: Sequencer::new(&board.layout, board.flash_clock),
            ..Default::default()
        }
    }
}

impl Logic for Flash {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, storing, verifying);
        clock!(
            self, clock, sequencer, reader, verifier, startup, spot_check
        );
        FlashPins::link(&mut self.pins, &mut self.sequencer.pins);

        self.sequencer.start_read.next = self.reader.start_read.val();
        self.sequencer.read_address.next = self.reader.read_address.val();
        self.sequencer.advance.next = self.reader.advance.val();
        self.reader.available.next = self.sequencer.available.val();
        self.reader.reading.next = self.sequencer.reading.val();
        self.reader.streaming.next = self.sequencer.streaming.val();
        self.reader.advanced.next = self.sequencer.advanced.val();
        self.reader.pair.next = self.sequencer.pair.val();
        self.changing.next = self.storing.q.val().any();
        self.busy.next = !self.sequencer.available.val() || self.changing.val();

        // Starting.
        self.startup.millisecond.next = self.millisecond.val();
        self.startup.restart.next = self.restart.val();
        self.startup.stay_slow.next = self.stay_slow.val();
        self.startup.contention.next = self.sequencer.contention.val();
        self.startup.waking.next = self.sequencer.waking.val();
        self.startup.verified.next = self.verifier.finished.val();
        self.startup.good.next = self.verifier.good.val();
        self.sequencer.reset.next = self.startup.abort.val();
        self.sequencer.slow.next = self.startup.slow.val();
        self.ready.next = self.startup.ready.val();
        self.overdue.next = self.startup.overdue.val();
        self.slow.next = self.startup.slow.val();

        // Verifying. It would spoil a spot check, so it waits for one that is pending.
        self.verifying.d.next = self.verify.val() && !self.spot_check.pending.val();
        self.verifier.again.next = self.restart.val()
            || (self.startup.abort.val() && !self.ready.val())
            || (self.verifying.d.val() && !self.verifying.q.val());
        self.verified.next = self.verifying.q.val() && self.verifier.finished.val();
        self.firmware_good.next = self.verifier.good.val();

        // Reading. The CPU asks for one thing at a time, and waits while the verifier works. The
        // spot check takes the reader between two of the CPU's words.
        self.cpu_reads.next = self.code.request.val() || (self.select.val() && !self.write.val());
        self.reader.port.request.next = self.cpu_reads.val()
            || self.verifier.flash.request.val()
            || self.spot_check.request.val();
        self.reader.port.address.next = self.code.address.val();
        if !self.verifier.finished.val() || self.spot_check.request.val() {
            self.reader.port.address.next = self.verifier.flash.address.val();
        } else if self.select.val() {
            self.reader.port.address.next = self.address.val().get_bits::<19>(2);
        }
        self.code.word.next = self.reader.port.word.val();
        self.code.done.next = self.reader.port.done.val() && !self.spot_check.request.val();
        self.verifier.flash.word.next = self.reader.port.word.val();
        self.verifier.flash.done.next = self.reader.port.done.val();

        self.spot_check.enabled.next = self.ready.val() && self.verifier.good.val();
        self.spot_check.delivered.next = self.code.done.val() && self.verifier.finished.val();
        self.spot_check.reader_free.next = !self.cpu_reads.val();
        self.spot_check.hurry.next = self.changing.val() || self.verify.val();
        self.spot_check.disturbed.next = self.sequencer.waking.val();
        self.spot_check.done.next = self.reader.port.done.val();
        self.spot_check.right.next = self.verifier.is_crc.val();
        self.misread.next = self.spot_check.failed.val();

        // Changing. It waits for a pending spot check, so a CPU that has been misled changes nothing.
        self.storing.d.next = 0.into();
        if self.select.val() && self.write.val() && !self.sequencer.changed.val() {
            self.storing.d.next = (self.storing.q.val() << 1) | 1;
            if self.spot_check.pending.val() {
                self.storing.d.next = 1.into();
            }
        }
        self.sequencer.change.next = self.storing.q.val().all();
        self.sequencer.change_offset.next = self.address.val().get_bits::<14>(0);
        // The lowest byte goes first.
        self.sequencer.change_data.next = (self.write_data.val() >> 24)
            | ((self.write_data.val() >> 8) & 0xFF00)
            | ((self.write_data.val() << 8) & 0xFF_0000)
            | (self.write_data.val() << 24);
        if self.write.val() {
            self.done.next = self.sequencer.changed.val();
        } else {
            self.done.next = self.code.done.val();
        }
    }
}
