//! The driver of a PC keyboard, after Chapweske's "The PS/2 Mouse/Keyboard Protocol".
//!
//! A keyboard should start in scan code set 2 and scanning, but some that also speak USB wait for
//! the Enable or the Reset that a PC would send. Every keyboard gets Enable. Reset stops one for
//! half a second, so it goes only to one that ignores Enable or keeps announcing itself.

use super::driver::{Event, Indicators};
use super::position::Position;
use super::scancodes;
use crate::hardware::{Port, Ports};
use crate::moment::Moment;

const OVERRUN: u8 = 0x00;
const SELF_TEST_PASSED: u8 = 0xAA;
const EXTENDED: u8 = 0xE0;
const PAUSE: u8 = 0xE1;
const SET_LEDS: u8 = 0xED;
const RELEASE: u8 = 0xF0;
const ENABLE: u8 = 0xF4;
const ACKNOWLEDGE: u8 = 0xFA;
const SELF_TEST_FAILED: u8 = 0xFC;
const RESEND: u8 = 0xFE;
const KEY_ERROR: u8 = 0xFF;
const RESET: u8 = 0xFF;
/// After its prefix, Pause sends the codes of Ctrl and Num Lock.
const PAUSE_FIRST: u8 = 0x14;
const PAUSE_SECOND: u8 = 0x77;

const SCROLL_LOCK_LED: u8 = 1;
const NUM_LOCK_LED: u8 = 2;
const CAPS_LOCK_LED: u8 = 4;

/// A byte has 20 ms to reach the keyboard, and the keyboard 20 ms to answer.
const ANSWER_MS: u16 = 50;
/// The self-test that follows Reset takes up to 750 ms.
const SELF_TEST_MS: u16 = 1000;
const ATTEMPTS: u8 = 3;
/// Longer than the gaps between the bytes of one code.
const CODE_GAP_MS: u16 = 12;
/// A keyboard repeats a held key after 500 ms and then every 92 ms, give or take a fifth.
const FIRST_REPEAT_MS: u16 = 750;
const NEXT_REPEAT_MS: u16 = 250;

/// What the bytes so far say about the code to come.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Prefix {
    extended: bool,
    pause: bool,
    release: bool,
}

const NO_PREFIX: Prefix = Prefix {
    extended: false,
    pause: false,
    release: false,
};

/// What has happened since the last key. It keeps a keyboard from being reset over and over.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Waking {
    None,
    Announced,
    Reset,
}

/// The steps of waking a keyboard, and of setting its LEDs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exchange {
    None,
    EnableDue,
    EnableSent,
    ResetDue,
    ResetSent,
    CommandSent,
    MaskDue,
    MaskSent,
}

/// The steps after a damaged byte.
///
/// Only the last byte can be sent again. So if another follows, the damaged one was a prefix that
/// is gone, and the rest of the code must go too, or Up would be typed as keypad 8.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Recovery {
    None,
    Listening,
    ResendAsked,
    Discarding,
}

pub(super) struct Ps2 {
    prefix: Prefix,
    last_byte: u8,
    /// The last key pressed, while it is held. The keyboard repeats only that one.
    typematic: Option<Position>,
    typematic_due: Moment,
    present: bool,
    waking: Waking,
    /// The mask that the keyboard has or is being sent, if it is known.
    leds: Option<u8>,
    exchange: Exchange,
    attempts: u8,
    answer_due: Moment,
    recovery: Recovery,
    recovery_due: Moment,
}

fn mask(indicators: Indicators) -> u8 {
    indicators.on_a_pc(SCROLL_LOCK_LED, NUM_LOCK_LED, CAPS_LOCK_LED)
}

impl Ps2 {
    pub(super) const fn new() -> Self {
        Self {
            prefix: NO_PREFIX,
            last_byte: OVERRUN,
            typematic: None,
            typematic_due: Moment::at(0),
            present: false,
            waking: Waking::None,
            leds: None,
            exchange: Exchange::None,
            attempts: 0,
            answer_due: Moment::at(0),
            recovery: Recovery::None,
            recovery_due: Moment::at(0),
        }
    }

