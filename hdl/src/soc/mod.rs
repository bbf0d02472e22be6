//! The system on chip: the CPU, and its bus to everything else.

pub mod constants;
mod leds;
mod mmio;
mod supervisor;
mod timebase;

use rust_hdl::prelude::*;

use crate::fixed::Fixed;
use vt220_map::modes::Mode;
use vt220_map::registers::{self, control, status, usb_status};

use self::constants::*;
use self::leds::{LedPins, Leds};
use self::mmio::Mmio;
use self::supervisor::Supervisor;
use self::timebase::Timebase;
use crate::boards::Board;
use crate::cpu::Cpu;
use crate::dvi::{Dvi, DviPins};
use crate::flash::{Flash, FlashPins, FlashReading};
use crate::keyboard::{Lk201, Lk201Pins, Ps2, Ps2Pins};
use crate::serial::{HostPins, HostPort, PrinterPins, PrinterPort, RingStoring};
use crate::usb::{Usb, UsbPins};
use crate::video::{FontMemory, Screen, Video, VideoPins, VideoReading};

#[derive(LogicBlock, Default)]
pub struct Soc {
    pub clock: Signal<In, Clock>,
    pub usb_clock: Signal<In, Clock>,
    pub pll_locked: Signal<In, Bit>,
    pub reset_n: Signal<In, Bit>,
    pub buzzer: Signal<Out, Bit>,
    pub flash_pins: FlashPins,
    pub video_pins: VideoPins,
    pub dvi_pins: DviPins,
    pub host_pins: HostPins,
    pub printer_pins: PrinterPins,
    pub ps2_pins: Ps2Pins,
    pub lk201_pins: Lk201Pins,
    pub usb_pins: UsbPins,
    pub led_pins: LedPins,

    cpu: Cpu,
    flash: Flash,
    screen: Screen,
    font: FontMemory,
    mmio: Mmio,
    video: Video,
    dvi: Dvi,
    host: HostPort,
    printer: PrinterPort,
    ps2: Ps2,
    lk201: Lk201,
    usb: Usb,
    timebase: Timebase,
    supervisor: Supervisor,
    leds: Leds,

    lcd_clock: Fixed<Bit>,
    large_screen: Fixed<Bit>,
    /// The PLL's lock signal, through two registers because it has no clock.
    locked: DFF<Bits<2>>,
    /// Only the first lock counts, so that a signal that flickers cannot stop the terminal. What a
    /// real loss of lock spoils is caught like any other damage.
    has_locked: DFF<Bit>,
    number: Signal<Local, Bits<5>>,
    to_engine: Signal<Local, Bit>,
    to_check: Signal<Local, Bit>,
    status: Signal<Local, Bits<16>>,
    half: Signal<Local, Bits<32>>,
}

impl Soc {
    pub fn new(board: &Board, mode: Mode) -> Soc {
        let clock_hz = mode.timing().pll.hz();
        Soc {
            cpu: Cpu::new(board.memory.cache),
            flash: Flash::new(board),
            screen: Screen::new(board.memory.screen_words()),
            host: HostPort::new(board.memory.fifo),
            large_screen: Fixed::new(board.memory.large_screen),
            video: Video::new(mode),
            dvi: Dvi::new(mode == Mode::Lcd && board.has_dvi()),
            lk201: Lk201::new(clock_hz),
            usb: Usb::new(clock_hz, board.usb_clock_hz),
            timebase: Timebase::new(clock_hz),
            lcd_clock: Fixed::new(mode == Mode::Lcd),
            ..Default::default()
        }
    }

    /// Tells rust-hdl's checks that the top module drives the inputs.
    pub fn connect_inputs(&mut self) {
        self.clock.connect();
        self.usb_clock.connect();
        self.pll_locked.connect();
        self.reset_n.connect();
        self.flash_pins.link_connect_dest();
        self.dvi_pins.link_connect_dest();
        self.host_pins.link_connect_dest();
        self.printer_pins.link_connect_dest();
        self.ps2_pins.link_connect_dest();
        self.lk201_pins.link_connect_dest();
        self.usb_pins.link_connect_dest();
    }
}

