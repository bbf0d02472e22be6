//! Just enough of an RV32I assembler for test programs, after the specification's format tables.

use vt220_map::memory::REGISTERS;
use vt220_map::modes::Pll;
use vt220_map::registers::{self, activity, status};

pub const LOAD: u32 = 0x03;
pub const OP_IMM: u32 = 0x13;
pub const AUIPC: u32 = 0x17;
pub const OP: u32 = 0x33;
pub const LUI: u32 = 0x37;
pub const JALR: u32 = 0x67;
pub const BAUD: u32 = 12_000_000;

#[derive(Clone, Default)]
pub struct Code(pub Vec<u8>);

impl Code {
    pub fn len(&self) -> i32 {
        self.0.len() as i32
    }

    pub fn parcel(&mut self, parcel: u32) {
        self.0.extend((parcel as u16).to_le_bytes());
    }

    pub fn word(&mut self, word: u32) {
        self.0.extend(word.to_le_bytes());
    }

    pub fn r(&mut self, funct7: u32, funct3: u32, rd: u32, rs1: u32, rs2: u32) {
        self.word(funct7 << 25 | rs2 << 20 | rs1 << 15 | funct3 << 12 | rd << 7 | OP);
    }

    pub fn i(&mut self, opcode: u32, funct3: u32, rd: u32, rs1: u32, immediate: i32) {
        self.word((immediate as u32) << 20 | rs1 << 15 | funct3 << 12 | rd << 7 | opcode);
    }

    pub fn addi(&mut self, rd: u32, rs1: u32, immediate: i32) {
        self.i(OP_IMM, 0, rd, rs1, immediate);
    }

    pub fn store(&mut self, funct3: u32, rs2: u32, rs1: u32, offset: i32) {
        let offset = scatter(
            offset,
            &[(25, &[5, 6, 7, 8, 9, 10, 11]), (7, &[0, 1, 2, 3, 4])],
        );
        self.word(offset | rs2 << 20 | rs1 << 15 | funct3 << 12 | 0x23);
    }

    pub fn branch(&mut self, funct3: u32, rs1: u32, rs2: u32, offset: i32) {
        let offset = scatter(
            offset,
            &[(25, &[5, 6, 7, 8, 9, 10, 12]), (7, &[11, 1, 2, 3, 4])],
        );
        self.word(offset | rs2 << 20 | rs1 << 15 | funct3 << 12 | 0x63);
    }

    pub fn jal(&mut self, rd: u32, offset: i32) {
        let order = [
            12, 13, 14, 15, 16, 17, 18, 19, 11, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 20,
        ];
        self.word(scatter(offset, &[(12, &order)]) | rd << 7 | 0x6F);
    }

    /// Always two instructions, so that a value does not change the layout.
    pub fn li(&mut self, rd: u32, value: u32) {
        self.word(value.wrapping_add(0x800) & 0xFFFF_F000 | rd << 7 | LUI);
        self.addi(rd, rd, (value << 20) as i32 >> 20);
    }

    pub fn write_register(&mut self, register: usize, rs: u32) {
        self.store(2, rs, 0, REGISTERS as i32 + 4 * register as i32);
    }

    /// Sets the host line to [`BAUD`]. Uses x1.
    pub fn open_line(&mut self) {
        self.li(1, registers::period(Pll::CRT.hz(), BAUD));
        self.write_register(registers::HOST_TRANSMIT_PERIOD, 1);
        self.write_register(registers::HOST_RECEIVE_PERIOD, 1);
    }

    /// Sends the low byte of `rs` to the host. Uses x1.
    pub fn send(&mut self, rs: u32) {
        self.i(
            LOAD,
            2,
            1,
            0,
            REGISTERS as i32 + 4 * registers::STATUS as i32,
        );
        self.i(OP_IMM, 7, 1, 1, 1 << status::HOST_READY);
        self.branch(0, 1, 0, -8);
        self.write_register(registers::HOST, rs);
    }

    /// Says that there is nothing to do, once. Uses x1.
    pub fn report_idle(&mut self) {
        self.addi(1, 0, 1 << activity::IDLE | 1 << activity::HOLDING);
        self.write_register(registers::ACTIVITY, 1);
    }

    pub fn rest(&mut self) {
        self.report_idle();
        self.jal(0, -4);
    }
}

/// For each field, puts the listed bits of `value` at its position and upward.
pub fn scatter(value: i32, fields: &[(u32, &[u32])]) -> u32 {
    let bits = fields
        .iter()
        .flat_map(|&(position, bits)| (position..).zip(bits));
    bits.map(|(to, from)| (value as u32 >> from & 1) << to)
        .sum()
}
