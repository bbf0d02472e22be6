//! The cells of a NOR flash, which take time to change.

use vt220_map::flash::SECTOR_BYTES;

use crate::parts::noise::Noise;
use crate::parts::time::Picos;

pub(super) const ERASED: u8 = 0xFF;
pub(super) const PAGE_BYTES: usize = 256;

/// The latest change, kept so that a power cut can leave it half done.
#[derive(Debug, Default)]
struct Change {
    address: usize,
    before: Vec<u8>,
    start: Picos,
    end: Picos,
}

#[derive(Debug)]
pub(super) struct Array {
    pub(super) bytes: Vec<u8>,
    change: Change,
}

impl Array {
    pub(super) fn new(image: &[u8], size: usize) -> Array {
        let mut bytes = image.to_vec();
        bytes.resize(size, ERASED);
        Array {
            bytes,
            change: Change::default(),
        }
    }

    pub(super) fn is_busy(&self, now: Picos) -> bool {
        now < self.change.end
    }

    pub(super) fn erase(&mut self, address: usize, now: Picos, takes: Picos) {
        self.begin(address, SECTOR_BYTES as usize, now, takes)
            .fill(ERASED);
    }

    pub(super) fn program(&mut self, address: usize, page: &[u8], now: Picos, takes: Picos) {
        let cells = self.begin(address, PAGE_BYTES, now, takes);
        for (cell, byte) in cells.iter_mut().zip(page) {
            *cell &= byte;
        }
    }

    /// Starts a change to the aligned block of `size` bytes that holds `address`.
    fn begin(&mut self, address: usize, size: usize, now: Picos, takes: Picos) -> &mut [u8] {
        let address = address % self.bytes.len() / size * size;
        let block = &mut self.bytes[address..address + size];
        self.change = Change {
            address,
            before: block.to_vec(),
            start: now,
            end: now + takes,
        };
        block
    }

    /// Leaves each bit of an unfinished change old or new, by how far the change had got.
    pub(super) fn cut_power(&mut self, now: Picos) {
        let change = std::mem::take(&mut self.change);
        if now >= change.end {
            return;
        }
        let mut noise = Noise::new(now);
        for (cell, before) in self.bytes[change.address..].iter_mut().zip(change.before) {
            let done = noise.mask(now - change.start, change.end - change.start);
            *cell = *cell & done | before & !done;
        }
    }
}
