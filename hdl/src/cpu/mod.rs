//! An RV32IC core in three stages: fetch, decode with register read, and execute with write-back.
//!
//! ```text
//! cycle    1        2        3        4        5
//! add      fetch    decode   execute
//! lw                fetch    decode   execute  finish, repeated while the bus waits
//! ```
//!
//! Loads, stores to the bus, jumps and taken branches take two cycles, and the rest one.
//! There are no interrupts and no CSRs. Whatever would trap raises `fault` instead.

mod alu;
mod compressed;
pub mod constants;
mod decoder;
mod fetch;
mod fields;
mod lanes;
mod memory;
mod regions;
mod shifter;
mod steering;

use rust_hdl::prelude::*;

use self::alu::Alu;
use self::constants::*;
use self::decoder::{Decoder, Operation};
use self::fetch::Fetch;
use self::lanes::Lanes;
use self::memory::Memory;
use self::regions::Regions;
use self::shifter::Shifter;
use crate::flash::FlashReading;
use crate::serial::RingStore;

/// A load or store outside data RAM. One of the first four signals asks for it, and everything
/// holds still up to and including the cycle of `done`.
#[derive(LogicInterface, Default)]
pub struct Bus {
    pub screen: Signal<Out, Bit>,
    pub font: Signal<Out, Bit>,
    pub flash: Signal<Out, Bit>,
    pub registers: Signal<Out, Bit>,
    pub write: Signal<Out, Bit>,
    pub address: Signal<Out, Bits<21>>,
    /// A byte or halfword is in every lane. It also holds still in the cycle after `done`.
    pub write_data: Signal<Out, Bits<32>>,
    pub read_data: Signal<In, Bits<32>>,
    pub done: Signal<In, Bit>,
}

#[derive(LogicBlock, Default)]
pub struct Cpu {
    pub clock: Signal<In, Clock>,
    /// Holds the CPU at the first word of the firmware, and empties the cache.
    pub reset: Signal<In, Bit>,
    /// For one cycle in each millisecond. It paces the renewal of the cache.
    pub millisecond: Signal<In, Bit>,
    /// The cycle before had an illegal instruction, a bad address for a load, store or jump, or a
    /// parity error in the cache.
    pub fault: Signal<Out, Bit>,
    pub bus: Bus,
    /// For instructions. It is never used at the same time as `bus`.
    pub code: FlashReading,
    pub ring: RingStore,

    fetch: Fetch,
    decoder: Decoder,
    alu: Alu,
    shifter: Shifter,
    lanes: Lanes,
    regions: Regions,
    memory: Memory,

    // The instruction in the execute stage.
    executing: DFF<Bit>,
    finishing: DFF<Bit>,
    pc: DFF<Bits<17>>,
    operation: DFF<Operation>,
    funct3: DFF<Bits<3>>,
    rd: DFF<Bits<5>>,
    immediate: DFF<Bits<32>>,
    /// Operands that do not come from the register file: zero, the immediate, the last result.
    first_held: DFF<Bits<32>>,
    second_held: DFF<Bits<32>>,
    use_first_held: DFF<Bit>,
    use_second_held: DFF<Bit>,

    // What the execute stage leaves for the next cycle.
    address: DFF<Bits<32>>,
    store_data: DFF<Bits<32>>,
    /// `address` was stored to in one cycle.
    stored_quickly: DFF<Bit>,
    faulted: DFF<Bit>,

    first: Signal<Local, Bits<32>>,
    second: Signal<Local, Bits<32>>,
    effective_address: Signal<Local, Bits<32>>,
    relative_address: Signal<Local, Bits<32>>,
    result: Signal<Local, Bits<32>>,
    target: Signal<Local, Bits<32>>,
    jumping: Signal<Local, Bit>,
    branching: Signal<Local, Bit>,
    /// A store that can only be to data RAM, and so needs no second cycle.
    quick_store: Signal<Local, Bit>,
    access_address: Signal<Local, Bits<12>>,
    store_value: Signal<Local, Bits<32>>,
    takes_longer: Signal<Local, Bit>,
    waiting: Signal<Local, Bit>,
    retiring: Signal<Local, Bit>,
    writing: Signal<Local, Bit>,
}

impl Cpu {
    /// With an instruction cache of `cache_bytes`.
    pub fn new(cache_bytes: usize) -> Cpu {
        Cpu {
            fetch: Fetch::new(cache_bytes),
            ..Default::default()
        }
    }
}

