//! The driver of DEC's LK201, after its Keyboard Specification.
//!
//! Every division of the keys is put in down/up mode, so that the terminal makes the repeats: the
//! VT220's slower rates are beyond the keyboard's own.

use super::driver::{Event, Indicators};
use super::position::Position;
use super::scancodes;
use crate::hardware::{Port, Ports};
use crate::moment::Moment;

const FIRMWARE_ID: u8 = 0x01;
/// The bytes of the power-up report that follow the firmware ID.
const REPORT_REST: u8 = 3;
const ALL_UPS: u8 = 0xB3;
const OUTPUT_ERROR: u8 = 0xB5;
const INPUT_ERROR: u8 = 0xB6;
const INHIBITED: u8 = 0xB7;
const TEST_MODE: u8 = 0xB8;
const ALREADY_DOWN: u8 = 0xB9;
const MODE_CHANGED: u8 = 0xBA;

/// Set in the last byte of a command.
const LAST: u8 = 0x80;
const DOWN_UP: u8 = LAST | 0b110;
const DIVISION_SHIFT: u8 = 3;
const DIVISIONS: u8 = 14;
const LEDS_OFF: u8 = 0x11;
const LEDS_ON: u8 = 0x13;
const ENABLE_CLICK: u8 = 0x1B;
const DEFAULT_VOLUME: u8 = 2;
const LEAVE_TEST_MODE: u8 = 0x80;
const RESUME: u8 = 0x8B;
const DISABLE_CLICK: u8 = 0x99;
const CLICK: u8 = 0x9F;
const RING: u8 = 0xA7;

const WAIT_LED: u8 = 1;
const COMPOSE_LED: u8 = 2;
const LOCK_LED: u8 = 4;
const HOLD_SCREEN_LED: u8 = 8;
const ALL_LEDS: u8 = 0xF;

const HELD_BYTES: usize = Position::NumpadMinus as usize / 8 + 1;

const ANSWER_MS: u16 = 100;
/// A held key sends nothing, so while one repeats the keyboard is asked this often if it is there.
const POLL_MS: u16 = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    Absent,
    /// Nothing may be sent until this many more bytes of the power-up report have come.
    Reporting(u8),
    /// This division is next to be set.
    ModeDue(u8),
    ModeSent(u8),
    Ready,
}

pub(super) struct Lk201 {
    link: Link,
    link_due: Moment,
    /// Whether every key reports its release.
    down_up: bool,
    /// A bit for each [`Position`]. A key sends the same code going down and coming up.
    held: [u8; HELD_BYTES],
    next_is_already_down: bool,
    /// A byte to send before anything else: a parameter, or the way out of a special mode.
    urgent: Option<u8>,
    sound: Option<u8>,
    /// The LEDs that are known to be lit, and those known to be dark.
    lit: u8,
    dark: u8,
    clicks: Option<bool>,
}

fn mask(indicators: Indicators) -> u8 {
    (u8::from(indicators.wait) * WAIT_LED)
        | (u8::from(indicators.compose) * COMPOSE_LED)
        | (u8::from(indicators.lock) * LOCK_LED)
        | (u8::from(indicators.hold_screen) * HOLD_SCREEN_LED)
}

impl Lk201 {
    pub(super) const fn new() -> Self {
        Self {
            link: Link::Absent,
            link_due: Moment::at(0),
            down_up: false,
            held: [0; HELD_BYTES],
            next_is_already_down: false,
            urgent: None,
            sound: None,
            lit: 0,
            dark: 0,
            clicks: None,
        }
    }

    /// Finds a keyboard whose power-up report came while the FPGA was still loading. Any answer
    /// starts the setting up, and nothing waits for one.
    pub(super) fn probe(&mut self, ports: &mut impl Ports) {
        ports.try_send(Port::Lk201, DOWN_UP | (1 << DIVISION_SHIFT));
    }

    pub(super) fn receive(&mut self, byte: u8, now: Moment) -> Option<Event> {
        match self.link {
            Link::Reporting(left) => {
                self.link = if left > 1 {
                    Link::Reporting(left - 1)
                } else {
                    Link::ModeDue(1)
                };
                return None;
            }
            Link::Absent => self.link = Link::ModeDue(1),
            Link::Ready => self.link_due = now.after(POLL_MS),
            Link::ModeDue(_) | Link::ModeSent(_) => {}
        }
        match byte {
            FIRMWARE_ID => return self.start_again(Link::Reporting(REPORT_REST), now),
            // The keyboard may have taken a parameter for a change of mode.
            INPUT_ERROR => return self.start_again(Link::ModeDue(1), now),
            ALL_UPS | OUTPUT_ERROR => {
                self.held = [0; HELD_BYTES];
                return Some(Event::AllUp);
            }
            INHIBITED => self.urgent = Some(RESUME),
            TEST_MODE => self.urgent = Some(LEAVE_TEST_MODE),
            ALREADY_DOWN => self.next_is_already_down = true,
            MODE_CHANGED => match self.link {
                Link::ModeSent(DIVISIONS) => {
                    (self.link, self.down_up) = (Link::Ready, true);
                    self.link_due = now.after(POLL_MS);
                }
                Link::ModeSent(division) => self.link = Link::ModeDue(division + 1),
                _ => {}
            },
            _ => return self.decode((*scancodes::LK201.get(usize::from(byte))?)?),
        }
        None
    }

