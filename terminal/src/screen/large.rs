//! Where things are in a large screen memory, past the words that every display has.
//!
//! Only `fill` and `copy` reach beyond [`READABLE_WORDS`], so the notes and buffers come first.
//! At power-on they may hold anything.

use super::cache::ENTRIES;
use crate::video::{BANK_WORD, LARGE_SCREEN_WORDS, READABLE_WORDS, SCREEN_WORDS, WIDE_COLUMNS};

/// How many lines the history holds, at either width.
pub const HISTORY_LINES: usize = 200;
/// The words of a parked screen: its cells and its row table.
pub const PARKED_WORDS: usize = BANK_WORD;

/// A word for each line of the history, which gives its shape and format.
pub const LINE_HEADERS: usize = SCREEN_WORDS;
/// Whether the parked screen's cells are in colour.
pub const PARKED_IN_COLOUR: usize = LINE_HEADERS + HISTORY_LINES;
/// Whether glyph numbers have changed their meaning since the screen was parked.
pub const RENUMBERED: usize = PARKED_IN_COLOUR + 1;
/// If so, the bank that was loaded then, and what the glyph cache's entries held.
pub const PARKED_BANK: usize = RENUMBERED + 1;
pub const PARKED_DIRECTORY: usize = PARKED_BANK + 1;
/// A line of the history that is being sealed, and one that is being drawn. Drawing can cause
/// sealing, so they cannot share.
pub const SEALING_BUFFER: usize = PARKED_DIRECTORY + ENTRIES;
pub const DRAWING_BUFFER: usize = SEALING_BUFFER + WIDE_COLUMNS;
/// The live screen, while the alternate screen or the history shows.
pub const PARKED_SCREEN: usize = DRAWING_BUFFER + WIDE_COLUMNS;
/// The lines of the history, with [`WIDE_COLUMNS`] words for each.
pub const LINE_CELLS: usize = PARKED_SCREEN + PARKED_WORDS;

const _: () = assert!(PARKED_SCREEN <= READABLE_WORDS);
const _: () = assert!(LINE_CELLS + HISTORY_LINES * WIDE_COLUMNS <= LARGE_SCREEN_WORDS);