    /// Finds a keyboard whose power-up byte came while the FPGA was still loading.
    pub(super) fn probe(&mut self, ports: &mut impl Ports, now: Moment) {
        self.exchange = Exchange::EnableDue;
        self.wake(ports, now);
    }

    #[cold]
    fn announced(&mut self) -> Option<Event> {
        let (waking, exchange) = match self.waking {
            Waking::None => (Waking::Announced, Exchange::EnableDue),
            Waking::Announced => (Waking::Reset, Exchange::ResetDue),
            Waking::Reset => (Waking::Reset, Exchange::EnableDue),
        };
        *self = Self {
            present: true,
            waking,
            exchange,
            ..Self::new()
        };
        Some(Event::AllUp)
    }

    #[cold]
    fn wake(&mut self, ports: &mut impl Ports, now: Moment) {
        let (command, sent, patience) = match self.exchange {
            Exchange::ResetDue => (RESET, Exchange::ResetSent, SELF_TEST_MS),
            _ => (ENABLE, Exchange::EnableSent, ANSWER_MS),
        };
        if ports.try_send(Port::Ps2, command) {
            self.exchange = sent;
            self.answer_due = now.after(patience);
        }
    }

    pub(super) fn receive(&mut self, byte: u8, now: Moment) -> Option<Event> {
        if matches!(byte, SELF_TEST_PASSED | SELF_TEST_FAILED) {
            return self.announced();
        }
        match self.recovery {
            Recovery::None => {}
            Recovery::Listening | Recovery::Discarding => return self.discard(now),
            Recovery::ResendAsked => {
                self.recovery = Recovery::None;
                self.answer_due = now.after(ANSWER_MS);
                // The damaged frame may have been mere noise, and this a byte that we have had.
                if byte == self.last_byte {
                    return None;
                }
            }
        }
        if byte == RESEND {
            self.exchange_failed();
            return None;
        }
        self.last_byte = byte;
        self.present = true;
        match byte {
            ACKNOWLEDGE => self.acknowledged(),
            OVERRUN | KEY_ERROR => return self.forget_keys(),
            // An interrupted code is sent again from its start.
            EXTENDED => {
                self.prefix = Prefix {
                    extended: true,
                    ..NO_PREFIX
                }
            }
            PAUSE => {
                self.prefix = Prefix {
                    pause: true,
                    ..NO_PREFIX
                }
            }
            RELEASE => self.prefix.release = true,
            PAUSE_FIRST if self.prefix.pause => {}
            _ => return self.decode(byte, now),
        }
        None
    }

    fn decode(&mut self, code: u8, now: Moment) -> Option<Event> {
        let prefix = core::mem::replace(&mut self.prefix, NO_PREFIX);
        let position = if prefix.pause && code == PAUSE_SECOND {
            Position::Pause
        } else if prefix.extended {
            (*scancodes::PS2_EXTENDED.get(usize::from(code))?)?
        } else {
            (*scancodes::PS2.get(usize::from(code))?)?
        };
        self.waking = Waking::None;
        if prefix.release {
            self.typematic.take_if(|key| *key == position);
            Some(Event::Release(position))
        } else if self.typematic.replace(position) == Some(position) {
            self.typematic_due = now.after(NEXT_REPEAT_MS);
            None
        } else {
            self.typematic_due = now.after(FIRST_REPEAT_MS);
            Some(Event::Press(position))
        }
    }

    /// Whether the keyboard has stopped repeating, as it does when it is unplugged.
    pub(super) fn has_gone_quiet(&self, now: Moment) -> bool {
        now.has_reached(self.typematic_due)
    }

    #[cold]
    pub(super) fn damaged(&mut self, now: Moment) -> Option<Event> {
        if self.recovery != Recovery::None {
            return self.discard(now);
        }
        self.recovery = Recovery::Listening;
        self.recovery_due = now.after(CODE_GAP_MS);
        None
    }

