//! Whatever the flash holds in place of saved settings.

use vt220_terminal::settings::{MemoryStorage, Presets, Settings};

use super::bench::Bench;
use super::host::recovers;
use super::keyboard::tour_set_up;

const WORD: usize = 4;
const HEADER_WORDS: usize = 4;

/// The fuzz target: both sectors, as they are and then with the checksums that no fuzzer would find.
pub fn any_record(input: &[u8]) {
    let mut bytes = input.to_vec();
    bytes.resize(MemoryStorage::BYTES, u8::MAX);
    let as_given = MemoryStorage::from_bytes(&bytes).unwrap();
    saves_again(&as_given);

    bytes.chunks_mut(Presets::BYTES).for_each(mend_checksum);
    let storage = MemoryStorage::from_bytes(&bytes).unwrap();
    saves_again(&storage);
    let presets = Presets::from_bytes(&bytes[..Presets::BYTES]);
    let again = Presets::from_bytes(&presets.to_bytes());
    assert_eq!(again.settings(), presets.settings());

    let mut bench = Bench::new(&storage, true);
    tour_set_up(&mut bench);
    recovers(&mut bench, &[]);
}

fn mend_checksum(sector: &mut [u8]) {
    let (words, _) = sector.as_chunks_mut::<WORD>();
    let end = HEADER_WORDS.saturating_add(u32::from_le_bytes(words[1]) as usize);
    if end < words.len() {
        words[end] = crc32fast::hash(words[..end].as_flattened()).to_le_bytes();
    }
}

/// What was read survives a save, and so does a change to it.
fn saves_again(storage: &MemoryStorage) {
    let (mut storage, mut settings) = (storage.clone(), Settings::load(storage));
    for keyclick in [None, Some("on"), Some("off")] {
        if let Some(value) = keyclick {
            settings.set("keyclick", value).unwrap();
        }
        settings.save(&mut storage).expect("saving");
        assert_eq!(Settings::load(&storage), settings);
    }
}
