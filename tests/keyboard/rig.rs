//! The terminal crate with ports that a test can watch, ticking as slowly as it does on the board.

use std::time::Duration;

use vt220_sim::keyboard::{self, Connection, Keyboard, Kind, Position, Stroke};
use vt220_sim::usb::Cable;
use vt220_terminal::glyphs::BUILTIN_FONT;
use vt220_terminal::hardware::usb::{Bus, Outcome, Speed, Transaction};
use vt220_terminal::hardware::{Framing, Hardware, HostLine, Port, Ports, SelfTest};
use vt220_terminal::keyboard::KeyboardByte;
use vt220_terminal::settings::MemoryStorage;
use vt220_terminal::{MemoryDisplay, Start, Terminal};

use super::socket::Socket;

const TICK_MS: u32 = 4;
const PUMPS_A_MILLISECOND: usize = 16;

#[derive(Default)]
pub struct Probes {
    now: u32,
    pub keyboard: Option<Keyboard>,
    pub usb: Socket,
    pub host_is_stopped: bool,
    /// With the millisecond at which each left.
    pub to_host: Vec<(u32, u8)>,
    pub to_ps2: Vec<u8>,
    pub to_lk201: Vec<u8>,
    buzzing_since: Option<u32>,
    /// How long each sound lasted, in milliseconds.
    pub buzzes: Vec<u32>,
    pub breaks: usize,
    pub hang_ups: usize,
}

impl Probes {
    fn time(&self) -> Duration {
        Duration::from_millis(self.now.into())
    }

    /// The USB port, what is plugged into it, and the time.
    fn plugged_in(&mut self) -> Option<(&mut Socket, &mut Cable, Duration)> {
        let now = self.time();
        Some((&mut self.usb, self.keyboard.as_mut()?.usb(now)?, now))
    }
}

impl Ports for Probes {
    fn try_send(&mut self, port: Port, byte: u8) -> bool {
        match port {
            Port::Host if self.host_is_stopped => return false,
            Port::Host => self.to_host.push((self.now, byte)),
            Port::Ps2 => self.to_ps2.push(byte),
            Port::Lk201 => self.to_lk201.push(byte),
            Port::Printer => {}
        }
        if let Some(keyboard) = &mut self.keyboard
            && matches!(
                (port, keyboard.kind()),
                (Port::Ps2, Kind::Ps2) | (Port::Lk201, Kind::Lk201)
            )
        {
            keyboard.command(byte, Duration::from_millis(self.now.into()));
        }
        true
    }

    fn is_stopped(&self, port: Port) -> bool {
        port == Port::Host && self.host_is_stopped
    }

    fn set_buzzer(&mut self, on: bool) {
        if on {
            self.buzzing_since.get_or_insert(self.now);
        } else if let Some(start) = self.buzzing_since.take() {
            self.buzzes.push(self.now - start);
        }
    }

    fn set_break(&mut self, on: bool) {
        self.breaks += usize::from(on);
    }

    fn set_hang_up(&mut self, on: bool) {
        self.hang_ups += usize::from(on);
    }

    fn is_printer_ready(&self) -> bool {
        false
    }

    fn self_test(&mut self, _: SelfTest) -> bool {
        true
    }

    fn usb_device(&mut self) -> Option<Speed> {
        let (_, cable, now) = self.plugged_in()?;
        cable.speed(now)
    }

    fn set_usb_bus(&mut self, bus: Bus) {
        if let Some((socket, cable, now)) = self.plugged_in() {
            socket.set_bus(cable, bus, now);
        }
    }

    fn start_usb(&mut self, transaction: Transaction, data: &[u8]) {
        let (socket, cable, now) = self.plugged_in().unwrap();
        socket.start(cable, transaction, data, now);
    }

    fn usb_outcome(&mut self) -> Option<Outcome> {
        self.usb.outcome()
    }

    fn read_usb(&mut self, data: &mut [u8]) {
        self.usb.read(data);
    }

    fn configure_host(&mut self, _: HostLine) {}
    fn configure_printer(&mut self, _: u32, _: Framing) {}
    fn resume(&mut self) {}
    fn discard_received(&mut self) {}
}

pub struct Machine;

impl Hardware for Machine {
    type Display = MemoryDisplay;
    type Ports = Probes;
    type Storage = MemoryStorage;
}

pub struct Rig {
    pub terminal: Terminal<Machine>,
}

impl Rig {
    /// At the moment of power-on.
    pub fn switch_on(keyboard: Option<Keyboard>, settings: &str) -> Rig {
        let storage = super::config(vt220_sim::Kind::Model, Kind::Ps2, settings)
            .storage()
            .unwrap();
        let probes = Probes {
            keyboard,
            ..Probes::default()
        };
        let mut terminal = Terminal::new(MemoryDisplay::new(BUILTIN_FONT), probes, storage);
        terminal.power_on(Start::Normal);
        Rig { terminal }
    }