impl Logic for Soc {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, locked, has_locked);
        clock!(
            self, clock, cpu, flash, screen, font, mmio, video, host, printer
        );
        clock!(self, clock, ps2, lk201, usb, timebase, supervisor, leds);
        self.usb.engine_clock.next = self.usb_clock.val();
        FlashPins::link(&mut self.flash_pins, &mut self.flash.pins);
        VideoPins::link(&mut self.video_pins, &mut self.video.pins);
        DviPins::link(&mut self.dvi_pins, &mut self.dvi.pins);
        HostPins::link(&mut self.host_pins, &mut self.host.pins);
        PrinterPins::link(&mut self.printer_pins, &mut self.printer.pins);
        Ps2Pins::link(&mut self.ps2_pins, &mut self.ps2.pins);
        Lk201Pins::link(&mut self.lk201_pins, &mut self.lk201.pins);
        UsbPins::link(&mut self.usb_pins, &mut self.usb.pins);
        LedPins::link(&mut self.led_pins, &mut self.leds.pins);
        FlashReading::join(&mut self.cpu.code, &mut self.flash.code);
        RingStoring::join(&mut self.host.ram, &mut self.cpu.ring);
        VideoReading::<16>::join(&mut self.video.screen, &mut self.screen.video);
        VideoReading::<8>::join(&mut self.video.font, &mut self.font.video);
        self.dvi.clock.next = self.clock.val();
        self.dvi.beam.next = self.video.beam.val();

        // Starting and restarting.
        self.locked.d.next = (self.locked.q.val() << 1).replace_bit(0, self.pll_locked.val());
        if self.locked.q.val().get_bit(1) {
            self.has_locked.d.next = true;
        }
        self.flash.millisecond.next = self.timebase.millisecond.val();
        self.flash.restart.next = !self.has_locked.q.val() || self.supervisor.restart.val();
        self.flash.stay_slow.next = self.supervisor.unreliable.val();
        self.supervisor.millisecond.next = self.timebase.millisecond.val();
        self.supervisor.milliseconds.next = self.timebase.milliseconds.val();
        self.supervisor.button_n.next = self.reset_n.val();
        self.supervisor.flash_ready.next = self.flash.ready.val();
        self.supervisor.flash_busy.next = self.flash.busy.val();
        self.supervisor.flash_changing.next = self.flash.changing.val();
        self.supervisor.fault.next = self.cpu.fault.val() || self.flash.misread.val();
        self.supervisor.heartbeat.next = self.mmio.written.val().index() == registers::ACTIVITY;
        self.cpu.reset.next = self.supervisor.reset.val();
        self.cpu.millisecond.next = self.timebase.millisecond.val();
        self.mmio.reset.next = self.supervisor.reset.val();
        self.usb.reset.next = self.supervisor.reset.val();
        self.usb.millisecond.next = self.timebase.millisecond.val();
        self.video.fall_back.next = self.supervisor.faulted.val() || self.flash.overdue.val();

        // The bus, outward.
        self.number.next = self.cpu.bus.address.val().get_bits::<5>(2);
        self.to_engine.next = (self.number.val() & ENGINE_REGISTERS) == ENGINE_REGISTERS;
        self.to_check.next = self.number.val().index() == registers::CHECK;
        self.flash.select.next = self.cpu.bus.flash.val();
        self.flash.write.next = self.cpu.bus.write.val();
        self.flash.address.next = self.cpu.bus.address.val();
        self.flash.write_data.next = self.cpu.bus.write_data.val();
        self.flash.verify.next =
            self.cpu.bus.registers.val() && self.cpu.bus.write.val() && self.to_check.val();
        self.screen.select_memory.next = self.cpu.bus.screen.val();
        self.screen.select_engine.next =
            self.cpu.bus.registers.val() && self.cpu.bus.write.val() && self.to_engine.val();
        self.screen.write.next = self.cpu.bus.write.val();
        self.screen.address.next = self.cpu.bus.address.val();
        self.screen.write_data.next = self.cpu.bus.write_data.val();
        self.font.select.next = self.cpu.bus.font.val();
        self.font.write.next = self.cpu.bus.write.val();
        self.font.address.next = self.cpu.bus.address.val().get_bits::<12>(0);
        self.font.write_data.next = self.cpu.bus.write_data.val().get_bits::<8>(0);
        self.mmio.select.next = self.cpu.bus.registers.val();
        self.mmio.write.next = self.cpu.bus.write.val();
        self.mmio.number.next = self.number.val();
        self.mmio.write_data.next = self.cpu.bus.write_data.val();

        // The bus, back. A halfword or byte is put in every lane that a load might take it from.
        if !self.cpu.bus.write.val() {
            self.cpu.bus.done.next = self.flash.done.val()
                || self.screen.loaded.val()
                || self.font.loaded.val()
                || self.mmio.loaded.val();
        } else if self.cpu.bus.screen.val()
            || (self.cpu.bus.registers.val() && self.to_engine.val())
        {
            self.cpu.bus.done.next = self.screen.free.val();
        } else if self.cpu.bus.registers.val() && self.to_check.val() {
            self.cpu.bus.done.next = self.flash.verified.val();
        } else {
            self.cpu.bus.done.next = !self.cpu.bus.flash.val() || self.flash.done.val();
        }
        self.half.next = bit_cast::<32, 16>(self.screen.read_data.val());
        if self.font.loaded.val() {
            self.half.next = bit_cast::<32, 8>(self.font.read_data.val());
            self.half.next = self.half.val() | (self.half.val() << 8);
        }
        self.cpu.bus.read_data.next = self.flash.code.word.val();
        if self.mmio.loaded.val() {
            self.cpu.bus.read_data.next = bit_cast::<32, 16>(self.mmio.read_data.val());
        } else if self.screen.loaded.val() || self.font.loaded.val() {
            self.cpu.bus.read_data.next = self.half.val() | (self.half.val() << 16);
        }

        // Registers that are written.
        self.video.written.next = self.mmio.written.val();
        self.video.data.next = self.cpu.bus.write_data.val();
        self.video.light_screen.next = self.mmio.control.val().get_bit(control::LIGHT_SCREEN);
        self.host.written.next = self.mmio.written.val();
        self.host.data.next = self.cpu.bus.write_data.val();
        self.host.control.next = self.mmio.control.val();
        self.printer.written.next = self.mmio.written.val();
        self.printer.data.next = self.cpu.bus.write_data.val();
        self.printer.control.next = self.mmio.control.val();
        self.printer.host_line.next = self.host.line.val();
        self.ps2.written.next = self.mmio.written.val();
        self.ps2.data.next = self.cpu.bus.write_data.val();
        self.lk201.written.next = self.mmio.written.val();
        self.lk201.data.next = self.cpu.bus.write_data.val();
        self.usb.written.next = self.mmio.written.val();
        self.usb.data.next = self.cpu.bus.write_data.val();
        self.leds.written.next = self.mmio.written.val();
        self.leds.data.next = self.cpu.bus.write_data.val();
        self.buzzer.next =
            self.mmio.control.val().get_bit(control::BUZZER) && self.timebase.tone.val();

        // Registers that are read.
        self.mmio.head.next = self.host.head.val();
        self.mmio.tail.next = self.host.tail.val();
        self.mmio.milliseconds.next = self.timebase.milliseconds.val();
        self.mmio.millisecond.next = self.timebase.millisecond.val();
        self.mmio.ps2_full.next = self.ps2.full.val();
        self.mmio.ps2.next = self.ps2.received.val();
        self.mmio.lk201_full.next = self.lk201.full.val();
        self.mmio.lk201.next = self.lk201.received.val();
        self.mmio.usb_buffer.next = self.usb.buffer.val();
        self.mmio.usb_status.next = self.usb.status.val();
        self.mmio.printer.next = self.printer.received.val();
        self.mmio.slow_flash.next = self.flash.slow.val();
        self.mmio.carrier.next = self.host.carrier.val();
        self.mmio.large_screen.next = self.large_screen.val();
        self.ps2.taken.next = self.mmio.ps2_taken.val();
        self.lk201.taken.next = self.mmio.lk201_taken.val();
        self.status.next = 0.into();
        if self.cpu.bus.registers.val() {
            self.status.next = self
                .status
                .val()
                .replace_bit(status::HOST_READY, self.host.ready.val())
                .replace_bit(status::PRINTER_READY, self.printer.ready.val())
                .replace_bit(status::PS2_READY, self.ps2.ready.val())
                .replace_bit(status::LK201_READY, self.lk201.ready.val())
                .replace_bit(status::HOST_STOPPED, self.host.stopped.val())
                .replace_bit(status::PRINTER_STOPPED, self.printer.stopped.val())
                .replace_bit(status::PRINTER_DTR, self.printer.dtr.val())
                .replace_bit(status::SCROLLING, self.video.scrolling.val())
                .replace_bit(status::FAULTED, self.supervisor.faulted.val())
                .replace_bit(status::LONG_PRESS, self.supervisor.long_press.val())
                .replace_bit(status::FIRMWARE_GOOD, self.flash.firmware_good.val())
                .replace_bit(status::LCD_CLOCK, self.lcd_clock.val())
                .replace_bit(status::HOST_SENDING, self.host.sending.val())
                .replace_bit(status::PRINTER_SENDING, self.printer.sending.val())
                .replace_bit(status::RTS_PIN, self.host.rts_pin.val())
                .replace_bit(status::DTR_PIN, self.host.dtr_pin.val());
        }
        self.mmio.status.next = self.status.val();

        // The LEDs.
        self.leds.millisecond.next = self.timebase.millisecond.val();
        self.leds.reset.next = self.supervisor.reset.val();
        self.leds.locked.next = self.locked.q.val().get_bit(1);
        self.leds.firmware_good.next = self.flash.firmware_good.val();
        self.leds.slow_flash.next = self.flash.ready.val() && self.flash.slow.val();
        self.leds.milliseconds.next = self.timebase.milliseconds.val();
        self.leds.faulted.next = self.supervisor.faulted.val();
        self.leds.wide.next = self.video.wide.val();
        self.leds.key_waiting.next = self.ps2.full.val()
            || self.lk201.full.val()
            || self.usb.status.val().get_bit(usb_status::DATA);
        self.leds.byte_arrived.next = self.host.arrived.val();
        self.leds.bytes_waiting.next = self.host.occupied.val();
        self.leds.working.next = self.host.sending.val()
            || self.printer.sending.val()
            || !self.ps2.ready.val()
            || !self.lk201.ready.val()
            || self.video.scrolling.val()
            || !self.screen.free.val()
            || self.flash.busy.val();
    }
}
