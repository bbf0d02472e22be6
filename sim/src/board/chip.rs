//! The FPGA, as a Verilated library.

use std::ffi::c_void;
use std::path::Path;
use std::ptr::NonNull;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result};
use vt220_hdl::Target;
use vt220_hdl::family::flow::Evidence;
use vt220_image::Progress;

use super::decoded;
use super::harness::{self, Memory, Probes};
use super::verilator::{self, Sources};
use super::wiring::Pins;

/// The outputs while the clock is high, and then while it is low.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub(super) struct Halves {
    pub(super) high: Pins,
    pub(super) low: Pins,
}

/// Moving work earlier makes straight-line code longer, so those passes are off.
const FASTEST: &str = "-O2 -fno-tree-pre -fno-tree-vectorize -fno-code-hoisting -fno-gcse";

type Handle = NonNull<c_void>;

/// The functions of `driver.cpp`, compiled for one design.
#[derive(Clone, Copy, Debug)]
pub(super) struct Library {
    new: extern "C" fn() -> Handle,
    delete: unsafe extern "C" fn(Handle),
    cycle: unsafe extern "C" fn(Handle, Pins) -> Halves,
    bit_cycles: unsafe extern "C" fn(Handle) -> u64,
    usb_cycle: unsafe extern "C" fn(Handle, Pins, bool) -> Pins,
    probes: unsafe extern "C" fn(Handle) -> u64,
    peek: unsafe extern "C" fn(Handle, u32, u32, u32) -> u32,
}

impl Library {
    /// The generated Verilog of a design.
    pub(super) fn of_design(target: &Target, progress: &Progress) -> Result<Library> {
        // Generating Verilog takes longer than many a test.
        static LOADED: Mutex<Vec<(String, Library)>> = Mutex::new(Vec::new());
        let key = format!("{target:?}");
        let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, library)) = loaded.iter().find(|(other, _)| *other == key) {
            return Ok(*library);
        }
        let library = Library::of_verilog(&target.verilog(), target, progress)?;
        loaded.push((key, library));
        Ok(library)
    }

    /// Verilog with the names of the generated one.
    pub(super) fn of_verilog(top: &str, target: &Target, progress: &Progress) -> Result<Library> {
        Library::compile(&harness::around_design(top, target), FASTEST, progress)
    }

    /// The Verilog that a bitstream, or its netlist, was decoded to.
    pub(super) fn of_netlist(top: &str, target: &Target, progress: &Progress) -> Result<Library> {
        let verilog = match target.flow().evidence {
            Evidence::Bitstream => decoded::around(top, target),
            Evidence::Netlist { .. } => harness::around_netlist(top, target),
        };
        Library::compile(&verilog, "-O1", progress)
    }

    fn compile(verilog: &str, optimisation: &str, progress: &Progress) -> Result<Library> {
        let sources = Sources {
            verilog,
            driver: include_str!("driver.cpp"),
            optimisation,
        };
        let path = verilator::compile(&sources, progress)?;
        Library::load(&path).with_context(|| {
            let folder = path.parent().unwrap_or(&path);
            format!("cannot load the simulator; delete {}", folder.display())
        })
    }

    fn load(path: &Path) -> Result<Library> {
        // SAFETY: the file was compiled from driver.cpp, whose functions have these types. It is
        // never unloaded, so they stay valid, as do the destructors of its thread-local data.
        unsafe {
            let file = Box::leak(Box::new(libloading::Library::new(path)?));
            Ok(Library {
                new: *file.get(b"vt220_new")?,
                delete: *file.get(b"vt220_delete")?,
                cycle: *file.get(b"vt220_cycle")?,
                bit_cycles: *file.get(b"vt220_bit_cycles")?,
                usb_cycle: *file.get(b"vt220_usb_cycle")?,
                probes: *file.get(b"vt220_probes")?,
                peek: *file.get(b"vt220_peek")?,
            })
        }
    }
}

/// An FPGA that has just been configured.
#[derive(Debug)]
pub(super) struct Chip {
    pub(super) library: Library,
    handle: Handle,
}

// SAFETY: a chip has a Verilator context of its own, and shares nothing with other chips.
unsafe impl Send for Chip {}

impl Chip {
    pub(super) fn new(library: Library) -> Chip {
        Chip {
            library,
            handle: (library.new)(),
        }
    }

    /// Runs a clock, whose rising edge finds `inputs` on the pins.
    #[inline]
    pub(super) fn cycle(&mut self, inputs: Pins) -> Halves {
        // SAFETY: the handle came from this library, and only `drop` frees it.
        unsafe { (self.library.cycle)(self.handle, inputs) }
    }

    /// Runs DVI's bit clock for the rest of that clock. Gives the ten bits that each pair has sent,
    /// the earliest in bit 0: blue, green, red and the clock.
    #[inline]
    pub(super) fn bit_cycles(&mut self) -> [u16; 4] {
        // SAFETY: as for `cycle`.
        let lanes = unsafe { (self.library.bit_cycles)(self.handle) };
        std::array::from_fn(|lane| (lanes >> (lane as u32 * u16::BITS)) as u16)
    }

    /// Runs a cycle of USB's own clock, and gives the USB pins' outputs. `again` says that the SoC
    /// has had no clock since the last one.
    #[inline]
    pub(super) fn usb_cycle(&mut self, inputs: Pins, again: bool) -> Pins {
        // SAFETY: as for `cycle`.
        unsafe { (self.library.usb_cycle)(self.handle, inputs, again) }
    }

    pub(super) fn probes(&self) -> Probes {
        // SAFETY: as for `cycle`.
        Probes(unsafe { (self.library.probes)(self.handle) })
    }

    /// Reads a word of memory, with no time passing.
    pub(super) fn peek(&mut self, memory: Memory, address: usize) -> u32 {
        self.flip(memory, address, 0)
    }

    /// Flips the bits of `mask` in a word of memory, and gives the word as it was.
    pub(super) fn flip(&mut self, memory: Memory, address: usize, mask: u32) -> u32 {
        // SAFETY: as for `cycle`; Verilator checks the bounds of arrays.
        unsafe { (self.library.peek)(self.handle, memory as u32, address as u32, mask) }
    }
}

impl Drop for Chip {
    fn drop(&mut self) {
        // SAFETY: as for `cycle`.
        unsafe { (self.library.delete)(self.handle) }
    }
}
