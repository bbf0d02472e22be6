//! Gives the fields of the instruction that a compressed one stands for. Purely combinational.
//!
//! The masks follow the tables of the "C" chapter of the RISC-V unprivileged specification.

use rust_hdl::prelude::*;

use super::constants::*;
use super::fields::Fields;

#[derive(LogicBlock, Default)]
pub struct CompressedFormat {
    pub parcel: Signal<In, Bits<16>>,
    pub fields: Signal<Out, Fields>,

    /// The parcel, as wide as an immediate.
    c: Signal<Local, Bits<32>>,
    /// All ones if bit 12 is set.
    sign: Signal<Local, Bits<32>>,
    /// The quadrant, then the three bits at the top.
    group: Signal<Local, Bits<5>>,
    /// The registers in the high and low places of a five-bit field, and of a three-bit one.
    high: Signal<Local, Bits<5>>,
    low: Signal<Local, Bits<5>>,
    short_high: Signal<Local, Bits<5>>,
    short_low: Signal<Local, Bits<5>>,

    opcode: Signal<Local, Bits<7>>,
    funct3: Signal<Local, Bits<3>>,
    funct7: Signal<Local, Bits<7>>,
    rd: Signal<Local, Bits<5>>,
    rs1: Signal<Local, Bits<5>>,
    rs2: Signal<Local, Bits<5>>,
    immediate: Signal<Local, Bits<32>>,
}

