//! The slow parts around the board: host, printer, keyboard and button.

use anyhow::{Result, ensure};
use vt220_model::keyboard::{Connection, Keyboard};
use vt220_terminal::settings::Settings;

use super::wiring::{self, Pins, when};
use crate::parts::ps2::{Ps2Wires, Pulls};
use crate::parts::serial::{FlowKeys, Host, HostInputs, Lk201Line, Printer};
use crate::parts::time::{Picos, US};
use crate::parts::usb::{Levels, UsbWires};

/// How often the keyboard is asked whether it has a byte.
const KEYBOARD_POLL: Picos = 50 * US;

pub(super) struct Cables {
    pub(super) host: Host,
    pub(super) printer: Printer,
    pub(super) keyboard: Keyboard,
    pub(super) ps2: Ps2Wires,
    lk201: Lk201Line,
    pub(super) usb: UsbWires,
    /// Whether the terminal has started, so that the host may send.
    pub(super) ready: bool,
    pub(super) button: bool,
    /// When [`Cables::usb_levels`] must next be asked, if the FPGA's outputs do not change first.
    pub(super) usb_deadline: Picos,
    keyboard_outputs: Pins,
    keyboard_inputs: Pins,
    keyboard_deadline: Picos,
}

impl Cables {
    pub(super) fn new(settings: &Settings, keyboard: Connection, printer: bool) -> Cables {
        let mut host = Host::new(settings.host_line());
        host.flow_keys = FlowKeys::new(settings, keyboard.kind());
        Cables {
            host,
            printer: Printer::new(settings.printer_baud(), settings.printer_framing(), printer),
            keyboard: Keyboard::connected(keyboard),
            ps2: Ps2Wires::default(),
            lk201: Lk201Line::default(),
            usb: UsbWires::default(),
            ready: false,
            button: false,
            usb_deadline: 0,
            keyboard_outputs: 0,
            keyboard_inputs: 0,
            keyboard_deadline: 0,
        }
    }

    pub(super) fn deadline(&self) -> Picos {
        (self.host.deadline())
            .min(self.printer.deadline())
            .min(self.keyboard_deadline)
    }

    /// When the keyboard's latest byte ended, or will.
    pub(super) fn typed_until(&self) -> Picos {
        (self.ps2.sent_until())
            .max(self.lk201.sent_until())
            .max(self.usb.sent_until())
    }

    /// A number that changes whenever a byte crosses any line.
    pub(super) fn traffic(&self) -> u64 {
        (self.host.characters() + self.printer.characters()).wrapping_add(self.typed_until())
    }

    /// Whether every line is at rest, with nothing waiting to be sent.
    pub(super) fn are_quiet(&self) -> bool {
        self.host.is_quiet()
            && self.printer.is_quiet()
            && self.keyboard.is_idle()
            && self.ps2.is_quiet()
            && self.lk201.is_quiet()
            && self.usb.is_quiet()
    }

    /// Moves on to `now`, given the FPGA's outputs, and gives its inputs.
    pub(super) fn advance(&mut self, now: Picos, outputs: Pins) -> Result<Pins> {
        if now >= self.keyboard_deadline || outputs & wiring::KEYBOARD != self.keyboard_outputs {
            self.keyboard_outputs = outputs & wiring::KEYBOARD;
            self.keyboard_inputs = self.advance_keyboard(now, outputs)?;
            self.keyboard_deadline = (now + KEYBOARD_POLL)
                .min(self.ps2.deadline())
                .min(self.lk201.deadline());
        }
        let serial = self.advance_host(now, outputs) | self.advance_printer(now, outputs);
        Ok(serial | self.keyboard_inputs | when(!self.button, wiring::RESET_N))
    }

    /// Moves the USB socket on to `now`, given the FPGA's outputs, and gives its wires' levels.
    pub(super) fn usb_levels(&mut self, now: Picos, outputs: Pins) -> Result<Pins> {
        let driven = outputs & wiring::KEYBOARD_DP_DRIVEN != 0;
        ensure!(
            driven == (outputs & wiring::KEYBOARD_DM_DRIVEN != 0),
            "the FPGA drove only one of USB's two wires"
        );
        let terminal = driven.then_some(Levels {
            dp: outputs & wiring::KEYBOARD_DP != 0,
            dm: outputs & wiring::KEYBOARD_DM != 0,
        });
        let levels = self.usb.advance(now, terminal, &mut self.keyboard)?;
        self.usb_deadline = self.usb.deadline();
        Ok(when(levels.dp, wiring::KEYBOARD_DP) | when(levels.dm, wiring::KEYBOARD_DM))
    }

    /// The handshake lines are wired whichever port carries the data.
    fn advance_host(&mut self, now: Picos, outputs: Pins) -> Pins {
        let (from, to, unused) = match self.host.line().header {
            true => (wiring::HOST_TX, wiring::HOST_RX, wiring::USB_RX),
            false => (wiring::USB_TX, wiring::USB_RX, wiring::HOST_RX),
        };
        let inputs = HostInputs {
            data: outputs & from != 0,
            rts: outputs & wiring::HOST_RTS_N == 0,
            dtr: outputs & wiring::HOST_DTR_N == 0,
        };
        let host = self.host.advance(now, inputs, self.ready);
        unused
            | when(host.data, to)
            | when(!host.cts, wiring::HOST_CTS_N)
            | when(!host.dsr, wiring::HOST_DSR_N)
            | when(!host.carrier, wiring::HOST_DCD_N)
    }

    fn advance_printer(&mut self, now: Picos, outputs: Pins) -> Pins {
        let data = self.printer.advance(now, outputs & wiring::PRINTER_TX != 0);
        when(data, wiring::PRINTER_RX) | when(!self.printer.is_ready(), wiring::PRINTER_READY_N)
    }

    fn advance_keyboard(&mut self, now: Picos, outputs: Pins) -> Result<Pins> {
        ensure!(
            outputs & (wiring::PS2_CLOCK | wiring::PS2_DATA) == 0,
            "the FPGA drove a PS/2 wire high; it may only pull one low or let it go"
        );
        let terminal = Pulls {
            clock: outputs & wiring::PS2_CLOCK_DRIVEN != 0,
            data: outputs & wiring::PS2_DATA_DRIVEN != 0,
        };
        let data = outputs & wiring::LK201_TX != 0;
        let (pulls, mark) = match self.keyboard.connection() {
            Connection::Ps2 => (self.ps2.advance(now, terminal, &mut self.keyboard)?, true),
            Connection::Lk201 => (
                Pulls::default(),
                self.lk201.advance(now, data, &mut self.keyboard)?,
            ),
            _ => (Pulls::default(), true),
        };
        self.keyboard.check()?;
        if let Some(key) = self.keyboard.take_control_key() {
            self.host.flow_keys.press(key, now);
        }
        Ok(when(!pulls.clock, wiring::PS2_CLOCK)
            | when(!pulls.data, wiring::PS2_DATA)
            | when(mark, wiring::LK201_RX))
    }
}
