//! The CPU's side of the memory-mapped registers. Each device keeps its own, and watches `written` for them.

use rust_hdl::prelude::*;
use vt220_map::registers::{self, events};

use super::constants::*;

#[derive(LogicBlock, Default)]
pub struct Mmio {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,

    /// A load or store, as on the CPU's bus. A store finishes at once.
    pub select: Signal<In, Bit>,
    pub write: Signal<In, Bit>,
    pub number: Signal<In, Bits<5>>,
    pub write_data: Signal<In, Bits<32>>,
    pub read_data: Signal<Out, Bits<16>>,
    pub loaded: Signal<Out, Bit>,

    /// The register stored to in the cycle before, whose data the bus still holds; or 0.
    pub written: Signal<Out, Bits<5>>,
    pub control: Signal<Out, Bits<6>>,
    pub ps2_taken: Signal<Out, Bit>,
    pub lk201_taken: Signal<Out, Bit>,

    pub head: Signal<In, Bits<9>>,
    pub tail: Signal<In, Bits<9>>,
    pub status: Signal<In, Bits<16>>,
    pub milliseconds: Signal<In, Bits<16>>,
    pub millisecond: Signal<In, Bit>,
    pub ps2_full: Signal<In, Bit>,
    pub ps2: Signal<In, Bits<9>>,
    pub lk201_full: Signal<In, Bit>,
    pub lk201: Signal<In, Bits<8>>,
    pub usb_buffer: Signal<In, Bits<15>>,
    pub usb_status: Signal<In, Bits<11>>,
    pub printer: Signal<In, Bits<8>>,
    pub slow_flash: Signal<In, Bit>,
    pub carrier: Signal<In, Bit>,
    pub large_screen: Signal<In, Bit>,

    stored: DFF<Bits<5>>,
    answering: DFF<Bit>,
    answer: DFF<Bits<16>>,
    controls: DFF<Bits<6>>,
    tick: DFF<Bit>,
    reading: Signal<Local, Bit>,
}

// Bit 4 of the number chooses USB's registers, and bit 0 chooses between them.
const _: () = assert!(registers::USB_BUFFER & 0x11 == 0x11 && registers::USB_STATUS & 0x11 == 0x10);

impl Logic for Mmio {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, stored, answering, answer, controls, tick);

        self.stored.d.next = 0.into();
        if self.select.val() && self.write.val() {
            self.stored.d.next = self.number.val();
        }
        self.written.next = self.stored.q.val();
        if self.written.val().index() == registers::CONTROL {
            self.controls.d.next = self.write_data.val().get_bits::<6>(0);
        }
        if self.reset.val() {
            self.controls.d.next = 0.into();
        }
        self.control.next = self.controls.q.val();

        self.reading.next = self.select.val() && !self.write.val() && !self.answering.q.val();
        self.answering.d.next = self.reading.val();
        self.loaded.next = self.answering.q.val();
        self.read_data.next = self.answer.q.val();
        self.ps2_taken.next = false;
        self.lk201_taken.next = false;
        // The registers that can be read are USB's two and the first eight.
        if self.reading.val() && self.number.val().get_bit(4) {
            self.answer.d.next = bit_cast::<16, 11>(self.usb_status.val());
            if self.number.val().get_bit(0) {
                self.answer.d.next = bit_cast::<16, 15>(self.usb_buffer.val());
            }
        } else if self.reading.val() {
            match self.number.val().get_bits::<3>(0).index() {
                registers::EVENTS => {
                    self.answer.d.next = bit_cast::<16, 9>(self.head.val())
                        .replace_bit(events::PS2, self.ps2_full.val())
                        .replace_bit(events::LK201, self.lk201_full.val())
                        .replace_bit(events::TICK, self.tick.q.val());
                }
                registers::STATUS => self.answer.d.next = self.status.val(),
                registers::TIME => {
                    self.answer.d.next = self.milliseconds.val();
                    self.tick.d.next = false;
                }
                registers::TAIL => self.answer.d.next = bit_cast::<16, 9>(self.tail.val()),
                registers::PS2 => {
                    self.answer.d.next = bit_cast::<16, 9>(self.ps2.val());
                    self.ps2_taken.next = true;
                }
                registers::LK201 => {
                    self.answer.d.next = bit_cast::<16, 8>(self.lk201.val());
                    self.lk201_taken.next = true;
                }
                registers::PRINTER => self.answer.d.next = bit_cast::<16, 8>(self.printer.val()),
                _ => {
                    self.answer.d.next = bits::<16>(0)
                        .replace_bit(SLOW_FLASH, self.slow_flash.val())
                        .replace_bit(CARRIER, self.carrier.val())
                        .replace_bit(LARGE_SCREEN, self.large_screen.val())
                }
            }
        }
        if self.millisecond.val() && self.milliseconds.val().get_bits::<2>(0) == 0 {
            self.tick.d.next = true;
        }
    }
}
