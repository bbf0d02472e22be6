//! The SPI flash: code and constants are read in place, and settings are saved.
//!
//! While the chip erases or programs, the store that asked for it does not finish. So nothing
//! reads the busy chip, and saving needs no code in RAM.

pub mod constants;
mod reader;
mod sequencer;
mod verifier;

use rust_hdl::prelude::*;

use self::reader::Reader;
use self::sequencer::Sequencer;
use self::verifier::Verifier;

#[derive(LogicInterface, Default)]
pub struct FlashPins {
    pub flash_cs_n: Signal<Out, Bit>,
    pub flash_sck: Signal<Out, Bits<2>>,
    pub flash_io0: Signal<Out, Bit>,
    pub flash_io0_drive: Signal<Out, Bit>,
    pub flash_io0_sense: Signal<In, Bit>,
    pub flash_io1: Signal<Out, Bit>,
    pub flash_io1_drive: Signal<Out, Bit>,
    pub flash_io1_sense: Signal<In, Bit>,
}

/// Asks for the word numbered `address`, and holds still until `word` is valid with `done`.
#[derive(LogicInterface, Default)]
#[join = "FlashRead"]
pub struct FlashReading {
    pub request: Signal<Out, Bit>,
    pub address: Signal<Out, Bits<19>>,
    pub word: Signal<In, Bits<32>>,
    pub done: Signal<In, Bit>,
}

/// The other end of a [`FlashReading`].
#[derive(LogicInterface, Default)]
pub struct FlashRead {
    pub request: Signal<In, Bit>,
    pub address: Signal<In, Bits<19>>,
    pub word: Signal<Out, Bits<32>>,
    pub done: Signal<Out, Bit>,
}

#[derive(LogicBlock, Default)]
pub struct Flash {
    pub clock: Signal<In, Clock>,
    /// Wakes the chip and checks the firmware, as at power-on. The CPU must be stopped.
    pub reset: Signal<In, Bit>,
    pub pins: FlashPins,
    /// For instructions. Its `word` also answers loads.
    pub code: FlashRead,

    /// A load or store, as on the CPU's bus.
    pub select: Signal<In, Bit>,
    pub write: Signal<In, Bit>,
    pub address: Signal<In, Bits<21>>,
    pub write_data: Signal<In, Bits<32>>,
    pub done: Signal<Out, Bit>,
    /// The chip is being woken, erased or programmed.
    pub busy: Signal<Out, Bit>,

    pub verify_again: Signal<In, Bit>,
    pub verified: Signal<Out, Bit>,
    pub firmware_good: Signal<Out, Bit>,

    sequencer: Sequencer,
    reader: Reader,
    verifier: Verifier,
    /// A store has lasted long enough for the CPU to have faulted if its address were bad.
    storing: DFF<Bits<4>>,
}

impl Logic for Flash {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, storing);
        clock!(self, clock, sequencer, reader, verifier);
        FlashPins::link(&mut self.pins, &mut self.sequencer.pins);

        self.sequencer.reset.next = self.reset.val();
        self.sequencer.start_read.next = self.reader.start_read.val();
        self.sequencer.read_address.next = self.reader.read_address.val();
        self.sequencer.advance.next = self.reader.advance.val();
        self.reader.available.next = self.sequencer.available.val();
        self.reader.reading.next = self.sequencer.reading.val();
        self.reader.streaming.next = self.sequencer.streaming.val();
        self.reader.pair.next = self.sequencer.pair.val();
        self.busy.next = !self.sequencer.available.val() || self.storing.q.val().any();

        // The three readers never ask at once: the CPU waits for each.
        self.reader.port.request.next = self.code.request.val()
            || self.verifier.flash.request.val()
            || (self.select.val() && !self.write.val());
        self.reader.port.address.next = self.code.address.val();
        if !self.verifier.finished.val() {
            self.reader.port.address.next = self.verifier.flash.address.val();
        } else if self.select.val() {
            self.reader.port.address.next = self.address.val().get_bits::<19>(2);
        }
        self.code.word.next = self.reader.port.word.val();
        self.code.done.next = self.reader.port.done.val();
        self.verifier.flash.word.next = self.reader.port.word.val();
        self.verifier.flash.done.next = self.reader.port.done.val();
        self.verifier.again.next = self.verify_again.val() || self.reset.val();
        self.verified.next = self.verifier.finished.val();
        self.firmware_good.next = self.verifier.good.val();

        self.storing.d.next = 0.into();
        if self.select.val() && self.write.val() && !self.sequencer.changed.val() {
            self.storing.d.next = (self.storing.q.val() << 1) | 1;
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
            self.done.next = self.reader.port.done.val();
        }
    }
}
