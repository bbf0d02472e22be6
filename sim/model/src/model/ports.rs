//! The model's serial lines and keyboard sockets.

use std::time::Duration;

use vt220_terminal::hardware::usb::{Bus, Outcome, Speed, Transaction};
use vt220_terminal::hardware::{Flow, Framing, HostLine, Port, Ports, SelfTest};
use vt220_terminal::keyboard::KeyboardByte;
use vt220_terminal::settings::{KeyOwner, Settings};

use crate::engine::LineState;
use crate::keyboard::{Connection, Keyboard};
use crate::usb;

pub(super) const XON: u8 = 0x11;
pub(super) const XOFF: u8 = 0x13;
/// The bytes that wait in the terminal before it stops the host: the usual, and the late setting.
const STOP_POINTS: [usize; 2] = [64, 128];

/// Lines that carry any number of bytes at once, to a host and a printer that are always ready.
pub(super) struct ModelPorts {
    pub replies: Vec<u8>,
    pub printed: Vec<u8>,
    pub keyboard: Keyboard,
    /// The time, for the keyboard's sake.
    pub now: Duration,
    /// Whether the terminal has asked for waiting bytes to be thrown away.
    pub discarding: bool,
    pub line: LineState,
    pub carrier: bool,
    /// Whether an XON or XOFF from the terminal is a key that the host's program should get.
    pub flow_keys: KeyOwner,
    pub buzzing: bool,
    usb: usb::Port,
    printer_attached: bool,
    printer_mask: u8,
    stopped: bool,
}

impl ModelPorts {
    pub fn new(keyboard: Connection, printer_attached: bool) -> ModelPorts {
        ModelPorts {
            replies: Vec::new(),
            printed: Vec::new(),
            keyboard: Keyboard::connected(keyboard),
            now: Duration::ZERO,
            discarding: false,
            line: LineState {
                setup: Settings::FACTORY.host_line(),
                breaking: false,
                hung_up: false,
            },
            buzzing: false,
            carrier: false,
            flow_keys: KeyOwner::Local,
            usb: usb::Port::default(),
            printer_attached,
            printer_mask: u8::MAX,
            stopped: false,
        }
    }

    /// The bits of a byte that cross the host line.
    pub fn host_mask(&self) -> u8 {
        data_mask(self.line.setup.framing)
    }

    /// How many bytes arrive while the terminal takes none.
    pub fn stop_point(&self) -> usize {
        STOP_POINTS[usize::from(self.line.setup.stop_late)]
    }

    /// Sees a byte arrive from the host, and obeys it if it is XON or XOFF.
    pub fn watch(&mut self, byte: u8) {
        if self.is_flow_control(byte) {
            self.stopped = byte == XOFF;
        }
    }

    /// The next byte that the keyboard has finished sending.
    pub fn keyboard_byte(&mut self) -> Option<KeyboardByte> {
        let byte = self.keyboard.next_byte(self.now)?;
        match self.keyboard.connection() {
            Connection::Ps2 => Some(KeyboardByte::Ps2(byte)),
            Connection::Lk201 => Some(KeyboardByte::Lk201(byte)),
            Connection::Usb(_) => None,
        }
    }

    fn is_flow_control(&self, byte: u8) -> bool {
        self.line.setup.flow == Flow::Xon && matches!(byte, XON | XOFF)
    }
}

fn data_mask(framing: Framing) -> u8 {
    u8::MAX >> u8::from(framing.seven_bits)
}

impl Ports for ModelPorts {
    fn try_send(&mut self, port: Port, byte: u8) -> bool {
        match (port, self.keyboard.connection()) {
            (Port::Host, _) if self.stopped => return false,
            (Port::Host, _)
                if self.flow_keys == KeyOwner::Local
                    && self.is_flow_control(byte & self.host_mask()) => {}
            (Port::Host, _) => self.replies.push(byte & self.host_mask()),
            (Port::Printer, _) if self.printer_attached => {
                self.printed.push(byte & self.printer_mask);
            }
            (Port::Ps2, Connection::Ps2) | (Port::Lk201, Connection::Lk201) => {
                self.keyboard.command(byte, self.now);
            }
            // Nothing is plugged in there.
            (Port::Printer | Port::Ps2 | Port::Lk201, _) => {}
        }
        true
    }

    fn is_stopped(&self, port: Port) -> bool {
        port == Port::Host && self.stopped
    }

    fn configure_host(&mut self, line: HostLine) {
        self.line.setup = line;
        self.stopped &= line.flow == Flow::Xon;
    }

    fn configure_printer(&mut self, _baud: u32, framing: Framing) {
        self.printer_mask = data_mask(framing);
    }

    fn is_printer_ready(&self) -> bool {
        self.printer_attached
    }

    fn resume(&mut self) {
        self.stopped = false;
    }

    fn discard_received(&mut self) {
        self.discarding = true;
    }

    fn set_break(&mut self, on: bool) {
        self.line.breaking = on;
    }

    fn has_carrier(&self) -> bool {
        self.carrier
    }

    fn set_hang_up(&mut self, on: bool) {
        self.line.hung_up = on;
    }

    fn set_buzzer(&mut self, on: bool) {
        self.buzzing = on;
    }

    fn self_test(&mut self, _test: SelfTest) -> bool {
        true
    }

    fn usb_device(&mut self) -> Option<Speed> {
        self.keyboard.usb(self.now)?.speed(self.now)
    }

    fn set_usb_bus(&mut self, bus: Bus) {
        if let Some(cable) = self.keyboard.usb(self.now) {
            self.usb.set_bus(cable, bus, self.now);
        }
    }

    fn start_usb(&mut self, transaction: Transaction, data: &[u8]) {
        if let Some(cable) = self.keyboard.usb(self.now) {
            self.usb.transact(cable, transaction, data, self.now);
        }
    }

    fn usb_outcome(&mut self) -> Option<Outcome> {
        self.usb.outcome()
    }

    fn read_usb(&mut self, data: &mut [u8]) {
        data.copy_from_slice(self.usb.received());
    }
}
