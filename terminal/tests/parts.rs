//! The terminal with parts that are slow, stopped or broken, as those of the engines never are.

use vt220_terminal::hardware::{
    Display, Framing, Hardware, HostLine, Port, Ports, SelfTest, Video,
};
use vt220_terminal::keyboard::KeyboardByte;
use vt220_terminal::settings::{MemoryStorage, Settings};
use vt220_terminal::video::{Cursor, ROWS, SmoothScroll};
use vt220_terminal::{MemoryDisplay, Start, Terminal, row_text};

/// A display in which one word of screen memory, or one byte of font memory, has a bit stuck on.
#[derive(Default)]
struct Memory {
    inner: MemoryDisplay,
    stuck_word: Option<usize>,
    stuck_byte: Option<usize>,
}

impl Display for Memory {
    fn read(&self, address: usize) -> u16 {
        self.inner.read(address) | u16::from(self.stuck_word == Some(address))
    }
    fn read_font(&self, offset: usize) -> u8 {
        self.inner.read_font(offset) | u8::from(self.stuck_byte == Some(offset))
    }
    fn write(&mut self, address: usize, word: u16) {
        self.inner.write(address, word)
    }
    fn fill(&mut self, address: usize, count: usize, word: u16) {
        self.inner.fill(address, count, word)
    }
    fn copy(&mut self, from: usize, to: usize, count: usize) {
        self.inner.copy(from, to, count)
    }
    fn write_font(&mut self, offset: usize, dots: u8) {
        self.inner.write_font(offset, dots)
    }
    fn load_font(&mut self, from: usize, to: usize, count: usize) {
        self.inner.load_font(from, to, count)
    }
    fn set_cursor(&mut self, cursor: Cursor) {
        self.inner.set_cursor(cursor)
    }
    fn set_light_screen(&mut self, _: bool) {}
    fn set_video(&mut self, _: Video) {}
    fn start_scroll(&mut self, scroll: SmoothScroll) {
        self.inner.start_scroll(scroll)
    }
    fn is_scrolling(&self) -> bool {
        self.inner.is_scrolling()
    }
}

#[derive(Default)]
struct Lines {
    sent: Vec<u8>,
    printed: Vec<u8>,
    /// The host line is busy with an earlier byte.
    busy: bool,
    /// The host has sent XOFF.
    stopped: bool,
    printer_ready: bool,
    breaking: bool,
    hung_up: bool,
    failing: Option<SelfTest>,
    tests_run: usize,
}

impl Ports for Lines {
    fn try_send(&mut self, port: Port, byte: u8) -> bool {
        match port {
            Port::Host if self.busy || self.stopped => return false,
            Port::Host => self.sent.push(byte),
            Port::Printer => self.printed.push(byte),
            Port::Ps2 | Port::Lk201 => {}
        }
        true
    }
    fn self_test(&mut self, test: SelfTest) -> bool {
        self.tests_run += 1;
        self.failing != Some(test)
    }
    fn is_stopped(&self, port: Port) -> bool {
        port == Port::Host && self.stopped
    }
    fn is_printer_ready(&self) -> bool {
        self.printer_ready
    }
    fn set_break(&mut self, on: bool) {
        self.breaking = on
    }
    fn set_hang_up(&mut self, on: bool) {
        self.hung_up = on
    }
    fn configure_host(&mut self, _: HostLine) {}
    fn configure_printer(&mut self, _: u32, _: Framing) {}
    fn resume(&mut self) {
        self.stopped = false;
    }
    fn discard_received(&mut self) {}
    fn set_buzzer(&mut self, _: bool) {}
}

struct Bench {
    terminal: Terminal<Bench>,
    now: u32,
}

impl Hardware for Bench {
    type Display = Memory;
    type Ports = Lines;
    type Storage = MemoryStorage;
}

/// As often as the board's firmware ticks.
const TICK_MS: u32 = 4;

impl Bench {
    fn new(set: &[(&str, &str)]) -> Bench {
        Bench::started(set, Start::Normal)
    }

    fn started(set: &[(&str, &str)], start: Start) -> Bench {
        let (mut settings, mut storage) = (Settings::FACTORY, MemoryStorage::new());
        set.iter()
            .for_each(|(name, value)| settings.set(name, value).unwrap());
        settings.save(&mut storage).unwrap();
        let mut terminal = Terminal::new(Memory::default(), Lines::default(), storage);
        terminal.power_on(start);
        Bench { terminal, now: 0 }
    }

    fn lines(&mut self) -> &mut Lines {
        self.terminal.ports_mut()
    }

    fn pump(&mut self) {
        while self.terminal.has_output() && !self.lines().busy {
            self.terminal.pump();
        }
    }

