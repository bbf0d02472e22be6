//! sigrok's protocol decoders read the pins. They were written by other people for real hardware,
//! so they cannot share a misreading with our gateware and our models of the parts.

use std::time::Duration;

use vt220_hdl::pins;
use vt220_map::{flash, registers};
use vt220_sim::board::Board;
use vt220_sim::{Config, Engine, Kind, keyboard};

use super::assembler::*;
use crate::support::{Folder, config, sigrok};

const SAMPLES_PER_SECOND: u64 = 10_000_000;

/// Samples `pins`, as bits 0 and up, for some milliseconds.
fn record(board: &mut Board, pins: &[&str], ms: u64) -> Vec<u8> {
    let (start, mut samples) = (board.now(), Vec::new());
    for count in 1..=ms * SAMPLES_PER_SECOND / 1000 {
        let due = start + Duration::from_nanos(count * 1_000_000_000 / SAMPLES_PER_SECOND);
        board.run_for(due.saturating_sub(board.now())).unwrap();
        let levels = pins
            .iter()
            .rev()
            .map(|pin| u8::from(board.pin(pin).unwrap()));
        samples.push(levels.fold(0, |all, level| all << 1 | level));
    }
    samples
}

fn decode(samples: Vec<u8>, decoder: &str, annotations: &str) -> Vec<String> {
    let folder = Folder::new();
    folder.write("capture", samples);
    sigrok(
        &folder,
        &format!("binary:samplerate={SAMPLES_PER_SECOND}"),
        decoder,
        annotations,
    )
}

/// What a UART receives from `pin`. A wrong parity or stop bit adds a line that is no byte.
fn uart(board: &mut Board, pin: &str, ms: u64, options: &str) -> Vec<String> {
    let decoder = format!("uart:rx=0:{options}");
    decode(
        record(board, &[pin], ms),
        &decoder,
        "uart=rx-data:rx-parity-err:rx-warnings",
    )
}

fn hex(bytes: &[u8]) -> Vec<String> {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

#[test]
fn a_uart_reads_the_reply_to_the_host() {
    for (settings, pin, options) in [
        ("baud=115200", "usb_tx", "baudrate=115200"),
        (
            "baud=1000000 host-port=header data-bits=7 parity=odd stop-bits=2",
            "host_tx",
            "baudrate=1000000:data_bits=7:parity=odd",
        ),
    ] {
        let mut board = Board::start(&config(Kind::Rtl, settings)).unwrap();
        board.settle().unwrap();
        board.send(b"\x1b[12;34H\x1b[6n");
        assert_eq!(
            uart(&mut board, pin, 4, options),
            hex(b"\x1b[12;34R"),
            "{settings}"
        );
    }
}

#[test]
fn a_uart_reads_what_is_printed() {
    let mut config = config(Kind::Rtl, "printer-baud=38400 printer-parity=even");
    config.printer = true;
    let mut board = Board::start(&config).unwrap();
    board.send(b"\x1b[5iInk \xe9\x1b[4i");
    let printed = uart(&mut board, "printer_tx", 5, "baudrate=38400:parity=even");
    assert_eq!(printed, hex(b"Ink \xe9"));
}

#[test]
fn a_uart_reads_the_lk201s_bell_command() {
    const SOUND_BELL: u8 = 0xA7;
    let mut config = Config::new(Kind::Rtl);
    config.keyboard = keyboard::Kind::Lk201;
    let mut board = Board::start(&config).unwrap();
    board.settle().unwrap();
    board.send(b"\x07");
    assert_eq!(
        uart(&mut board, "lk201_tx", 10, "baudrate=4800"),
        hex(&[SOUND_BELL])
    );
}

#[test]
fn the_ps2_decoder_reads_scan_codes_and_the_command_to_light_a_led() {
    let config = Config::new(Kind::Rtl);
    let mut board = Board::start(&config).unwrap();
    board.settle().unwrap();
    board.ps2().set_clock(16_000);
    let mut strokes =
        keyboard::parse("a<Lock>", &config.settings().unwrap(), config.keyboard).unwrap();
    // Caps Lock stays down.
    strokes.pop();
    for stroke in strokes {
        board.keyboard().queue(stroke);
    }
    let mut samples = record(&mut board, &["ps2_clock", "ps2_data"], 20);

    // The decoder reports a frame only at a twelfth fall of the clock, which a PC makes by holding
    // the clock low after each byte. One is added wherever both lines rest for 40 us, which is longer
    // than a 16 kHz clock is high within a frame.
    const BOTH_HIGH: u8 = 0b11;
    let rest = (SAMPLES_PER_SECOND * 40 / 1_000_000) as usize;
    for run in samples.chunk_by_mut(|a, b| a == b) {
        if run[0] == BOTH_HIGH && run.len() > rest {
            run[rest - 1] = 0b10;
        }
    }
    let said = decode(samples, "ps2:clk=0:data=1", "ps2=word:parity-err");
    // In scan code set 2, A goes down and up and Caps Lock goes down. We send "set LEDs" and the
    // bit for Caps Lock, and the keyboard acknowledges each.
    let expected =
        ["1c", "f0", "1c", "58", "ed", "fa", "04", "fa"].map(|byte| format!("Data: {byte}"));
    assert_eq!(said, expected);
}

#[test]
fn the_flash_decoder_reads_an_erase_a_program_and_a_dual_read() {
    let sector = flash::SETTINGS + flash::SECTOR_BYTES;
    let mut code = Code::default();
    code.write_register(registers::VIDEO, 0);
    code.li(5, sector);
    code.li(6, sector + flash::ERASE_OFFSET);
    code.li(7, u32::from_le_bytes([0x12, 0x34, 0xAB, 0xCD]));
    let again = code.len();
    code.store(2, 0, 6, 0);
    code.store(2, 7, 5, 0x24);
    code.i(LOAD, 2, 8, 5, 0x24);
    code.report_idle();
    code.jal(0, again - code.len());

    // The V2's chip erases quickly enough for a whole round to fall within a waveform's two frames.
    let folder = Folder::new();
    let mut config = Config::new(Kind::Rtl);
    config.board = pins::Board::CuV2;
    config.firmware = Some(code.0);
    config.vcd = Some(folder.path("capture"));
    Board::power_on(&config).unwrap().picture().unwrap();

    let decoders = "spi:clk=flash_sck:mosi=flash_io0:miso=flash_io1:cs=flash_cs_n,spiflash";
    let said = sigrok(
        &folder,
        "vcd:downsample=5000",
        decoders,
        "spiflash=commands:warning",
    );
    for expected in [
        "Erase sector 1052672 (0x101000)",
        "Page program (addr 0x101024, 4 bytes): 12 34 ab cd",
    ] {
        assert!(
            said.iter().any(|line| line.contains(expected)),
            "no {expected} in {said:#?}"
        );
    }
    let is_read = |line: &&String| line.starts_with("2x I/O read (addr 0x101024,");
    let read = said.iter().find(is_read).expect("no read");
    // The waveform has the chip's answers as they reach the FPGA, which takes them when SCK next
    // falls. The decoder samples when SCK rises, so it finds each pair of bits one clock late.
    let digits: String = read
        .split_once(": ")
        .unwrap()
        .1
        .split(' ')
        .take(5)
        .collect();
    let bits = u64::from_str_radix(&digits, 16).unwrap();
    assert_eq!((bits >> 6) as u32, 0x1234_ABCD, "{read}");
    assert!(
        !said.iter().any(|line| line.contains("Invalid")),
        "{said:#?}"
    );
}
