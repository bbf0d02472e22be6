//! The printer port (Programmer Reference, 4.14).
//!
//! Until a printer has raised DTR, every print function is ignored. Otherwise a stray `CSI 5 i`
//! would swallow all that follows it.

use crate::codes::{CAN, CR, CSI, ESC, FF, LF, NUL, ST, XOFF, XON};
use crate::functions::Margins;
use crate::glyphs::{self, Set};
use crate::hardware::{Display, Hardware, Port, Ports};
use crate::parser::Prefix;
use crate::queue::Queue;
use crate::screen::{address_of, columns_of};
use crate::settings::{DataBits, Level, PrintCharacters, PrintExtent, PrintMode, PrintTerminator};
use crate::spelling::{Repertoire, Speller};
use crate::terminal::Terminal;
use crate::video::Cell;

/// Room for the end of a line: a designation, CR, LF and FF.
const QUEUE_BYTES: usize = 8;
/// The longest of [`COMMANDS`].
const COMMAND_BYTES: usize = 5;

/// What printer controller mode acts on instead of printing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Command {
    On,
    Off,
    Vt52Off,
    /// CAN, ST and RIS in a row, which bring the terminal back from anywhere.
    Reset,
}

const COMMANDS: [(&[u8], Command); 7] = [
    (b"\x1b[4i", Command::Off),
    (b"\x9b4i", Command::Off),
    (b"\x1b[5i", Command::On),
    (b"\x9b5i", Command::On),
    (b"\x1bX", Command::Vt52Off),
    (&[CAN, ESC, b'\\', ESC, b'c'], Command::Reset),
    (&[CAN, ST, ESC, b'c'], Command::Reset),
];

/// What Set-Up and DSR say of the printer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PrinterStatus {
    None,
    NotReady,
    Ready,
    Auto,
    Controller,
}

pub(crate) struct Printer {
    queue: Queue<QUEUE_BYTES>,
    /// A printer has raised DTR since the last reset.
    seen: bool,
    /// Auto print is to go on when printer controller mode ends.
    resumes_auto: bool,
    /// Bytes that may turn out to be one of [`COMMANDS`].
    withheld: [u8; COMMAND_BYTES],
    withheld_count: u8,
}

impl Printer {
    pub(crate) const fn new() -> Self {
        Printer {
            queue: Queue::new(),
            seen: false,
            resumes_auto: false,
            withheld: [0; COMMAND_BYTES],
            withheld_count: 0,
        }
    }

    pub(crate) fn has_work(&self) -> bool {
        !self.queue.is_empty()
    }

    pub(crate) fn discard(&mut self) {
        self.queue.clear();
        self.withheld_count = 0;
    }
}

/// Rows that are being printed.
#[derive(Clone, Copy)]
pub(crate) struct Listing {
    /// The address of the next cell, and of the one after the last printable cell of its row.
    /// These stay right when auto print is followed by a scroll.
    address: u16,
    end: u16,
    /// The rows still to come.
    next_row: u8,
    end_row: u8,
    /// What follows the CR after each row.
    feed: u8,
    form_feed: bool,
    speller: Speller,
}

impl<H: Hardware> Terminal<H> {
    #[inline(always)]
    pub(crate) fn watch_printer(&mut self) {
        if !self.printer.seen && self.ports.is_printer_ready() {
            self.printer.seen = true;
            self.review_print_mode();
        }
    }

    pub(crate) fn forget_printer(&mut self) {
        self.printer = Printer::new();
        self.printer.seen = self.ports.is_printer_ready();
    }

    pub(crate) fn printer_status(&self) -> PrinterStatus {
        match self.settings.print_mode() {
            _ if !self.ports.is_printer_ready() && self.printer.seen => PrinterStatus::NotReady,
            _ if !self.ports.is_printer_ready() => PrinterStatus::None,
            PrintMode::Normal => PrinterStatus::Ready,
            PrintMode::Auto => PrinterStatus::Auto,
            PrintMode::Controller => PrinterStatus::Controller,
        }
    }

    pub(crate) fn is_auto_printing(&self) -> bool {
        self.printer.seen && self.settings.print_mode() == PrintMode::Auto
    }

    pub(crate) fn is_printer_controller(&self) -> bool {
        self.printer.seen && self.settings.print_mode() == PrintMode::Controller
    }

    /// Media copy.
    #[cold]
    pub(crate) fn mc(&mut self, selector: u16) {
        match (self.parser.prefix, selector) {
            (Prefix::NONE, 0) => self.print_screen(),
            (Prefix::NONE, 4 | 5) => self.set_printer_controller(selector == 5),
            (Prefix::PRIVATE, 1) => self.print_cursor_line(),
            (Prefix::PRIVATE, 4 | 5) => self.set_auto_print(selector == 5),
            _ => {}
        }
    }

    pub(crate) fn set_auto_print(&mut self, on: bool) {
        if self.is_printer_controller() {
            self.printer.resumes_auto = on;
        } else if self.printer.seen || !on {
            self.set_print_mode(if on {
                PrintMode::Auto
            } else {
                PrintMode::Normal
            });
        }
    }

    pub(crate) fn toggle_auto_print(&mut self) {
        self.set_auto_print(!self.is_auto_printing());
    }

