//! The keyboard: scan codes in, keys of a VT220 out.
//!
//! A driver (`ps2`, `lk201` or `usb`) turns bytes into presses and releases of a [`Position`].
//! `keymap` and the layout give that a meaning, `compose` joins characters, and `codes` has what is
//! sent.

mod buzzer;
mod codes;
mod compose;
mod driver;
mod key;
mod keymap;
mod layout;
mod lk201;
mod modifiers;
mod position;
mod ps2;
mod repeat;
mod scancodes;
mod usb;

pub(crate) use codes::{Code, character_code};
pub(crate) use key::{Key, Stroke, Typed};
pub use position::Position;

/// What the simulator's typist needs to find a character. This is not a stable interface.
#[doc(hidden)]
pub mod legends {
    pub use super::compose::{accented, composed};
    pub use super::layout::{Symbol, symbol};
}

use core::mem;

use crate::hardware::{Port, Ports};
use crate::moment::Moment;
use crate::settings::{KeyOwner, Settings};
use crate::usb::Host;
use buzzer::Buzzer;
use compose::{Composer, Outcome};
use driver::{Event, Indicators, Source};
use keymap::{Chord, Meaning};
use layout::Symbol;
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

/// What the keyboard needs to know of the rest of the terminal.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    settings: &'a Settings,
    in_setup: bool,
}

impl<'a> Context<'a> {
    pub fn new(settings: &'a Settings, in_setup: bool) -> Self {
        Context { settings, in_setup }
    }
}

/// The three keyboards, with their indicators and sounds.
pub(crate) struct Keyboard {
    ps2: Ps2,
    lk201: Lk201,
    usb_host: Host,
    usb_keys: usb::Keys,
    buzzer: Buzzer,
    now: Moment,
    /// By [`Source`], so that a keyboard unplugged with Shift down does not shift another. A USB
    /// keyboard's are with its keys.
    modifiers: [Modifiers; 2],
    /// The Lock key.
    lock: bool,
    hold_screen: bool,
    /// The last key was [`Meaning::LocalPrefix`].
    prefixed: bool,
    /// KAM: the host has locked the keyboard.
    disabled: bool,
    composer: Composer,
    /// The sequence that the last press of Compose Character replaced.
    interrupted: Option<Composer>,
    repeat: Option<Repeat>,
    slow_repeat: bool,
    /// A code that found the output buffer full. It locks the keyboard until there is room (3.4).
    unsent: Code,
}

/// The keyboard's share of the board's RAM.
const _: () = assert!(size_of::<Keyboard>() <= 158);

impl Keyboard {
    pub const fn new() -> Self {
        Self {
            ps2: Ps2::new(),
            lk201: Lk201::new(),
            usb_host: Host::new(),
            usb_keys: usb::Keys::NONE,
            buzzer: Buzzer::SILENT,
            now: Moment::at(0),
            modifiers: [Modifiers::NONE; 2],
            lock: false,
            hold_screen: false,
            prefixed: false,
            disabled: false,
            composer: Composer::Idle,
            interrupted: None,
            repeat: None,
            slow_repeat: false,
            unsent: Code::EMPTY,
        }
    }

    pub fn power_on(&mut self, ports: &mut impl Ports) {
        *self = Self {
            now: self.now,
            ..Self::new()
        };
        self.ps2.probe(ports, self.now);
        self.lk201.probe(ports);
        self.usb_host.power_on(ports);
    }

    /// Takes what a keyboard sent, and returns what that types.
    pub fn receive(
        &mut self,
        byte: KeyboardByte,
        ports: &mut impl Ports,
        context: Context,
    ) -> Option<Stroke> {
        let (source, event) = match byte {
            KeyboardByte::Ps2(byte) => (Source::Ps2, self.ps2.receive(byte, self.now)),
            KeyboardByte::Ps2Error => (Source::Ps2, self.ps2.damaged(self.now)),
            KeyboardByte::Lk201(byte) => (Source::Lk201, self.lk201.receive(byte, self.now)),
        };
        match event {
            Some(Event::Press(position)) => {
                self.modifiers[source as usize].set(position, true);
                return self.press(source, position, ports, context);
            }
            Some(Event::Tap(position)) => {
                return Some(self.strike(source, position, ports, context)?.0);
            }
            Some(Event::Release(position)) => {
                self.modifiers[source as usize].set(position, false);
                self.repeat
                    .take_if(|repeat| repeat.source == source && repeat.position == position);
            }
            Some(Event::AllUp) => {
                self.release_all(source);
                // A keyboard that has just started is answered before a key can get in the way.
                if source == Source::Ps2 {
                    self.serve(ports, context);
                }
            }
            // It may have been an answer that the next command waits for. A key's own effect on
            // the LEDs can wait for a tick, which lets its code leave first.
            None => self.serve(ports, context),
        }
        None
    }

