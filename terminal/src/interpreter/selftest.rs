//! DECTST (Programmer Reference, 4.19.1).

use super::Interpreter;
use crate::backlog::RepeatedTests;
use crate::hardware::{Display, Hardware, Ports, SelfTest};
use crate::video::{FONT_BYTES, SCREEN_WORDS};
use crate::vt::Vt;

/// The first parameter of DECTST on a VT220. A VT100's is 2.
const INVOKE: u16 = 4;
const POWER_UP: u16 = 1 << 1;
const HOST_LOOPBACK: u16 = 1 << 2;
const PRINTER_LOOPBACK: u16 = 1 << 3;
const MODEM_LOOPBACK: u16 = 1 << 6;
const CURRENT_LOOP: u16 = 1 << 7;
const REPEAT: u16 = 1 << 9;

/// The rest between repeated tests, in which the terminal listens for the host and the keyboard.
const REPEAT_MS: u16 = 1000;

/// The tests that the ports do, the parameters that ask for each, and its name if it fails. A
/// 20 mA loop is an adapter on the host port, so its test goes round that port.
const PORT_TESTS: [(SelfTest, u16, &[u8]); 4] = [
    (SelfTest::Rom, POWER_UP, b"ROM"),
    (
        SelfTest::HostLoopback,
        HOST_LOOPBACK | CURRENT_LOOP,
        b"EIA Port Data",
    ),
    (SelfTest::PrinterLoopback, PRINTER_LOOPBACK, b"Printer Port"),
    (
        SelfTest::ModemLoopback,
        MODEM_LOOPBACK,
        b"EIA Port Controls",
    ),
];

impl Interpreter {
    #[cold]
    pub(super) fn dectst(&mut self, vt: &mut Vt<impl Hardware>) {
        let sequence = self.parser.sequence();
        if sequence.parameter(0) != INVOKE {
            return;
        }
        let mut chosen = 0;
        for index in 1..sequence.len().max(2) {
            chosen |= match sequence.parameter(index) {
                0 => POWER_UP | HOST_LOOPBACK | PRINTER_LOOPBACK | MODEM_LOOPBACK,
                test @ 1..=9 => 1 << test,
                _ => 0,
            };
        }
        vt.disconnect();
        self.run_tests(vt, chosen);
    }

    /// Lets time pass for any tests that are being repeated.
    pub fn repeat_tests(&mut self, vt: &mut Vt<impl Hardware>, elapsed_ms: u16) {
        let Some(tests) = &mut vt.backlog.tests else {
            return;
        };
        tests.due_in_ms = tests.due_in_ms.saturating_sub(elapsed_ms);
        let RepeatedTests { chosen, due_in_ms } = *tests;
        if due_in_ms == 0 {
            self.run_tests(vt, chosen);
        }
    }

    fn run_tests(&mut self, vt: &mut Vt<impl Hardware>, chosen: u16) {
        let mut failed = false;
        if chosen & POWER_UP != 0 {
            vt.screen.overflow().0.close();
            failed = !memory_works(vt.screen.display_mut());
            vt.malfunction = false;
            vt.screen.reload_font();
            self.ris(vt);
            if failed {
                show_failure(vt, b"RAM");
            }
        }
        for &(test, parameters, name) in &PORT_TESTS {
            if chosen & parameters != 0 && !vt.ports.self_test(test) {
                show_failure(vt, name);
                failed = true;
            }
        }
        vt.backlog.tests = (chosen & REPEAT != 0 && !failed).then_some(RepeatedTests {
            chosen,
            due_in_ms: REPEAT_MS,
        });
    }
}

fn show_failure(vt: &mut Vt<impl Hardware>, part: &[u8]) {
    vt.malfunction = true;
    if vt.screen.cursor().column() > 0 {
        vt.nel();
    }
    for &byte in b"VT220 ".iter().chain(part).chain(b" Error") {
        vt.put(byte.into());
    }
    vt.nel();
}

/// Fills screen memory and font memory with a pattern, and then its complement, and reads each
/// back. The pattern differs from word to word, so that it finds crossed addresses as well.
fn memory_works(display: &mut impl Display) -> bool {
    [0x5555, 0xAAAA].into_iter().all(|pattern| {
        let word = |address: usize| -> u16 { pattern ^ address as u16 };
        let byte = |offset: usize| -> u8 { (word(offset) ^ (offset >> u8::BITS) as u16) as u8 };
        (0..SCREEN_WORDS).for_each(|address| display.write(address, word(address)));
        (0..FONT_BYTES).for_each(|offset| display.write_font(offset, byte(offset)));
        (0..SCREEN_WORDS).all(|address| display.read(address) == word(address))
            && (0..FONT_BYTES).all(|offset| display.read_font(offset) == byte(offset))
    })
}
