//! What the terminal needs from the machine that it runs on.
//!
//! No method waits for the outside world, except the two that change [`Storage`].

pub(crate) mod memory;
pub mod usb;

use crate::video::{COLOUR_WORD, Cursor, SCREEN_WORDS, SmoothScroll, Tint};

/// Names the three parts of a machine.
pub trait Hardware {
    /// What shows the screen.
    type Display: Display;
    /// What reaches the host, the printer and the keyboard.
    type Ports: Ports;
    /// What keeps saved settings.
    type Storage: Storage;
}

/// Screen memory and font memory, in the format of [`crate::video`], and what shows them.
pub trait Display {
    /// Reads a word of screen memory.
    fn read(&self, address: usize) -> u16;
    /// Writes a word of screen memory.
    fn write(&mut self, address: usize, word: u16);
    /// Writes `word` to `count` words from `address`. The count may be 0.
    fn fill(&mut self, address: usize, count: usize, word: u16);
    /// Copies `count` words. The ranges may overlap, and the count may be 0.
    fn copy(&mut self, from: usize, to: usize, count: usize);
    /// The size of screen memory. With [`LARGE_SCREEN_WORDS`](crate::video::LARGE_SCREEN_WORDS), the
    /// terminal has scrollback, and its second screen is always whole. It then uses only `fill` and
    /// `copy` beyond [`READABLE_WORDS`](crate::video::READABLE_WORDS), for fewer words at a time.
    fn screen_words(&self) -> usize {
        SCREEN_WORDS
    }

    /// Reads a byte of font memory.
    fn read_font(&self, offset: usize) -> u8;
    /// Writes a byte of font memory.
    fn write_font(&mut self, offset: usize, dots: u8);
    /// Copies `count` bytes from offset `from` of the compiled font to offset `to` of font memory.
    fn load_font(&mut self, from: usize, to: usize, count: usize);

    /// Moves, shapes or hides the cursor.
    fn set_cursor(&mut self, cursor: Cursor);
    /// Chooses dark text on a light screen, or light on dark.
    fn set_light_screen(&mut self, light: bool);
    /// Chooses whether cells are in the format of [`ColourCell`](crate::video::ColourCell), and the
    /// tint of the picture when they are not. It changes no cell.
    ///
    /// The provided method only records the format in [`COLOUR_WORD`], as every display must.
    fn set_colour(&mut self, colour: bool, tint: Tint) {
        let _ = tint;
        self.write(COLOUR_WORD, colour.into());
    }
    /// Chooses the monitor to drive. Naming the same one again disturbs nothing.
    fn set_video(&mut self, video: Video);
    /// Starts a smooth scroll.
    fn start_scroll(&mut self, scroll: SmoothScroll);
    /// Whether a smooth scroll is still moving.
    fn is_scrolling(&self) -> bool;
}

/// A kind of monitor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Video {
    /// VGA at 31.5 kHz.
    Vga,
    /// Composite at 60 Hz.
    Ntsc,
    /// Composite at 50 Hz.
    Pal,
    /// TTL monochrome at 18.4 kHz.
    Mda,
}

/// The serial lines, the keyboards and the buzzer.
///
/// Flow control is done here, not in the terminal, so that it works while the terminal is busy.
/// XON and XOFF from the host are passed on to the terminal as well. A byte that was lost or
/// damaged is passed on as SUB.
///
/// Only [`try_send`](Ports::try_send) is required. The other methods are provided as for a machine
/// with no handshake lines, no printer, no buzzer and no USB port.
#[allow(
    unused_variables,
    reason = "the provided methods keep their parameters' names"
)]
pub trait Ports {
    /// Sends a byte, or returns false if the port cannot take it yet.
    fn try_send(&mut self, port: Port, byte: u8) -> bool;
    /// Whether the far end has told the port to stop, by XOFF or by a handshake line.
    fn is_stopped(&self, port: Port) -> bool {
        false
    }
    /// Sets up the host line. Naming the same setup again disturbs nothing.
    fn configure_host(&mut self, line: HostLine) {}
    /// Sets up the printer line, which always obeys XOFF.
    fn configure_printer(&mut self, baud: u32, framing: Framing) {}
    /// Whether the printer asserts its DTR.
    fn is_printer_ready(&self) -> bool {
        false
    }
    /// Forgets any XOFF from the host or the printer.
    fn resume(&mut self) {}
    /// Throws away what the host sent that is still waiting, and sends XON if that is in use.
    fn discard_received(&mut self) {}
    /// Holds the host line at space, or lets it go.
    fn set_break(&mut self, on: bool) {}
    /// Drops DTR and RTS to hang up a modem, or raises them again.
    fn set_hang_up(&mut self, on: bool) {}
    /// Whether a modem asserts carrier detect.
    fn has_carrier(&self) -> bool {
        false
    }
    /// Sounds the buzzer, or silences it.
    fn set_buzzer(&mut self, on: bool) {}
    /// Runs a test of the hardware and says whether it passed. With nothing to test, it has.
    fn self_test(&mut self, test: SelfTest) -> bool {
        true
    }