    /// Lets the USB host do a step, and says whether there is a press for [`Self::usb_press`].
    #[inline(always)]
    pub fn tick_usb(&mut self, ports: &mut impl Ports) -> bool {
        // The next report waits until each press in this one has had a tick to itself.
        if !self.usb_keys.has_press() {
            self.usb_host.tick(ports, self.now, &mut self.usb_keys);
        }
        self.usb_keys.has_press()
    }

    /// What the next key to have gone down on the USB keyboard types.
    pub fn usb_press(&mut self, ports: &mut impl Ports, context: Context) -> Option<Stroke> {
        let position = self.usb_keys.take_press()?;
        self.press(Source::Usb, position, ports, context)
    }

    #[inline(always)]
    fn press(
        &mut self,
        source: Source,
        position: Position,
        ports: &mut impl Ports,
        context: Context,
    ) -> Option<Stroke> {
        let (stroke, repeats) = self.strike(source, position, ports, context)?;
        let repeat = Repeat::start(source, position, self.now, context.settings);
        self.repeat = repeats.then_some(repeat);
        Some(stroke)
    }

    fn release_all(&mut self, source: Source) {
        self.modifiers[source as usize] = Modifiers::NONE;
        self.repeat.take_if(|repeat| repeat.source == source);
    }

    /// What a key types with the modifiers as they now are, and whether holding it may do so again.
    fn strike(
        &mut self,
        source: Source,
        position: Position,
        ports: &mut impl Ports,
        context: Context,
    ) -> Option<(Stroke, bool)> {
        let held = match source {
            Source::Usb => self.usb_keys.modifiers(),
            _ => self.modifiers[source as usize],
        };
        let mut chord = Chord::new(context.settings, source, position, held);
        let owner = match self.prefixed || context.in_setup {
            true => KeyOwner::Local,
            false => context.settings.function_keys(),
        };
        let meaning = chord.meaning(context.settings, self.lock, owner)?;
        self.prefixed = matches!(meaning, Meaning::LocalPrefix);
        self.repeat = None;
        if source != Source::Lk201 && self.clicks(context) {
            self.buzzer.click(ports, self.now);
        }
        match meaning {
            Meaning::Key(key) if key.is_local() => {
                if key == Key::SetUp {
                    self.composer = Composer::Idle;
                    // Or it would be sent after Clear Comm had emptied the buffer.
                    self.unsent = Code::EMPTY;
                }
                return Some((chord.typed(key).into(), false));
            }
            Meaning::LocalPrefix => {}
            _ if self.must_wait(context) => {}
            Meaning::Lock => self.lock = !self.lock,
            Meaning::Key(Key::Compose) => {
                self.interrupted = Some(mem::replace(&mut self.composer, Composer::Started));
            }
            Meaning::Key(key) => {
                let composing = mem::replace(&mut self.composer, Composer::Idle) != Composer::Idle;
                if !(composing && key == Key::Delete) {
                    return Some((chord.typed(key).into(), key != Key::Return));
                }
            }
            Meaning::Symbol(symbol) => return self.compose(chord, symbol, ports, context),
        }
        None
    }

    fn compose(
        &mut self,
        chord: Chord,
        symbol: Symbol,
        ports: &mut impl Ports,
        context: Context,
    ) -> Option<(Stroke, bool)> {
        if let Some(interrupted) = self.interrupted.take()
            && chord.alt_graph
            && chord.source == Source::Lk201
        {
            // Compose Character is being held as AltGr, and was not meant to start a sequence.
            self.composer = interrupted;
        }
        let (accent, character, is_plain) = match self.composer.feed(symbol) {
            Outcome::Plain(character) => (None, character, true),
            Outcome::Finished(character) => (None, character, false),
            Outcome::Apart(accent, character) => (Some(accent), character, false),
            Outcome::Unfinished => return None,
            Outcome::Invalid => {
                self.warn(ports, context.settings);
                return None;
            }
        };
        let stroke = Stroke {
            accent: accent.map(|accent| chord.typed(Key::Character(accent))),
            typed: Typed {
                in_script: is_plain && matches!(symbol, Symbol::Script(_)),
                ..chord.typed(Key::Character(character))
            },
        };
        Some((stroke, is_plain))
    }

    /// Lets time pass, up to `now` milliseconds.
    pub fn tick(&mut self, now: u32, ports: &mut impl Ports) {
        self.now = Moment::at(now);
        self.buzzer.tick(ports, self.now);
    }

