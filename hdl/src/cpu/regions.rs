//! Says what an address belongs to. Purely combinational.
//!
//! The five regions are told apart by a few bits, which is quick. `mapped` looks at every bit, and
//! can be slow because a stray access only has to restart the CPU afterwards.

use rust_hdl::prelude::*;

use super::constants::*;

#[derive(LogicBlock, Default)]
pub struct Regions {
    pub address: Signal<In, Bits<32>>,
    pub write: Signal<In, Bit>,

    pub ram: Signal<Out, Bit>,
    pub screen: Signal<Out, Bit>,
    pub font: Signal<Out, Bit>,
    pub flash: Signal<Out, Bit>,
    pub registers: Signal<Out, Bit>,
    /// Whether anything answers this access.
    pub mapped: Signal<Out, Bit>,

    /// The address is among the on-chip memories.
    low: Signal<Local, Bit>,
    in_ram: Signal<Local, Bits<12>>,
}

impl Logic for Regions {
    #[hdl_gen]
    fn update(&mut self) {
        self.registers.next = self.address.val().get_bit(31);
        self.flash.next = !self.registers.val() && (self.address.val() & FLASH_BITS).any();
        self.low.next = !self.registers.val() && !self.flash.val();
        self.screen.next = self.low.val() && self.address.val().get_bit(SCREEN_BIT);
        self.font.next = self.low.val() && self.address.val().get_bit(FONT_BIT);
        self.ram.next = self.low.val() && !self.screen.val() && !self.font.val();

        self.in_ram.next = self.address.val().get_bits::<12>(0);
        self.mapped.next = ((self.address.val() >> 12) == 0
            && self.in_ram.val() >= RAM_START
            && self.in_ram.val() < RAM_END)
            || (self.address.val() >> 13) == SCREEN_PAGE
            || (self.address.val() >> 12) == FONT_PAGE
            || (self.address.val() >> 14) == SETTINGS_PAGE
            || (self.address.val() >> 7) == REGISTER_PAGE
            || (self.flash.val() && !self.write.val() && (self.address.val() >> 21) == 0);
    }
}
