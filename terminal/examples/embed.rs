//! A terminal inside a program: it is sent a few lines, and its screen and its reply are shown.

use vt220_terminal::hardware::{Framing, Hardware, HostLine, Port, Ports, SelfTest};
use vt220_terminal::settings::MemoryStorage;
use vt220_terminal::{MemoryDisplay, Start, Terminal, row_text};

/// Ports that collect what is sent to the host, with nothing else connected.
#[derive(Default)]
struct Replies(Vec<u8>);

impl Ports for Replies {
    fn try_send(&mut self, port: Port, byte: u8) -> bool {
        if port == Port::Host {
            self.0.push(byte);
        }
        true
    }
    fn is_stopped(&self, _: Port) -> bool {
        false
    }
    fn is_printer_ready(&self) -> bool {
        false
    }
    fn self_test(&mut self, test: SelfTest) -> bool {
        test == SelfTest::Rom
    }
    fn configure_host(&mut self, _: HostLine) {}
    fn configure_printer(&mut self, _: u32, _: Framing) {}
    fn resume(&mut self) {}
    fn discard_received(&mut self) {}
    fn set_break(&mut self, _: bool) {}
    fn set_hang_up(&mut self, _: bool) {}
    fn set_buzzer(&mut self, _: bool) {}
}

struct Program;

impl Hardware for Program {
    type Display = MemoryDisplay;
    type Ports = Replies;
    type Storage = MemoryStorage;
}

fn main() {
    let mut terminal: Terminal<Program> = Terminal::new(
        MemoryDisplay::default(),
        Replies::default(),
        MemoryStorage::default(),
    );
    terminal.power_on(Start::Normal);

    let mut input: &[u8] = b"\x1b(0lqqqqqk\r\nx\x1b(BVT220\x1b(0x\r\nmqqqqqj\x1b(B\x1b[6n";
    let mut now: u32 = 0;
    while !input.is_empty() || !terminal.is_idle() {
        input = &input[terminal.receive(input)..];
        while terminal.has_output() {
            terminal.pump();
        }
        now += 4;
        terminal.tick(now);
        terminal.display_mut().advance_scroll(1);
    }

    let rows: Vec<String> = (0..3)
        .map(|row| row_text(terminal.display(), row).take(7).collect())
        .collect();
    println!("{}", rows.join("\n"));
    assert_eq!(rows, ["┌─────┐", "│VT220│", "└─────┘"]);
    assert_eq!(terminal.ports().0, b"\x1b[3;8R");
}
