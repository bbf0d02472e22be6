//! The engine that fills and copies screen memory, on the large memory.

use vt220_map::memory::LARGE_SCREEN_WORDS;
use vt220_map::registers::{COPY_FALLING, COPY_RISING, FILL, SOURCE, span};

use crate::bench::Bench;
use crate::design::LARGE;

const END: u32 = LARGE_SCREEN_WORDS as u32;

struct Screen(Bench);

impl Screen {
    /// Gives the clocks for which the engine is then busy.
    fn store(&mut self, select: &str, address: u32, data: u32) -> u32 {
        self.0.set("write", true);
        self.0.set("address", address);
        self.0.set("write_data", data);
        self.0.pulse(select);
        let mut clocks = 0;
        while !self.0.is("free") {
            self.0.tick();
            clocks += 1;
        }
        clocks
    }

    fn job(&mut self, register: usize, source: u32, address: u32, count: u32) -> u32 {
        self.store("select_engine", 4 * SOURCE as u32, source);
        let span = address << span::ADDRESS | count << span::COUNT;
        self.store("select_engine", 4 * register as u32, span)
    }

    fn load(&mut self, address: u32) -> u32 {
        self.0.set("write", false);
        self.0.set("address", 2 * address);
        self.0.pulse("select_memory");
        while !self.0.is("loaded") {
            self.0.tick();
        }
        let word = self.0.get("read_data");
        self.0.tick();
        word
    }

    /// Four words from anywhere, by way of words that a load can reach.
    fn fetch(&mut self, address: u32) -> [u32; 4] {
        self.job(COPY_RISING, address, 4000, 4);
        [4000, 4001, 4002, 4003].map(|address| self.load(address))
    }
}

#[test]
fn fills_and_copies_reach_every_part_at_a_word_a_clock() {
    let mut screen = Screen(Bench::of(&LARGE, "soc$screen"));
    for word in 1..=4 {
        screen.store("select_memory", 2 * (99 + word), word);
    }
    // Each of these straddles a power of two, or ends the memory.
    let places = [4094, 8190, 16_382, 32_766, END - 4];
    for (mark, place) in (0xA0..).zip(places) {
        screen.job(COPY_RISING, 100, place, 4);
        screen.job(COPY_FALLING, place + 2, place + 3, 3);
        screen.job(FILL, mark, place, 1);
    }
    for (mark, place) in (0xA0..).zip(places) {
        assert_eq!(screen.fetch(place), [mark, 1, 2, 3], "at {place}");
    }
    // Two clocks empty the pipeline.
    assert_eq!(screen.job(COPY_RISING, 0, 20_000, 132), 132 + 2);
}
