//! The CPU against QEMU, on random programs.
//!
//! It runs in the whole SoC: code comes from the flash through the cache, the video competes for
//! the screen and the font, and the host's bytes compete for the RAM.

use std::fs::{self, Permissions};
use std::ops::Range;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::time::Duration;

use vt220_map::flash::FIRMWARE;
use vt220_map::memory::{RECEIVE_RING, REGISTERS};
use vt220_map::registers;
use vt220_sim::board::Board;
use vt220_sim::{Config, Engine, Kind};

use super::assembler::*;
use super::random_program::{DEVICES, Generator, RESULTS, WINDOWS};

const LOOPS: usize = 40;
/// Memory that the reference has and the programs do not look at.
const UNUSED: u32 = 0x2000;
/// Room for either machine's start, so that the random part has the same addresses in both.
const START_BYTES: usize = 0x40;

fn dumped() -> impl Iterator<Item = Range<u32>> {
    WINDOWS.into_iter().chain([RESULTS])
}

fn with_start(mut start: Code, body: &Code) -> Code {
    while start.0.len() < START_BYTES {
        start.addi(0, 0, 0);
    }
    assert_eq!(start.0.len(), START_BYTES);
    start.0.extend(&body.0);
    start
}

/// An executable with the code at the firmware's address, and zeros from address 0.
fn elf(code: &[u8]) -> Vec<u8> {
    const CODE_OFFSET: u32 = 0x1000;
    const RISCV_EXECUTABLE: u32 = 243 << 16 | 2;
    let size = code.len() as u32;
    let header = [
        0x464C_457F,
        0x01_0101,
        0,
        0,
        RISCV_EXECUTABLE,
        1,
        FIRMWARE,
        52,
        0,
        1,
        32 << 16 | 52,
        2,
        0,
    ];
    let zeros = [1, 0, 0, 0, 0, 0x10000, 6, 0x1000];
    let text = [1, CODE_OFFSET, FIRMWARE, FIRMWARE, size, size, 5, 0x1000];
    let mut file: Vec<u8> = [&header[..], &zeros, &text]
        .concat()
        .iter()
        .flat_map(|word| word.to_le_bytes())
        .collect();
    file.resize(CODE_OFFSET as usize, 0);
    file.extend(code);
    file
}

fn on_qemu(body: &Code) -> Vec<u8> {
    let mut start = Code::default();
    start.li(DEVICES, UNUSED);
    let mut code = with_start(start, body);
    let mut call = |number, arguments: [u32; 3]| {
        (10..)
            .zip(arguments)
            .for_each(|(register, value)| code.li(register, value));
        code.li(17, number);
        code.word(0x73);
    };
    const WRITE: u32 = 64;
    const EXIT: u32 = 93;
    dumped().for_each(|range| call(WRITE, [1, range.start, range.len() as u32]));
    call(EXIT, [0; 3]);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("program");
    fs::write(&path, elf(&code.0)).unwrap();
    fs::set_permissions(&path, Permissions::from_mode(0o755)).unwrap();
    let output = Command::new("qemu-riscv32")
        .args(["-B", "0x100000000"])
        .arg(&path)
        .output();
    let output = output.expect("qemu-riscv32, from the package qemu-user");
    assert!(output.status.success(), "{output:?}");
    output.stdout
}

/// The bytes of [`dumped`], then the receive ring's.
fn on_rtl(body: &Code, incoming: &[u8]) -> (Vec<u8>, Vec<u8>) {
    let mut start = Code::default();
    start.open_line();
    start.report_idle();
    start.write_register(registers::VIDEO, 0);
    start.li(DEVICES, REGISTERS);
    let mut code = with_start(start, body);
    code.li(2, incoming.len() as u32);
    code.i(
        LOAD,
        2,
        1,
        0,
        REGISTERS as i32 + 4 * registers::EVENTS as i32,
    );
    code.i(OP_IMM, 7, 1, 1, RECEIVE_RING.len() as i32 - 1);
    code.branch(1, 1, 2, -8);
    let ring = RECEIVE_RING.start..RECEIVE_RING.start + incoming.len() as u32;
    for range in dumped().chain([ring]) {
        code.li(2, range.start);
        code.li(3, range.end);
        let again = code.len();
        code.i(LOAD, 4, 4, 2, 0);
        code.send(4);
        code.addi(2, 2, 1);
        code.branch(1, 2, 3, again - code.len());
    }
    code.rest();

    let mut config = Config::new(Kind::Rtl)
        .with("baud", &BAUD.to_string())
        .with("flow", "none");
    config.firmware = Some(code.0);
    let mut board = Board::start(&config).unwrap();
    // In dribs and drabs, so that they meet all parts of the program.
    for bytes in incoming.chunks(10) {
        board.send(bytes);
        board.run_for(Duration::from_micros(100)).unwrap();
    }
    let dump = dumped().map(|range| range.len()).sum::<usize>();
    let mut replies = Vec::new();
    while replies.len() < dump + incoming.len() {
        assert!(!board.leds().fault, "the program trapped");
        assert!(
            board.now() < Duration::from_millis(250),
            "the program did not finish"
        );
        board.run_for(Duration::from_millis(1)).unwrap();
        replies.extend(board.take_replies());
    }
    let ring = replies.split_off(dump);
    (replies, ring)
}

fn compare(seeds: Range<u8>) {
    let incoming: Vec<u8> = (b' '..=b'~').cycle().take(500).collect();
    for seed in seeds {
        let body = Generator::new(seed).program(LOOPS);
        let (results, ring) = on_rtl(&body, &incoming);
        assert_eq!(results, on_qemu(&body), "seed {seed}");
        assert_eq!(ring, incoming, "seed {seed}");
    }
}

#[test]
fn random_programs_give_what_qemu_gives() {
    compare(0..16);
}

#[test]
#[ignore = "long: 200 more programs"]
fn many_random_programs_give_what_qemu_gives() {
    compare(16..216);
}
