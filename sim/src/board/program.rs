//! Programs for the CPU, as raw binaries or ELF files.

use std::ops::Range;

use anyhow::{Context, Result, ensure};
use object::elf::{ELFMAG, EM_RISCV, PT_LOAD};
use object::read::elf::{ElfFile32, FileHeader, ProgramHeader};
use object::{LittleEndian, Object, ObjectSymbol, SymbolKind};
use vt220_map::flash::{FIRMWARE, FIRMWARE_END};

use crate::{Config, firmware};

type Elf<'a> = ElfFile32<'a, LittleEndian>;

/// A function of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function {
    /// Its symbol, as the compiler mangled it.
    pub symbol: String,
    /// Where its code is.
    pub addresses: Range<u32>,
}

/// The bytes that go into the flash for `config`: the terminal's firmware, or the one it names.
pub fn binary(config: &Config) -> Result<Vec<u8>> {
    match &config.firmware {
        None => Ok(firmware::binary()?.to_vec()),
        Some(file) if file.starts_with(&ELFMAG) => flatten(file),
        Some(file) => {
            ensure!(!file.is_empty(), "the firmware file is empty");
            Ok(file.clone())
        }
    }
}

/// The functions of `config`'s program, which must have come from an ELF file.
pub fn functions(config: &Config) -> Result<Vec<Function>> {
    let file: &[u8] = match &config.firmware {
        None => firmware::elf()?,
        Some(file) => file,
    };
    Ok((parse(file)?.symbols())
        .filter(|symbol| symbol.kind() == SymbolKind::Text && symbol.size() > 0)
        .map(|symbol| Function {
            symbol: symbol.name().unwrap_or_default().to_owned(),
            addresses: symbol.address() as u32..(symbol.address() + symbol.size()) as u32,
        })
        .collect())
}

fn parse(file: &[u8]) -> Result<Elf<'_>> {
    (Elf::parse(file).ok())
        .filter(|elf: &Elf<'_>| elf.elf_header().e_machine(LittleEndian) == EM_RISCV)
        .context("the firmware is not a 32-bit RISC-V ELF file; build it for riscv32i")
}

fn flatten(file: &[u8]) -> Result<Vec<u8>> {
    let elf: Elf<'_> = parse(file)?;
    ensure!(
        elf.entry() == u64::from(FIRMWARE),
        "the firmware starts at {:#x}, but the CPU starts at {FIRMWARE:#x}; link it there",
        elf.entry()
    );
    let mut binary: Vec<u8> = Vec::new();
    for segment in elf.elf_program_headers() {
        let bytes: &[u8] = (segment.data(LittleEndian, file).ok())
            .context("the firmware's ELF file is cut short")?;
        // Linkers may add a segment that holds only the file's own headers.
        let headers_only: bool = segment.p_offset(LittleEndian) == 0
            && (segment.p_paddr(LittleEndian) as usize).saturating_add(bytes.len())
                <= FIRMWARE as usize;
        if segment.p_type(LittleEndian) != PT_LOAD || bytes.is_empty() || headers_only {
            continue;
        }
        let address: usize = segment.p_paddr(LittleEndian) as usize;
        ensure!(
            address >= FIRMWARE as usize && address + bytes.len() <= FIRMWARE_END as usize,
            "the firmware loads {} bytes at {address:#x}; link it to load between {FIRMWARE:#x} \
             and {FIRMWARE_END:#x}",
            bytes.len()
        );
        let start: usize = address - FIRMWARE as usize;
        binary.resize(binary.len().max(start + bytes.len()), 0);
        binary[start..start + bytes.len()].copy_from_slice(bytes);
    }
    ensure!(!binary.is_empty(), "the firmware's ELF file holds no code");
    Ok(binary)
}