    /// The device on the USB port, by the wire that it pulls up between packets. A port that cannot
    /// run at its speed says `None`. The answer is not used during a reset.
    fn usb_device(&mut self) -> Option<usb::Speed> {
        None
    }
    /// Changes what the USB port does, and abandons any transaction.
    fn set_usb_bus(&mut self, bus: usb::Bus) {}
    /// Starts a transaction, while the bus is running and no other is. `data` is what follows SETUP
    /// or OUT: at most 8 bytes.
    fn start_usb(&mut self, transaction: usb::Transaction, data: &[u8]) {}
    /// How the latest transaction ended, or `None` if it has yet to. Once it has, it is not asked again.
    fn usb_outcome(&mut self) -> Option<usb::Outcome> {
        Some(usb::Outcome::Error)
    }
    /// Takes what that brought. It is called once after each [`usb::Outcome::Data`], with room for
    /// exactly its length.
    fn read_usb(&mut self, data: &mut [u8]) {}
}

/// Somewhere to send bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    /// The host computer.
    Host,
    /// The printer.
    Printer,
    /// The PS/2 keyboard. A byte that no keyboard takes within 20 ms is dropped.
    Ps2,
    /// The LK201 keyboard.
    Lk201,
}

/// The setup of the line to the host.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HostLine {
    /// Whether the host is on the header pins rather than on USB.
    pub header: bool,
    /// Bits a second from the terminal.
    pub transmit_baud: u32,
    /// Bits a second to the terminal.
    pub receive_baud: u32,
    /// The shape of a character.
    pub framing: Framing,
    /// How each end stops the other.
    pub flow: Flow,
    /// Whether the host is stopped at 128 waiting bytes rather than at 64.
    pub stop_late: bool,
}

/// The shape of a character on a serial line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Framing {
    /// Seven data bits rather than eight.
    pub seven_bits: bool,
    /// The parity bit.
    pub parity: Parity,
    /// Whether a wrong parity bit is an error.
    pub check_parity: bool,
    /// Two stop bits rather than one.
    pub two_stop_bits: bool,
}

/// The bit that follows the data bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// There is none.
    None,
    /// It makes the number of ones even.
    Even,
    /// It makes the number of ones odd.
    Odd,
    /// It is always 1.
    Mark,
    /// It is always 0.
    Space,
}

/// A kind of flow control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// Neither end stops.
    None,
    /// XON and XOFF, in both directions.
    Xon,
    /// RTS stops the host, and CTS the terminal.
    Rts,
    /// DTR stops the host, and DSR the terminal.
    Dtr,
}

/// A test that DECTST asks of the hardware.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SelfTest {
    /// The program and the font are as they were stored.
    Rom,
    /// Data comes back round the host port.
    HostLoopback,
    /// Data comes back round the printer port.
    PrinterLoopback,
    /// RTS comes back as CTS, and DTR as DSR.
    ModemLoopback,
}

/// NOR flash for saved settings: [`SECTORS`] sectors, of which the terminal uses the first
/// [`SECTOR_WORDS`] words. Power may fail during a change, which leaves any mix of old and new bits.
pub trait Storage {
    /// Reads a word of a sector.
    fn read_saved(&self, sector: usize, index: usize) -> u32;
    /// Sets every bit of a sector.
    fn erase_saved(&mut self, sector: usize);
    /// Clears the bits of a word that are clear in `word`.
    fn program_saved(&mut self, sector: usize, index: usize, word: u32);
    /// Reads one of [`SECTOR_WORDS`] words of settings that were chosen when the machine was
    /// flashed. With none chosen, every bit is set.
    fn read_preset(&self, index: usize) -> u32;
}

/// The number of sectors in [`Storage`].
pub const SECTORS: usize = 2;
/// The number of words that the terminal may use in a sector.
pub const SECTOR_WORDS: usize = 128;