impl Logic for Cpu {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, executing, finishing, pc, operation, funct3, rd, immediate
        );
        dff_setup!(
            self,
            clock,
            first_held,
            second_held,
            use_first_held,
            use_second_held
        );
        dff_setup!(self, clock, address, store_data, stored_quickly, faulted);
        clock!(self, clock, fetch, memory);
        RingStore::link(&mut self.ring, &mut self.memory.ring);

        // Execute.
        self.first.next = self.memory.first.val();
        if self.use_first_held.q.val() {
            self.first.next = self.first_held.q.val();
        }
        self.second.next = self.memory.second.val();
        if self.use_second_held.q.val() {
            self.second.next = self.second_held.q.val();
        }
        self.alu.first.next = self.first.val();
        self.alu.second.next = self.second.val();
        self.alu.subtract.next = self.operation.q.val().subtract;
        self.alu.is_signed.next = self.operation.q.val().is_signed;
        self.alu.funct3.next = self.funct3.q.val();
        self.shifter.enable.next = self.operation.q.val().shift;
        self.shifter.operand.next = self.first.val();
        self.shifter.amount.next = self.second.val().get_bits::<5>(0);
        self.shifter.right.next = self.funct3.q.val().get_bit(2);
        self.shifter.arithmetic.next = self.operation.q.val().arithmetic;
        self.effective_address.next = self.first.val() + self.immediate.q.val();
        self.relative_address.next =
            ((bit_cast::<32, 17>(self.pc.q.val()) << 1) | CODE_BASE) + self.immediate.q.val();
        self.target.next = self.relative_address.val();
        if self.operation.q.val().indirect {
            self.target.next = self.effective_address.val();
        }

        // Load or store. The base register tells a quick store sooner than the sum could. While a
        // byte from the host waits for the RAM, stores take two cycles so that it gets a turn.
        self.quick_store.next = self.executing.q.val()
            && self.operation.q.val().store
            && (self.first.val() >> 12) == 0
            && !self.immediate.q.val().get_bit(31)
            && !self.memory.ring_waiting.val();
        self.stored_quickly.d.next = self.quick_store.val();
        self.regions.address.next = self.address.q.val();
        self.regions.write.next = self.operation.q.val().store;
        self.lanes.register.next = self.second.val();
        if !self.finishing.q.val() {
            self.address.d.next = self.effective_address.val();
            self.store_data.d.next = self.lanes.stored.val();
        }
        self.access_address.next = self.address.d.val().get_bits::<12>(0);
        self.store_value.next = self.store_data.d.val();
        self.lanes.funct3.next = self.funct3.q.val();
        self.lanes.offset.next = self.access_address.val().get_bits::<2>(0);
        self.lanes.load_offset.next = self.address.q.val().get_bits::<2>(0);
        self.lanes.word.next = self.bus.read_data.val();
        if self.regions.ram.val() {
            self.lanes.word.next = self.memory.loaded.val();
        }
        self.memory.address.next = self.access_address.val().get_bits::<10>(2);
        self.memory.load.next = self.executing.q.val() && self.operation.q.val().load;
        self.memory.is_store.next = self.operation.q.val().store;
        self.memory.store.next = self.quick_store.val()
            || (self.finishing.q.val() && self.operation.q.val().store && self.regions.ram.val());
        self.memory.store_lanes.next = self.lanes.covered.val();
        self.memory.store_data.next = self.store_value.val();
        self.bus.screen.next = self.finishing.q.val() && self.regions.screen.val();
        self.bus.font.next = self.finishing.q.val() && self.regions.font.val();
        self.bus.flash.next = self.finishing.q.val() && self.regions.flash.val();
        self.bus.registers.next = self.finishing.q.val() && self.regions.registers.val();
        self.bus.write.next = self.operation.q.val().store;
        self.bus.address.next = self.address.q.val().get_bits::<21>(0);
        self.bus.write_data.next = self.store_data.q.val();

        // Progress.
        self.takes_longer.next = self.executing.q.val()
            && (self.operation.q.val().load
                || (self.operation.q.val().store && !self.quick_store.val()));
        self.waiting.next =
            self.finishing.q.val() && !self.regions.ram.val() && !self.bus.done.val();
        self.fetch.take.next = !self.takes_longer.val() && !self.waiting.val();
        self.retiring.next =
            (self.executing.q.val() || self.finishing.q.val()) && self.fetch.take.val();
        self.finishing.d.next = !self.fetch.take.val() && !self.reset.val();

        self.executing.d.next =
            self.fetch.ready.val() && self.fetch.take.val() && !self.fetch.jump.val();

        // Fetch.
        self.fetch.reset.next = self.reset.val();
        self.fetch.millisecond.next = self.millisecond.val();
        self.jumping.next =
            self.reset.val() || (self.executing.q.val() && self.operation.q.val().jump);
        self.branching.next = self.executing.q.val() && self.operation.q.val().branch;
        self.fetch.less.next = self.alu.less.val();
        self.fetch.jump_if_less.next =
            self.jumping.val() || (self.branching.val() && self.alu.taken_if_less.val());
        self.fetch.jump_otherwise.next =
            self.jumping.val() || (self.branching.val() && self.alu.taken_otherwise.val());
        self.fetch.target.next = self.target.val().get_bits::<17>(1);
        if self.reset.val() {
            self.fetch.target.next = 0.into();
        }
        self.fetch.certain.next =
            !self.executing.q.val() && !self.finishing.q.val() && !self.reset.val();
        self.fetch.flash_word.next = self.code.word.val();
        self.fetch.flash_done.next = self.code.done.val();
        self.code.request.next = self.fetch.miss.val();
        self.code.address.next =
            bit_cast::<19, 16>(self.fetch.missing_word.val()) | (CODE_BASE >> 2);

        // Write back. The instruction being decoded is always the next, so its pc is the link.
        self.result.next = self.shifter.result.val();
        if self.operation.q.val().jump {
            self.result.next =
                self.result.val() | (bit_cast::<32, 17>(self.fetch.pc.val()) << 1) | CODE_BASE;
        }
        if self.operation.q.val().store {
            self.result.next = self.result.val() | self.store_value.val();
        }
        if self.operation.q.val().auipc {
            self.result.next = self.result.val() | self.relative_address.val();
        }
        if self.operation.q.val().bitwise {
            self.result.next = self.result.val() | self.alu.bitwise.val();
        }

        if self.operation.q.val().load {
            self.result.next = self.result.val() | self.lanes.loaded.val();
        }
        if self.operation.q.val().add {
            self.result.next = self.alu.sum.val();
        }
        if self.operation.q.val().compare && self.alu.less.val() {
            self.result.next = self.result.val() | 1;
        }
        self.writing.next = self.operation.q.val().writes_register
            && ((self.executing.q.val() && !self.operation.q.val().load)
                || (self.finishing.q.val() && !self.waiting.val()));
        self.memory.write_register.next = self.writing.val();
        self.memory.rd.next = self.rd.q.val();
        self.memory.result.next = self.result.val();

        // Decode. x0 is written like any register, but never read.
        self.decoder.instruction.next = self.fetch.instruction.val();
        self.decoder.compressed.next = self.fetch.compressed.val();
        self.memory.rs1.next = self.decoder.rs1.val();
        self.memory.rs2.next = self.decoder.rs2.val();
        if self.fetch.take.val() {
            self.pc.d.next = self.fetch.pc.val();
            self.operation.d.next = self.decoder.operation.val();
            self.funct3.d.next = self.decoder.funct3.val();
            self.rd.d.next = self.decoder.rd.val();
        }
        self.immediate.d.next = self.decoder.immediate.val();
        self.first_held.d.next = self.result.val();
        self.use_first_held.d.next =
            self.writing.val() && self.rd.q.val() == self.decoder.rs1.val();
        if self.decoder.first_is_zero.val() {
            self.first_held.d.next = 0.into();
            self.use_first_held.d.next = true;
        }
        self.second_held.d.next = self.result.val();
        self.use_second_held.d.next =
            self.writing.val() && self.rd.q.val() == self.decoder.rs2.val();
        if self.decoder.second_is_immediate.val() {
            self.second_held.d.next = self.decoder.immediate.val();
            self.use_second_held.d.next = true;
        } else if self.decoder.rs2.val() == 0 {
            self.second_held.d.next = 0.into();
            self.use_second_held.d.next = true;
        }

        self.faulted.d.next = false;
        if self.finishing.q.val() || self.stored_quickly.q.val() {
            self.faulted.d.next = !self.regions.mapped.val();
        }
        if self.executing.q.val() {
            if self.operation.q.val().illegal {
                self.faulted.d.next = true;
            }
            if (self.operation.q.val().load || self.operation.q.val().store)
                && self.lanes.misaligned.val()
            {
                self.faulted.d.next = true;
            }
            if self.operation.q.val().jump
                && (self.target.val() | CODE_MASK) != (CODE_BASE | CODE_MASK)
            {
                self.faulted.d.next = true;
            }
        }
        self.fault.next = self.faulted.q.val() || self.fetch.parity_error.val();
    }
}
