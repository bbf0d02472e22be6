//! The keys that are held, and the reports that say so (HID, appendices B and C).

/// The usage of Left Control. The other seven modifiers follow it.
const FIRST_MODIFIER: u8 = 0xE0;
const ERROR_ROLL_OVER: u8 = 1;
const PLACES: usize = 6;

/// Usages, in the order in which they were pressed.
#[derive(Default)]
pub(super) struct Keys(Vec<u8>);

impl Keys {
    pub fn set(&mut self, usage: u8, down: bool) {
        if !down {
            self.0.retain(|&held| held != usage);
        } else if !self.0.contains(&usage) {
            self.0.push(usage);
        }
    }

    /// The modifiers, a reserved byte and six keys.
    pub fn boot_report(&self) -> Vec<u8> {
        let (modifiers, mut keys): (Vec<u8>, Vec<u8>) =
            self.0.iter().partition(|&&usage| usage >= FIRST_MODIFIER);
        if keys.len() > PLACES {
            keys.fill(ERROR_ROLL_OVER);
        }
        keys.resize(PLACES, 0);
        let bits = modifiers.iter().map(|usage| 1 << (usage - FIRST_MODIFIER));
        [vec![bits.sum(), 0], keys].concat()
    }
}
