//! A memory that the video reads whenever it likes, and somebody else uses in between.

use rust_hdl::prelude::*;

use crate::ram::BlockRam;

/// The video's port. `data` comes two cycles after `read`.
#[derive(LogicInterface, Default)]
#[join = "VideoRead"]
pub struct VideoReading<const W: usize> {
    pub read: Signal<Out, Bit>,
    pub address: Signal<Out, Bits<12>>,
    pub data: Signal<In, Bits<W>>,
}

/// The other end of a [`VideoReading`].
#[derive(LogicInterface, Default)]
pub struct VideoRead<const W: usize> {
    pub read: Signal<In, Bit>,
    pub address: Signal<In, Bits<12>>,
    pub data: Signal<Out, Bits<W>>,
}

/// Words of `W` bits at addresses of `A` bits.
#[derive(LogicBlock, Default)]
pub struct SharedRam<const W: usize, const A: usize> {
    pub clock: Signal<In, Clock>,
    pub video_read: Signal<In, Bit>,
    pub video_address: Signal<In, Bits<A>>,
    /// Read in every cycle that the video leaves free.
    pub read_address: Signal<In, Bits<A>>,
    /// What was read two cycles ago.
    pub data: Signal<Out, Bits<W>>,
    /// Writes never wait.
    pub write: Signal<In, Bit>,
    pub write_address: Signal<In, Bits<A>>,
    pub write_data: Signal<In, Bits<W>>,

    ram: BlockRam<W, A, 1>,
    /// The word was read as it was written, so `written` stands in for it.
    collided: DFF<Bit>,
    written: DFF<Bits<W>>,
    word: DFF<Bits<W>>,
}

impl<const W: usize, const A: usize> SharedRam<W, A> {
    pub fn new(ram: BlockRam<W, A, 1>) -> Self {
        Self {
            ram,
            ..Default::default()
        }
    }
}

impl<const W: usize, const A: usize> Logic for SharedRam<W, A> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, collided, written, word);
        clock!(self, clock, ram);

        self.ram.read_address.next = self.read_address.val();
        if self.video_read.val() {
            self.ram.read_address.next = self.video_address.val();
        }
        self.ram.write_lanes.next = self.write.val().into();
        self.ram.write_address.next = self.write_address.val();
        self.ram.write_data.next = self.write_data.val();

        self.collided.d.next =
            self.write.val() && self.write_address.val() == self.ram.read_address.val();
        self.written.d.next = self.write_data.val();
        self.word.d.next = self.ram.read_data.val();
        if self.collided.q.val() {
            self.word.d.next = self.written.q.val();
        }
        self.data.next = self.word.q.val();
    }
}
