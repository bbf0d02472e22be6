//! The instruction cache, and the fetching of instructions that straddle its words.

use crate::bench::Bench;
use crate::design::{CRT, LARGE};

/// Each design, and the words of its cache.
fn sizes() -> [(&'static str, u32); 2] {
    [(&CRT, 512), (&LARGE, 4096)]
}

/// A cache over `firmware`, which gives each word by its number.
struct Cache {
    fetch: Bench,
    words: u32,
    firmware: fn(u32) -> u32,
    /// The words that have been read from the flash.
    misses: Vec<u32>,
}

impl Cache {
    fn new((design, words): (&str, u32), firmware: fn(u32) -> u32) -> Cache {
        let mut cache = Cache {
            fetch: Bench::of(design, "soc$cpu$fetch"),
            words,
            firmware,
            misses: Vec::new(),
        };
        cache.reset();
        cache
    }

    fn reset(&mut self) {
        self.fetch.set("reset", true);
        (0..=self.words).for_each(|_| self.jump(0));
        self.fetch.set("reset", false);
        self.jump(0);
    }

    fn jump(&mut self, halfword: u32) {
        self.fetch.set("target", halfword);
        self.fetch.set("certain", false);
        self.fetch.pulse("jump_otherwise");
        self.fetch.set("certain", true);
    }

    /// Lets milliseconds pass, each with more jumps than it has entries to drop.
    fn wait(&mut self, milliseconds: u32) {
        for _ in 0..milliseconds {
            self.fetch.pulse("millisecond");
            (0..=self.words / 512).for_each(|_| self.jump(0));
        }
    }

    /// The next instruction.
    fn take(&mut self) -> u32 {
        self.fetch.set("take", true);
        for _ in 0..10 {
            if self.fetch.is("ready") {
                let mask = if self.fetch.is("compressed") {
                    0xFFFF
                } else {
                    !0
                };
                let instruction = self.fetch.get("instruction") & mask;
                self.fetch.tick();
                self.fetch.set("take", false);
                assert!(!self.fetch.is("parity_error"));
                return instruction;
            } else if self.fetch.is("miss") {
                let word = self.fetch.get("missing_word");
                self.misses.push(word);
                self.fetch.set("flash_word", (self.firmware)(word));
                self.fetch.pulse("flash_done");
            } else {
                self.fetch.tick();
            }
        }
        panic!("no instruction came");
    }

    /// Runs the 32-bit instruction in each of `words`, and gives those that missed.
    fn visit(&mut self, words: impl IntoIterator<Item = u32>) -> Vec<u32> {
        for word in words {
            self.jump(2 * word);
            assert_eq!(self.take(), (self.firmware)(word));
        }
        std::mem::take(&mut self.misses)
    }
}

/// A different 32-bit instruction in each word.
fn numbered(word: u32) -> u32 {
    word << 8 | 0b11
}

#[test]
fn a_word_stays_until_another_takes_its_place() {
    for size @ (_, words) in sizes() {
        let mut cache = Cache::new(size, numbered);
        let far = 7 + words / 2;
        assert_eq!(cache.visit([7, 8, far, 7, 8, far]), [7, 8, far]);
        assert_eq!(cache.visit([7 + words, 8, 7]), [7 + words, 7]);
    }
}

/// About 512 words from all over a cache, with the first and the last.
fn spread(words: u32) -> Vec<u32> {
    let step = (words as usize / 512) | 1;
    (0..words - 1).step_by(step).chain([words - 1]).collect()
}

#[test]
fn a_reset_empties_the_cache() {
    for size @ (_, words) in sizes() {
        let mut cache = Cache::new(size, numbered);
        cache.visit(spread(words));
        assert_eq!(cache.visit(spread(words)), []);
        cache.reset();
        assert_eq!(cache.visit(spread(words)), spread(words));
    }
}

#[test]
fn every_word_is_dropped_once_in_512_ms() {
    for size @ (_, words) in sizes() {
        let mut cache = Cache::new(size, numbered);
        // The reset may have left a millisecond's share half dropped.
        cache.wait(1);
        cache.visit(spread(words));
        cache.wait(256);
        let mut dropped = cache.visit(spread(words));
        cache.wait(256);
        dropped.extend(cache.visit(spread(words)));
        dropped.sort_unstable();
        assert_eq!(dropped, spread(words));
    }
}

#[test]
fn instructions_of_both_lengths_start_in_either_half_of_a_word() {
    let mut cache = Cache::new(sizes()[0], |word| {
        [0xBBB3_AAA1, 0xDDD3_CCCC, 0xFFF2_EEEE, 0x1234_5673][word as usize]
    });
    let expected = [0xAAA1, 0xCCCC_BBB3, 0xEEEE_DDD3, 0xFFF2, 0x1234_5673];
    assert_eq!(expected.map(|_| cache.take()), expected);
    for (halfword, instruction) in [(1, 0xCCCC_BBB3), (5, 0xFFF2), (3, 0xEEEE_DDD3)] {
        cache.jump(halfword);
        assert_eq!(cache.take(), instruction);
    }
    assert_eq!(cache.misses, [0, 1, 2, 3]);
}