    /// Offers `bytes` until no more are taken, with no time passing, and returns the rest.
    fn offer<'a>(&mut self, mut bytes: &'a [u8]) -> &'a [u8] {
        loop {
            let taken = self.terminal.receive(bytes);
            bytes = &bytes[taken..];
            self.terminal.pump();
            self.pump();
            if taken == 0 {
                return bytes;
            }
        }
    }

    fn wait(&mut self, ms: u32) {
        for _ in 0..ms / TICK_MS {
            self.now += TICK_MS;
            self.terminal.tick(self.now);
            self.pump();
        }
    }

    fn ask(&mut self, request: &[u8]) -> String {
        assert_eq!(self.offer(request), b"");
        String::from_utf8(std::mem::take(&mut self.lines().sent)).unwrap()
    }

    fn row(&self, row: usize) -> String {
        row_text(self.terminal.display(), row)
            .collect::<String>()
            .trim_end()
            .to_owned()
    }

    /// Bytes from a PS/2 keyboard, in scan code set 2.
    fn scan_codes(&mut self, codes: &[u8]) {
        codes
            .iter()
            .for_each(|&code| self.terminal.keyboard_byte(KeyboardByte::Ps2(code)));
        self.pump();
    }
}

#[test]
fn a_stuck_bit_in_either_memory_fails_the_power_up_test() {
    for (word, byte) in [(Some(1000), None), (Some(1001), None), (None, Some(4000))] {
        let mut bench = Bench::new(&[]);
        (
            bench.terminal.display_mut().stuck_word,
            bench.terminal.display_mut().stuck_byte,
        ) = (word, byte);
        assert_eq!(bench.ask(b"\x1b[4;1y\x1b[5n"), "\x1b[3n");
        assert_eq!(bench.row(0), "VT220 RAM Error");
    }
}

#[test]
fn each_failed_test_is_named_and_reported_until_the_power_up_test_passes() {
    for (test, message) in [
        (SelfTest::Rom, "VT220 ROM Error"),
        (SelfTest::HostLoopback, "VT220 EIA Port Data Error"),
        (SelfTest::PrinterLoopback, "VT220 Printer Port Error"),
        (SelfTest::ModemLoopback, "VT220 EIA Port Controls Error"),
    ] {
        let mut bench = Bench::new(&[]);
        bench.lines().failing = Some(test);
        assert_eq!(bench.ask(b"\x1b[4;0y\x1b[5n"), "\x1b[3n");
        assert_eq!([bench.row(0), bench.row(1)], [message, ""]);
        bench.lines().failing = None;
        assert_eq!(bench.ask(b"\x1bc\x1b[5n\x1b[4;1y\x1b[5n"), "\x1b[3n\x1b[0n");
    }
}

#[test]
fn a_restart_after_a_fault_is_a_malfunction() {
    assert_eq!(
        Bench::started(&[], Start::AfterFault).ask(b"\x1b[5n"),
        "\x1b[3n"
    );
}

#[test]
fn a_test_repeats_until_it_fails_or_either_side_has_something_to_say() {
    let stoppers: [fn(&mut Bench); 3] = [
        |bench| {
            bench.lines().failing = Some(SelfTest::HostLoopback);
            bench.wait(1000);
        },
        |bench| _ = bench.offer(b"x"),
        |bench| bench.scan_codes(&[0x1C, 0xF0, 0x1C]),
    ];
    for stop in stoppers {
        let mut bench = Bench::new(&[]);
        bench.offer(b"\x1b[4;2;9y");
        bench.wait(3500);
        assert_eq!(bench.lines().tests_run, 4);
        stop(&mut bench);
        let runs = bench.lines().tests_run;
        bench.wait(3000);
        assert_eq!(bench.lines().tests_run, runs);
    }
}

#[test]
fn printing_waits_for_a_printer_that_has_dropped_dtr() {
    let mut bench = Bench::new(&[]);
    assert_eq!(bench.ask(b"\x1b[?15n"), "\x1b[?13n");
    bench.lines().printer_ready = true;
    bench.wait(TICK_MS);
    bench.lines().printer_ready = false;
    assert_eq!(bench.ask(b"\x1b[?15n"), "\x1b[?11n");
    assert_eq!(bench.offer(b"line\x1b[?1i\x1b[2K"), b"\x1b[2K");
    assert!(!bench.terminal.is_idle());
    bench.lines().printer_ready = true;
    bench.wait(TICK_MS);
    assert_eq!(bench.lines().printed, b"line\r\n");
    assert_eq!(bench.ask(b"\x1b[?15n"), "\x1b[?10n");
}

