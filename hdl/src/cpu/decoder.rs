//! Decodes an RV32I instruction. Purely combinational.

use rust_hdl::prelude::*;

use crate::fixed::Fixed;

use super::constants::*;

/// What the execute stage is to do. With no flag set, it does nothing, which suits FENCE.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Operation {
    /// The result is the sum, or with `subtract` the difference, of the operands.
    pub add: Bit,
    pub subtract: Bit,
    /// The result is 1 if the first operand is the less.
    pub compare: Bit,
    /// Comparisons are signed.
    pub is_signed: Bit,
    pub bitwise: Bit,
    pub shift: Bit,
    /// A right shift copies the sign.
    pub arithmetic: Bit,
    pub auipc: Bit,
    pub load: Bit,
    pub store: Bit,
    pub branch: Bit,
    /// JAL or JALR.
    pub jump: Bit,
    /// JALR.
    pub indirect: Bit,
    pub writes_register: Bit,
    /// Not RV32I, or ECALL or EBREAK.
    pub illegal: Bit,
}

#[derive(LogicBlock, Default)]
pub struct Decoder {
    pub instruction: Signal<In, Bits<32>>,
    pub operation: Signal<Out, Operation>,
    pub funct3: Signal<Out, Bits<3>>,
    pub rd: Signal<Out, Bits<5>>,
    pub rs1: Signal<Out, Bits<5>>,
    pub rs2: Signal<Out, Bits<5>>,
    pub immediate: Signal<Out, Bits<32>>,
    /// The first operand is zero: x0, or LUI.
    pub first_is_zero: Signal<Out, Bit>,
    /// The second operand is `immediate`, not rs2.
    pub second_is_immediate: Signal<Out, Bit>,

    opcode: Signal<Local, Bits<7>>,
    funct7: Signal<Local, Bits<7>>,
    /// All ones if the immediate is negative.
    sign: Signal<Local, Bits<32>>,
    /// Whether funct7 is one of the two values that RV32I uses.
    known_funct7: Signal<Local, Bit>,
    alternate: Signal<Local, Bit>,
    no_operation: Fixed<Operation>,
}

impl Logic for Decoder {
    #[hdl_gen]
    fn update(&mut self) {
        self.opcode.next = self.instruction.val().get_bits::<7>(0);
        self.rd.next = self.instruction.val().get_bits::<5>(7);
        self.funct3.next = self.instruction.val().get_bits::<3>(12);
        self.rs1.next = self.instruction.val().get_bits::<5>(15);
        self.rs2.next = self.instruction.val().get_bits::<5>(20);
        self.funct7.next = self.instruction.val().get_bits::<7>(25);
        self.alternate.next = (self.funct7.val() & FUNCT7_ALTERNATE).any();
        self.known_funct7.next = (self.funct7.val() | FUNCT7_ALTERNATE) == FUNCT7_ALTERNATE;
        self.sign.next = 0.into();
        if self.instruction.val().get_bit(31) {
            self.sign.next = !bits::<32>(0);
        }

        // The I-type immediate, unless the opcode has another.
        self.immediate.next = (self.sign.val() << 12) | (self.instruction.val() >> 20);
        self.first_is_zero.next = self.rs1.val() == 0;
        self.second_is_immediate.next = false;
        self.operation.next = self.no_operation.val();

        match self.opcode.val().index() {
            OPCODE_LUI => {
                self.immediate.next = self.instruction.val() & 0xFFFF_F000_u64;
                self.first_is_zero.next = true;
                self.second_is_immediate.next = true;
                self.operation.next.add = true;
                self.operation.next.writes_register = true;
            }
            OPCODE_AUIPC => {
                self.immediate.next = self.instruction.val() & 0xFFFF_F000_u64;
                self.operation.next.auipc = true;
                self.operation.next.writes_register = true;
            }
            OPCODE_JAL => {
                self.immediate.next = (self.sign.val() << 20)
                    | (self.instruction.val() & 0xF_F000)
                    | ((self.instruction.val() >> 9) & 0x800)
                    | ((self.instruction.val() >> 20) & 0x7FE);
                self.operation.next.jump = true;
                self.operation.next.writes_register = true;
            }
            OPCODE_JALR => {
                self.operation.next.jump = true;
                self.operation.next.indirect = true;
                self.operation.next.writes_register = true;
                self.operation.next.illegal = self.funct3.val() != 0;
            }
            OPCODE_BRANCH => {
                self.immediate.next = (self.sign.val() << 12)
                    | ((self.instruction.val() << 4) & 0x800)
                    | ((self.instruction.val() >> 20) & 0x7E0)
                    | ((self.instruction.val() >> 7) & 0x1E);
                self.operation.next.branch = true;
                self.operation.next.subtract = true;
                self.operation.next.is_signed = !self.funct3.val().get_bit(1);
                self.operation.next.illegal = self.funct3.val().get_bits::<2>(1) == 1;
            }
            OPCODE_LOAD => {
                self.operation.next.load = true;
                self.operation.next.writes_register = true;
                self.operation.next.illegal = self.funct3.val() == 3 || self.funct3.val() > 5;
            }
            OPCODE_STORE => {
                self.immediate.next = (self.sign.val() << 12)
                    | ((self.instruction.val() >> 20) & 0xFE0)
                    | ((self.instruction.val() >> 7) & 0x1F);
                self.operation.next.store = true;
                self.operation.next.illegal = self.funct3.val() > 2;
            }
            OPCODE_OP_IMM => {
                self.second_is_immediate.next = true;
            }
            OPCODE_OP => {
                self.operation.next.subtract = self.alternate.val();
                self.operation.next.illegal = !self.known_funct7.val()
                    || (self.alternate.val() && self.funct3.val() != 0 && self.funct3.val() != 5);
            }
            OPCODE_FENCE => {}
            _ => self.operation.next.illegal = true,
        }

        // OP and OP-IMM share their functions, and differ in bit 5 of the opcode.
        if (self.opcode.val() | 0b010_0000).index() == OPCODE_OP {
            self.operation.next.writes_register = true;
            match self.funct3.val().index() {
                FUNCT3_ADD => self.operation.next.add = true,
                FUNCT3_SLT => {
                    self.operation.next.compare = true;
                    self.operation.next.subtract = true;
                    self.operation.next.is_signed = true;
                }
                FUNCT3_SLTU => {
                    self.operation.next.compare = true;
                    self.operation.next.subtract = true;
                }
                FUNCT3_SLL => {
                    self.operation.next.shift = true;
                    self.operation.next.illegal = self.funct7.val() != 0;
                }
                FUNCT3_SRL => {
                    self.operation.next.shift = true;
                    self.operation.next.subtract = false;
                    self.operation.next.arithmetic = self.alternate.val();
                    self.operation.next.illegal = !self.known_funct7.val();
                }
                _ => self.operation.next.bitwise = true,
            }
        }
    }
}
