//! Programs for the CPU, as raw binaries or ELF files.

use std::ops::Range;

use anyhow::{Context, Result, ensure};
use object::read::elf::ElfFile32;
use object::{LittleEndian, Object, ObjectSymbol, SymbolKind};
use vt220_map::flash::FIRMWARE;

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
        Some(file) => {
            let binary: Vec<u8> = firmware::flatten(file)?;
            ensure!(!binary.is_empty(), "the firmware file holds no code");
            if let Ok(elf) = parse(file) {
                ensure!(
                    elf.entry() == u64::from(FIRMWARE),
                    "the firmware starts at {:#x}: link it to start at {FIRMWARE:#x}",
                    elf.entry()
                );
            }
            Ok(binary)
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
    (Elf::parse(file).ok()).context("the firmware has no symbols: give it as an ELF file")
}
