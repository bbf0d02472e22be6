//! The Teleray personality: a VT102 with the forms of a VT132, and a few things of its own.
//!
//! Its reference card gives little more than names. Where DEC has a function with the same bytes
//! and name, this follows DEC; docs/personalities.md marks the rest as our interpretation.

mod block;
mod dynamic;
mod editing;

pub(crate) use block::Block;
pub(crate) use dynamic::Definition;

use crate::functions::dec;
use crate::glyphs::Set;
use crate::hardware::Hardware;
use crate::parser::Prefix;
use crate::screen::BlankRow;
use crate::terminal::Terminal;
use crate::video::{Cell, ROWS, Row};

/// ANSI modes: guarded area transfer, erasure and transfer termination.
const GATM: u16 = 1;
const ERM: u16 = 6;
const TTM: u16 = 16;

/// Private modes that a VT132 has too: edit, line transmit, space compression, transmit execution
/// and edit key execution.
const DECEDM: u16 = 10;
const DECLTM: u16 = 11;
const DECSCFDM: u16 = 13;
const DECTEM: u16 = 14;
const DECEKEM: u16 = 16;

/// The Teleray's own private modes.
const WIDE: u16 = 20;
const SLOW_REPEAT: u16 = 21;
const FAST_SCROLL: u16 = 22;
const EXECUTE_FUNCTIONS: u16 = 23;
const PROTECT: u16 = 24;

/// Rows a second of smooth scroll.
const VT220_SCROLL_RATE: u8 = 6;
const SLOW_SCROLL_RATE: u8 = 5;
const FAST_SCROLL_RATE: u8 = 10;

/// Each rendition, and its parameter in SGR and DECPRO.
const RENDITIONS: [(u16, u8); 6] = [
    (Cell::BOLD, 1),
    (Cell::BLANK, 2),
    (Cell::OVERSCORE, 3),
    (Cell::UNDERLINE, 4),
    (Cell::BLINK, 5),
    (Cell::REVERSE, 7),
];
const ANY_RENDITION: u16 = !(Cell::GLYPH | Cell::PROTECTED);
/// The parameter of DECPRO for text with no rendition.
const NO_RENDITION: u16 = 254;

/// Its modes. In any other personality they stay as they are after a reset.
pub(crate) struct Teleray {
    protect: bool,
    protected_renditions: u16,
    normal_is_protected: bool,
    erases_all: bool,
    editing: bool,
    edit_key_executes: bool,
    transmit_key_executes: bool,
    transmits_line: bool,
    transmits_window: bool,
    transmits_all: bool,
    compresses_spaces: bool,
    ends_with_form_feed: bool,
    executes_functions: bool,
    slow_repeat: bool,
    fast_scroll: bool,
}

impl Teleray {
    pub(crate) const RESET: Teleray = Teleray {
        protect: false,
        protected_renditions: 0,
        normal_is_protected: false,
        erases_all: false,
        editing: false,
        edit_key_executes: true,
        transmit_key_executes: true,
        transmits_line: false,
        transmits_window: true,
        transmits_all: false,
        compresses_spaces: false,
        ends_with_form_feed: false,
        executes_functions: false,
        slow_repeat: false,
        fast_scroll: false,
    };

    /// Whether erasing has to spare protected cells.
    pub(crate) fn guards_erasure(&self) -> bool {
        self.protect && !self.erases_all
    }

    pub(crate) fn protects(&self, cell: u16) -> bool {
        let is_normal: bool = cell & ANY_RENDITION == 0;
        self.protect
            && (cell & (Cell::PROTECTED | self.protected_renditions) != 0
                || is_normal && self.normal_is_protected)
    }
}

impl<H: Hardware> Terminal<H> {
    /// Takes the escape sequences that a VT220 would ignore.
    #[cold]
    pub(crate) fn teleray_escape(&mut self, last: u8) {
        match (self.parser.prefix, last) {
            (Prefix::HASH, b'1') => self.set_line_width(0),
            (Prefix::HASH, b'2') => self.set_line_width(Row::WIDE),
            (Prefix::NONE, b'5') if self.settings.readback() => self.transmit_block(),
            (Prefix::NONE, b'6') if self.settings.readback() => self.transmit_form(),
            _ => {}
        }
    }

