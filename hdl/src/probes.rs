//! The internal signals that a simulator may read, by their paths from the module `top`.

/// Screen memory: an array of 16-bit words.
pub const SCREEN_MEMORY: &str = "soc.screen.memory.ram.words";
/// Font memory: an array of bytes.
pub const FONT_MEMORY: &str = "soc.font.memory.ram.words";
/// One bit: an instruction finishes in this cycle.
pub const RETIRING: &str = "soc.cpu.retiring";
/// Seventeen bits: the halfword of the firmware that is being executed.
pub const EXECUTING: &str = "soc.cpu.pc$q";
/// One bit: an instruction that missed the cache arrives from the flash in this cycle.
pub const CACHE_FILL: &str = "soc.cpu.fetch.fill";
/// Fourteen bits: the number of bytes waiting in the receive ring and its FIFO.
pub const RING_FILL: &str = "soc.host.ring.fill$q";
/// One bit: a byte from the host is lost in this cycle, because there is no room for it.
pub const RING_OVERRUN: &str = "soc.host.ring.overrun";
/// The instruction cache: an array of 32-bit words.
pub const CACHE_WORDS: &str = "soc.cpu.fetch.words.words";
/// Its tags: an array of bytes.
pub const CACHE_TAGS: &str = "soc.cpu.fetch.tags.words";
/// Three arrays of 256 words: data RAM from address 0, with the CPU's registers at both ends.
pub const DATA_MEMORY: [&str; 3] = [
    "soc.cpu.memory.low.words",
    "soc.cpu.memory.middle.words",
    "soc.cpu.memory.high.words",
];
