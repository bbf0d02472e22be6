//! Real serial ports.

use std::io::{self, Write};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd, OwnedFd};

use anyhow::{Context, Error, Result, anyhow, bail, ensure};
use rustix::event::{self, PollFd, PollFlags, Timespec};
use rustix::fs::{self, Mode, OFlags};
use rustix::io::Errno;
use rustix::termios::{self, ControlModes, OptionalActions, QueueSelector, Termios};
use serialport::{DataBits, ErrorKind, FlowControl, SerialPort, StopBits, TTYPort};
use vt220_hdl::boards::{Board, Bridge};
use vt220_sim::engine::LineState;
use vt220_terminal::hardware::{Flow, HostLine, Parity};

use crate::bridges;

/// Below this an FTDI's divisor overflows, and Linux sets some other rate without complaint.
pub const SLOWEST_USB_BAUD: u32 = 184;

/// Refuses a rate that a board's USB bridge cannot make. Linux would set another, and say nothing.
pub fn ensure_within_reach(baud: u32, bridge: &Bridge, port: &str) -> Result<()> {
    ensure!(
        baud >= SLOWEST_USB_BAUD,
        "{port} cannot go as slowly as {baud} baud; use 300 or more, \
         or name a serial port on the header pins with --port"
    );
    ensure!(
        baud <= bridge.fastest_baud,
        "{port} cannot go as fast as {baud} baud; use {} or less, \
         or name a faster adapter on the header pins with --port",
        bridge.fastest_baud
    );
    Ok(())
}

/// The kind of board's bridge that has this serial device, if any. It refuses a device that shares
/// the flash's wires.
fn bridge_of(name: &str) -> Result<Option<Bridge>> {
    let Some((plugged, interface)) = bridges::behind(name) else {
        return Ok(None);
    };
    let Some(Board { title, bridge, .. }) = plugged.may_be() else {
        return Ok(None);
    };
    ensure!(
        bridge.flash_interface != Some(interface),
        "{name} is the {title}'s first serial port, which shares the flash's wires, so opening it \
         could stop the terminal; use the second, which is found by itself if you leave --port out"
    );
    plugged.warn_of_firmware();
    Ok(Some(bridge))
}

/// An open serial port. Only [`Port::drain`] blocks.
pub struct Port {
    name: String,
    tty: TTYPort,
    /// The bridge that it is on, if that is of a kind that some board has.
    bridge: Option<Bridge>,
    state: LineState,
    /// What the port has had no room for yet.
    unwritten: Vec<u8>,
    /// The settings to put back when it is closed.
    _original: Option<Original>,
}

/// A device's settings as they were found, which are put back when this is dropped.
struct Original {
    device: OwnedFd,
    settings: Termios,
}

impl Original {
    fn of(name: &str) -> Option<Original> {
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
        let device = fs::open(name, flags, Mode::empty()).ok()?;
        let settings = termios::tcgetattr(&device).ok()?;
        Some(Original { device, settings })
    }
}

impl Drop for Original {
    fn drop(&mut self) {
        // This fails only if the device has gone, and its settings with it.
        let _ = termios::tcsetattr(&self.device, OptionalActions::Now, &self.settings);
    }
}

impl Port {
    /// Opens a device and sets it up.
    pub fn open(name: &str, setup: HostLine) -> Result<Port> {
        Port::open_with(name, setup, |_| None)
    }

    /// Like [`Port::open`], but the device gets its own settings back when the port is dropped.
    pub fn borrow(name: &str, setup: HostLine) -> Result<Port> {
        Port::open_with(name, setup, Original::of)
    }

    fn open_with(name: &str, setup: HostLine, note: fn(&str) -> Option<Original>) -> Result<Port> {
        let bridge = bridge_of(name)?;
        // Opening the device already sets its rate.
        if let Some(bridge) = &bridge {
            ensure_within_reach(setup.transmit_baud, bridge, name)?;
        }
        let original = note(name);
        let tty = serialport::new(name, setup.transmit_baud)
            .open_native()
            .map_err(|error| explain_open(name, &error))?;
        let mut port = Port {
            name: name.to_owned(),
            tty,
            bridge,
            state: LineState {
                setup,
                breaking: false,
                hung_up: false,
            },
            unwritten: Vec::new(),
            _original: original,
        };
        fs::fcntl_setfl(&port, OFlags::NONBLOCK)?;
        port.configure()
            .with_context(|| format!("cannot set up {name}"))?;
        Ok(port)
    }

