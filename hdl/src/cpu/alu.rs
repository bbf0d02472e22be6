//! Adds, compares and combines two operands. Purely combinational.

use rust_hdl::prelude::*;

use super::constants::*;

#[derive(LogicBlock, Default)]
pub struct Alu {
    pub first: Signal<In, Bits<32>>,
    pub second: Signal<In, Bits<32>>,
    pub subtract: Signal<In, Bit>,
    pub is_signed: Signal<In, Bit>,
    pub funct3: Signal<In, Bits<3>>,

    pub sum: Signal<Out, Bits<32>>,
    /// XOR, OR or AND, by `funct3`.
    pub bitwise: Signal<Out, Bits<32>>,
    /// Valid while subtracting.
    pub less: Signal<Out, Bit>,
    /// Whether the branch that `funct3` names is taken if `less` is true, and if it is false.
    pub taken_if_less: Signal<Out, Bit>,
    pub taken_otherwise: Signal<Out, Bit>,

    /// The operands with a bit below for the carry in, and a bit above for the sign.
    left: Signal<Local, Bits<34>>,
    right: Signal<Local, Bits<34>>,
    total: Signal<Local, Bits<34>>,
}

impl Logic for Alu {
    #[hdl_gen]
    fn update(&mut self) {
        self.left.next = (bit_cast::<34, 32>(self.first.val()) << 1) | 1;
        self.right.next = bit_cast::<34, 32>(self.second.val()) << 1;
        if self.is_signed.val() {
            self.left.next = self
                .left
                .val()
                .replace_bit(33, self.first.val().get_bit(31));
            self.right.next = self
                .right
                .val()
                .replace_bit(33, self.second.val().get_bit(31));
        }
        if self.subtract.val() {
            self.right.next = !self.right.val();
        }
        self.total.next = self.left.val() + self.right.val();
        self.sum.next = self.total.val().get_bits::<32>(1);
        self.less.next = self.total.val().get_bit(33);

        match self.funct3.val().index() {
            FUNCT3_XOR => self.bitwise.next = self.first.val() ^ self.second.val(),
            FUNCT3_OR => self.bitwise.next = self.first.val() | self.second.val(),
            _ => self.bitwise.next = self.first.val() & self.second.val(),
        }

        // Bit 2 of a branch's funct3 chooses order over equality, and bit 0 inverts the test.
        if self.funct3.val().get_bit(2) {
            self.taken_if_less.next = !self.funct3.val().get_bit(0);
            self.taken_otherwise.next = self.funct3.val().get_bit(0);
        } else {
            self.taken_if_less.next =
                (self.first.val() == self.second.val()) ^ self.funct3.val().get_bit(0);
            self.taken_otherwise.next = self.taken_if_less.val();
        }
    }
}
