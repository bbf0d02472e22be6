//! A USB host for one keyboard, after USB 2.0 and HID 1.11.
//!
//! Each tick it takes the outcome of one transaction and starts another, so no device can make it
//! wait or make a tick long. `enumeration` chooses the requests, and `control` carries each out.

mod configuration;
mod control;
mod enumeration;
mod request;

use crate::hardware::Ports;
use crate::hardware::usb::{Bus, LONGEST_PACKET, Outcome, Speed, Token};
use crate::moment::Moment;
use control::{ATTEMPTS, Progress, Transfer};
use enumeration::{DEBOUNCE_MS, Enumeration, Next, RESET_RECOVERY_MS};
use request::Request;

/// A host resets its own port for at least 50 ms (7.1.7.5).
const RESET_MS: u16 = 55;
/// How long a device that is no keyboard is left before another look.
const IGNORE_MS: u16 = 5000;
/// Ticks that a port may take over one transaction before it is thought to be stuck.
const STUCK_TICKS: u8 = 100;
/// It is no output report, as a keyboard has only five LEDs.
const UNKNOWN_LEDS: u8 = u8::MAX;

/// What is going on. "Out" means that a transaction has been started, and has an outcome to come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
enum State {
    Detached,
    /// These three last until the transfer is due, though none is made.
    Debouncing,
    ResettingLowSpeed,
    ResettingFullSpeed,
    /// A request of the enumeration waits for its time.
    Waiting,
    RequestOut,
    // In the rest there is a keyboard.
    PollOut,
    /// The transactions that set the LEDs take turns with polls, so keys are not kept waiting.
    LedsOut,
    PollOutAmidLeds,
    ClearHaltOut,
}

/// What the keyboard's driver has to know.
pub(crate) trait Listener {
    /// The keyboard has sent a packet.
    fn report(&mut self, packet: &[u8]);
    /// The keyboard has gone.
    fn lost(&mut self);
}

pub(crate) struct Host {
    state: State,
    enumeration: Enumeration,
    transfer: Transfer,
    /// Polls in a row that have gone wrong.
    failed_polls: u8,
    ticks_waited: u8,
    /// The output report that the keyboard has or is being sent, and the one that it should have.
    leds: u8,
    wanted_leds: u8,
}

impl Host {
    pub const fn new() -> Host {
        Host {
            state: State::Detached,
            enumeration: Enumeration::new(false),
            transfer: Transfer::new(Request([0; 8]), Moment::at(0)),
            failed_polls: 0,
            ticks_waited: 0,
            leds: UNKNOWN_LEDS,
            wanted_leds: 0,
        }
    }

    /// Stops the port, which after a fault is still doing what it was last told.
    pub fn power_on(&self, ports: &mut impl Ports) {
        ports.set_usb_bus(Bus::Off);
    }

    #[inline(always)]
    pub fn has_keyboard(&self) -> bool {
        self.state >= State::PollOut
    }

    /// Has the keyboard sent this output report, soon.
    #[inline(always)]
    pub fn set_leds(&mut self, leds: u8) {
        self.wanted_leds = leds;
    }

    /// Whether any keyboard has been told of `leds`. Looking for one does not count as work.
    pub fn is_idle(&self, leds: u8) -> bool {
        !self.has_keyboard() || self.state == State::PollOut && self.leds == leds
    }

    /// Does the next step. The two usual cases are kept short, because on the board their code
    /// pushes the parser's out of the cache.
    #[inline(always)]
    pub fn tick(&mut self, ports: &mut impl Ports, now: Moment, listener: &mut impl Listener) {
        if self.state != State::Detached || ports.usb_device().is_some() {
            self.tick_attached(ports, now, listener);
        }
    }

    #[inline(never)]
    fn tick_attached(&mut self, ports: &mut impl Ports, now: Moment, listener: &mut impl Listener) {
        if self.state < State::RequestOut {
            return self.wait(ports, now);
        }
        match ports.usb_outcome() {
            Some(Outcome::Nak) if self.state == State::PollOut && self.leds == self.wanted_leds => {
                (self.failed_polls, self.ticks_waited) = (0, 0);
                self.poll(ports);
            }
            outcome => self.step(outcome, ports, now, listener),
        }
    }

    #[inline(always)]
    fn poll(&self, ports: &mut impl Ports) {
        let (device, interface) = self.enumeration.keyboard();
        ports.start_usb(device.transaction(Token::In, interface.endpoint), &[]);
    }

    /// A tick with no transaction out.
    #[cold]
    #[inline(never)]
    fn wait(&mut self, ports: &mut impl Ports, now: Moment) {
        match (self.state, ports.usb_device()) {
            (State::Detached, _) => self.pause(State::Debouncing, DEBOUNCE_MS, now),
            (State::Debouncing, None) => self.state = State::Detached,
            _ if !self.transfer.is_due(now) => {}
            (State::Debouncing, Some(speed)) => {
                ports.set_usb_bus(Bus::Reset);
                let state = match speed {
                    Speed::Low => State::ResettingLowSpeed,
                    Speed::Full => State::ResettingFullSpeed,
                };
                self.pause(state, RESET_MS, now);
            }
            (State::ResettingLowSpeed, _) => self.end_reset(Speed::Low, ports, now),
            (State::ResettingFullSpeed, _) => self.end_reset(Speed::Full, ports, now),
            (_, None) => self.follow(Next::Restart, ports, now),
            (_, Some(_)) => self.send(State::RequestOut, ports),
        }
    }

