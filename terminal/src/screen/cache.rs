//! The glyph cache: any 160 glyphs beside ASCII, all numbered below 256.
//!
//! A glyph is loaded from the compiled font when it is first wanted. It keeps its number until the
//! cache is full and no cell on the screen shows it.
//!
//! The board has no room for the cache's state among its variables, so it is all in font memory:
//!
//! | Place | Holds |
//! |---|---|
//! | Glyph 0 | The error glyph |
//! | Glyphs 32 to 126 | ASCII |
//! | The other glyphs below 256 | The cache's entries |
//! | Glyphs 256 to 349 | The soft set. A soft glyph is copied to an entry like any other. |
//! | The rest | The directory and the hints |

use core::ops::Range;

use crate::glyphs::{self, ERROR, SOFT, SOFT_COUNT, SOFT_FIRST};
use crate::hardware::Display;
use crate::video::{ColourCell, FONT_BYTES, GLYPH_LINES, ROW_TABLE, ROWS, Row};

/// How many glyphs the cache holds.
pub const CAPACITY: usize = 160;

/// The number of glyphs that a [`ColourCell`] can name.
const NUMBERS: usize = ColourCell::GLYPH as usize + 1;
/// Entries are numbered from the glyph after ASCII, wrapping round at 256 until the space.
const FIRST_NUMBER: usize = b'~' as usize + 1;
/// The error glyph lies among the entries, so it counts as one that is never given out.
pub const ENTRIES: usize = CAPACITY + 1;
const ERROR_ENTRY: usize = entry_of(ERROR);
/// What the directory holds for an entry that is not in use.
const FREE: u16 = ERROR;

/// Where the soft set is.
pub const SOFT_HOME: u16 = NUMBERS as u16;
/// The ID of each entry's glyph: all the low bytes, then all the high bytes.
const DIRECTORY: usize = offset_of(SOFT_HOME + SOFT_COUNT);
/// For each low byte of an ID, the entry where such an ID was last found. It may be out of date.
const HINTS: usize = DIRECTORY + 2 * ENTRIES;
/// The first entry that may be used: 0, or [`LENT_ENTRIES`].
const FIRST_USABLE: usize = HINTS + NUMBERS;

/// How many entries [`lend`] takes out of use.
const LENT_ENTRIES: usize = 116;
/// The bytes of font memory that [`lend`] gives to its caller.
pub const LENT: Range<usize> =
    offset_of(number_of(0))..offset_of(number_of(LENT_ENTRIES)) - 2 * (ENTRIES - LENT_ENTRIES);

const _: () = assert!(FIRST_USABLE < FONT_BYTES && LENT_ENTRIES <= ERROR_ENTRY);
const _: () = assert!(number_of(ENTRIES) == b' ' as u16);

/// A set of glyph numbers.
pub struct Numbers([u32; 16]);

impl Numbers {
    /// Those that the screen shows. `mask` has the bits of a cell that number its glyph.
    #[inline(never)]
    pub fn on_screen(display: &impl Display, mask: u16) -> Numbers {
        let mut numbers = Numbers([0; 16]);
        for row in 0..rows_showing(display) {
            for address in Row(display.read(ROW_TABLE + row)).cells() {
                let number = display.read(address) & mask;
                if !is_ascii(number) {
                    numbers.0[usize::from(number / 32 % 16)] |= 1 << (number % 32);
                }
            }
        }
        numbers
    }

    pub fn contains(&self, number: u16) -> bool {
        self.0[usize::from(number / 32 % 16)] >> (number % 32) & 1 != 0
    }

    /// How many entries it would take to hold them all.
    pub fn entries_needed(&self) -> usize {
        let count: u32 = self.0.iter().map(|word| word.count_ones()).sum();
        count as usize - usize::from(self.contains(ERROR))
    }
}

