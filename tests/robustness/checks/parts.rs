//! Hardware that panics when it is misused, where a board would quietly wrap an address round.

use vt220_terminal::MemoryDisplay;
use vt220_terminal::glyphs::BUILTIN_FONT;
use vt220_terminal::hardware::{
    Display, Flow, Framing, Hardware, HostLine, Port, Ports, SelfTest, Video,
};
use vt220_terminal::settings::MemoryStorage;
use vt220_terminal::video::{Cursor, ROWS, SCREEN_WORDS, SmoothScroll};

pub const XON: u8 = 0x11;
pub const XOFF: u8 = 0x13;

pub struct Machine;

impl Hardware for Machine {
    type Display = Strict;
    type Ports = Lines;
    type Storage = MemoryStorage;
}

/// The display inside checks the bounds of font memory, but masks addresses of screen memory.
#[derive(Default)]
pub struct Strict(pub MemoryDisplay);

#[track_caller]
fn within_screen(address: usize, count: usize) -> usize {
    assert!(
        address + count <= SCREEN_WORDS,
        "{count} words at {address}"
    );
    address
}

impl Display for Strict {
    fn read(&self, address: usize) -> u16 {
        self.0.read(within_screen(address, 1))
    }
    fn write(&mut self, address: usize, word: u16) {
        self.0.write(within_screen(address, 1), word);
    }
    fn fill(&mut self, address: usize, count: usize, word: u16) {
        self.0.fill(within_screen(address, count), count, word);
    }
    fn copy(&mut self, from: usize, to: usize, count: usize) {
        (self.0).copy(within_screen(from, count), within_screen(to, count), count);
    }
    fn read_font(&self, offset: usize) -> u8 {
        self.0.read_font(offset)
    }
    fn write_font(&mut self, offset: usize, dots: u8) {
        self.0.write_font(offset, dots);
    }
    fn load_font(&mut self, from: usize, to: usize, count: usize) {
        assert!(from + count <= BUILTIN_FONT.len(), "{count} from {from}");
        self.0.load_font(from, to, count);
    }
    fn set_cursor(&mut self, cursor: Cursor) {
        self.0.set_cursor(cursor);
    }
    fn set_light_screen(&mut self, light: bool) {
        self.0.set_light_screen(light);
    }
    fn set_video(&mut self, video: Video) {
        self.0.set_video(video);
    }
    fn start_scroll(&mut self, scroll: SmoothScroll) {
        assert!(
            scroll.top < scroll.bottom
                && usize::from(scroll.bottom) < ROWS
                && (1..=12).contains(&scroll.rows_per_second),
            "{scroll:?}"
        );
        self.0.start_scroll(scroll);
    }
    fn is_scrolling(&self) -> bool {
        self.0.is_scrolling()
    }
}

/// Ports that keep all that they are given.
#[derive(Default)]
pub struct Lines {
    pub replies: Vec<u8>,
    pub printed: Vec<u8>,
    pub commands: Vec<(Port, u8)>,
    pub printer: bool,
    obeys_xoff: bool,
    stopped: bool,
}

impl Lines {
    /// Sees a byte arrive from the host.
    pub fn watch(&mut self, byte: u8) {
        if self.obeys_xoff && matches!(byte, XON | XOFF) {
            self.stopped = byte == XOFF;
        }
    }
}

impl Ports for Lines {
    fn try_send(&mut self, port: Port, byte: u8) -> bool {
        match port {
            Port::Host if self.stopped => return false,
            Port::Host => self.replies.push(byte),
            Port::Printer => self.printed.push(byte),
            Port::Ps2 | Port::Lk201 => self.commands.push((port, byte)),
        }
        true
    }
    fn is_stopped(&self, port: Port) -> bool {
        port == Port::Host && self.stopped
    }
    fn configure_host(&mut self, line: HostLine) {
        assert!(line.transmit_baud > 0 && line.receive_baud > 0, "{line:?}");
        self.obeys_xoff = line.flow == Flow::Xon;
        self.stopped &= self.obeys_xoff;
    }
    fn configure_printer(&mut self, baud: u32, _: Framing) {
        assert!(baud > 0);
    }
    fn is_printer_ready(&self) -> bool {
        self.printer
    }
    fn resume(&mut self) {
        self.stopped = false;
    }
    fn discard_received(&mut self) {}
    fn set_break(&mut self, _: bool) {}
    fn set_hang_up(&mut self, _: bool) {}
    fn set_buzzer(&mut self, _: bool) {}
    fn self_test(&mut self, _: SelfTest) -> bool {
        true
    }
}
