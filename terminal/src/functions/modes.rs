//! Levels and modes (Programmer Reference, 4.3, 4.5 and 4.6).
//!
//! A mode that Set-Up shows lives in the settings; the others are in [`Modes`].

use super::Margins;
use crate::hardware::{Display, Hardware};
use crate::parser::{Dialect, Prefix};
use crate::screen::BlankRow;
use crate::settings::{
    Columns, CursorStyle, DataBits, Level, Personality, PrintExtent, PrintTerminator,
};
use crate::terminal::Terminal;
use crate::video::{Cursor, Row};

/// The ANSI modes (table 4-7).
pub(crate) mod ansi {
    pub(crate) const KAM: u16 = 2;
    pub(crate) const IRM: u16 = 4;
    pub(crate) const SRM: u16 = 12;
    pub(crate) const LNM: u16 = 20;
}

/// DEC's private modes (table 4-8, and the Pocket Guide for DECNRCM).
pub(crate) mod dec {
    pub(crate) const DECCKM: u16 = 1;
    pub(crate) const DECANM: u16 = 2;
    pub(crate) const DECCOLM: u16 = 3;
    pub(crate) const DECSCLM: u16 = 4;
    pub(crate) const DECSCNM: u16 = 5;
    pub(crate) const DECOM: u16 = 6;
    pub(crate) const DECAWM: u16 = 7;
    pub(crate) const DECARM: u16 = 8;
    pub(crate) const DECPFF: u16 = 18;
    pub(crate) const DECPEX: u16 = 19;
    pub(crate) const DECTCEM: u16 = 25;
    pub(crate) const DECNRCM: u16 = 42;
}

pub(crate) struct Modes {
    pub(crate) insert: bool,
    pub(crate) origin: bool,
    pub(crate) keyboard_locked: bool,
    pub(crate) alternate_screen: bool,
    /// The bits of a [`Cursor`] that DECSCUSR has chosen over Set-Up's.
    pub(crate) cursor_shape: Option<u16>,
}

impl Modes {
    pub(crate) const RESET: Modes = Modes {
        insert: false,
        origin: false,
        keyboard_locked: false,
        alternate_screen: false,
        cursor_shape: None,
    };
}

impl<H: Hardware> Terminal<H> {
    /// SM and RM.
    #[inline(never)]
    pub(crate) fn set_modes(&mut self, on: bool) {
        let private: bool = self.parser.prefix == Prefix::PRIVATE;
        for index in 0..self.parser.parameters.len() {
            let mode: u16 = self.parser.parameters.get(index);
            if private {
                self.set_dec_mode(mode, on)
            } else {
                self.set_ansi_mode(mode, on)
            }
        }
    }

    fn set_ansi_mode(&mut self, mode: u16, on: bool) {
        match mode {
            ansi::KAM if self.settings.feature_lock() => {}
            ansi::KAM => self.modes.keyboard_locked = on,
            ansi::IRM => self.modes.insert = on,
            ansi::SRM => self.settings.set_local_echo(!on),
            ansi::LNM => self.settings.set_new_line(on),
            _ if self.is_teleray() => self.set_teleray_ansi_mode(mode, on),
            _ => {}
        }
        self.review_shortcuts();
    }

    pub(crate) fn set_dec_mode(&mut self, mode: u16, on: bool) {
        // Editors send this one around every change to the screen.
        if mode == dec::DECTCEM {
            self.settings.set_cursor(on);
            return self.review_cursor();
        }
        match mode {
            dec::DECSCLM | dec::DECSCNM | dec::DECARM if self.settings.feature_lock() => {}
            dec::DECCKM => self.settings.set_application_cursor_keys(on),
            dec::DECANM if !on => self.change_level(Level::Vt52),
            dec::DECCOLM => self.deccolm(if on { Columns::Wide } else { Columns::Narrow }),
            dec::DECSCLM => self.settings.set_smooth_scroll(on),
            dec::DECSCNM => {
                self.settings.set_light_screen(on);
                self.display.set_light_screen(on);
            }
            dec::DECOM => {
                self.modes.origin = on;
                self.home();
            }
            dec::DECAWM => {
                self.settings.set_auto_wrap(on);
                self.cursor.wrap_pending &= on;
            }
            dec::DECARM => self.settings.set_auto_repeat(on),
            dec::DECPFF => self.settings.set_print_terminator(if on {
                PrintTerminator::FormFeed
            } else {
                PrintTerminator::None
            }),
            dec::DECPEX => self.settings.set_print_extent(if on {
                PrintExtent::Page
            } else {
                PrintExtent::Region
            }),
            dec::DECNRCM if on != self.settings.national() => {
                self.settings.set_national(on);
                self.adopt_default_sets();
            }
            _ if self.is_teleray() => self.set_teleray_private_mode(mode, on),
            _ if self.is_modern() => self.set_modern_mode(mode, on),
            _ => {}
        }
        self.review_shortcuts();
    }

