//! Numbers from the RISC-V unprivileged specification (RV32IC), and from the memory map.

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
    OPCODE_ILLEGAL: u64 = 0b111_1111;

    FUNCT3_ADD: usize = 0;
    FUNCT3_SLL: usize = 1;
    FUNCT3_SLT: usize = 2;
    FUNCT3_SLTU: usize = 3;
    FUNCT3_XOR: usize = 4;
    FUNCT3_SRL: usize = 5;
    FUNCT3_OR: usize = 6;
    FUNCT3_AND: usize = 7;
    FUNCT3_WORD: u64 = 2;
    /// Turns ADD into SUB, and SRL into SRA.
    FUNCT7_ALTERNATE: u64 = 0b010_0000;

    /// Compressed instructions: the quadrant, then funct3.
    C_ADDI4SPN: usize = 0o00;
    C_LW: usize = 0o02;
    C_SW: usize = 0o06;
    C_ADDI: usize = 0o10;
    C_JAL: usize = 0o11;
    C_LI: usize = 0o12;
    C_LUI: usize = 0o13;
    C_ARITHMETIC: usize = 0o14;
    C_J: usize = 0o15;
    C_BEQZ: usize = 0o16;
    C_BNEZ: usize = 0o17;
    C_SLLI: usize = 0o20;
    C_LWSP: usize = 0o22;
    C_MOVE: usize = 0o24;
    C_SWSP: usize = 0o26;
    RETURN_ADDRESS: u64 = 1;
    STACK_POINTER: u64 = 2;

    /// The low two bits of a load's or store's funct3.
    SIZE_BYTE: usize = 0;
    SIZE_HALF: usize = 1;

    /// The program counter counts halfwords from here.
    CODE_BASE: u64 = flash::FIRMWARE as u64;
    /// The bits of an address that a jump may choose.
    CODE_MASK: u64 = 0x3_FFFF;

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