#[test]
fn input_waits_for_a_slow_line_so_that_no_reply_is_lost() {
    let mut bench = Bench::new(&[]);
    let requests = b"\x1b[5n".repeat(100);
    bench.lines().busy = true;
    let rest = bench.offer(&requests);
    assert!(!rest.is_empty());
    bench.lines().busy = false;
    bench.pump();
    assert_eq!(bench.ask(rest), "\x1b[0n".repeat(100));
}

#[test]
fn a_block_that_the_host_has_stopped_does_not_keep_ris_out() {
    let mut bench = Bench::new(&[("personality", "teleray"), ("readback", "on")]);
    bench.lines().stopped = true;
    assert_eq!(bench.ask(b"\x1b#8\x1b5"), "");
    let sent = bench.ask(b"\x1bcok");
    assert!(sent.len() < 80 && bench.terminal.is_idle(), "{sent}");
    assert_eq!(bench.row(0), "ok");
}

#[test]
fn limited_transmit_sends_150_characters_a_second() {
    let mut bench = Bench::new(&[("limited-transmit", "on")]);
    let requests = b"\x1b[c".repeat(100);
    let mut rest = &requests[..];
    for _ in 0..4000 / TICK_MS {
        rest = bench.offer(rest);
        bench.wait(TICK_MS);
    }
    assert!(
        (600..=602).contains(&bench.lines().sent.len()),
        "{}",
        bench.lines().sent.len()
    );
}

#[test]
fn a_break_lasts_275_ms_and_holds_back_replies() {
    let mut bench = Bench::new(&[]);
    bench.scan_codes(&[0x03, 0xF0, 0x03]);
    assert_eq!(bench.ask(b"\x1b[5n"), "");
    bench.wait(272);
    assert!(bench.lines().breaking);
    bench.wait(TICK_MS);
    assert!(!bench.lines().breaking);
    assert_eq!(bench.lines().sent, b"\x1b[0n");
}

#[test]
fn shift_and_break_hang_up_for_two_seconds() {
    let mut bench = Bench::new(&[]);
    bench.scan_codes(&[0x12, 0x03, 0xF0, 0x03, 0xF0, 0x12]);
    bench.wait(2000 - TICK_MS);
    assert!(bench.lines().hung_up && !bench.lines().breaking);
    bench.wait(TICK_MS);
    assert!(!bench.lines().hung_up);
}

#[test]
fn a_line_is_written_as_it_scrolls_in_and_the_next_waits() {
    let mut bench = Bench::new(&[("smooth-scroll", "on")]);
    assert_eq!(bench.offer(b"\x1b[24H\none\r\ntwo"), b"\ntwo");
    assert_eq!(bench.row(ROWS - 1), "one");
}

#[test]
fn smooth_scroll_has_the_rate_of_the_personality_and_the_lock_keeps_it_off() {
    let teleray: &[(&str, &str)] = &[("personality", "teleray")];
    for (set, mode, rate) in [
        (&[][..], "h", Some(6)),
        (teleray, "l", Some(5)),
        (teleray, "h", Some(10)),
        (&[("feature-lock", "on")], "h", None),
    ] {
        let mut bench = Bench::new(set);
        bench.offer(format!("\x1b[?4h\x1b[?22{mode}\x1b[3;7r\x1b[3H\x1bM").as_bytes());
        let expected = rate.map(|rows_per_second| {
            (
                SmoothScroll {
                    top: 2,
                    bottom: 6,
                    down: true,
                    rows_per_second,
                },
                0,
            )
        });
        assert_eq!(bench.terminal.display().inner.scroll(), expected);
    }
}

#[test]
fn a_teleray_repeats_keys_30_or_15_times_a_second() {
    for (mode, rate) in [("\x1b[?21l", 30), ("\x1b[?21h", 15), ("\x1b[?8l", 0)] {
        let mut bench = Bench::new(&[("personality", "teleray")]);
        bench.offer(mode.as_bytes());
        // A keyboard sends a held key's code again and again.
        let mut hold_for_a_second = || {
            for _ in 0..10 {
                bench.scan_codes(&[0x1C]);
                bench.wait(100);
            }
            std::mem::take(&mut bench.lines().sent).len()
        };
        hold_for_a_second();
        let repeats = hold_for_a_second();
        assert!(repeats.abs_diff(rate) <= 1, "{mode:?}: {repeats}");
    }
}

#[test]
fn factory_settings_replace_the_saved_ones() {
    let bench = Bench::started(&[("columns", "132")], Start::FactorySettings);
    assert_eq!(Settings::load(bench.terminal.storage()), Settings::FACTORY);
}
