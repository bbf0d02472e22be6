//! Saved settings, where they lie in the flash.

use std::ops::Range;

use vt220_map::flash::{Layout, SECTOR_BYTES};
use vt220_terminal::hardware::SECTORS;
use vt220_terminal::settings::{MemoryStorage, Presets, Settings};

/// The part of each sector that the terminal uses.
const USED_BYTES: usize = MemoryStorage::BYTES / SECTORS;

fn sectors(layout: &Layout) -> impl Iterator<Item = Range<usize>> {
    (0..SECTORS as u32)
        .map(|sector| (layout.settings + sector * SECTOR_BYTES) as usize)
        .map(|start| start..start + USED_BYTES)
}

pub(super) fn read(flash: &[u8], layout: &Layout) -> Vec<u8> {
    sectors(layout)
        .flat_map(|sector| &flash[sector])
        .copied()
        .collect()
}

pub(super) fn write(flash: &mut [u8], layout: &Layout, storage: &MemoryStorage) {
    for (sector, bytes) in sectors(layout).zip(storage.as_bytes().chunks(USED_BYTES)) {
        flash[sector].copy_from_slice(bytes);
    }
}

/// The settings that a terminal would start with.
pub(super) fn settings(flash: &[u8], layout: &Layout) -> Settings {
    let mut storage = MemoryStorage::from_bytes(&read(flash, layout)).unwrap_or_default();
    storage.set_presets(&Presets::from_bytes(
        &flash[layout.presets as usize..][..Presets::BYTES],
    ));
    Settings::load(&storage)
}