    pub(crate) fn set_printer_controller(&mut self, on: bool) {
        if on && self.printer.seen {
            self.printer.resumes_auto = self.is_auto_printing();
            self.set_print_mode(PrintMode::Controller);
        } else if !on && self.settings.print_mode() == PrintMode::Controller {
            let resumes_auto: bool = core::mem::take(&mut self.printer.resumes_auto);
            self.set_print_mode(if resumes_auto {
                PrintMode::Auto
            } else {
                PrintMode::Normal
            });
        }
    }

    fn set_print_mode(&mut self, mode: PrintMode) {
        self.settings.set_print_mode(mode);
        self.review_print_mode();
    }

    #[cold]
    fn review_print_mode(&mut self) {
        self.review_dialect();
        self.review_shortcuts();
    }

    /// Takes a byte in printer controller mode.
    #[inline(never)]
    pub(crate) fn pass_to_printer(&mut self, byte: u8) {
        if matches!(byte, NUL | XON | XOFF) {
            return;
        }
        let vt52: bool = self.settings.level() == Level::Vt52;
        let printer: &mut Printer = &mut self.printer;
        let mut count: usize = usize::from(printer.withheld_count) + 1;
        printer.withheld[count - 1] = byte;
        let mut found: Option<Command> = None;
        while count > 0 {
            let withheld: &[u8] = &printer.withheld[..count];
            let candidate = |&&(bytes, command): &&(&[u8], Command)| -> bool {
                (command == Command::Reset || vt52 == (command == Command::Vt52Off))
                    && bytes.starts_with(withheld)
            };
            if matches!(withheld[0], ESC | CSI | CAN)
                && let Some(&(bytes, command)) = COMMANDS.iter().find(candidate)
            {
                if bytes.len() == count {
                    (found, count) = (Some(command), 0);
                }
                break;
            }
            printer.queue.push(withheld[0]);
            printer.withheld.copy_within(1.., 0);
            count -= 1;
        }
        printer.withheld_count = count as u8;
        match found {
            Some(Command::Off | Command::Vt52Off) => self.set_printer_controller(false),
            Some(Command::Reset) => self.recall(),
            Some(Command::On) | None => {}
        }
        self.wake();
    }

    /// Prints the screen or the scrolling region.
    pub(crate) fn print_screen(&mut self) {
        let rows: Margins = match self.settings.print_extent() {
            PrintExtent::Page => Margins::SCREEN,
            PrintExtent::Region => self.margins,
        };
        self.print(
            rows,
            LF,
            self.settings.print_terminator() == PrintTerminator::FormFeed,
        );
    }

    pub(crate) fn print_cursor_line(&mut self) {
        self.print(Margins::only(self.cursor.row), LF, false);
    }

    /// Prints the line that `control` is about to take the cursor off, in auto print mode.
    pub(crate) fn auto_print(&mut self, control: u8) {
        if self.is_auto_printing() {
            self.print(Margins::only(self.cursor.row), control, false);
        }
    }

    #[cold]
    fn print(&mut self, rows: Margins, feed: u8, form_feed: bool) {
        if self.printer.seen {
            let mut listing: Listing = Listing {
                address: 0,
                end: 0,
                next_row: rows.top as u8,
                end_row: rows.bottom as u8 + 1,
                feed,
                form_feed,
                speller: Speller::default(),
            };
            self.list_next_row(&mut listing);
            self.jobs.printing.get_or_insert(listing);
            self.wake();
        }
    }

    fn list_next_row(&self, listing: &mut Listing) {
        let entry: u16 = self.row_entry(listing.next_row.into());
        let start: usize = address_of(entry);
        // A space with a rendition counts as printable.
        let last: Option<usize> = (start..start + columns_of(entry))
            .rfind(|&address| self.display.read(address) & !Cell::PROTECTED != Cell::SPACE.0);
        listing.address = start as u16;
        listing.end = last.map_or(start, |address| address + 1) as u16;
        listing.next_row += 1;
    }

    /// Queues one character, or the end of a row. Returns what is left to print.
    #[cold]
    pub(crate) fn continue_printing(&mut self, mut listing: Listing) -> Option<Listing> {
        let characters: PrintCharacters = self.settings.print_characters();
        let repertoire: Repertoire = Repertoire {
            text: self.national_set(),
            graphics: (characters != PrintCharacters::National).then_some(Set::SpecialGraphics),
            supplemental: characters == PrintCharacters::Multinational
                && self.settings.printer_data_bits() == DataBits::Eight,
        };
        if listing.address < listing.end {
            let cell: u16 = self.display.read(listing.address.into());
            let character: char = if cell & Cell::BLANK == 0 {
                glyphs::character_of(cell & Cell::GLYPH, self.bank)
            } else {
                ' '
            };
            listing
                .speller
                .spell(character, &repertoire, &mut self.printer.queue);
            listing.address += 1;
        } else {
            listing.speller.finish(&repertoire, &mut self.printer.queue);
            self.printer.queue.extend(&[CR, listing.feed]);
            if listing.next_row == listing.end_row {
                if listing.form_feed {
                    self.printer.queue.push(FF);
                }
                return None;
            }
            self.list_next_row(&mut listing);
        }
        Some(listing)
    }

    /// Returns whether it is worth calling again before the next tick.
    pub(crate) fn pump_printer(&mut self) -> bool {
        while let Some(byte) = self.printer.queue.front() {
            if !self.ports.is_printer_ready() {
                return false;
            }
            if !self.ports.try_send(Port::Printer, byte) {
                return !self.ports.is_stopped(Port::Printer);
            }
            self.printer.queue.pop();
        }
        false
    }
}