    /// Whether a VT220's mode is set; `None` if it has no such mode.
    pub(crate) fn mode(&self, private: bool, mode: u16) -> Option<bool> {
        Some(match (private, mode) {
            (false, ansi::KAM) => self.modes.keyboard_locked,
            (false, ansi::IRM) => self.modes.insert,
            (false, ansi::SRM) => !self.settings.local_echo(),
            (false, ansi::LNM) => self.settings.new_line(),
            (true, dec::DECCKM) => self.settings.application_cursor_keys(),
            (true, dec::DECANM) => self.settings.level() != Level::Vt52,
            (true, dec::DECCOLM) => self.settings.columns() == Columns::Wide,
            (true, dec::DECSCLM) => self.settings.smooth_scroll(),
            (true, dec::DECSCNM) => self.settings.light_screen(),
            (true, dec::DECOM) => self.modes.origin,
            (true, dec::DECAWM) => self.settings.auto_wrap(),
            (true, dec::DECARM) => self.settings.auto_repeat(),
            (true, dec::DECPFF) => self.settings.print_terminator() == PrintTerminator::FormFeed,
            (true, dec::DECPEX) => self.settings.print_extent() == PrintExtent::Page,
            (true, dec::DECTCEM) => self.settings.cursor(),
            (true, dec::DECNRCM) => self.settings.national(),
            _ => return None,
        })
    }

    /// Column mode. It clears the screen even if the width stays the same.
    #[cold]
    pub(crate) fn deccolm(&mut self, columns: Columns) {
        self.settings.set_columns(columns);
        self.applied.columns = columns;
        let width: u16 = if columns == Columns::Wide {
            Row::WIDE
        } else {
            0
        };
        self.blank_row = BlankRow::new(self.blank_row.size & !Row::WIDE | width);
        self.margins = Margins::SCREEN;
        self.clear_display();
    }

    /// Set compatibility level.
    #[cold]
    pub(crate) fn decscl(&mut self) {
        let level: Level = match (self.parser.parameters.get(0), self.parser.parameters.get(1)) {
            (61, _) => Level::Vt100,
            (62, 1) => Level::Vt200,
            (62, 0 | 2) => Level::Vt200EightBit,
            _ => return,
        };
        self.change_level(level);
        self.soft_reset();
    }

    /// S7C1T and S8C1T, which leave the character sets alone.
    pub(crate) fn set_level(&mut self, level: Level) {
        self.settings.set_level(level);
        self.applied.level = level;
    }

    #[cold]
    pub(crate) fn change_level(&mut self, level: Level) {
        self.set_level(level);
        self.adopt_default_sets();
        self.review_dialect();
    }

    /// Tells the parser the rules of the level and the personality.
    pub(crate) fn review_dialect(&mut self) {
        self.parser.set_dialect(Dialect {
            vt52: self.settings.level() == Level::Vt52,
            seven_bit: !self.is_vt200() && !self.is_modern(),
            utf8: self.is_modern(),
            dynamic_functions: self.is_teleray(),
            raw: self.settings.display_controls() || self.is_printer_controller(),
        });
    }

    pub(crate) fn review_cursor(&mut self) {
        let style: u16 = if self.settings.cursor_style() == CursorStyle::Underline {
            Cursor::UNDERLINE
        } else {
            0
        };
        let visible: u16 = if self.settings.cursor() {
            Cursor::VISIBLE
        } else {
            0
        };
        self.cursor_look = visible | self.modes.cursor_shape.unwrap_or(style);
    }

    pub(crate) fn is_vt200(&self) -> bool {
        self.settings.level().is_vt200()
    }

    pub(crate) fn is_modern(&self) -> bool {
        self.settings.personality() == Personality::Modern
    }

    pub(crate) fn is_teleray(&self) -> bool {
        self.settings.personality() == Personality::Teleray
    }

    pub(crate) fn is_local(&self) -> bool {
        !self.settings.online()
    }

    pub(crate) fn is_inserting(&self) -> bool {
        self.modes.insert
    }

    /// Whether KAM is set.
    pub(crate) fn is_keyboard_locked(&self) -> bool {
        self.modes.keyboard_locked
    }

    /// Whether a C1 control is sent as one byte. In UTF-8 that would be no character at all.
    pub(crate) fn sends_eight_bit_controls(&self) -> bool {
        self.settings.level() == Level::Vt200EightBit
            && self.settings.data_bits() == DataBits::Eight
            && !self.is_modern()
    }
}
