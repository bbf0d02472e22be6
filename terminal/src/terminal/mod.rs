//! The public face of the crate. It decides whose turn it is: the host's, a key's or a job's.

mod buffered;
mod keys;
#[cfg(test)]
mod tests;

use crate::backlog::Source;
use crate::hardware::Hardware;
use crate::interpreter::{Interpreter, is_transparent};
use crate::keyboard::Context;
use crate::settings::{SaveError, Settings};
use crate::setup::SetUp;
use crate::vt::Vt;

/// Why the terminal is starting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// It has been switched on.
    Normal,
    /// The user wants the factory settings back in place of the saved ones.
    FactorySettings,
    /// It trapped or hung. DSR reports a malfunction until a power-up self-test is passed.
    AfterFault,
}

/// A VT220 on the machine `H`.
///
/// After [`power_on`](Self::power_on), its owner loops: it offers what the host sent to
/// [`receive`](Self::receive) and what the keyboard sent to [`keyboard_byte`](Self::keyboard_byte),
/// calls [`pump`](Self::pump) whenever it [`has_output`](Self::has_output), and calls
/// [`tick`](Self::tick) every few milliseconds. None of those waits.
pub struct Terminal<H: Hardware> {
    vt: Vt<H>,
    interpreter: Interpreter,
    setup: SetUp,
    /// Milliseconds, as of the latest tick.
    now: u32,
}

impl<H: Hardware> Terminal<H> {
    /// A terminal that is switched off. It touches none of its parts until it is powered on.
    pub const fn new(display: H::Display, ports: H::Ports, storage: H::Storage) -> Self {
        Terminal {
            vt: Vt::new(display, ports, storage),
            interpreter: Interpreter::new(),
            setup: SetUp::new(),
            now: 0,
        }
    }

    /// Loads the settings and sets up the hardware. To be called once, before anything else.
    #[cold]
    pub fn power_on(&mut self, start: Start) {
        let vt = &mut self.vt;
        if start == Start::FactorySettings {
            vt.nvr.recall_factory(&mut vt.settings);
            vt.malfunction = vt.nvr.save(&vt.settings).is_err();
        } else {
            vt.nvr.load();
            vt.nvr.recall(&mut vt.settings);
            vt.malfunction = start == Start::AfterFault;
        }
        vt.screen.reload_font();
        self.interpreter.restart(vt);
        vt.keyboard.power_on(&mut vt.ports);
        if vt.settings.auto_answerback() {
            vt.enq();
        }
        self.show_cursor();
    }

    /// Shows a line of ASCII on the empty screen, straight after [`power_on`](Self::power_on). Like
    /// a VT220's "VT220 OK", it stays until the host sends something or a key is typed.
    #[cold]
    pub fn announce(&mut self, notice: &str) {
        self.vt.screen.show_notice(notice);
        self.vt.backlog.wake();
    }

    /// Acts on bytes from the host, and returns how many it took. Offer the others again later.
    ///
    /// It takes none while the terminal [`is_holding`](Self::is_holding) or is waiting for a smooth
    /// scroll, the printer or room for a reply. It also returns early after a slow function, so
    /// that the keyboard gets its turn.
    pub fn receive(&mut self, bytes: &[u8]) -> usize {
        if self.vt.needs_pause() && !self.try_resume(bytes) {
            return self.receive_during_pause(bytes);
        }
        debug_assert!(
            !(self.is_holding() || self.vt.backlog.blocks_input() || self.vt.screen.is_scrolling()),
            "input has to wait, and nothing asked for a pause"
        );
        let taken = self.interpreter.receive(&mut self.vt, bytes);
        self.vt.screen.show_cursor(&self.vt.settings);
        taken
    }

    /// Ends a pause, unless something is in the fast path's way. Returns whether it did.
    #[cold]
    #[inline(never)]
    fn try_resume(&mut self, bytes: &[u8]) -> bool {
        if bytes.is_empty() || self.refuses_input() {
            return false;
        }
        self.show_live_screen();
        let vt = &mut self.vt;
        if vt.backlog.tests.is_some() {
            vt.backlog.tests = None;
        }
        let is_clear = !vt.screen.is_scrolling() && !is_transparent(vt);
        if is_clear {
            vt.resume();
        }
        is_clear
    }

