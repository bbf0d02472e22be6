//! The resets (Programmer Reference, 4.18), and taking up changed settings.

use super::Vt;
use crate::charset::Charsets;
use crate::hardware::{Display, Hardware, Ports};
use crate::screen::Colouring;

impl<H: Hardware> Vt<H> {
    /// Resets every part, and keeps the settings. What is queued for the host is still sent.
    #[cold]
    pub fn restart(&mut self) {
        self.abandon_work();
        self.backlog.printer.reset(&self.ports);
        self.keyboard.set_hold_screen(false);
        self.keyboard.set_disabled(false);
        self.keyboard.set_slow_repeat(false);
        self.user_keys.clear_all();
        if self.charsets.has_soft_set() {
            self.screen.erase_soft_glyphs();
        }
        self.charsets = Charsets::new();
        self.charsets.reset_mapping(&self.settings);
        self.saved_cursor = None;
        self.screen.ris(self.settings.columns());
        self.apply_settings();
    }

    /// Soft terminal reset (table 4-10), which is also Set-Up's Reset Terminal.
    #[cold]
    pub fn decstr(&mut self) {
        let settings = &mut self.settings;
        settings.set_cursor(true);
        settings.set_auto_wrap(settings.quirks().decstr_wraps);
        settings.set_application_keypad(false);
        settings.set_application_cursor_keys(false);
        self.keyboard.set_disabled(false);
        self.charsets.reset_mapping(settings);
        self.saved_cursor = None;
        self.screen.decstr();
        if !settings.quirks().lasting_wrap_flag {
            self.screen.cancel_wrap();
        }
    }

    /// Drops what only a personality can have set, since the next one could not undo it.
    pub fn drop_extensions(&mut self) {
        self.screen.drop_extensions();
        self.screen.fit_rows();
        self.keyboard.set_slow_repeat(false);
        self.charsets.reset_mapping(&self.settings);
    }

    /// Hangs up, as RIS and DECTST do under modem control.
    pub fn disconnect(&mut self) {
        if self.settings.modem_control() {
            self.backlog.modem.hang_up(&mut self.ports);
        }
    }

    /// Set-Up's Clear Comm.
    #[cold]
    pub fn clear_comm(&mut self) {
        self.ports.discard_received();
        self.screen.overflow().0.clear();
        self.backlog.transmitter.discard();
        self.set_printer_controller(false);
        self.abandon_work();
        self.keyboard.set_disabled(false);
    }

    /// Stops whatever is half done, and forgets any XOFF.
    fn abandon_work(&mut self) {
        self.backlog.abandon();
        self.ports.resume();
    }

    /// Makes the hardware and the parts agree with the settings, whichever have changed.
    #[cold]
    pub fn apply_settings(&mut self) {
        let settings = &self.settings;
        self.ports.configure_host(settings.host_line());
        self.ports
            .configure_printer(settings.printer_baud(), settings.printer_framing());
        let display = self.screen.display_mut();
        display.set_video(settings.video());
        display.set_light_screen(settings.light_screen());
        let colouring = match settings.quirks() {
            quirks if settings.colour() && quirks.has_colour => Colouring::Shown,
            quirks if quirks.colour_stand_ins => Colouring::StandIns,
            _ => Colouring::Ignored,
        };
        self.screen.set_colouring(colouring, settings.tint());
        if self.screen.column_mode() != settings.columns() {
            self.screen.deccolm(settings.columns());
        }
        self.charsets.follow(settings);
    }
}