    /// Some time after power-on, with a keyboard.
    pub fn new(keyboard: impl Into<Connection>, settings: &str) -> Rig {
        let mut rig = Rig::switch_on(Some(Keyboard::connected(keyboard.into())), settings);
        rig.perform([]);
        rig.warmed_up()
    }

    /// Some time after power-on, for a test that plays the keyboard itself.
    pub fn bare() -> Rig {
        Rig::switch_on(None, "").warmed_up()
    }

    fn warmed_up(mut self) -> Rig {
        self.run(200);
        let probes = self.probes();
        probes.to_host.clear();
        probes.to_ps2.clear();
        probes.to_lk201.clear();
        probes.buzzes.clear();
        self
    }

    pub fn probes(&mut self) -> &mut Probes {
        self.terminal.ports_mut()
    }

    pub fn keyboard(&mut self) -> &mut Keyboard {
        self.probes().keyboard.as_mut().unwrap()
    }

    pub fn cable(&mut self) -> &mut Cable {
        self.probes().plugged_in().unwrap().1
    }

    pub fn now(&self) -> Duration {
        self.terminal.ports().time()
    }

    pub fn run(&mut self, milliseconds: u32) {
        for _ in 0..milliseconds {
            self.probes().now += 1;
            let now = self.probes().now;
            if now.is_multiple_of(TICK_MS) {
                self.terminal.tick(now);
            }
            // A terminal that has been lied to cannot be blamed for what it then does.
            let is_fair = self.probes().usb.meddler.is_none();
            if let Some(keyboard) = &mut self.probes().keyboard {
                if is_fair {
                    keyboard.check().unwrap();
                }
                match (
                    keyboard.next_byte(Duration::from_millis(now.into())),
                    keyboard.kind(),
                ) {
                    (Some(byte), Kind::Ps2) => self.terminal.keyboard_byte(KeyboardByte::Ps2(byte)),
                    (Some(byte), Kind::Lk201) => {
                        self.terminal.keyboard_byte(KeyboardByte::Lk201(byte))
                    }
                    (None, _) => {}
                }
            }
            for _ in 0..PUMPS_A_MILLISECOND {
                if self.terminal.has_output() {
                    self.terminal.pump();
                }
            }
        }
    }

    /// Delivers bytes a millisecond apart.
    pub fn deliver(&mut self, bytes: impl IntoIterator<Item = KeyboardByte>) {
        for byte in bytes {
            self.terminal.keyboard_byte(byte);
            self.run(1);
        }
    }

    pub fn ps2(&mut self, bytes: &[u8]) {
        self.deliver(bytes.iter().copied().map(KeyboardByte::Ps2));
    }

    pub fn lk201(&mut self, bytes: &[u8]) {
        self.deliver(bytes.iter().copied().map(KeyboardByte::Lk201));
    }

    pub fn receive(&mut self, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            let taken = self.terminal.receive(bytes);
            assert!(taken > 0, "the terminal takes no input");
            bytes = &bytes[taken..];
        }
    }

    pub fn perform(&mut self, strokes: impl IntoIterator<Item = Stroke>) {
        strokes
            .into_iter()
            .for_each(|stroke| self.keyboard().queue(stroke));
        for _ in 0..10_000 {
            if self.keyboard().is_idle() {
                return self.keyboard().check().unwrap();
            }
            self.run(1);
        }
        panic!("the keyboard has stopped scanning");
    }

    /// Presses the keys in order and leaves them down.
    pub fn press(&mut self, keys: &[Position]) {
        self.perform(keys.iter().copied().map(Stroke::Press));
    }

    pub fn release(&mut self, keys: &[Position]) {
        self.perform(keys.iter().rev().copied().map(Stroke::Release));
    }

    /// What the host gets when the keys are pressed together.
    pub fn chord(&mut self, keys: &[Position]) -> String {
        self.press(keys);
        self.release(keys);
        self.run(20);
        self.sent()
    }

    /// Types `--keys` text, and leaves time for the LEDs and the bell.
    pub fn type_keys(&mut self, text: &str) {
        let kind = self.keyboard().kind();
        self.perform(keyboard::parse(text, self.terminal.settings(), kind).unwrap());
        self.run(150);
    }

    /// Takes what the host got: as UTF-8 if it is, else a character for each byte.
    pub fn sent(&mut self) -> String {
        let bytes: Vec<u8> = self
            .probes()
            .to_host
            .drain(..)
            .map(|(_, byte)| byte)
            .collect();
        String::from_utf8(bytes.clone())
            .unwrap_or_else(|_| bytes.into_iter().map(char::from).collect())
    }

    /// Takes the number of times that the buzzer has rung, rather than clicked.
    pub fn bells(&mut self) -> usize {
        self.probes()
            .buzzes
            .drain(..)
            .filter(|length| *length > 100)
            .count()
    }
}
