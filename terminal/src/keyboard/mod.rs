//! The keyboard: scan codes in, characters and local actions out.
//!
//! A driver (`ps2` or `lk201`) turns bytes into presses and releases of a [`Position`]. `keymap`
//! and the layout give that a meaning, `typing` acts on it, and `codes` has what is sent.

mod codes;
mod compose;
mod driver;
mod key;
mod keymap;
pub(crate) mod layout;
mod lk201;
mod modifiers;
mod position;
mod ps2;
mod repeat;
mod scancodes;
mod sound;
mod typing;
mod words;

pub(crate) use key::{Key, Typed};
pub use position::Position;

/// What the simulator's typist needs to find a character. This is not a stable interface.
#[doc(hidden)]
pub mod legends {
    pub use super::compose::{accented, composed};
    pub use super::layout::{Symbol, symbol};
}

use crate::Terminal;
use crate::hardware::{Hardware, Port, Ports};
use codes::Code;
use compose::Composer;
use driver::{Event, Indicators, Moment, Source};
use keymap::{Chord, Meaning};
use lk201::{Lk201, Wanted};
use modifiers::Modifiers;
use ps2::Ps2;
use repeat::Repeat;

/// Something that arrived from a keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyboardByte {
    /// A byte from the PS/2 keyboard.
    Ps2(u8),
    /// A PS/2 frame with wrong parity or framing, or one that stopped short.
    Ps2Error,
    /// A byte from the LK201.
    Lk201(u8),
}

/// The state of both keyboards.
pub(crate) struct Keyboard {
    ps2: Ps2,
    lk201: Lk201,
    /// By [`Source`], so that a keyboard unplugged with Shift down does not shift the other.
    modifiers: [Modifiers; 2],
    lock: bool,
    composer: Composer,
    /// The sequence that the last press of Compose Character replaced.
    interrupted: Option<Composer>,
    repeat: Option<Repeat>,
    unsent: Code,
    buzzer_ends: Option<Moment>,
}

/// The keyboard's share of the board's RAM.
const _: () = assert!(size_of::<Keyboard>() <= 110);

impl Keyboard {
    pub(crate) const fn new() -> Self {
        Self {
            ps2: Ps2::new(),
            lk201: Lk201::new(),
            modifiers: [Modifiers::NONE; 2],
            lock: false,
            composer: Composer::Idle,
            interrupted: None,
            repeat: None,
            unsent: Code::EMPTY,
            buzzer_ends: None,
        }
    }
}

impl<H: Hardware> Terminal<H> {
    /// Acts on what a keyboard sent.
    #[inline(never)]
    pub fn keyboard_byte(&mut self, byte: KeyboardByte) {
        let now: Moment = self.moment();
        let (source, event): (Source, Option<Event>) = match byte {
            KeyboardByte::Ps2(byte) => (Source::Ps2, self.keyboard.ps2.receive(byte, now)),
            KeyboardByte::Ps2Error => (Source::Ps2, self.keyboard.ps2.damaged(now)),
            KeyboardByte::Lk201(byte) => (Source::Lk201, self.keyboard.lk201.receive(byte, now)),
        };
        match event {
            // A keyboard that has just started is answered before a key can get in the way.
            Some(Event::AllUp) if source == Source::Ps2 => {
                self.keyboard_event(source, Event::AllUp);
                self.serve_keyboards();
            }
            Some(event) => self.keyboard_event(source, event),
            // It may have been an answer that the next command waits for. A key's own effect on
            // the LEDs can wait for a tick, which lets its code leave first.
            None => self.serve_keyboards(),
        }
    }

    pub(crate) fn keyboard_power_on(&mut self) {
        let now: Moment = self.moment();
        self.keyboard = Keyboard::new();
        self.keyboard.ps2.probe(&mut self.ports, now);
        self.keyboard.lk201.probe(&mut self.ports);
    }

    #[inline(never)]
    pub(crate) fn keyboard_tick(&mut self) {
        self.silence_if_due(self.moment());
        if !self.keyboard.unsent.is_empty() {
            self.send_unsent();
        }
        if let Some(repeat) = self.keyboard.repeat {
            self.repeat_if_due(repeat);
        }
        self.serve_keyboards();
    }

    /// The buzzer does not count, and neither does a keyboard that has never answered.
    pub(crate) fn keyboard_is_idle(&self) -> bool {
        let wanted: Wanted = self.wanted_of_keyboards();
        let repeating: bool =
            self.keyboard.repeat.is_some() && self.settings.auto_repeat() && !self.must_wait();
        !repeating
            && (self.keyboard.unsent.is_empty()
                || self.ports.is_stopped(Port::Host)
                || self.is_held())
            && self.keyboard.ps2.is_idle(wanted.indicators)
            && self.keyboard.lk201.is_idle(wanted)
    }

    fn moment(&self) -> Moment {
        Moment::at(self.now)
    }

    fn keyboard_event(&mut self, source: Source, event: Event) {
        let modifiers: &mut Modifiers = &mut self.keyboard.modifiers[source as usize];
        match event {
            Event::Press(position) => {
                modifiers.set(position, true);
                if self.act_on(source, position).is_some() {
                    self.start_repeat(source, position);
                }
            }
            Event::Tap(position) => {
                self.act_on(source, position);
            }
            Event::Release(position) => {
                modifiers.set(position, false);
                self.keyboard
                    .repeat
                    .take_if(|repeat| repeat.source == source && repeat.position == position);
            }
            Event::AllUp => {
                *modifiers = Modifiers::NONE;
                self.keyboard
                    .repeat
                    .take_if(|repeat| repeat.source == source);
            }
        }
    }

    /// Does what a key does with the modifiers as they now are. Returns the key if it may repeat.
    fn act_on(&mut self, source: Source, position: Position) -> Option<Key> {
        let held: Modifiers = self.keyboard.modifiers[source as usize];
        let chord: Chord = Chord::new(&self.settings, source, position, held);
        let meaning: Meaning = chord.meaning(&self.settings, self.keyboard.lock)?;
        self.keyboard.repeat = None;
        if source == Source::Ps2 && self.clicks() {
            self.click_buzzer();
        }
        self.strike(chord, meaning)
    }

    fn wanted_of_keyboards(&self) -> Wanted {
        Wanted {
            indicators: Indicators {
                hold_screen: self.is_held(),
                lock: self.keyboard.lock,
                compose: self.keyboard.composer != Composer::Idle,
                wait: self.must_wait(),
            },
            clicks: self.clicks(),
            repeating: self
                .keyboard
                .repeat
                .is_some_and(|repeat| repeat.source == Source::Lk201),
        }
    }

    fn serve_keyboards(&mut self) {
        let now: Moment = self.moment();
        let wanted: Wanted = self.wanted_of_keyboards();
        if let Some(event) = self
            .keyboard
            .ps2
            .serve(&mut self.ports, wanted.indicators, now)
        {
            self.keyboard_event(Source::Ps2, event);
        }
        if let Some(event) = self.keyboard.lk201.serve(&mut self.ports, wanted, now) {
            self.keyboard_event(Source::Lk201, event);
        }
    }
}
