//! Font memory: the character ROM, the soft set and the reloadable bank, in one RAM.

use rust_hdl::prelude::*;
use vt220_fonts::Font;

use super::shared_ram::{SharedRam, VideoRead};
use crate::ram::BlockRam;

#[derive(LogicBlock)]
pub struct FontMemory {
    pub clock: Signal<In, Clock>,
    pub video: VideoRead<8>,

    /// A load or store, as on the CPU's bus. A store always finishes at once.
    pub select: Signal<In, Bit>,
    pub write: Signal<In, Bit>,
    pub address: Signal<In, Bits<12>>,
    pub write_data: Signal<In, Bits<8>>,
    pub read_data: Signal<Out, Bits<8>>,
    pub loaded: Signal<Out, Bit>,

    memory: SharedRam<8, 12>,
    /// Whether the load was read one cycle ago, and two.
    started: DFF<Bits<2>>,
    storing: DFF<Bit>,
}

impl Default for FontMemory {
    fn default() -> FontMemory {
        let rom = Font::builtin().rom().into_iter().map(u32::from).collect();
        FontMemory {
            clock: Default::default(),
            video: Default::default(),
            select: Default::default(),
            write: Default::default(),
            address: Default::default(),
            write_data: Default::default(),
            read_data: Default::default(),
            loaded: Default::default(),
            memory: SharedRam::new(BlockRam::new(rom)),
            started: Default::default(),
            storing: Default::default(),
        }
    }
}

impl Logic for FontMemory {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, started, storing);
        clock!(self, clock, memory);

        self.memory.video_read.next = self.video.read.val();
        self.memory.video_address.next = self.video.address.val();
        self.video.data.next = self.memory.data.val();

        // The bus still holds a store's address and data in the cycle after it.
        self.storing.d.next = self.select.val() && self.write.val();
        self.memory.write.next = self.storing.q.val();
        self.memory.write_address.next = self.address.val();
        self.memory.write_data.next = self.write_data.val();

        self.memory.read_address.next = self.address.val();
        self.started.d.next = self.started.q.val() << 1;
        if self.select.val()
            && !self.write.val()
            && !self.video.read.val()
            && !self.started.q.val().any()
        {
            self.started.d.next = 1.into();
        }
        self.read_data.next = self.memory.data.val();
        self.loaded.next = self.started.q.val().get_bit(1);
    }
}
