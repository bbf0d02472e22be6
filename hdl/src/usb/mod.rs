//! A USB host's port, for a keyboard. It runs one transaction at a time and keeps the frames going;
//! the terminal knows what the transactions mean. See docs/usb-port.md.
//!
//! On a clock of 60 MHz it has both speeds and takes 64 bytes of data. On the SoC's clock it has low
//! speed and 8 bytes, and synthesis drops the rest.

mod bit_clock;
pub mod constants;
mod crc;
mod crossing;
mod engine;
mod frames;
mod line;
mod sequencer;
mod stack;

use rust_hdl::prelude::*;
use vt220_map::registers::{self, usb_status};

use self::constants::FULL_SPEED_CLOCK_HZ;
use self::crossing::Crossing;
use self::engine::Engine;
pub use self::line::UsbPins;
use crate::fixed::Fixed;

#[derive(LogicBlock, Default)]
pub struct Usb {
    pub clock: Signal<In, Clock>,
    /// The clock of the engine and the pins. Unless it is a clock of their own, it is `clock`.
    pub engine_clock: Signal<In, Clock>,
    pub pins: UsbPins,
    pub reset: Signal<In, Bit>,
    pub millisecond: Signal<In, Bit>,
    pub written: Signal<In, Bits<5>>,
    pub data: Signal<In, Bits<32>>,
    /// The registers `USB_BUFFER` and `USB_STATUS`.
    pub buffer: Signal<Out, Bits<15>>,
    pub status: Signal<Out, Bits<11>>,

    own_clock: Fixed<Bit>,
    crossing: Crossing,
    engine: Engine,
}

impl Usb {
    pub fn new(soc_hz: u32, own_hz: Option<u32>) -> Usb {
        assert!(
            own_hz.is_none_or(|hz| hz == FULL_SPEED_CLOCK_HZ) && soc_hz < FULL_SPEED_CLOCK_HZ,
            "USB needs a clock of its own at 60 MHz, or else a slower SoC"
        );
        Usb {
            own_clock: Fixed::new(own_hz.is_some()),
            engine: Engine::new(own_hz.unwrap_or(soc_hz)),
            ..Default::default()
        }
    }
}

impl Logic for Usb {
    #[hdl_gen]
    fn update(&mut self) {
        self.crossing.clock.next = self.clock.val();
        self.crossing.engine_clock.next = self.engine_clock.val();
        self.engine.clock.next = self.engine_clock.val();
        UsbPins::link(&mut self.pins, &mut self.engine.pins);

        self.crossing.reset.next = self.reset.val();
        self.crossing.write_buffer.next = self.written.val().index() == registers::USB_BUFFER;
        self.crossing.write_bus.next = self.written.val().index() == registers::USB_BUS;
        self.crossing.data.next = self.data.val().get_bits::<13>(0);
        self.crossing.engine_buffer.next = self.engine.buffer.val();
        self.crossing.engine_status.next = self.engine.status.val();
        self.engine.millisecond.next = self.millisecond.val();

        if self.own_clock.val() {
            self.engine.reset.next = self.crossing.engine_reset.val();
            self.engine.write_buffer.next = self.crossing.engine_write_buffer.val();
            self.engine.write_bus.next = self.crossing.engine_write_bus.val();
            self.engine.data.next = self.crossing.engine_data.val();
            self.buffer.next = self.crossing.buffer.val();
            self.status.next = bit_cast::<11, 9>(self.crossing.status.val())
                .replace_bit(usb_status::READY, self.crossing.ready.val())
                .replace_bit(usb_status::HAS_FULL_SPEED, true);
        } else {
            self.engine.reset.next = self.reset.val();
            self.engine.write_buffer.next = self.written.val().index() == registers::USB_BUFFER;
            self.engine.write_bus.next = self.written.val().index() == registers::USB_BUS;
            self.engine.data.next = self.data.val().get_bits::<13>(0);
            self.buffer.next = self.engine.buffer.val();
            self.status.next =
                bit_cast::<11, 9>(self.engine.status.val()).replace_bit(usb_status::READY, true);
        }
    }
}