    #[inline(always)]
    pub fn is_key_held(&self) -> bool {
        self.repeat.is_some()
    }

    /// What the key that is held types, if it is time for it to repeat.
    pub fn repeat(&mut self, ports: &mut impl Ports, context: Context) -> Option<Stroke> {
        let mut repeat = self.repeat?;
        let is_up = match repeat.source {
            Source::Ps2 => self.ps2.has_gone_quiet(self.now),
            Source::Lk201 => false,
            Source::Usb => !self.usb_keys.holds(repeat.position),
        };
        if is_up {
            self.repeat = None;
            return None;
        }
        if !self.now.has_reached(repeat.due) {
            return None;
        }
        if !self.may_repeat(context) {
            // The key repeats at once when it is allowed to again.
            repeat.due = self.now;
            self.repeat = Some(repeat);
            return None;
        }
        self.repeat = None;
        let (stroke, repeats) = self.strike(repeat.source, repeat.position, ports, context)?;
        if repeats {
            if repeat.source == Source::Lk201 && context.settings.keyclick() {
                self.lk201.click();
            }
            let (settings, key) = (context.settings, stroke.typed.key);
            let on_line = settings.online() && !context.in_setup;
            let rate = repeat::rate(key, settings, self.slow_repeat, on_line);
            self.repeat = Some(repeat.next(rate, self.now));
        }
        Some(stroke)
    }

    fn may_repeat(&self, context: Context) -> bool {
        context.settings.auto_repeat() && !self.must_wait(context)
    }

    /// Keeps the key that is held from repeating.
    pub fn cancel_repeat(&mut self) {
        self.repeat = None;
    }

    /// Has keys repeat at half the usual rate, whatever Set-Up says.
    pub fn set_slow_repeat(&mut self, on: bool) {
        self.slow_repeat = on;
    }

    /// Sends the keyboards whatever commands are due.
    pub fn serve(&mut self, ports: &mut impl Ports, context: Context) {
        let wanted = self.wanted(context);
        if self.ps2.serve(ports, wanted.indicators, self.now) == Some(Event::AllUp) {
            self.release_all(Source::Ps2);
        }
        if self.lk201.serve(ports, wanted, self.now) == Some(Event::AllUp) {
            self.release_all(Source::Lk201);
        }
        if self.usb_host.has_keyboard() {
            self.usb_host.set_leds(usb::leds(wanted.indicators));
        }
    }

    fn wanted(&self, context: Context) -> Wanted {
        Wanted {
            indicators: Indicators {
                hold_screen: self.hold_screen,
                lock: self.lock,
                compose: self.composer != Composer::Idle || self.prefixed,
                wait: self.must_wait(context),
            },
            clicks: self.clicks(context),
            repeating: self.repeat.is_some_and(|key| key.source == Source::Lk201),
        }
    }

    /// The buzzer does not count, and neither does a keyboard that has never answered.
    pub fn is_idle(&self, ports: &impl Ports, context: Context) -> bool {
        let wanted = self.wanted(context);
        !(self.is_key_held() && self.may_repeat(context))
            && (self.unsent.is_empty() || ports.is_stopped(Port::Host) || self.hold_screen)
            && self.ps2.is_idle(wanted.indicators)
            && self.lk201.is_idle(wanted)
            && self.usb_host.is_idle(usb::leds(wanted.indicators))
            && !self.usb_keys.has_press()
    }

    /// Whether the Wait indicator is lit, and only the local keys work (3.4).
    fn must_wait(&self, context: Context) -> bool {
        (self.disabled || !self.unsent.is_empty()) && !context.in_setup
    }

    fn clicks(&self, context: Context) -> bool {
        context.settings.keyclick() && !self.must_wait(context)
    }

    pub fn is_disabled(&self) -> bool {
        self.disabled
    }

    /// KAM.
    pub fn set_disabled(&mut self, on: bool) {
        self.disabled = on;
    }

    pub fn holds_screen(&self) -> bool {
        self.hold_screen
    }

    pub fn set_hold_screen(&mut self, on: bool) {
        self.hold_screen = on;
    }

    /// The code that is next to be sent.
    #[inline(always)]
    pub fn unsent(&self) -> &Code {
        &self.unsent
    }

    pub fn unsent_mut(&mut self) -> &mut Code {
        &mut self.unsent
    }

    /// Rings for BEL or for a mistake, if the warning bell is on.
    pub fn warn(&mut self, ports: &mut impl Ports, settings: &Settings) {
        if settings.warning_bell() {
            self.ring(ports);
        }
    }

    #[inline(never)]
    pub fn ring(&mut self, ports: &mut impl Ports) {
        self.lk201.ring();
        self.buzzer.ring(ports, self.now);
    }
}