    /// Takes what can be taken without the fast path.
    #[cold]
    #[inline(never)]
    fn receive_during_pause(&mut self, bytes: &[u8]) -> usize {
        // The host may have stopped the transmitter since `try_resume` found it in the way.
        if self.refuses_input() || self.is_looking_back() {
            return 0;
        }
        let taken = if self.vt.screen.is_scrolling() {
            self.interpreter.receive_during_scroll(&mut self.vt, bytes)
        } else if is_transparent(&self.vt) {
            self.interpreter.receive_unparsed(&mut self.vt, bytes)
        } else {
            0
        };
        self.show_cursor();
        taken
    }

    fn refuses_input(&self) -> bool {
        let backlog = &self.vt.backlog;
        self.is_holding() || backlog.blocks_input() || backlog.transmitter.is_behind(&self.vt.ports)
    }

    /// Whether [`pump`](Self::pump) may be able to do something now.
    #[inline(always)]
    pub fn has_output(&self) -> bool {
        self.vt.backlog.is_pending()
    }

    /// Moves queued bytes to the ports, and does a little more of any long function.
    #[inline(never)]
    pub fn pump(&mut self) {
        // A reply goes out a byte at a time between pieces of input, so that case is kept short.
        let vt = &mut self.vt;
        if !vt.backlog.drain_to_host(&mut vt.ports, &vt.settings) {
            self.pump_everything();
        }
    }

    #[inline(never)]
    fn pump_everything(&mut self) {
        let fed = self.feed_transmitter();
        let vt = &mut self.vt;
        // The host comes first, so that a key's code is on its way before it is echoed.
        let sending = vt.backlog.transmitter.pump(&mut vt.ports, &vt.settings)
            | vt.backlog.printer.pump(&mut vt.ports);
        let drew = self.step_job() | self.echo();
        if drew {
            self.show_cursor();
        }
        self.vt.backlog.set_pending(fed | sending | drew);
    }

    /// Moves a little of a long transmission to the host's queue. Returns whether it could.
    fn feed_transmitter(&mut self) -> bool {
        let vt = &mut self.vt;
        match vt.backlog.transmitter.source_to_feed() {
            None => false,
            Some(_) if self.setup.is_open() => false,
            Some(Source::UserKey(place)) => {
                let transmitter = &mut vt.backlog.transmitter;
                transmitter.feed_user_key(place, &vt.user_keys, &vt.settings)
            }
            Some(Source::Personality) => {
                self.show_live_screen();
                let vt = &mut self.vt;
                if !self.interpreter.extension.transmit(vt) {
                    vt.backlog.transmitter.end_source();
                }
                true
            }
        }
    }

    /// Does a step of a long function. Returns whether it could.
    fn step_job(&mut self) -> bool {
        let is_waiting = !self.vt.backlog.has_steps()
            || self.are_jobs_suspended()
            || self.vt.screen.is_scrolling()
            || self.vt.backlog.printer.is_sending();
        if is_waiting {
            return false;
        }
        self.show_live_screen();
        let vt = &mut self.vt;
        // Printing comes first, because the others may change the rows that it has yet to read.
        if vt.backlog.printer.is_listing() {
            vt.backlog
                .printer
                .continue_listing(&vt.screen, &vt.settings);
        } else if let Some(job) = vt.backlog.job.take() {
            vt.work_on(job);
        } else if let Some(place) = vt.backlog.playback.take()
            && let Some(byte) = vt.user_keys.byte(place.key, place.index)
        {
            vt.backlog.playback = Some(place.next());
            self.interpreter.interpret(vt, byte);
        }
        true
    }

    /// Whether long functions are waiting for the user. A held screen may still be printed.
    fn are_jobs_suspended(&self) -> bool {
        self.in_setup() || self.vt.keyboard.holds_screen() && !self.vt.backlog.printer.is_listing()
    }

    /// Shows a byte that was typed, with local echo or in Local. Returns whether it could.
    fn echo(&mut self) -> bool {
        let is_waiting = !self.vt.backlog.transmitter.has_echo()
            || self.is_frozen()
            || self.vt.backlog.blocks_input()
            || self.vt.screen.is_scrolling();
        if !is_waiting && let Some(byte) = self.vt.backlog.transmitter.take_echo() {
            self.show_live_screen();
            self.interpreter.interpret(&mut self.vt, byte);
        }
        !is_waiting
    }

    /// Tells the terminal the time in milliseconds, which may wrap. Every 4 ms is often enough.
    pub fn tick(&mut self, now: u32) {
        let elapsed = now.wrapping_sub(self.now);
        self.now = now;
        self.vt.watch_printer();
        let backlog = &self.vt.backlog;
        if backlog.is_outstanding()
            || backlog.transmitter.has_timers()
            || backlog.tests.is_some()
            || backlog.modem.needs_tick(&self.vt.ports, &self.vt.settings)
        {
            self.tick_backlog(elapsed.try_into().unwrap_or(u16::MAX));
        }
        self.tick_keyboard();
    }

