//! Power-on, the resets (Programmer Reference, 4.18), and taking up changed settings.

use crate::charsets::Charsets;
use crate::functions::{Margins, Modes, OpenString, Pen};
use crate::glyphs::Bank;
use crate::hardware::{Display, Hardware, Ports};
use crate::job::Jobs;
use crate::screen::BlankRow;
use crate::settings::{Columns, KeyboardLanguage, Level, Personality, SaveError};
use crate::teleray::Teleray;
use crate::terminal::Terminal;
use crate::video::FONT_BYTES;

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

/// The settings that other state was derived from, to tell when Set-Up has changed one.
pub(crate) struct Applied {
    pub(crate) columns: Columns,
    pub(crate) level: Level,
    national: bool,
    keyboard: KeyboardLanguage,
    personality: Personality,
}

impl Applied {
    pub(crate) const NOTHING: Applied = Applied {
        columns: Columns::Narrow,
        level: Level::Vt200,
        national: false,
        keyboard: KeyboardLanguage::NorthAmerican,
        personality: Personality::Vt220,
    };
}

impl<H: Hardware> Terminal<H> {
    /// Loads the settings and sets up the hardware. To be called once, before anything else.
    #[cold]
    pub fn power_on(&mut self, start: Start) {
        if start == Start::FactorySettings {
            self.settings.restore_factory(&self.storage);
            self.malfunction = self.save().is_err();
        } else {
            self.stored.reload(&self.storage);
            self.settings.clone_from(&self.stored);
            self.malfunction = start == Start::AfterFault;
        }
        self.load_font();
        self.restart();
        self.keyboard_power_on();
        if self.settings.auto_answerback() {
            self.answer_enquiry();
        }
    }

    /// Saves the settings, and notes what storage then really holds.
    #[cold]
    pub(crate) fn save(&mut self) -> Result<(), SaveError> {
        let result: Result<(), SaveError> = self.settings.save(&mut self.storage);
        self.stored.reload(&self.storage);
        result
    }

    /// Fills the whole of font memory, whatever it held.
    #[cold]
    pub(crate) fn load_font(&mut self) {
        self.display.load_font(0, 0, FONT_BYTES);
        self.erase_soft_glyphs();
        self.load_bank();
    }

    /// RIS, and Set-Up's Recall. What has been received or queued for the host is kept.
    #[cold]
    pub(crate) fn recall(&mut self) {
        self.settings.clone_from(&self.stored);
        self.restart();
    }

    /// RIS with the settings as they are.
    #[cold]
    pub(crate) fn restart(&mut self) {
        self.abandon_work();
        self.held = false;
        self.modes = Modes::RESET;
        self.user_keys.clear_all();
        if self.charsets.has_soft_set() {
            self.erase_soft_glyphs();
        }
        self.charsets = Charsets::new();
        if self.bank != Bank::Registry {
            self.bank = Bank::Registry;
            self.load_bank();
        }
        self.teleray = Teleray::RESET;
        self.forget_printer();
        self.reset_state();
        self.blank_row = BlankRow::new(0);
        self.lay_out_rows();
        self.deccolm(self.settings.columns());
        self.apply_settings();
    }

    /// DECSTR, and Set-Up's Reset Terminal (table 4-10).
    #[cold]
    pub(crate) fn soft_reset(&mut self) {
        self.settings.set_cursor(true);
        // Today's programs reset a terminal this way and then expect it to wrap.
        self.settings.set_auto_wrap(self.is_modern());
        self.settings.set_application_keypad(false);
        self.settings.set_application_cursor_keys(false);
        self.reset_state();
        self.show_cursor();
    }

    /// The part of table 4-10 that is not a setting.
    fn reset_state(&mut self) {
        self.modes = Modes {
            alternate_screen: self.modes.alternate_screen,
            ..Modes::RESET
        };
        self.margins = Margins::SCREEN;
        self.pen = Pen::NORMAL;
        self.cursor.wrap_pending = false;
        self.adopt_default_sets();
        self.review_cursor();
        self.saved = None;
    }

    /// Set-Up's Clear Comm.
    #[cold]
    pub(crate) fn clear_comm(&mut self) {
        self.ports.discard_received();
        self.transmitter.discard();
        self.set_printer_controller(false);
        self.abandon_work();
        self.modes.keyboard_locked = false;
    }

    /// Stops whatever is half done, and forgets any XOFF.
    fn abandon_work(&mut self) {
        self.parser.abandon();
        self.string = OpenString::Ignored;
        self.jobs = Jobs::NONE;
        self.repeated_tests = None;
        self.printer.discard();
        self.transmitter.source = None;
        self.ports.resume();
        self.wake();
    }

    /// Makes the hardware and the screen agree with the settings, whichever have changed.
    #[cold]
    pub(crate) fn apply_settings(&mut self) {
        self.ports.configure_host(self.settings.host_line());
        self.ports.configure_printer(
            self.settings.printer_baud(),
            self.settings.printer_framing(),
        );
        self.display.set_video(self.settings.video());
        if self.applied.personality != self.settings.personality() {
            self.change_personality();
        }
        if self.applied.columns != self.settings.columns() {
            self.deccolm(self.settings.columns());
        }
        if self.applied.level.is_vt200() != self.is_vt200()
            || self.applied.national != self.settings.national()
            || self.applied.keyboard != self.settings.keyboard()
        {
            self.adopt_default_sets();
        }
        self.applied.level = self.settings.level();
        self.review_dialect();
        self.review_shortcuts();
        self.restore_registers();
        self.wake();
    }

    /// Drops what only the old personality could have set, and so only it could undo.
    fn change_personality(&mut self) {
        self.applied.personality = self.settings.personality();
        self.parser.abandon();
        self.string = OpenString::Ignored;
        self.set_wide_mode(false);
        self.teleray = Teleray::RESET;
        self.modes.cursor_shape = None;
        self.pen = Pen::NORMAL;
        self.adopt_default_sets();
    }

    /// Takes up the default sets after a change to what decides them.
    pub(crate) fn adopt_default_sets(&mut self) {
        self.applied.national = self.settings.national();
        self.applied.keyboard = self.settings.keyboard();
        self.reset_mapping();
    }

    /// Puts back what Set-Up has borrowed of the display, other than screen memory.
    #[cold]
    pub(crate) fn restore_display(&mut self) {
        self.load_bank();
        self.restore_registers();
        self.wake();
    }

    fn restore_registers(&mut self) {
        self.display.set_light_screen(self.settings.light_screen());
        self.review_cursor();
        self.show_cursor();
    }
}
