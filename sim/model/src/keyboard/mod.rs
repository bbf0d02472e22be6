//! Keyboards that speak in whole bytes or transactions, and a typist to press their keys.

mod codes;
mod connection;
mod device;
mod kind;
mod layout;
mod lk201;
mod names;
mod ps2;
mod stroke;
mod typist;
mod usb;

use std::collections::VecDeque;
use std::time::Duration;

use anyhow::{Result, bail};
pub use vt220_terminal::keyboard::Position;

pub use self::codes::position_named;
pub use self::connection::Connection;
use self::device::Device;
pub use self::device::{Led, Sounds};
pub use self::kind::Kind;
pub use self::stroke::Stroke;
pub use self::typist::{Typist, parse, type_character};
use crate::usb::Cable;

#[derive(Clone, Copy, PartialEq)]
enum Plug {
    In,
    Out,
    /// In, and about to start its self-test.
    JustIn,
}

fn is_control(position: Position) -> bool {
    matches!(position, Position::ControlLeft | Position::ControlRight)
}

/// A keyboard with a typist. Every `now` is the time since the terminal was switched on.
pub struct Keyboard {
    connection: Connection,
    device: Box<dyn Device>,
    plug: Plug,
    strokes: VecDeque<Stroke>,
    resting_until: Option<Duration>,
    line_free_at: Duration,
    control_held: bool,
    /// The latest key pressed with Ctrl, until it is asked for.
    control_key: Option<Position>,
    damage_next_command: bool,
    violation: Option<String>,
}

impl Keyboard {
    /// A keyboard that finished its self-test before the terminal started.
    pub fn new(kind: Kind) -> Self {
        Self::connected(kind.into())
    }

    /// The same, in any of the sockets.
    pub fn connected(connection: Connection) -> Self {
        Self {
            connection,
            device: match connection {
                Connection::Ps2 => Box::new(ps2::Ps2::default()),
                Connection::Lk201 => Box::new(lk201::Lk201::default()),
                Connection::Usb(product) => Box::new(Cable::new(product)),
            },
            plug: Plug::In,
            strokes: VecDeque::new(),
            resting_until: None,
            line_free_at: Duration::ZERO,
            control_held: false,
            control_key: None,
            damage_next_command: false,
            violation: None,
        }
    }

    /// Which keys it has.
    pub fn kind(&self) -> Kind {
        self.connection.kind()
    }

    /// Which socket it is in.
    pub fn connection(&self) -> Connection {
        self.connection
    }

    /// Gives the typist a stroke, to make once the codes of the earlier ones have gone.
    pub fn queue(&mut self, stroke: Stroke) {
        self.strokes.push_back(stroke);
    }

    /// The byte that starts now, if any. Bytes come no faster than the line carries them.
    pub fn next_byte(&mut self, now: Duration) -> Option<u8> {
        if !self.is_powered(now) || now < self.line_free_at {
            return None;
        }
        self.make_strokes(now);
        let byte = self.device.next_byte(now)?;
        self.line_free_at = now + self.device.byte_time();
        Some(byte)
    }

    /// A USB keyboard's cable, once the typist has done what is due by `now`.
    pub fn usb(&mut self, now: Duration) -> Option<&mut Cable> {
        if self.device.usb().is_some() && self.is_powered(now) {
            self.make_strokes(now);
            self.device.usb()?.check_patience(now);
        }
        self.device.usb()
    }

    fn make_strokes(&mut self, now: Duration) {
        loop {
            self.resting_until.take_if(|end| now >= *end);
            if self.resting_until.is_some()
                || self.device.has_output()
                || !self.device.is_scanning(now)
            {
                break;
            }
            match self.strokes.pop_front() {
                Some(Stroke::Press(position)) => {
                    self.control_key = self.control_held.then_some(position);
                    self.control_held |= is_control(position);
                    self.device.press(position, now);
                }
                Some(Stroke::Release(position)) => {
                    self.control_held &= !is_control(position);
                    self.device.release(position);
                }
                Some(Stroke::Wait(time)) => self.resting_until = Some(now + time),
                None => break,
            }
        }
    }

    /// Takes the key that the typist has just pressed with Ctrl held, if there is one.
    pub fn take_control_key(&mut self) -> Option<Position> {
        self.control_key.take()
    }

    /// Takes a byte from the terminal. [`Self::check`] reports one that breaks the protocol.
    pub fn command(&mut self, byte: u8, now: Duration) {
        if !self.is_powered(now) {
            return;
        }
        if std::mem::take(&mut self.damage_next_command) {
            self.device.damaged_command();
        } else if let Err(violation) = self.device.command(byte, now) {
            self.violation
                .get_or_insert(format!("at {now:?}, {violation}"));
        }
    }

    /// Fails if the terminal has ever broken the keyboard's protocol.
    pub fn check(&self) -> Result<()> {
        match self.violation.as_deref().or(self.device.violation()) {
            Some(violation) => bail!(
                "the terminal broke the {} protocol: {violation}",
                self.connection.protocol()
            ),
            None => Ok(()),
        }
    }

    /// Whether nothing is left to send, but for the repeats of a key that is still held.
    pub fn is_idle(&self) -> bool {
        match self.plug {
            // Waiting for it would only put off the complaint.
            _ if self.device.violation().is_some() => true,
            Plug::In => {
                self.strokes.is_empty() && self.resting_until.is_none() && self.device.is_idle()
            }
            Plug::Out => true,
            Plug::JustIn => false,
        }
    }

    /// The LEDs that are lit.
    pub fn leds(&self) -> Vec<Led> {
        self.device.leds()
    }

    /// What the keyboard's own speaker has done. A PC keyboard has none.
    pub fn sounds(&self) -> Sounds {
        self.device.sounds()
    }

    /// Pulls the plug, whatever keys are held. Strokes wait until it is back.
    pub fn unplug(&mut self) {
        self.plug = Plug::Out;
        self.device.power_down();
    }

    /// Plugs the keyboard in afresh, so that it starts with its self-test.
    pub fn replug(&mut self) {
        self.plug = Plug::JustIn;
    }

    /// Makes the next byte from the terminal arrive damaged.
    pub fn damage_next_command(&mut self) {
        self.damage_next_command = true;
    }

    fn is_powered(&mut self, now: Duration) -> bool {
        if self.plug == Plug::JustIn {
            self.plug = Plug::In;
            self.device.power_up(now);
        }
        self.plug == Plug::In
    }
}