    /// Enters `state`, with the first request of an enumeration due when that has had its time.
    fn pause(&mut self, state: State, milliseconds: u16, now: Moment) {
        self.state = state;
        self.transfer = Transfer::new(Request::device_descriptor(), now.after(milliseconds));
    }

    fn end_reset(&mut self, speed: Speed, ports: &mut impl Ports, now: Moment) {
        ports.set_usb_bus(Bus::Running(speed));
        self.enumeration = Enumeration::new(speed == Speed::Full);
        self.pause(State::Waiting, RESET_RECOVERY_MS, now);
    }

    /// A tick with a transaction out.
    #[cold]
    #[inline(never)]
    fn step(
        &mut self,
        outcome: Option<Outcome>,
        ports: &mut impl Ports,
        now: Moment,
        listener: &mut impl Listener,
    ) {
        let mut buffer = [0; LONGEST_PACKET];
        let mut packet: &mut [u8] = &mut [];
        if let Some(Outcome::Data { length, .. }) = outcome {
            packet = &mut buffer[..LONGEST_PACKET.min(length.into())];
            ports.read_usb(packet);
        }
        self.ticks_waited = outcome.map_or(self.ticks_waited + 1, |_| 0);
        let is_poll = matches!(self.state, State::PollOut | State::PollOutAmidLeds);
        match outcome {
            None if self.ticks_waited < STUCK_TICKS => {}
            None => self.follow(Next::Restart, ports, now),
            Some(Outcome::Error) if ports.usb_device().is_none() => {
                self.follow(Next::Restart, ports, now);
            }
            Some(outcome) if is_poll => {
                // A report says which keys are down, so it does no harm to get one twice. Hence the
                // toggle is not checked, which suits keyboards that get it wrong.
                listener.report(packet);
                self.polled(outcome, ports, now);
            }
            Some(outcome) => self.transferred(outcome, packet, ports, now),
        }
        if !self.has_keyboard() {
            listener.lost();
        }
    }

    fn polled(&mut self, outcome: Outcome, ports: &mut impl Ports, now: Moment) {
        self.failed_polls = match outcome {
            Outcome::Nak | Outcome::Data { .. } => 0,
            _ => self.failed_polls + 1,
        };
        let (_, interface) = self.enumeration.keyboard();
        if self.failed_polls >= ATTEMPTS {
            let next = self.enumeration.abandon(Next::Restart);
            self.follow(next, ports, now);
        } else if self.state == State::PollOutAmidLeds {
            self.send(State::LedsOut, ports);
        } else if outcome == Outcome::Stall {
            self.transfer = Transfer::new(Request::clear_halt(interface.endpoint), now);
            self.send(State::ClearHaltOut, ports);
        } else if self.leds != self.wanted_leds {
            self.leds = self.wanted_leds;
            self.transfer = Transfer::new(Request::set_leds(interface.number), now);
            self.send(State::LedsOut, ports);
        } else {
            self.resume_polling(State::PollOut, ports);
        }
    }

    #[inline(never)]
    fn transferred(
        &mut self,
        outcome: Outcome,
        packet: &[u8],
        ports: &mut impl Ports,
        now: Moment,
    ) {
        let device = self.enumeration.addressee();
        match (
            self.transfer.receive(outcome, packet, device, now),
            self.state,
        ) {
            (Progress::Going(_), State::LedsOut) => {
                self.resume_polling(State::PollOutAmidLeds, ports);
            }
            (Progress::Going(bytes), state) => {
                self.enumeration.read(bytes);
                self.send(state, ports);
            }
            (Progress::Ended(end), State::RequestOut) => {
                let next = self.enumeration.advance(end, self.transfer.answer());
                self.follow(next, ports, now);
            }
            // A keyboard that cannot set its LEDs is not asked again until they change.
            (Progress::Ended(_), _) => self.resume_polling(State::PollOut, ports),
        }
    }

    #[inline(never)]
    fn follow(&mut self, next: Next, ports: &mut impl Ports, now: Moment) {
        (self.failed_polls, self.ticks_waited) = (0, 0);
        match next {
            Next::Ask(request, wait) => {
                self.transfer = Transfer::new(request, now.after(wait));
                match wait {
                    0 => self.send(State::RequestOut, ports),
                    _ => self.state = State::Waiting,
                }
            }
            Next::Poll => {
                self.leds = UNKNOWN_LEDS;
                self.resume_polling(State::PollOut, ports);
            }
            Next::Restart => {
                ports.set_usb_bus(Bus::Off);
                self.state = State::Detached;
            }
            Next::Ignore => {
                ports.set_usb_bus(Bus::Off);
                self.pause(State::Debouncing, IGNORE_MS, now);
            }
        }
    }

    /// Starts the transfer's next transaction, and enters `state`.
    #[inline(never)]
    fn send(&mut self, state: State, ports: &mut impl Ports) {
        self.state = state;
        (self.transfer).send(ports, self.enumeration.addressee(), self.leds);
    }

    #[inline(never)]
    fn resume_polling(&mut self, state: State, ports: &mut impl Ports) {
        self.state = state;
        self.poll(ports);
    }
}