/// How many entries of the row table show. The spare row does only during a smooth scroll.
pub fn rows_showing(display: &impl Display) -> usize {
    ROWS + usize::from(display.is_scrolling())
}

/// Turns font memory from the fixed layout into the cache. The resident glyphs in `kept` stay
/// where they are, and all other entries are free.
pub fn start(display: &mut impl Display, kept: &Numbers) {
    // The two places overlap, so the last glyph moves first.
    for index in (0..SOFT_COUNT).rev() {
        copy_glyph(display, SOFT_FIRST + index, SOFT_HOME + index);
    }
    for entry in 0..ENTRIES {
        let number = number_of(entry);
        let stays = number < SOFT_FIRST && kept.contains(number);
        set_id(display, entry, if stays { number } else { FREE });
    }
    use_entries_from(display, 0);
}

/// Gives the soft set its place in the fixed layout again. The other glyphs must then be loaded.
pub fn stop(display: &mut impl Display) {
    for index in 0..SOFT_COUNT {
        copy_glyph(display, SOFT_HOME + index, SOFT_FIRST + index);
    }
}

/// Writes what each entry holds to [`ENTRIES`] words of screen memory.
pub fn save_directory(display: &mut impl Display, address: usize) {
    for entry in 0..ENTRIES {
        display.write(address + entry, id_at(display, entry));
    }
}

/// Makes every entry what it was at [`save_directory`].
pub fn restore_directory(display: &mut impl Display, address: usize) {
    for entry in 0..ENTRIES {
        match display.read(address + entry) {
            FREE => set_id(display, entry, FREE),
            id if id != id_at(display, entry) => fill(display, entry, id),
            _ => {}
        }
    }
}

/// The ID of the glyph that has `number`, which is below 256.
#[inline(always)]
pub fn id_of(display: &impl Display, number: u16) -> u16 {
    match is_ascii(number) {
        true => number,
        false => id_at(display, entry_of(number)),
    }
}

/// The number of a glyph, if it is ASCII or its hint is right. This is the usual case, and quick.
#[inline(always)]
pub fn hinted(display: &impl Display, id: u16) -> Option<u16> {
    if is_ascii(id) || id == ERROR {
        return Some(id);
    }
    let entry = display.read_font(hint_of(id)).into();
    (id_at(display, entry) == id).then(|| number_of(entry))
}

/// The number of a glyph, if an entry has it. It is then [`hinted`] too.
#[inline(never)]
pub fn find(display: &mut impl Display, id: u16) -> Option<u16> {
    let entry = search(display, id)?;
    display.write_font(hint_of(id), entry as u8);
    Some(number_of(entry))
}

/// As [`find`], but loads the glyph if need be and if an entry is free.
#[inline(never)]
pub fn find_or_add(display: &mut impl Display, id: u16) -> Option<u16> {
    find(display, id).or_else(|| {
        let entry = search(display, FREE)?;
        fill(display, entry, id);
        Some(number_of(entry))
    })
}

/// The number of a glyph that is not [`hinted`]. It is that of the error glyph if the screen
/// already shows as many others as the cache holds.
#[cold]
pub fn load(display: &mut impl Display, id: u16) -> u16 {
    find_or_add(display, id).unwrap_or_else(|| make_room_for(display, id))
}

/// As [`load`], for a cache that is full. Glyphs that are not on the screen lose their numbers.
#[cold]
pub fn make_room_for(display: &mut impl Display, id: u16) -> u16 {
    sweep(display);
    find_or_add(display, id).unwrap_or(ERROR)
}

/// Frees the entries that no cell shows.
fn sweep(display: &mut impl Display) {
    let shown = Numbers::on_screen(display, ColourCell::GLYPH);
    for entry in usable(display).filter(|&entry| !shown.contains(number_of(entry))) {
        set_id(display, entry, FREE);
    }
}

