//! A queue of bytes in block RAM, for boards that have some to spare.

use rust_hdl::prelude::*;

use crate::fixed::Fixed;
use crate::ram::BlockRam;

/// It holds one byte less than its size, so that full differs from empty.
#[derive(LogicBlock, Default)]
pub struct Fifo {
    pub clock: Signal<In, Clock>,
    /// Adds `put_data`. There must be room for it.
    pub put: Signal<In, Bit>,
    pub put_data: Signal<In, Bits<8>>,
    /// `data` is the oldest byte, which `take` removes.
    pub ready: Signal<Out, Bit>,
    pub data: Signal<Out, Bits<8>>,
    pub take: Signal<In, Bit>,
    /// Removes every byte that was put before this cycle.
    pub clear: Signal<In, Bit>,
    pub count: Signal<Out, Bits<13>>,

    ram: BlockRam<8, 13, 1>,
    /// The bits of the two addresses that matter.
    address_mask: Fixed<Bits<13>>,
    next_free: DFF<Bits<13>>,
    first_used: DFF<Bits<13>>,
    /// The oldest byte was read in the cycle before.
    fetched: DFF<Bit>,
}

impl Fifo {
    /// A queue of `size` bytes, which is a power of two. At one byte, synthesis leaves nothing.
    pub fn new(size: usize) -> Fifo {
        Fifo {
            ram: BlockRam::padded(Vec::new(), size),
            address_mask: Fixed::new((size - 1).to_bits()),
            ..Default::default()
        }
    }
}

impl Logic for Fifo {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, next_free, first_used, fetched);
        clock!(self, clock, ram);
        self.count.next =
            (self.next_free.q.val() - self.first_used.q.val()) & self.address_mask.val();

        self.ram.write_lanes.next = self.put.val().into();
        self.ram.write_address.next = self.next_free.q.val();
        self.ram.write_data.next = self.put_data.val();
        if self.put.val() {
            self.next_free.d.next = self.next_free.q.val() + 1;
        }

        self.ram.read_address.next = self.first_used.q.val();
        self.data.next = self.ram.read_data.val();
        self.ready.next = self.fetched.q.val();
        self.fetched.d.next = self.count.val().any() && !self.take.val() && !self.clear.val();
        if self.clear.val() {
            self.first_used.d.next = self.next_free.q.val();
        } else if self.take.val() {
            self.first_used.d.next = self.first_used.q.val() + 1;
        }
    }
}
