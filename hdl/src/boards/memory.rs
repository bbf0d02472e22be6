//! How a board's block RAM is shared out.

use anyhow::{Result, ensure};
use vt220_map::memory::LARGE_SCREEN_WORDS;
use vt220_terminal::video::SCREEN_WORDS;

/// The sizes of the memories that differ between boards. Data RAM and font memory do not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Memory {
    /// The bytes of the instruction cache, without its tags: 2, 4, 8 or 16 KiB.
    pub cache: usize,
    /// The bytes of the FIFO in front of the receive ring: 0, or 1, 2, 4 or 8 KiB.
    pub fifo: usize,
    /// Whether screen memory has room for a second screen and for scrollback.
    pub large_screen: bool,
}

impl Memory {
    /// For 32 blocks of 4 kbit, as in an iCE40 HX8K.
    pub const STANDARD: Memory = Memory {
        cache: 2048,
        fifo: 0,
        large_screen: false,
    };

    /// For 46 blocks of 18 kbit.
    pub const LARGE: Memory = Memory {
        cache: 8192,
        fifo: 4096,
        large_screen: true,
    };

    /// For 53 blocks of 18 kbit. The gateware's addresses have no room for more.
    pub const LARGEST: Memory = Memory {
        cache: 16_384,
        fifo: 8192,
        large_screen: true,
    };

    /// The 16-bit words of screen memory.
    pub const fn screen_words(&self) -> usize {
        match self.large_screen {
            true => LARGE_SCREEN_WORDS,
            false => SCREEN_WORDS,
        }
    }

    /// Fails if the gateware of the board `name` cannot have these sizes.
    pub(super) fn check(&self, name: &str) -> Result<()> {
        let Memory { cache, fifo, .. } = *self;
        ensure!(
            cache.is_power_of_two()
                && (Memory::STANDARD.cache..=Memory::LARGEST.cache).contains(&cache),
            "{name} has a cache of {cache} bytes; it may have 2, 4, 8 or 16 KiB"
        );
        ensure!(
            fifo == 0 || (fifo.is_power_of_two() && (1024..=Memory::LARGEST.fifo).contains(&fifo)),
            "{name} has a FIFO of {fifo} bytes; it may have none, or 1, 2, 4 or 8 KiB"
        );
        Ok(())
    }
}
