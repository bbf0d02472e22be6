//! DECTST (Programmer Reference, 4.19.1).

use crate::hardware::{Display, Hardware, Ports, SelfTest};
use crate::terminal::Terminal;
use crate::video::{FONT_BYTES, SCREEN_WORDS};

/// The first parameter of DECTST on a VT220. A VT100's is 2.
const INVOKE: u16 = 4;
const POWER_UP: u16 = 1 << 1;
const HOST_LOOPBACK: u16 = 1 << 2;
const PRINTER_LOOPBACK: u16 = 1 << 3;
const MODEM_LOOPBACK: u16 = 1 << 6;
const CURRENT_LOOP: u16 = 1 << 7;
const REPEAT: u16 = 1 << 9;

/// The rest between repeated tests, in which the terminal listens for the host and the keyboard.
const REPEAT_MS: u32 = 1000;

/// Tests that are being repeated.
#[derive(Clone, Copy)]
pub(crate) struct Tests {
    /// Bit `n` stands for parameter `n`.
    chosen: u16,
    last_run: u32,
}

impl<H: Hardware> Terminal<H> {
    #[cold]
    pub(crate) fn dectst(&mut self) {
        if self.parser.parameters.get(0) != INVOKE {
            return;
        }
        let mut chosen: u16 = 0;
        for index in 1..self.parser.parameters.len().max(2) {
            chosen |= match self.parser.parameters.get(index) {
                0 => POWER_UP | HOST_LOOPBACK | PRINTER_LOOPBACK | MODEM_LOOPBACK,
                test @ 1..=9 => 1 << test,
                _ => 0,
            };
        }
        self.run_tests(chosen);
    }

    /// Returns whether there are still tests to repeat. Input from either side stops them.
    pub(crate) fn repeat_tests(&mut self) -> bool {
        match self.repeated_tests {
            Some(_) if self.is_frozen() => self.repeated_tests = None,
            Some(tests) if self.now.wrapping_sub(tests.last_run) >= REPEAT_MS => {
                self.run_tests(tests.chosen)
            }
            _ => {}
        }
        self.repeated_tests.is_some()
    }

    fn run_tests(&mut self, chosen: u16) {
        let mut memory_failed: bool = false;
        if chosen & POWER_UP != 0 {
            memory_failed = !memory_works(&mut self.display);
            self.malfunction = false;
            self.load_font();
            self.recall();
        }
        let mut failed: bool = memory_failed;
        if memory_failed {
            self.show_failure(b"RAM");
        }
        let port_tests: [(u16, SelfTest, &[u8]); 4] = [
            (POWER_UP, SelfTest::Rom, b"ROM"),
            // There is no 20 mA port, so its test goes round the host port too.
            (
                HOST_LOOPBACK | CURRENT_LOOP,
                SelfTest::HostLoopback,
                b"EIA Port Data",
            ),
            (PRINTER_LOOPBACK, SelfTest::PrinterLoopback, b"Printer Port"),
            (
                MODEM_LOOPBACK,
                SelfTest::ModemLoopback,
                b"EIA Port Controls",
            ),
        ];
        for (bits, test, part) in port_tests {
            if chosen & bits != 0 && !self.ports.self_test(test) {
                self.show_failure(part);
                failed = true;
            }
        }
        self.malfunction |= failed;
        self.repeated_tests = (chosen & REPEAT != 0 && !failed).then_some(Tests {
            chosen,
            last_run: self.now,
        });
        self.ticking = true;
        self.pause();
    }

    fn show_failure(&mut self, part: &[u8]) {
        if self.cursor.column > 0 {
            self.nel();
        }
        for &byte in b"VT220 ".iter().chain(part).chain(b" Error") {
            self.put(byte.into());
        }
        self.nel();
        self.show_cursor();
    }
}

/// Fills screen memory and font memory with a pattern, and then its complement, and reads each
/// back. The pattern differs from word to word, so that it finds crossed addresses as well.
fn memory_works(display: &mut impl Display) -> bool {
    [0x5555, 0xAAAA].into_iter().all(|pattern: u16| {
        let word = |address: usize| -> u16 { pattern ^ address as u16 };
        let byte = |offset: usize| -> u8 { (word(offset) ^ (offset >> u8::BITS) as u16) as u8 };
        (0..SCREEN_WORDS).for_each(|address| display.write(address, word(address)));
        (0..FONT_BYTES).for_each(|offset| display.write_font(offset, byte(offset)));
        (0..SCREEN_WORDS).all(|address| display.read(address) == word(address))
            && (0..FONT_BYTES).all(|offset| display.read_font(offset) == byte(offset))
    })
}
