//! The terminal's state, and the passing of time.

use crate::charsets::Charsets;
use crate::functions::{Margins, Modes, OpenString, Pen, Position, SavedCursor, Tests};
use crate::glyphs::Bank;
use crate::hardware::{Display, Hardware};
use crate::job::Jobs;
use crate::keyboard::Keyboard;
use crate::parser::Parser;
use crate::printer::Printer;
use crate::receive::Shortcuts;
use crate::reset::Applied;
use crate::screen::BlankRow;
use crate::settings::Settings;
use crate::setup::SetUp;
use crate::teleray::Teleray;
use crate::transmit::Transmitter;
use crate::udk::UserKeys;

/// A VT220 on the machine `H`.
///
/// After [`power_on`](Self::power_on), its owner loops: it offers what the host sent to
/// [`receive`](Self::receive) and what the keyboard sent to [`keyboard_byte`](Self::keyboard_byte),
/// calls [`pump`](Self::pump) whenever it [`has_output`](Self::has_output), and calls
/// [`tick`](Self::tick) every few milliseconds. None of those waits.
pub struct Terminal<H: Hardware> {
    pub(crate) display: H::Display,
    pub(crate) ports: H::Ports,
    pub(crate) storage: H::Storage,
    pub(crate) settings: Settings,
    /// The saved settings. Reading them anew for each RIS would take the board over a millisecond.
    pub(crate) stored: Settings,
    pub(crate) keyboard: Keyboard,
    pub(crate) setup: SetUp,
    /// Milliseconds, as of the latest tick.
    pub(crate) now: u32,

    pub(crate) parser: Parser,
    pub(crate) shortcuts: Shortcuts,
    /// Something may have happened that stops input from being taken.
    pub(crate) wary: bool,
    /// [`pump`](Self::pump) may have work.
    pub(crate) pending: bool,
    /// [`tick`](Self::tick) may have work.
    pub(crate) ticking: bool,
    pub(crate) held: bool,
    pub(crate) malfunction: bool,

    pub(crate) cursor: Position,
    /// The bits of a [`crate::video::Cursor`] other than its address.
    pub(crate) cursor_look: u16,
    pub(crate) saved: Option<SavedCursor>,
    pub(crate) margins: Margins,
    pub(crate) blank_row: BlankRow,
    pub(crate) pen: Pen,
    pub(crate) modes: Modes,
    pub(crate) charsets: Charsets,
    pub(crate) bank: Bank,
    pub(crate) applied: Applied,

    pub(crate) string: OpenString,
    pub(crate) user_keys: UserKeys,
    pub(crate) jobs: Jobs,
    pub(crate) repeated_tests: Option<Tests>,
    pub(crate) transmitter: Transmitter,
    pub(crate) printer: Printer,
    pub(crate) teleray: Teleray,
}

impl<H: Hardware> Terminal<H> {
    /// A terminal that is switched off. It touches none of its parts until it is powered on.
    pub const fn new(display: H::Display, ports: H::Ports, storage: H::Storage) -> Self {
        Terminal {
            display,
            ports,
            storage,
            settings: Settings::FACTORY,
            stored: Settings::FACTORY,
            keyboard: Keyboard::new(),
            setup: SetUp::new(),
            now: 0,
            parser: Parser::new(),
            shortcuts: Shortcuts::NONE,
            wary: true,
            pending: false,
            ticking: false,
            held: false,
            malfunction: false,
            cursor: Position::HOME,
            cursor_look: 0,
            saved: None,
            margins: Margins::SCREEN,
            blank_row: BlankRow::new(0),
            pen: Pen::NORMAL,
            modes: Modes::RESET,
            charsets: Charsets::new(),
            bank: Bank::Registry,
            applied: Applied::NOTHING,
            string: OpenString::Ignored,
            user_keys: UserKeys::new(),
            jobs: Jobs::NONE,
            repeated_tests: None,
            transmitter: Transmitter::new(),
            printer: Printer::new(),
            teleray: Teleray::RESET,
        }
    }

    /// Tells the terminal the time in milliseconds, which may wrap. Every 4 ms is often enough.
    pub fn tick(&mut self, now: u32) {
        let elapsed: u32 = now.wrapping_sub(self.now);
        self.now = now;
        self.watch_printer();
        if self.ticking {
            self.run_timers(elapsed);
        }
        self.keyboard_tick();
    }

    #[cold]
    fn run_timers(&mut self, elapsed: u32) {
        self.ticking = self.run_transmit_timers(elapsed) | self.repeat_tests();
        // Whatever was stuck gets another try.
        self.pending |= self.has_queued_work();
    }

    /// Whether [`pump`](Self::pump) may be able to do something now.
    #[inline(always)]
    pub fn has_output(&self) -> bool {
        self.pending
    }

    /// Moves queued bytes to the ports, and does a little more of any long function.
    #[inline(never)]
    pub fn pump(&mut self) {
        // The host comes first, so that a key's code is on its way before it is echoed.
        self.pending = self.pump_host() | self.pump_printer() | self.pump_jobs() | self.pump_echo();
        self.ticking |= self.has_queued_work();
    }

    /// Notes that there is work for [`pump`](Self::pump), for which input may have to wait.
    pub(crate) fn wake(&mut self) {
        self.pending = true;
        self.pause();
    }

    fn has_queued_work(&self) -> bool {
        self.is_working() || self.transmitter.has_work()
    }

    /// Whether a job or the printer has to finish before more input is acted on.
    pub(crate) fn is_working(&self) -> bool {
        self.jobs.any() || self.printer.has_work()
    }

    /// Whether nothing more will happen until the host sends something or a key is pressed.
    pub fn is_idle(&self) -> bool {
        !self.display.is_scrolling()
            && !self.printer.has_work()
            && (!self.jobs.any() || self.are_jobs_suspended())
            && self.is_transmitter_idle()
            && self.keyboard_is_idle()
    }

    /// Whether input is refused until a key is pressed: under Hold Screen, in Set-Up or in Local.
    pub fn is_holding(&self) -> bool {
        self.is_frozen() || self.is_local()
    }

    /// Whether the screen must not change.
    pub(crate) fn is_frozen(&self) -> bool {
        self.held || self.in_setup()
    }

    /// Hold Screen.
    pub(crate) fn set_hold(&mut self, on: bool) {
        self.held = on;
        self.wake();
    }

    pub(crate) fn is_held(&self) -> bool {
        self.held
    }

    /// The settings in force, which the host and Set-Up both change.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The display.
    pub fn display(&self) -> &H::Display {
        &self.display
    }

    /// The display, to let time pass for it.
    pub fn display_mut(&mut self) -> &mut H::Display {
        &mut self.display
    }

    /// The ports.
    pub fn ports(&self) -> &H::Ports {
        &self.ports
    }

    /// The ports, to take what was sent through them.
    pub fn ports_mut(&mut self) -> &mut H::Ports {
        &mut self.ports
    }

    /// The storage.
    pub fn storage(&self) -> &H::Storage {
        &self.storage
    }
}
