//! Predicts the cycles that a workload loses to the instruction cache, for any order of functions.

use std::ops::Range;

use vt220_hdl::boards::{Board, FlashClock};
use vt220_sim::board::program::Function;

/// The clocks of the flash that a miss costs if its word follows the last one read from the flash, and if not.
const NEXT_WORD_CLOCKS: u32 = 16;
const OTHER_WORD_CLOCKS: u32 = 50;
/// A trace is cut down to this many samples, each of this many runs.
const SAMPLES: usize = 8;
const SAMPLE_RUNS: usize = 1500;

/// Instructions that were executed one after another.
#[derive(Clone, PartialEq)]
struct Run {
    function: usize,
    /// Counted from the function's start.
    bytes: Range<u32>,
}

/// A sample of the code that a workload ran.
pub struct Trace {
    runs: Vec<Run>,
    /// How much longer the whole was.
    scale: f64,
}

impl Trace {
    /// `instructions` are the addresses of their bytes, and `functions` are in address order.
    pub fn new(instructions: impl Iterator<Item = Range<u32>>, functions: &[Function]) -> Trace {
        let mut runs: Vec<Run> = Vec::new();
        for bytes in instructions {
            let function = functions.partition_point(|other| other.addresses.end <= bytes.start);
            let Some(start) = functions.get(function).map(|found| found.addresses.start) else {
                continue;
            };
            let bytes = bytes.start.saturating_sub(start)..bytes.end.saturating_sub(start);
            match runs.last_mut() {
                Some(run) if run.function == function && run.bytes.end == bytes.start => {
                    run.bytes.end = bytes.end;
                }
                _ => runs.push(Run { function, bytes }),
            }
        }
        // A loop misses only the first time round.
        runs.dedup();
        let sampled: Vec<Run> = (runs.chunks(runs.len().div_ceil(SAMPLES)))
            .flat_map(|part| part.iter().take(SAMPLE_RUNS).cloned())
            .collect();
        Trace {
            scale: runs.len() as f64 / sampled.len() as f64,
            runs: sampled,
        }
    }

    /// The function of each run.
    pub fn functions(&self) -> impl Iterator<Item = usize> {
        self.runs.iter().map(|run| run.function)
    }

    /// The cycles lost to misses on `board` if the functions began at `starts`.
    pub fn miss_cycles(&self, board: &Board, starts: &[u32]) -> f64 {
        let mut cache = vec![u32::MAX; board.memory.cache / 4];
        let index_mask = cache.len() - 1;
        let (mut clocks, mut streaming) = (0, 0);
        for run in &self.runs {
            let start = starts[run.function];
            for word in (start + run.bytes.start) / 4..(start + run.bytes.end).div_ceil(4) {
                if std::mem::replace(&mut cache[word as usize & index_mask], word) != word {
                    clocks += if word == streaming {
                        NEXT_WORD_CLOCKS
                    } else {
                        OTHER_WORD_CLOCKS
                    };
                    streaming = word + 1;
                }
            }
        }
        let cycles = match board.flash_clock {
            FlashClock::Full => clocks,
            _ => 2 * clocks,
        };
        f64::from(cycles) * self.scale
    }
}
