//! Designating and invoking character sets (Programmer Reference, 4.4).

use crate::codes::EIGHTH_BIT;
use crate::glyphs::{Bank, SOFT_FIRST, Set};
use crate::hardware::Hardware;
use crate::keyboard::layout;
use crate::parser::Prefix;
use crate::terminal::Terminal;

/// The first code of a set of 94.
const FIRST_CODE: u8 = b'!';

/// One of the four places that hold a designated set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slot {
    G0,
    G1,
    G2,
    G3,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Designation {
    Hard(Set),
    Soft,
}

/// What DECSC saves of the character sets.
#[derive(Clone, Copy)]
pub(crate) struct Mapping {
    sets: [Designation; 4],
    gl: Slot,
    gr: Slot,
    single_shift: Option<Slot>,
}

impl Mapping {
    const fn new([g0, g1, g2, g3]: [Set; 4]) -> Self {
        use Designation::Hard;
        Mapping {
            sets: [Hard(g0), Hard(g1), Hard(g2), Hard(g3)],
            gl: Slot::G0,
            gr: Slot::G2,
            single_shift: None,
        }
    }
}

pub(crate) struct Charsets {
    pub(crate) mapping: Mapping,
    /// The intermediates and the final that name the soft set.
    soft_name: Prefix,
    /// The hard set that has the same name.
    replaced: Option<Set>,
}

impl Charsets {
    pub(crate) const fn new() -> Self {
        Charsets {
            mapping: Mapping::new([Set::Ascii; 4]),
            soft_name: Prefix::INVALID,
            replaced: None,
        }
    }

    pub(crate) fn name_soft_set(&mut self, intermediates: Prefix, last: u8) {
        self.soft_name = intermediates.then(last);
        self.replaced = Set::from_final(last).filter(|_| intermediates == Prefix::NONE);
    }

    pub(crate) fn has_soft_set(&self) -> bool {
        self.soft_name != Prefix::INVALID
    }

    /// Whether the next character of GL is ASCII.
    pub(crate) fn is_plain(&self) -> bool {
        self.mapping.single_shift.is_none() && self.holds_ascii(self.mapping.gl)
    }

    pub(crate) fn ascii_is_g0(&self) -> bool {
        self.holds_ascii(Slot::G0)
    }

    fn holds_ascii(&self, slot: Slot) -> bool {
        self.mapping.sets[slot as usize] == Designation::Hard(Set::Ascii)
            && self.replaced != Some(Set::Ascii)
    }
}

impl<H: Hardware> Terminal<H> {
    /// Shows a character of GL or GR.
    #[inline(never)]
    pub(crate) fn graphic(&mut self, byte: u8) {
        let mapping: &mut Mapping = &mut self.charsets.mapping;
        let locked: Slot = if byte & EIGHTH_BIT == 0 {
            mapping.gl
        } else {
            mapping.gr
        };
        let shifted: Option<Slot> = mapping.single_shift.take();
        let designation: Designation = mapping.sets[shifted.unwrap_or(locked) as usize];
        let code: u8 = byte & !EIGHTH_BIT;
        match designation {
            _ if code < FIRST_CODE => self.put(b' '.into()),
            Designation::Hard(set) if self.charsets.replaced != Some(set) || !self.is_vt200() => {
                self.put_from(set.bank().unwrap_or(Bank::Registry), set.glyph(code));
            }
            _ => self.put(SOFT_FIRST + u16::from(code - FIRST_CODE)),
        }
        if shifted.is_some() {
            self.review_shortcuts();
        }
    }

    /// Select character set. A set that is unknown, or that the level forbids, changes nothing.
    #[inline(never)]
    pub(crate) fn scs(&mut self, last: u8) {
        let (selector, intermediates): (u8, Prefix) = self.parser.prefix.split_first();
        let slot: Slot = match selector {
            b'(' => Slot::G0,
            b')' => Slot::G1,
            b'*' if self.is_vt200() => Slot::G2,
            b'+' if self.is_vt200() => Slot::G3,
            _ => return,
        };
        let hard: Option<Set> = self
            .hard_set(last)
            .filter(|_| intermediates == Prefix::NONE);
        if let Some(set) = hard {
            self.designate(slot, set);
        } else if self.is_vt200() && intermediates.then(last) == self.charsets.soft_name {
            self.charsets.mapping.sets[slot as usize] = Designation::Soft;
            self.review_shortcuts();
        }
    }

    fn hard_set(&self, last: u8) -> Option<Set> {
        if let Some(set) = self.teleray_set(last) {
            return Some(set);
        }
        Set::from_final(last).filter(|&set| match set {
            Set::British => true,
            Set::Supplemental => self.is_vt200(),
            _ => !set.is_national() || self.settings.national(),
        })
    }

    fn designate(&mut self, slot: Slot, set: Set) {
        self.charsets.mapping.sets[slot as usize] = Designation::Hard(set);
        self.review_shortcuts();
    }

    /// LS0, LS1, LS2 and LS3.
    pub(crate) fn shift_left(&mut self, slot: Slot) {
        self.charsets.mapping.gl = slot;
        self.review_shortcuts();
    }

    /// LS1R, LS2R and LS3R.
    pub(crate) fn shift_right(&mut self, slot: Slot) {
        self.charsets.mapping.gr = slot;
    }

    /// SS2 and SS3.
    pub(crate) fn single_shift(&mut self, slot: Slot) {
        self.charsets.mapping.single_shift = Some(slot);
        self.review_shortcuts();
    }

    /// Enters or leaves the graphics mode of a VT52.
    pub(crate) fn set_vt52_graphics(&mut self, on: bool) {
        let graphics: Option<Set> = self.hard_set(b'0').filter(|_| on);
        self.charsets.mapping.gl = Slot::G0;
        self.designate(Slot::G0, graphics.unwrap_or(self.national_set()));
    }

    /// Returns to the default sets of the level and of the keyboard.
    pub(crate) fn reset_mapping(&mut self) {
        let left: Set = self.national_set();
        let right: Set = if self.is_vt200() {
            Set::Supplemental
        } else {
            left
        };
        self.charsets.mapping = Mapping::new(match layout::script(self.settings.keyboard()) {
            // Such a keyboard types its second script through GR, or between SO and SI.
            Some(script) => [left, script, script, script],
            None => [left, left, right, right],
        });
        self.review_shortcuts();
    }

    /// The keyboard's own set in national mode, and otherwise ASCII.
    pub(crate) fn national_set(&self) -> Set {
        if self.settings.national() {
            layout::national_set(self.settings.keyboard())
        } else {
            Set::Ascii
        }
    }
}
