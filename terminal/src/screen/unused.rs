//! The words of screen memory that no row shows.
//!
//! Each row has room for 132 cells, so at 80 columns each has an unused end of 52 words. At 132
//! columns there is only the spare row.

use core::ops::Range;

use crate::video::{NARROW_COLUMNS, ROW_TABLE, WIDE_COLUMNS};

/// How many unused ends there are, and the length of each.
pub const ENDS: usize = ROW_TABLE / WIDE_COLUMNS;
pub const END_WORDS: usize = WIDE_COLUMNS - NARROW_COLUMNS;

/// The address of an end. They are numbered in order of address.
#[inline(always)]
pub fn start_of_end(end: usize) -> usize {
    end * WIDE_COLUMNS + NARROW_COLUMNS
}

/// The addresses of unused words, in order.
pub struct Unused {
    /// What is left of this run of them.
    run: Range<usize>,
    /// How many runs have been begun, and how many there are.
    begun: usize,
    runs: usize,
}

impl Unused {
    /// The first `count` ends, of which there must be at least one.
    pub fn ends(count: usize) -> Unused {
        Unused {
            run: NARROW_COLUMNS..WIDE_COLUMNS,
            begun: 1,
            runs: count,
        }
    }

    /// The wide row whose cells begin at `start`.
    pub fn row(start: usize) -> Unused {
        Unused {
            run: start..start + WIDE_COLUMNS,
            begun: 1,
            runs: 1,
        }
    }

    /// The next few addresses, which follow each other.
    #[inline(always)]
    pub fn run(&self) -> Range<usize> {
        self.run.clone()
    }

    /// Passes over `count` addresses of [`run`](Self::run).
    #[inline(always)]
    pub fn pass(&mut self, count: usize) {
        self.run.start += count;
    }

    /// How many ends have been begun.
    pub fn ends_begun(&self) -> usize {
        self.begun
    }
}

impl Iterator for Unused {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.run.is_empty() && self.begun < self.runs {
            self.run = self.run.end + NARROW_COLUMNS..self.run.end + WIDE_COLUMNS;
            self.begun += 1;
        }
        self.run.next()
    }
}
