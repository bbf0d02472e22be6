//! Flash images that are already built: finding them, and changing what needs no FPGA tools.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use vt220_hdl::pins::Board;
use vt220_map::flash::{FIRMWARE, FIRMWARE_END, FONT, LENGTH, PRESETS};
use vt220_map::modes::Mode;
use vt220_sim::board::program;
use vt220_sim::{Config, image};
use vt220_terminal::settings::Presets;

use crate::options::{BOARDS, read_at_most};

const WORD_BYTES: usize = size_of::<u32>();
/// The word with which an iCE40 bitstream begins, after any comment.
const PREAMBLE: [u8; 4] = [0x7E, 0xAA, 0x99, 0x7E];

/// The image that a release archive has for a board and a mode, if this program is part of one.
pub fn find(board: Board, mode: Mode) -> Option<PathBuf> {
    let (board_name, _): (&str, Board) = BOARDS.into_iter().find(|&(_, known)| known == board)?;
    let suffix: &str = if mode == Mode::Lcd { "-lcd" } else { "" };
    let name: String = format!("images/vt220-{board_name}{suffix}.bin");
    let executable: PathBuf = env::current_exe().ok()?;
    // The program may lie in the archive's top folder, or in its bin.
    let folders = executable.ancestors().skip(1).take(2);
    folders
        .map(|folder| folder.join(&name))
        .find(|path| path.is_file())
}

/// Reads an image, and puts in it the settings and firmware of `config`, and its font if asked.
pub fn patch(path: &Path, config: &Config, replace_font: bool) -> Result<Vec<u8>> {
    let bytes: Vec<u8> = read_at_most(path, FIRMWARE_END, "a VT220 flash image")?;
    let old: Parts = Parts::of(&bytes).with_context(|| {
        format!(
            "{} is damaged, or is not a VT220 flash image; \
             use the vt220.bin from `vt220 build`, or an image from the release archive",
            path.display()
        )
    })?;
    let presets: Presets = config.presets(Presets::from_bytes(old.presets))?;
    let font: Vec<u8> = if replace_font {
        config.font.image()
    } else {
        old.font.to_vec()
    };
    let firmware: Vec<u8> = match config.firmware {
        Some(_) => program::binary(config)?,
        None => old.firmware.to_vec(),
    };
    image::assemble(old.bitstream, &presets.to_bytes(), &font, &firmware)
}

/// The parts of an image, each with its padding.
struct Parts<'a> {
    bitstream: &'a [u8],
    presets: &'a [u8],
    font: &'a [u8],
    firmware: &'a [u8],
}

impl Parts<'_> {
    /// Splits an image, unless the gateware would refuse to boot it.
    fn of(bytes: &[u8]) -> Option<Parts<'_>> {
        let between = |start: u32, end: u32| bytes.get(start as usize..end as usize);
        let words: u32 = u32::from_le_bytes(*bytes.get(LENGTH as usize..)?.first_chunk()?);
        let end: usize = LENGTH as usize + words as usize * WORD_BYTES;
        let parts: Parts = Parts {
            bitstream: between(0, LENGTH)?,
            presets: between(PRESETS, PRESETS + Presets::BYTES as u32)?,
            font: between(FONT, FIRMWARE)?,
            firmware: bytes.get(FIRMWARE as usize..end - WORD_BYTES)?,
        };
        // Putting it together again works its checksum out afresh.
        let again: Vec<u8> =
            image::assemble(parts.bitstream, parts.presets, parts.font, parts.firmware).ok()?;
        let has_preamble: bool = parts
            .bitstream
            .windows(WORD_BYTES)
            .any(|word| word == PREAMBLE);
        (has_preamble && bytes.starts_with(&again)).then_some(parts)
    }
}