    fn decode(&mut self, position: Position) -> Option<Event> {
        let byte = &mut self.held[position as usize / 8];
        let bit: u8 = 1 << (position as usize % 8);
        // Shift and Ctrl are down/up from power-on.
        let reports_release =
            self.down_up || matches!(position, Position::ShiftLeft | Position::ControlLeft);
        if core::mem::take(&mut self.next_is_already_down) {
            *byte |= bit;
            None
        } else if *byte & bit != 0 {
            *byte &= !bit;
            Some(Event::Release(position))
        } else if reports_release {
            *byte |= bit;
            Some(Event::Press(position))
        } else {
            Some(Event::Tap(position))
        }
    }

    #[cold]
    fn start_again(&mut self, link: Link, now: Moment) -> Option<Event> {
        *self = Self {
            link,
            link_due: now.after(ANSWER_MS),
            ..Self::new()
        };
        Some(Event::AllUp)
    }

    pub(super) fn ring(&mut self) {
        if self.link != Link::Absent {
            self.sound = Some(RING);
        }
    }

    /// For repeats. The keyboard clicks for a press by itself.
    pub(super) fn click(&mut self) {
        self.sound.get_or_insert(CLICK);
    }

    /// Sends whatever is due.
    pub(super) fn serve(
        &mut self,
        ports: &mut impl Ports,
        wanted: Wanted,
        now: Moment,
    ) -> Option<Event> {
        if self.link == Link::Absent {
            return None;
        }
        if let Some(byte) = self.urgent {
            if !ports.try_send(Port::Lk201, byte) {
                return None;
            }
            self.urgent = None;
        }
        let overdue = now.has_reached(self.link_due);
        match self.link {
            // Noise can look like the start of a report.
            Link::Reporting(_) if overdue => self.link = Link::ModeDue(1),
            Link::ModeSent(_) if overdue => return self.start_again(Link::Absent, now),
            Link::ModeDue(division)
                if ports.try_send(Port::Lk201, DOWN_UP | (division << DIVISION_SHIFT)) =>
            {
                self.link = Link::ModeSent(division);
                self.link_due = now.after(ANSWER_MS);
            }
            // Setting a mode again changes nothing, but is answered.
            Link::Ready if wanted.repeating && overdue => self.link = Link::ModeDue(DIVISIONS),
            Link::Ready => self.show(ports, wanted),
            _ => {}
        }
        None
    }

    /// Starts one command that brings the LEDs or the speaker nearer to what is wanted.
    fn show(&mut self, ports: &mut impl Ports, wanted: Wanted) {
        let lit = mask(wanted.indicators);
        let dark = ALL_LEDS & !lit;
        if lit & !self.lit != 0 {
            if self.send(ports, LEDS_ON, Some(lit)) {
                (self.lit, self.dark) = (self.lit | lit, self.dark & dark);
            }
        } else if dark & !self.dark != 0 {
            if self.send(ports, LEDS_OFF, Some(dark)) {
                (self.lit, self.dark) = (lit, dark);
            }
        } else if self.clicks != Some(wanted.clicks) {
            let sent = match wanted.clicks {
                true => self.send(ports, ENABLE_CLICK, Some(DEFAULT_VOLUME)),
                false => self.send(ports, DISABLE_CLICK, None),
            };
            if sent {
                self.clicks = Some(wanted.clicks);
            }
        } else {
            self.sound
                .take_if(|sound| ports.try_send(Port::Lk201, *sound));
        }
    }

    fn send(&mut self, ports: &mut impl Ports, command: u8, parameter: Option<u8>) -> bool {
        let sent = ports.try_send(Port::Lk201, command);
        if sent {
            self.urgent = parameter.map(|value| LAST | value);
        }
        sent
    }

    pub(super) fn is_idle(&self, wanted: Wanted) -> bool {
        let lit = mask(wanted.indicators);
        self.link == Link::Absent
            || (self.link == Link::Ready
                && (self.urgent, self.sound) == (None, None)
                && (self.lit, self.dark) == (lit, ALL_LEDS & !lit)
                && self.clicks == Some(wanted.clicks))
    }
}

/// What the terminal wants of the keyboard.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub(super) indicators: Indicators,
    pub(super) clicks: bool,
    /// Whether one of its keys is repeating.
    pub(super) repeating: bool,
}
