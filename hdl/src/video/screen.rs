//! Screen memory, with an engine that fills and copies a word a clock while the CPU goes on.
//!
//! The CPU's own accesses are one-word jobs for the engine, which keeps everything in order. Each
//! word takes three cycles, overlapped: it is read, it arrives, it is written.
//!
//! The video, loads and stores reach the first 4,096 words. Fills and copies reach any beyond them.

use rust_hdl::prelude::*;
use vt220_map::registers::{self, span};

use super::message;
use super::shared_ram::{SharedRam, VideoRead};
use crate::fixed::Fixed;
use crate::ram::BlockRam;

#[derive(LogicBlock, Default)]
pub struct Screen {
    pub clock: Signal<In, Clock>,
    pub video: VideoRead<16>,

    /// A load or store, as on the CPU's bus: to screen memory, or to the engine's registers.
    pub select_memory: Signal<In, Bit>,
    pub select_engine: Signal<In, Bit>,
    pub write: Signal<In, Bit>,
    pub address: Signal<In, Bits<21>>,
    pub write_data: Signal<In, Bits<32>>,
    pub read_data: Signal<Out, Bits<16>>,
    /// The engine is idle, so a store finishes in this cycle.
    pub free: Signal<Out, Bit>,
    /// A load finishes.
    pub loaded: Signal<Out, Bit>,

    memory: SharedRam<16, 16>,
    /// The bits of an address that the memory's length needs.
    address_mask: Fixed<Bits<16>>,
    /// The word to fill with, or the address to read.
    source: DFF<Bits<16>>,
    destination: DFF<Bits<16>>,
    count: DFF<Bits<12>>,
    reads: DFF<Bit>,
    writes: DFF<Bit>,
    falling: DFF<Bit>,
    /// Whether a word started one cycle ago, and two.
    started: DFF<Bits<2>>,
    busy: DFF<Bit>,

    starting: Signal<Local, Bit>,
    stride: Signal<Local, Bits<16>>,
    register: Signal<Local, Bits<5>>,
}

impl Screen {
    /// With a memory of `words`.
    pub fn new(words: usize) -> Screen {
        Screen {
            memory: SharedRam::new(BlockRam::padded(message::screen(), words)),
            address_mask: Fixed::new((words.next_power_of_two() - 1).to_bits()),
            ..Default::default()
        }
    }
}

impl Logic for Screen {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            source,
            destination,
            count,
            reads,
            writes,
            falling,
            started,
            busy
        );
        clock!(self, clock, memory);

        self.memory.video_read.next = self.video.read.val();
        self.memory.video_address.next = bit_cast::<16, 12>(self.video.address.val());
        self.video.data.next = self.memory.data.val();
        self.read_data.next = self.memory.data.val();
        self.memory.read_address.next = self.source.q.val() & self.address_mask.val();
        self.memory.write.next = self.started.q.val().get_bit(1) && self.writes.q.val();
        self.memory.write_address.next = self.destination.q.val();
        self.memory.write_data.next = self.source.q.val();
        if self.reads.q.val() {
            self.memory.write_data.next = self.memory.data.val();
        }

        self.stride.next = 1.into();
        if self.falling.q.val() {
            self.stride.next = !bits::<16>(0);
        }
        self.starting.next =
            self.count.q.val().any() && !(self.reads.q.val() && self.video.read.val());
        self.started.d.next = (self.started.q.val() << 1).replace_bit(0, self.starting.val());
        if self.starting.val() {
            self.count.d.next = self.count.q.val() - 1;
            if self.reads.q.val() {
                self.source.d.next =
                    (self.source.q.val() + self.stride.val()) & self.address_mask.val();
            }
        }
        if self.memory.write.val() {
            self.destination.d.next =
                (self.destination.q.val() + self.stride.val()) & self.address_mask.val();
        }
        self.loaded.next = self.started.q.val().get_bit(1) && !self.writes.q.val();
        self.busy.d.next = self.count.q.val().any() || self.started.q.val().get_bit(0);
        self.free.next = !self.busy.q.val();

        self.register.next = self.address.val().get_bits::<5>(2);
        if self.free.val() && self.select_memory.val() {
            self.source.d.next = bit_cast::<16, 12>(self.address.val().get_bits::<12>(1));
            if self.write.val() {
                self.source.d.next = self.write_data.val().get_bits::<16>(0);
            }
            self.destination.d.next = bit_cast::<16, 12>(self.address.val().get_bits::<12>(1));
            self.count.d.next = 1.into();
            self.reads.d.next = !self.write.val();
            self.writes.d.next = self.write.val();
            self.busy.d.next = true;
        }
        if self.free.val() && self.select_engine.val() {
            if self.register.val().index() == registers::SOURCE {
                self.source.d.next = self.write_data.val().get_bits::<16>(0);
            } else {
                self.destination.d.next =
                    self.write_data.val().get_bits::<16>(span::ADDRESS) & self.address_mask.val();
                self.count.d.next = self.write_data.val().get_bits::<12>(span::COUNT);
                self.reads.d.next = self.register.val().index() != registers::FILL;
                self.writes.d.next = true;
                self.falling.d.next = self.register.val().index() == registers::COPY_FALLING;
                self.busy.d.next = true;
            }
        }
    }
}