    #[cold]
    fn discard(&mut self, now: Moment) -> Option<Event> {
        self.recovery = Recovery::Discarding;
        self.recovery_due = now.after(CODE_GAP_MS);
        self.forget_keys()
    }

    /// What was lost may have been a release.
    fn forget_keys(&mut self) -> Option<Event> {
        self.prefix = NO_PREFIX;
        self.typematic = None;
        Some(Event::AllUp)
    }

    /// Sends whatever is due.
    pub(super) fn serve(
        &mut self,
        ports: &mut impl Ports,
        indicators: Indicators,
        now: Moment,
    ) -> Option<Event> {
        if self.recovery != Recovery::None {
            return self.recover(ports, now);
        }
        match self.exchange {
            Exchange::None if self.present && self.leds != Some(mask(indicators)) => {
                self.start_exchange(ports, now);
            }
            Exchange::EnableDue | Exchange::ResetDue => self.wake(ports, now),
            Exchange::MaskDue if ports.try_send(Port::Ps2, mask(indicators)) => {
                self.leds = Some(mask(indicators));
                self.exchange = Exchange::MaskSent;
                self.answer_due = now.after(ANSWER_MS);
            }
            Exchange::EnableSent
            | Exchange::ResetSent
            | Exchange::CommandSent
            | Exchange::MaskSent
                if now.has_reached(self.answer_due) =>
            {
                self.exchange_failed();
            }
            _ => {}
        }
        if self.attempts >= ATTEMPTS && self.exchange == Exchange::None {
            // Some adapters take no commands. Asking again for the same LEDs would only disturb them.
            self.attempts = 0;
            self.leds = Some(mask(indicators));
        }
        None
    }

    #[cold]
    fn recover(&mut self, ports: &mut impl Ports, now: Moment) -> Option<Event> {
        if !now.has_reached(self.recovery_due) {
            return None;
        }
        if self.recovery == Recovery::Listening && ports.try_send(Port::Ps2, RESEND) {
            self.recovery = Recovery::ResendAsked;
            self.recovery_due = now.after(ANSWER_MS);
            return None;
        }
        self.recovery = Recovery::None;
        self.forget_keys()
    }

    fn start_exchange(&mut self, ports: &mut impl Ports, now: Moment) {
        if self.attempts < ATTEMPTS && ports.try_send(Port::Ps2, SET_LEDS) {
            self.exchange = Exchange::CommandSent;
            self.answer_due = now.after(ANSWER_MS);
        }
    }

    fn acknowledged(&mut self) {
        match self.exchange {
            Exchange::CommandSent => self.exchange = Exchange::MaskDue,
            Exchange::MaskSent => (self.exchange, self.attempts) = (Exchange::None, 0),
            // Enable empties the keyboard's buffer, so the rest of a code will not come.
            Exchange::EnableSent => (self.exchange, self.prefix) = (Exchange::None, NO_PREFIX),
            _ => {}
        }
    }

    fn exchange_failed(&mut self) {
        match self.exchange {
            Exchange::None | Exchange::EnableDue | Exchange::ResetDue => {}
            Exchange::EnableSent if !self.present => self.exchange = Exchange::ResetDue,
            Exchange::EnableSent if self.waking == Waking::Announced => {
                (self.waking, self.exchange) = (Waking::Reset, Exchange::ResetDue);
            }
            Exchange::EnableSent | Exchange::ResetSent => self.exchange = Exchange::None,
            // Starting again is right even if only the mask failed, as a command may take its place.
            Exchange::CommandSent | Exchange::MaskDue | Exchange::MaskSent => {
                self.exchange = Exchange::None;
                self.leds = None;
                self.attempts += 1;
            }
        }
    }

    pub(super) fn is_idle(&self, indicators: Indicators) -> bool {
        let leds_are_right = self.exchange == Exchange::None && self.leds == Some(mask(indicators));
        self.recovery == Recovery::None && (leds_are_right || !self.present)
    }
}