    /// Runs the backlog's timers, which also gives whatever was stuck another try.
    #[cold]
    fn tick_backlog(&mut self, elapsed_ms: u16) {
        if self.is_frozen() || self.is_looking_back() {
            self.vt.backlog.tests = None;
        }
        let vt = &mut self.vt;
        vt.backlog.transmitter.tick(elapsed_ms, &mut vt.ports);
        vt.backlog
            .modem
            .tick(elapsed_ms, &mut vt.ports, &vt.settings);
        self.interpreter.repeat_tests(vt, elapsed_ms);
        self.show_cursor();
    }

    /// Brings the display's cursor up to date. Each public method that may have moved it ends so.
    #[inline(never)]
    fn show_cursor(&mut self) {
        if !self.in_setup() && !self.is_looking_back() {
            self.vt.screen.show_cursor(&self.vt.settings);
        }
    }

    /// Ends any look back at the history, and takes any notice away. Whatever reads or changes the
    /// screen starts so.
    #[inline(always)]
    fn show_live_screen(&mut self) {
        if self.is_looking_back() || self.vt.screen.has_notice() {
            self.uncover_screen();
        }
    }

    #[cold]
    #[inline(never)]
    fn uncover_screen(&mut self) {
        self.vt.screen.stop_looking_back();
        self.vt.screen.hide_notice();
        self.show_cursor();
    }

    /// Whether nothing more will happen until the host sends something or a key is pressed.
    /// A modem's carrier does not count: [`tick`](Self::tick) watches it even while this is true.
    pub fn is_idle(&self) -> bool {
        let (vt, backlog) = (&self.vt, &self.vt.backlog);
        let context = Context::new(&vt.settings, self.in_setup());
        !vt.screen.is_scrolling()
            && !backlog.printer.is_sending()
            && (!backlog.has_steps() || self.are_jobs_suspended())
            && !backlog.modem.is_hanging_up()
            && backlog.transmitter.is_idle(&vt.ports, self.is_frozen())
            && vt.keyboard.is_idle(&vt.ports, context)
    }

    /// Whether input is refused until a key is pressed: under Hold Screen, in Set-Up or in Local.
    pub fn is_holding(&self) -> bool {
        self.is_frozen() || self.vt.settings.is_local()
    }

    /// Whether the host's screen must not change.
    fn is_frozen(&self) -> bool {
        self.vt.keyboard.holds_screen() || self.in_setup()
    }

    /// Whether Set-Up is on the screen. If so, the terminal takes nothing from the host.
    #[inline]
    pub fn in_setup(&self) -> bool {
        self.setup.is_open()
    }

    /// Whether the user has scrolled back, so that old lines show in place of the live screen.
    #[inline(always)]
    pub fn is_looking_back(&self) -> bool {
        self.vt.screen.is_looking_back()
    }

    /// The settings in force, which the host and Set-Up both change.
    pub fn settings(&self) -> &Settings {
        &self.vt.settings
    }

    /// Puts other settings in force, as leaving Set-Up does. If Set-Up is open, it is closed.
    pub fn change_settings(&mut self, settings: Settings) {
        self.show_live_screen();
        if self.in_setup() {
            self.setup.close(&mut self.vt.screen);
        }
        self.vt.settings = settings;
        self.interpreter.apply_settings(&mut self.vt);
        self.vt.backlog.wake();
        self.show_cursor();
    }

    /// Replaces the saved settings, and leaves those in force as they are.
    pub fn save_settings(&mut self, settings: &Settings) -> Result<(), SaveError> {
        self.vt.nvr.save(settings)
    }

    /// The display.
    pub fn display(&self) -> &H::Display {
        self.vt.screen.display()
    }

    /// The display, to let time pass for it.
    pub fn display_mut(&mut self) -> &mut H::Display {
        self.vt.screen.display_mut()
    }

    /// The ports.
    pub fn ports(&self) -> &H::Ports {
        &self.vt.ports
    }

    /// The ports, to take what was sent through them.
    pub fn ports_mut(&mut self) -> &mut H::Ports {
        &mut self.vt.ports
    }

    /// The storage.
    pub fn storage(&self) -> &H::Storage {
        self.vt.nvr.storage()
    }
}