    /// Takes the control sequences that a VT220 would ignore.
    #[cold]
    pub(crate) fn teleray_sequence(&mut self, last: u8) {
        let selector: u16 = self.parser.parameters.get(0);
        match (self.parser.prefix, last) {
            (Prefix::NONE, b't') if self.settings.readback() => {
                self.perform_function(selector.try_into().unwrap_or(u8::MAX))
            }
            (Prefix::NONE, b'|') if selector <= 1 => {
                self.teleray.ends_with_form_feed = selector == 1
            }
            (Prefix::NONE, b'}') => self.decpro(),
            _ => {}
        }
    }

    #[cold]
    pub(crate) fn set_teleray_ansi_mode(&mut self, mode: u16, on: bool) {
        match mode {
            GATM => self.teleray.transmits_all = on,
            ERM => self.teleray.erases_all = on,
            TTM => self.teleray.transmits_window = on,
            // The card has these two without their question mark.
            dec::DECPFF | dec::DECPEX => self.set_dec_mode(mode, on),
            _ => {}
        }
    }

    #[cold]
    pub(crate) fn set_teleray_private_mode(&mut self, mode: u16, on: bool) {
        match mode {
            DECEDM => self.teleray.editing = on,
            DECLTM => self.teleray.transmits_line = on,
            DECSCFDM => self.teleray.compresses_spaces = on,
            DECTEM => self.teleray.transmit_key_executes = on,
            DECEKEM => self.teleray.edit_key_executes = on,
            WIDE => self.set_wide_mode(on),
            SLOW_REPEAT => self.teleray.slow_repeat = on,
            FAST_SCROLL => self.teleray.fast_scroll = on,
            EXECUTE_FUNCTIONS => self.teleray.executes_functions = on,
            PROTECT => self.teleray.protect = on,
            _ => {}
        }
    }

    /// Select protected renditions.
    fn decpro(&mut self) {
        for index in 0..self.parser.parameters.len() {
            match self.parser.parameters.get(index) {
                0 => {
                    (
                        self.teleray.protected_renditions,
                        self.teleray.normal_is_protected,
                    ) = (0, false)
                }
                NO_RENDITION => self.teleray.normal_is_protected = true,
                selector => {
                    let named: Option<&(u16, u8)> = RENDITIONS
                        .iter()
                        .find(|&&(_, number)| selector == number.into());
                    self.teleray.protected_renditions |= named.map_or(0, |&(bit, _)| bit);
                }
            }
        }
    }

    /// Gives the cursor's line 80 columns, or with [`Row::WIDE`] 132.
    fn set_line_width(&mut self, width: u16) {
        let row: usize = self.cursor.row;
        self.resize_row(row, self.row_entry(row) & Row::DOUBLE_WIDTH | width);
        self.enter_row(row);
    }

    /// Makes every line double width, new ones included; or single width again.
    pub(crate) fn set_wide_mode(&mut self, on: bool) {
        let halves: u16 = if on { Row::DOUBLE_WIDTH } else { 0 };
        if self.blank_row.size & Row::DOUBLE_WIDTH != halves {
            self.blank_row = BlankRow::new(self.blank_row.size & Row::WIDE | halves);
            for row in 0..ROWS {
                self.resize_row(row, self.row_entry(row) & Row::WIDE | halves);
            }
            self.enter_row(self.cursor.row);
        }
    }

    /// The set that this final designates on a Teleray but not on a VT220.
    pub(crate) fn teleray_set(&self, last: u8) -> Option<Set> {
        match last {
            _ if !self.is_teleray() => None,
            // The two alternate ROMs are not fitted, so the standard ones answer for them.
            b'0' | b'2' => Some(Set::TelerayGraphics),
            b'1' => Some(Set::Ascii),
            _ => None,
        }
    }

    pub(crate) fn scroll_rate(&self) -> u8 {
        match (self.is_teleray(), self.teleray.fast_scroll) {
            (false, _) => VT220_SCROLL_RATE,
            (true, false) => SLOW_SCROLL_RATE,
            (true, true) => FAST_SCROLL_RATE,
        }
    }

    /// Whether keys repeat 15 times a second rather than 30.
    pub(crate) fn repeats_slowly(&self) -> bool {
        self.teleray.slow_repeat
    }
}