impl Logic for CompressedFormat {
    #[hdl_gen]
    fn update(&mut self) {
        self.c.next = bit_cast::<32, 16>(self.parcel.val());
        self.sign.next = 0.into();
        if self.c.val().get_bit(12) {
            self.sign.next = !bits::<32>(0);
        }
        self.group.next = (self.c.val().get_bits::<5>(0) << 3) | self.c.val().get_bits::<5>(13);
        self.high.next = self.c.val().get_bits::<5>(7);
        self.low.next = self.c.val().get_bits::<5>(2);
        self.short_high.next = (self.high.val() & 7) | 8;
        self.short_low.next = (self.low.val() & 7) | 8;

        // C.ADDI, unless the group says otherwise.
        self.opcode.next = OPCODE_OP_IMM.to_bits();
        self.funct3.next = FUNCT3_ADD.to_bits();
        self.funct7.next = bits::<7>(0).replace_bit(0, self.c.val().get_bit(12));
        self.rd.next = self.high.val();
        self.rs1.next = self.high.val();
        self.rs2.next = self.low.val();
        self.immediate.next = (self.sign.val() << 5) | bit_cast::<32, 5>(self.low.val());

        match self.group.val().index() {
            C_ADDI => {}
            C_LI => self.rs1.next = 0.into(),
            C_SLLI => self.funct3.next = FUNCT3_SLL.to_bits(),
            C_ADDI4SPN => {
                self.rd.next = self.short_low.val();
                self.rs1.next = STACK_POINTER.into();
                self.immediate.next = ((self.c.val() >> 7) & 0x30)
                    | ((self.c.val() >> 1) & 0x3C0)
                    | ((self.c.val() >> 4) & 0x4)
                    | ((self.c.val() >> 2) & 0x8);
                if !self.immediate.val().any() {
                    self.opcode.next = OPCODE_ILLEGAL.into();
                }
            }
            C_LUI => {
                if self.high.val() == STACK_POINTER {
                    self.immediate.next = (self.sign.val() << 9)
                        | ((self.c.val() >> 2) & 0x10)
                        | ((self.c.val() << 1) & 0x40)
                        | ((self.c.val() << 4) & 0x180)
                        | ((self.c.val() << 3) & 0x20);
                } else {
                    self.opcode.next = OPCODE_LUI.to_bits();
                    self.immediate.next = self.immediate.val() << 12;
                }
            }
            C_ARITHMETIC => {
                self.rd.next = self.short_high.val();
                self.rs1.next = self.short_high.val();
                self.rs2.next = self.short_low.val();
                self.funct3.next = FUNCT3_AND.to_bits();
                if !self.c.val().get_bit(11) {
                    // C.SRLI and C.SRAI.
                    self.funct3.next = FUNCT3_SRL.to_bits();
                    self.funct7.next = self.funct7.val().replace_bit(5, self.c.val().get_bit(10));
                } else if self.c.val().get_bit(10) {
                    self.opcode.next = OPCODE_OP.to_bits();
                    match self.c.val().get_bits::<2>(5).index() {
                        0 => {
                            self.funct3.next = FUNCT3_ADD.to_bits();
                            self.funct7.next = self.funct7.val() | FUNCT7_ALTERNATE;
                        }
                        1 => self.funct3.next = FUNCT3_XOR.to_bits(),
                        2 => self.funct3.next = FUNCT3_OR.to_bits(),
                        _ => {}
                    }
                }
            }
            C_MOVE => {
                // Bit 12 turns C.MV into C.ADD, and C.JR into C.JALR. C.EBREAK jumps to address
                // zero, which faults as it should.
                self.funct7.next = 0.into();
                self.immediate.next = 0.into();
                self.opcode.next = OPCODE_OP.to_bits();
                if !self.low.val().any() {
                    self.opcode.next = OPCODE_JALR.to_bits();
                    self.rd.next = self.sign.val().get_bits::<5>(0) & RETURN_ADDRESS;
                } else if !self.c.val().get_bit(12) {
                    self.rs1.next = 0.into();
                }
            }
            C_LWSP => {
                self.opcode.next = OPCODE_LOAD.to_bits();
                self.funct3.next = FUNCT3_WORD.into();
                self.rs1.next = STACK_POINTER.into();
                self.immediate.next = ((self.c.val() >> 7) & 0x20)
                    | ((self.c.val() >> 2) & 0x1C)
                    | ((self.c.val() << 4) & 0xC0);
            }
            C_SWSP => {
                self.opcode.next = OPCODE_STORE.to_bits();
                self.funct3.next = FUNCT3_WORD.into();
                self.rs1.next = STACK_POINTER.into();
                self.immediate.next = ((self.c.val() >> 7) & 0x3C) | ((self.c.val() >> 1) & 0xC0);
            }
            _ => self.opcode.next = OPCODE_ILLEGAL.into(),
        }

        // Pairs that share a format.
        if self.group.val().index() == C_LW || self.group.val().index() == C_SW {
            self.opcode.next = OPCODE_LOAD.to_bits();
            if self.c.val().get_bit(15) {
                self.opcode.next = OPCODE_STORE.to_bits();
            }
            self.funct3.next = FUNCT3_WORD.into();
            self.rd.next = self.short_low.val();
            self.rs1.next = self.short_high.val();
            self.rs2.next = self.short_low.val();
            self.immediate.next = ((self.c.val() >> 7) & 0x38)
                | ((self.c.val() >> 4) & 0x4)
                | ((self.c.val() << 1) & 0x40);
        }
        if self.group.val().index() == C_JAL || self.group.val().index() == C_J {
            self.opcode.next = OPCODE_JAL.to_bits();
            self.rd.next = RETURN_ADDRESS.into();
            if self.c.val().get_bit(15) {
                self.rd.next = 0.into();
            }
            self.immediate.next = (self.sign.val() << 11)
                | ((self.c.val() >> 7) & 0x10)
                | ((self.c.val() >> 1) & 0x340)
                | ((self.c.val() << 2) & 0x400)
                | ((self.c.val() << 1) & 0x80)
                | ((self.c.val() >> 2) & 0xE)
                | ((self.c.val() << 3) & 0x20);
        }
        if self.group.val().index() == C_BEQZ || self.group.val().index() == C_BNEZ {
            self.opcode.next = OPCODE_BRANCH.to_bits();
            self.funct3.next = self.c.val().get_bits::<3>(13) & 1;
            self.rs1.next = self.short_high.val();
            self.rs2.next = 0.into();
            self.immediate.next = (self.sign.val() << 8)
                | ((self.c.val() >> 7) & 0x18)
                | ((self.c.val() << 1) & 0xC0)
                | ((self.c.val() >> 2) & 0x6)
                | ((self.c.val() << 3) & 0x20);
        }

        self.fields.next.opcode = self.opcode.val();
        self.fields.next.funct3 = self.funct3.val();
        self.fields.next.funct7 = self.funct7.val();
        self.fields.next.rd = self.rd.val();
        self.fields.next.rs1 = self.rs1.val();
        self.fields.next.rs2 = self.rs2.val();
        self.fields.next.immediate = self.immediate.val();
    }
}
