//! Numbers from the RISC-V unprivileged specification (RV32I), and from the memory map.

use vt220_map::{flash, memory};

constants! {
    OPCODE_LOAD: usize = 0b000_0011;
    OPCODE_FENCE: usize = 0b000_1111;
    OPCODE_OP_IMM: usize = 0b001_0011;
    OPCODE_AUIPC: usize = 0b001_0111;
    OPCODE_STORE: usize = 0b010_0011;
    OPCODE_OP: usize = 0b011_0011;
    OPCODE_LUI: usize = 0b011_0111;
    OPCODE_BRANCH: usize = 0b110_0011;
    OPCODE_JALR: usize = 0b110_0111;
    OPCODE_JAL: usize = 0b110_1111;

    FUNCT3_ADD: usize = 0;
    FUNCT3_SLL: usize = 1;
    FUNCT3_SLT: usize = 2;
    FUNCT3_SLTU: usize = 3;
    FUNCT3_XOR: usize = 4;
    FUNCT3_SRL: usize = 5;
    FUNCT3_OR: usize = 6;
    /// Turns ADD into SUB, and SRL into SRA.
    FUNCT7_ALTERNATE: u64 = 0b010_0000;

    /// The low two bits of a load's or store's funct3.
    SIZE_BYTE: usize = 0;
    SIZE_HALF: usize = 1;

    /// The program counter counts words from here.
    CODE_BASE: u64 = flash::FIRMWARE as u64;
    /// The bits of an address that a jump may choose.
    CODE_MASK: u64 = 0x3_FFFC;

    RAM_START: u64 = memory::RAM.start as u64;
    RAM_END: u64 = memory::RAM.end as u64;
    /// The word of the highest bank of RAM at which its copy of the registers starts.
    HIGH_REGISTERS: u64 = (memory::RAM.end as u64 / 4) % 256;
    /// The word of the middle bank at which the receive ring starts.
    RING_WORD: u64 = (memory::RECEIVE_RING.start as u64 / 4) % 256;

    /// Address bits, from bit 13 up, of screen memory; from 12, of font memory; from 14, of saved
    /// settings and their erasing alias; and from 7, of the registers.
    SCREEN_PAGE: u64 = memory::SCREEN as u64 >> 13;
    FONT_PAGE: u64 = memory::FONT as u64 >> 12;
    SETTINGS_PAGE: u64 = flash::SETTINGS as u64 >> 14;
    REGISTER_PAGE: u64 = memory::REGISTERS as u64 >> 7;
    /// Every readable address of the flash has one of these bits set, and nothing else has.
    FLASH_BITS: u64 = (flash::SETTINGS | flash::FIRMWARE | 1 << flash::LENGTH.ilog2()) as u64;
    SCREEN_BIT: usize = memory::SCREEN.ilog2() as usize;
    FONT_BIT: usize = memory::FONT.ilog2() as usize;
}
