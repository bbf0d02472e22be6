//! The terminal's ports: the gateware's serial lines, keyboards, buzzer and USB port.

use vt220_map::registers::{self as map, control, format, health, status};
use vt220_terminal::hardware::usb::{Bus, Outcome, Speed, Transaction};
use vt220_terminal::hardware::{Flow, Framing, HostLine, Parity, Port, Ports, SelfTest};

use crate::registers::{flag, has, has_status, read, set_control, write};
use crate::serial::{Setting, period};
use crate::{ring, self_test, usb};

pub struct Lines {
    host: Setting,
    printer: Setting,
}

impl Lines {
    pub const fn new() -> Lines {
        const UNSET: Setting = Setting {
            format: 0,
            period: 0,
        };
        Lines {
            host: UNSET,
            printer: UNSET,
        }
    }
}

fn framing_bits(framing: Framing) -> u32 {
    let parity = framing.parity != Parity::None;
    flag(format::SEVEN_BITS, framing.seven_bits)
        | flag(format::PARITY, parity)
        | flag(
            format::PARITY_COUNTS,
            matches!(framing.parity, Parity::Even | Parity::Odd),
        )
        | flag(
            format::PARITY_INVERTED,
            matches!(framing.parity, Parity::Odd | Parity::Mark),
        )
        | flag(format::PARITY_CHECKED, parity && framing.check_parity)
        | flag(format::TWO_STOP_BITS, framing.two_stop_bits)
}

impl Ports for Lines {
    #[inline(always)]
    fn try_send(&mut self, port: Port, byte: u8) -> bool {
        let (register, ready) = match port {
            Port::Host => (map::HOST, status::HOST_READY),
            Port::Printer => (map::PRINTER, status::PRINTER_READY),
            Port::Ps2 => (map::PS2, status::PS2_READY),
            Port::Lk201 => (map::LK201, status::LK201_READY),
        };
        let room = has_status(ready);
        if room {
            write(register, u32::from(byte));
        }
        room
    }

    #[inline(always)]
    fn is_stopped(&self, port: Port) -> bool {
        match port {
            Port::Host => has_status(status::HOST_STOPPED),
            Port::Printer => has_status(status::PRINTER_STOPPED),
            Port::Ps2 | Port::Lk201 => false,
        }
    }

    fn configure_host(&mut self, line: HostLine) {
        self.host = Setting {
            format: framing_bits(line.framing)
                | flag(format::XON, line.flow == Flow::Xon)
                | flag(format::RTS, line.flow == Flow::Rts)
                | flag(format::DTR, line.flow == Flow::Dtr)
                | flag(format::STOP_LATE, line.stop_late)
                | flag(format::HEADER, line.header),
            period: period(line.transmit_baud),
        };
        write(map::HOST_TRANSMIT_PERIOD, self.host.period);
        write(map::HOST_RECEIVE_PERIOD, period(line.receive_baud));
        write(map::HOST_FORMAT, self.host.format);
    }

    fn configure_printer(&mut self, baud: u32, framing: Framing) {
        self.printer = Setting {
            format: framing_bits(framing),
            period: period(baud),
        };
        write(map::PRINTER_PERIOD, self.printer.period);
        write(map::PRINTER_FORMAT, self.printer.format);
    }

    fn is_printer_ready(&self) -> bool {
        has_status(status::PRINTER_DTR)
    }

    fn resume(&mut self) {
        write(map::RESUME, 0);
    }

    fn discard_received(&mut self) {
        ring::discard();
    }

    fn set_break(&mut self, on: bool) {
        set_control(control::BREAK, on);
    }

    fn set_hang_up(&mut self, on: bool) {
        set_control(control::HANG_UP, on);
    }

    fn has_carrier(&self) -> bool {
        has(read(map::HEALTH), health::CARRIER)
    }

    fn set_buzzer(&mut self, on: bool) {
        set_control(control::BUZZER, on);
    }

    fn self_test(&mut self, test: SelfTest) -> bool {
        match test {
            SelfTest::Rom => self_test::rom(),
            SelfTest::HostLoopback => {
                self_test::loopback(&self_test::HOST, self.host, self.printer)
            }
            SelfTest::PrinterLoopback => {
                self_test::loopback(&self_test::PRINTER, self.printer, self.printer)
            }
            SelfTest::ModemLoopback => self_test::modem_lines(self.host),
        }
    }

    #[inline(always)]
    fn usb_device(&mut self) -> Option<Speed> {
        usb::device()
    }

    fn set_usb_bus(&mut self, bus: Bus) {
        usb::set_bus(bus);
    }

    #[inline(always)]
    fn start_usb(&mut self, transaction: Transaction, data: &[u8]) {
        usb::start(transaction, data);
    }

    #[inline(always)]
    fn usb_outcome(&mut self) -> Option<Outcome> {
        usb::outcome()
    }

    fn read_usb(&mut self, data: &mut [u8]) {
        usb::take(data);
    }
}
