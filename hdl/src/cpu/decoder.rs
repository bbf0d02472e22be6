//! Decodes an instruction. Purely combinational.

use rust_hdl::prelude::*;

use crate::fixed::Fixed;

use super::compressed::CompressedFormat;
use super::constants::*;
use super::fields::{Fields, FullFormat};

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
    /// Not RV32IC, or ECALL or EBREAK.
    pub illegal: Bit,
}

#[derive(LogicBlock, Default)]
pub struct Decoder {
    pub instruction: Signal<In, Bits<32>>,
    pub compressed: Signal<In, Bit>,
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

    full: FullFormat,
    short: CompressedFormat,
    fields: Signal<Local, Fields>,
    opcode: Signal<Local, Bits<7>>,
    funct7: Signal<Local, Bits<7>>,

    /// Whether funct7 is one of the two values that RV32I uses.
    known_funct7: Signal<Local, Bit>,
    alternate: Signal<Local, Bit>,
    no_operation: Fixed<Operation>,
}

impl Logic for Decoder {
    #[hdl_gen]
    fn update(&mut self) {
        self.full.word.next = self.instruction.val();
        self.short.parcel.next = self.instruction.val().get_bits::<16>(0);
        self.fields.next = self.full.fields.val();
        if self.compressed.val() {
            self.fields.next = self.short.fields.val();
        }
        self.opcode.next = self.fields.val().opcode;
        self.funct3.next = self.fields.val().funct3;
        self.funct7.next = self.fields.val().funct7;
        self.rd.next = self.fields.val().rd;
        self.rs1.next = self.fields.val().rs1;
        self.rs2.next = self.fields.val().rs2;
        self.immediate.next = self.fields.val().immediate;
        self.alternate.next = (self.funct7.val() & FUNCT7_ALTERNATE).any();
        self.known_funct7.next = (self.funct7.val() | FUNCT7_ALTERNATE) == FUNCT7_ALTERNATE;

        self.first_is_zero.next = self.rs1.val() == 0;
        self.second_is_immediate.next = false;
        self.operation.next = self.no_operation.val();

        match self.opcode.val().index() {
            OPCODE_LUI => {
                self.first_is_zero.next = true;
                self.second_is_immediate.next = true;
                self.operation.next.add = true;
                self.operation.next.writes_register = true;
            }
            OPCODE_AUIPC => {
                self.operation.next.auipc = true;
                self.operation.next.writes_register = true;
            }
            OPCODE_JAL => {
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
