//! Whatever a program does wrong restarts the CPU, and leaves the flash as it was.

use std::time::Duration;

use vt220_map::{flash, memory};
use vt220_sim::board::Board;
use vt220_sim::{Config, Engine, Kind};

use super::assembler::*;

/// Whether the CPU faults on `instruction` with `address` in x5.
fn faults(address: u32, instruction: impl FnOnce(&mut Code)) -> bool {
    let mut code = Code::default();
    code.li(5, address);
    instruction(&mut code);
    code.rest();
    let mut config = Config::new(Kind::Rtl);
    config.firmware = Some(code.0);
    let mut board = Board::power_on(&config).unwrap();
    let before = board.flash_mut().contents_mut().to_vec();
    board.run_for(Duration::from_millis(3)).unwrap();
    assert!(board.leds().flash);
    assert!(
        board.flash_mut().contents_mut() == before,
        "the flash was changed"
    );
    board.leds().fault
}

#[test]
fn illegal_instructions_fault() {
    const NOP: u32 = 0x13;
    assert!(!faults(0, |code| code.word(NOP)));
    let (ecall, ebreak, mul, csrr, ld) = (0x73, 0x10_0073, 0x0252_82B3, 0xF140_22F3, 0x0800_3283);
    for word in [0, !0, ecall, ebreak, mul, csrr, ld] {
        assert!(faults(0, |code| code.word(word)), "{word:#x}");
    }
    let (c_ebreak, c_fld) = (0x9002, 0x2000);
    for parcel in [c_ebreak, c_fld] {
        assert!(faults(0, |code| code.parcel(parcel)), "{parcel:#x}");
    }
}

#[test]
fn only_the_memory_map_can_be_reached() {
    let (first, last) = (memory::RAM.start, memory::RAM.end - 4);
    for (address, bad) in [
        (first, false),
        (last, false),
        (first - 4, true),
        (last + 4, true),
        (first + 2, true),
        (1 << 30, true),
    ] {
        assert_eq!(
            faults(address, |code| code.i(LOAD, 2, 6, 5, 0)),
            bad,
            "lw {address:#x}"
        );
        assert_eq!(
            faults(address, |code| code.store(2, 6, 5, 0)),
            bad,
            "sw {address:#x}"
        );
    }
    assert!(faults(first, |code| code.i(JALR, 0, 0, 5, 0)));
}

#[test]
fn a_store_to_the_flash_outside_the_settings_faults_and_changes_nothing() {
    for address in [
        flash::FONT,
        flash::FIRMWARE,
        flash::SETTINGS + 2 * flash::ERASE_OFFSET,
        flash::SETTINGS + 1,
    ] {
        assert!(
            faults(address, |code| code.store(2, 0, 5, 0)),
            "{address:#x}"
        );
    }
}
