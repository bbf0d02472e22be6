//! The flash image, laid out as [`vt220_map::flash`] says.

use anyhow::{Result, ensure};
use vt220_map::flash::{FIRMWARE, FIRMWARE_END, FONT, LENGTH, PRESETS};

const ERASED: u8 = 0xFF;
const WORD: usize = size_of::<u32>();

/// Puts the parts in their places, with the length and the CRC that the gateware checks.
pub fn assemble(bitstream: &[u8], presets: &[u8], font: &[u8], firmware: &[u8]) -> Result<Vec<u8>> {
    let parts: [(&str, &[u8], u32, u32); 4] = [
        ("bitstream", bitstream, 0, LENGTH),
        ("presets", presets, PRESETS, FONT),
        ("font", font, FONT, FIRMWARE),
        ("firmware", firmware, FIRMWARE, FIRMWARE_END - WORD as u32),
    ];
    let mut image: Vec<u8> = Vec::new();
    for (name, bytes, start, end) in parts {
        let (size, room): (usize, usize) = (bytes.len(), (end - start) as usize);
        ensure!(
            size <= room,
            "the {name} has {size} bytes, but the flash has room for {room}"
        );
        image.resize(start as usize, ERASED);
        image.extend_from_slice(bytes);
    }
    image.resize(image.len().next_multiple_of(WORD), ERASED);

    let checked: &mut [u8] = &mut image[LENGTH as usize..];
    let words: u32 = (checked.len() / WORD + 1) as u32;
    checked[..WORD].copy_from_slice(&words.to_le_bytes());
    let crc: u32 = crc32fast::hash(checked);
    image.extend_from_slice(&crc.to_le_bytes());
    Ok(image)
}
