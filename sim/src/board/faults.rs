//! Things that go wrong on a real board, to be done to the `rtl` engine.

use std::time::Duration;

use anyhow::Result;

use super::harness::Memory;
use super::testbench::Board;
use super::wiring::{self, when};
use crate::parts::flash::Interference;
use crate::parts::time::picos;

/// A memory of the CPU in which a bit can be flipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CpuMemory {
    /// The words of the instruction cache.
    Cache,
    /// Their tags, of eight bits.
    Tags,
    /// Data RAM, in words from address 0.
    Data,
}

impl Board {
    /// Lets `time` pass with something else driving the flash's wires. Meanwhile, and shortly after,
    /// the flash ignores what it would otherwise refuse, as a real one does.
    pub fn interfere(&mut self, interference: Interference, time: Duration) -> Result<()> {
        self.circuit
            .flash
            .tolerate_until(self.circuit.now + picos(time));
        self.circuit.interference = Some(interference);
        self.run_until(time, |_| false)?;
        // The FPGA reads the last of it one clock later.
        self.circuit
            .interference
            .iter_mut()
            .for_each(Interference::stop);
        self.circuit.step(self.circuit.now)?;
        self.circuit.interference = None;
        Ok(())
    }

    /// Holds the PLL's lock signal low, or lets it go. The clock itself keeps running.
    pub fn set_pll_unlocked(&mut self, unlocked: bool) {
        self.circuit.pll_fault = when(unlocked, wiring::PLL_UNLOCKED);
    }

    /// Flips a bit of a word, with no time passing.
    pub fn flip_bit(&mut self, memory: CpuMemory, word: usize, bit: u32) {
        let memory = match memory {
            CpuMemory::Cache => Memory::Cache,
            CpuMemory::Tags => Memory::Tags,
            CpuMemory::Data => Memory::Data,
        };
        self.circuit.chip.flip(memory, word, 1 << bit);
    }
}