/// Gives every entry whose ID is in `ids` its dots again.
#[inline(never)]
pub fn reload(display: &mut impl Display, ids: Range<u16>) {
    for entry in 0..ENTRIES {
        let id = id_at(display, entry);
        if id != FREE && ids.contains(&id) {
            fill(display, entry, id);
        }
    }
}

/// Makes [`LENT`] free for other use, and the remaining entries an empty cache, until [`reclaim`].
pub fn lend(display: &mut impl Display) {
    for (entry, offset) in (LENT_ENTRIES..ENTRIES).zip((LENT.end..).step_by(2)) {
        let [low, high] = id_at(display, entry).to_le_bytes();
        display.write_font(offset, low);
        display.write_font(offset + 1, high);
        set_id(display, entry, FREE);
    }
    use_entries_from(display, LENT_ENTRIES);
}

/// Makes every entry what it was before [`lend`].
pub fn reclaim(display: &mut impl Display) {
    for (entry, offset) in (LENT_ENTRIES..ENTRIES).zip((LENT.end..).step_by(2)) {
        let bytes = [display.read_font(offset), display.read_font(offset + 1)];
        set_id(display, entry, u16::from_le_bytes(bytes));
    }
    use_entries_from(display, 0);
    reload(display, 0..u16::MAX);
}

/// It also forgets the hints, so that none names an entry that may not be used.
fn use_entries_from(display: &mut impl Display, first: usize) {
    display.write_font(FIRST_USABLE, first as u8);
    for offset in HINTS..HINTS + NUMBERS {
        display.write_font(offset, ERROR_ENTRY as u8);
    }
}

fn usable(display: &impl Display) -> Range<usize> {
    display.read_font(FIRST_USABLE).into()..ENTRIES
}

#[inline(never)]
fn search(display: &impl Display, id: u16) -> Option<usize> {
    usable(display).find(|&entry| {
        display.read_font(DIRECTORY + entry) == id as u8
            && id_at(display, entry) == id
            && entry != ERROR_ENTRY
    })
}

#[inline(never)]
fn fill(display: &mut impl Display, entry: usize, id: u16) {
    let number = number_of(entry);
    if SOFT.contains(&id) {
        copy_glyph(display, id - SOFT_FIRST + SOFT_HOME, number);
    } else {
        display.load_font(glyphs::compiled_offset(id), offset_of(number), GLYPH_LINES);
    }
    set_id(display, entry, id);
    display.write_font(hint_of(id), entry as u8);
}

#[inline(always)]
fn id_at(display: &impl Display, entry: usize) -> u16 {
    let low = DIRECTORY + entry;
    u16::from_le_bytes([display.read_font(low), display.read_font(low + ENTRIES)])
}

#[inline(always)]
fn set_id(display: &mut impl Display, entry: usize, id: u16) {
    let [low, high] = id.to_le_bytes();
    display.write_font(DIRECTORY + entry, low);
    display.write_font(DIRECTORY + ENTRIES + entry, high);
}

#[inline(never)]
pub fn copy_glyph(display: &mut impl Display, from: u16, to: u16) {
    for line in 0..GLYPH_LINES {
        let dots = display.read_font(offset_of(from) + line);
        display.write_font(offset_of(to) + line, dots);
    }
}

#[inline(always)]
const fn hint_of(id: u16) -> usize {
    HINTS + id as usize % NUMBERS
}

#[inline(always)]
const fn number_of(entry: usize) -> u16 {
    ((entry + FIRST_NUMBER) % NUMBERS) as u16
}

#[inline(always)]
const fn entry_of(number: u16) -> usize {
    (number as usize + NUMBERS - FIRST_NUMBER) % NUMBERS
}

#[inline(always)]
pub fn is_ascii(glyph: u16) -> bool {
    matches!(glyph, 0x20..=0x7E)
}

/// Where a glyph starts in font memory.
#[inline(always)]
pub const fn offset_of(number: u16) -> usize {
    number as usize * GLYPH_LINES
}
