//! Takes a 32-bit instruction apart. Purely combinational.

use rust_hdl::prelude::*;

use super::constants::*;

/// An instruction's fields. Those that its format lacks may hold anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Fields {
    pub opcode: Bits<7>,
    pub funct3: Bits<3>,
    pub funct7: Bits<7>,
    pub rd: Bits<5>,
    pub rs1: Bits<5>,
    pub rs2: Bits<5>,
    pub immediate: Bits<32>,
}

#[derive(LogicBlock, Default)]
pub struct FullFormat {
    pub word: Signal<In, Bits<32>>,
    pub fields: Signal<Out, Fields>,

    /// All ones if the immediate is negative.
    sign: Signal<Local, Bits<32>>,
    immediate: Signal<Local, Bits<32>>,
}

impl Logic for FullFormat {
    #[hdl_gen]
    fn update(&mut self) {
        self.sign.next = 0.into();
        if self.word.val().get_bit(31) {
            self.sign.next = !bits::<32>(0);
        }
        match self.word.val().get_bits::<7>(0).index() {
            OPCODE_LUI => self.immediate.next = self.word.val() & 0xFFFF_F000_u64,
            OPCODE_AUIPC => self.immediate.next = self.word.val() & 0xFFFF_F000_u64,
            OPCODE_JAL => {
                self.immediate.next = (self.sign.val() << 20)
                    | (self.word.val() & 0xF_F000)
                    | ((self.word.val() >> 9) & 0x800)
                    | ((self.word.val() >> 20) & 0x7FE);
            }
            OPCODE_BRANCH => {
                self.immediate.next = (self.sign.val() << 12)
                    | ((self.word.val() << 4) & 0x800)
                    | ((self.word.val() >> 20) & 0x7E0)
                    | ((self.word.val() >> 7) & 0x1E);
            }
            OPCODE_STORE => {
                self.immediate.next = (self.sign.val() << 12)
                    | ((self.word.val() >> 20) & 0xFE0)
                    | ((self.word.val() >> 7) & 0x1F);
            }
            _ => self.immediate.next = (self.sign.val() << 12) | (self.word.val() >> 20),
        }

        self.fields.next.opcode = self.word.val().get_bits::<7>(0);
        self.fields.next.rd = self.word.val().get_bits::<5>(7);
        self.fields.next.funct3 = self.word.val().get_bits::<3>(12);
        self.fields.next.rs1 = self.word.val().get_bits::<5>(15);
        self.fields.next.rs2 = self.word.val().get_bits::<5>(20);
        self.fields.next.funct7 = self.word.val().get_bits::<7>(25);
        self.fields.next.immediate = self.immediate.val();
    }
}