    fn configure(&mut self) -> Result<()> {
        let HostLine {
            transmit_baud,
            receive_baud,
            framing,
            flow,
            ..
        } = self.state.setup;
        ensure!(
            transmit_baud == receive_baud,
            "a PC's serial port has one speed for both directions; set receive-baud=transmit"
        );
        if let Some(bridge) = &self.bridge {
            ensure_within_reach(transmit_baud, bridge, &self.name)?;
        }
        let parity = match framing.parity {
            Parity::None => serialport::Parity::None,
            // With CMSPAR, set below, Linux takes even for space and odd for mark.
            Parity::Even | Parity::Space => serialport::Parity::Even,
            Parity::Odd | Parity::Mark => serialport::Parity::Odd,
        };
        let flow = match flow {
            Flow::None => FlowControl::None,
            Flow::Xon => FlowControl::Software,
            Flow::Rts => FlowControl::Hardware,
            Flow::Dtr => bail!("Linux has no DTR/DSR flow control; use xon or rts"),
        };
        self.tty.set_baud_rate(transmit_baud)?;
        self.tty.set_data_bits(if framing.seven_bits {
            DataBits::Seven
        } else {
            DataBits::Eight
        })?;
        self.tty.set_parity(parity)?;
        self.tty.set_stop_bits(if framing.two_stop_bits {
            StopBits::Two
        } else {
            StopBits::One
        })?;
        self.tty.set_flow_control(flow)?;
        let mut settings = termios::tcgetattr(&*self)?;
        let fixed_parity = matches!(framing.parity, Parity::Mark | Parity::Space);
        (settings.control_modes).set(ControlModes::CMSPAR, fixed_parity);
        Ok(termios::tcsetattr(&*self, OptionalActions::Now, &settings)?)
    }

    /// Changes the speed, framing and flow control.
    pub fn set_up(&mut self, setup: HostLine) -> Result<()> {
        self.follow(LineState {
            setup,
            ..self.state
        })
    }

    /// Raises or drops the wire by which `flow` lets the far end send: DTR, or else RTS.
    pub fn set_handshake(&mut self, flow: Flow, raised: bool) -> Result<()> {
        Ok(match flow {
            Flow::Dtr => self.tty.write_data_terminal_ready(raised),
            _ => self.tty.write_request_to_send(raised),
        }?)
    }

    /// Forgets every byte that has not left the port yet.
    pub fn discard_unsent(&mut self) -> Result<()> {
        self.unwritten.clear();
        let flushed = termios::tcflush(&*self, QueueSelector::OFlush);
        self.outcome(flushed.map(|()| 0)).map(drop)
    }

    /// Does with the line what a simulated terminal has just started doing with its own.
    pub fn follow(&mut self, state: LineState) -> Result<()> {
        let old = std::mem::replace(&mut self.state, state);
        match (old.breaking, state.breaking) {
            (false, true) => self.tty.set_break()?,
            (true, false) => self.tty.clear_break()?,
            _ => {}
        }
        if state.hung_up != old.hung_up {
            self.tty.write_data_terminal_ready(!state.hung_up)?;
        }
        if state.setup != old.setup {
            self.configure()?;
        }
        Ok(())
    }

    /// Reads what has arrived, and gives its length: 0 if there is nothing yet.
    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let mut watched = [PollFd::new(&*self, PollFlags::IN)];
        event::poll(&mut watched, Some(&Timespec::default()))?;
        if watched[0]
            .revents()
            .intersects(PollFlags::HUP | PollFlags::ERR)
        {
            return self.outcome(Err(Errno::NODEV));
        }
        self.outcome(rustix::io::read(&*self, buffer))
    }

    /// Sends bytes. What does not fit yet goes with a later call.
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.unwritten.extend_from_slice(bytes);
        if self.is_behind() {
            let count = self.outcome(rustix::io::write(&*self, &self.unwritten))?;
            self.unwritten.drain(..count);
        }
        Ok(())
    }

    /// Whether some bytes have not fitted yet.
    pub fn is_behind(&self) -> bool {
        !self.unwritten.is_empty()
    }

    /// Waits until the bytes that fitted have left the port.
    pub fn drain(&mut self) -> Result<()> {
        self.tty
            .flush()
            .with_context(|| format!("cannot finish sending on {}", self.name))
    }

    fn outcome(&self, result: Result<usize, Errno>) -> Result<usize> {
        match result {
            Err(Errno::AGAIN | Errno::INTR) => Ok(0),
            other => other.with_context(|| format!("lost {}; was it unplugged?", self.name)),
        }
    }
}

impl AsFd for Port {
    fn as_fd(&self) -> BorrowedFd<'_> {
        // SAFETY: `tty` keeps the descriptor open for as long as `self` is borrowed.
        unsafe { BorrowedFd::borrow_raw(self.tty.as_raw_fd()) }
    }
}

fn explain_open(name: &str, error: &serialport::Error) -> Error {
    let remedy = match error.kind() {
        ErrorKind::Io(io::ErrorKind::PermissionDenied) => {
            "run `sudo usermod -aG dialout $USER`, then log in again"
        }
        ErrorKind::Io(io::ErrorKind::NotFound) => "check the cable, and `ls /dev/serial/by-id`",
        _ => "check that it is a serial port, and that no getty or other program has it open",
    };
    anyhow!("cannot open {name}: {error}; {remedy}")
}
