//! A queue for the host's bytes, in the [unused](super::unused) row ends that `stash` has left over.
//!
//! A full-screen program's first requests are its slowest, and come just as the normal screen has
//! had to be packed away. The board's receive ring alone cannot cover that on a fast line.
//!
//! The queue goes round those ends, two bytes to a word. Wide rows have no unused ends, so making
//! one closes it. Whatever it held then turns into one SUB, as any lost bytes do.

use super::unused::{END_WORDS, ENDS, start_of_end};
use crate::codes::SUB;
use crate::hardware::Display;

const END_BYTES: usize = 2 * END_WORDS;
const PEEKED_WORDS: usize = 32;
/// The queue never has these first ends, so that there is room to pack a screen while it is in use.
const RESERVED_ENDS: usize = 13;

// The front of a queue that has lost its bytes passes through these places.
/// The bytes that were last peeked at have yet to be popped.
const JUST_LOST: Place = Place::new(ENDS, 0);
const AT_SUB: Place = Place::new(ENDS, 1);
const AFTER_SUB: Place = Place::new(ENDS, 2);

/// Room for a copy of the front of the queue. The alignment makes it quick to clear.
#[repr(align(4))]
pub struct Peeked([[u8; 2]; PEEKED_WORDS]);

/// A byte of one of the ends. It is one number, so that two are quick to compare.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Place(u16);

impl Place {
    #[inline(always)]
    const fn new(end: usize, offset: usize) -> Place {
        Place((end << u8::BITS | offset) as u16)
    }

    #[inline(always)]
    fn end(self) -> usize {
        usize::from(self.0 >> u8::BITS)
    }

    #[inline(always)]
    fn offset(self) -> usize {
        usize::from(self.0 & 0xFF)
    }

    /// Twice the address of its word, plus one if it is the high byte.
    #[inline(always)]
    fn byte(self) -> usize {
        2 * start_of_end(self.end()) + self.offset()
    }
}

pub struct Overflow {
    /// The first of the ends that it may use. If that is [`ENDS`], it takes nothing.
    first_end: u8,
    front: Place,
    /// Where the next byte goes. It never comes round to the end that `front` is in.
    back: Place,
}

impl Overflow {
    /// A queue with no memory.
    pub const CLOSED: Overflow = Overflow::from_end(ENDS);

    /// An empty queue that keeps out of the ends before this one.
    pub const fn from_end(end: usize) -> Overflow {
        let end = if end < RESERVED_ENDS {
            RESERVED_ENDS
        } else {
            end
        };
        let start = Place::new(end, 0);
        Overflow {
            first_end: end as u8,
            front: start,
            back: start,
        }
    }

    #[inline(always)]
    pub fn is_open(&self) -> bool {
        usize::from(self.first_end) < ENDS
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.front == self.back
    }

    /// How many ends, from the first, may be written without harming the queue.
    pub fn ends_to_spare(&self) -> usize {
        match self.is_empty() {
            true => ENDS,
            false => self.first_end.into(),
        }
    }

    pub fn clear(&mut self) {
        *self = Overflow::from_end(self.first_end.into());
    }

    /// Gives up its memory.
    pub fn close(&mut self) {
        let front = if self.is_empty() {
            AFTER_SUB
        } else {
            JUST_LOST
        };
        *self = Overflow {
            front,
            back: AFTER_SUB,
            ..Overflow::CLOSED
        };
    }

    /// Adds some of `bytes` to an open queue, and returns how many. That is 0 only if it is full.
    #[inline(always)]
    pub fn push(&mut self, display: &mut impl Display, bytes: &[u8]) -> usize {
        let is_last_end = self.next_end(self.back.end()) == self.front.end();
        let room = END_BYTES - self.back.offset() - usize::from(is_last_end);
        let (bytes, first) = (&bytes[..bytes.len().min(room)], self.back.byte());
        let mut word = display.read(first / 2) & 0xFF;
        for (place, &byte) in (first..).zip(bytes) {
            word = match place % 2 {
                0 => byte.into(),
                _ => word | u16::from(byte) << u8::BITS,
            };
            display.write(place / 2, word);
        }
        self.back = self.after(self.back, bytes.len());
        bytes.len()
    }

    /// Copies the first few bytes into `copy`, which it always makes `Some`.
    #[cold]
    #[inline(never)]
    pub fn peek<'a>(&self, display: &impl Display, copy: &'a mut Option<Peeked>) -> &'a [u8] {
        let Peeked(copy) = copy.insert(Peeked([[0; 2]; PEEKED_WORDS]));
        if !self.is_open() {
            return if self.front == AT_SUB { &[SUB] } else { &[] };
        }
        let stop = match self.front.end() == self.back.end() {
            true => self.back.offset(),
            false => END_BYTES,
        };
        let (first, count) = (self.front.byte(), stop - self.front.offset());
        for (address, pair) in (first / 2..(first + count).div_ceil(2)).zip(copy.iter_mut()) {
            *pair = display.read(address).to_le_bytes();
        }
        let bytes = &copy.as_flattened()[first % 2..];
        &bytes[..count.min(bytes.len())]
    }

    /// Removes `count` of the bytes that [`peek`](Self::peek) gave.
    #[cold]
    #[inline(never)]
    pub fn pop(&mut self, count: usize) {
        self.front = match self.front {
            JUST_LOST => AT_SUB,
            front => self.after(front, count),
        };
    }

    #[inline(always)]
    fn after(&self, place: Place, count: usize) -> Place {
        match place.offset() + count {
            END_BYTES => Place::new(self.next_end(place.end()), 0),
            offset => Place::new(place.end(), offset),
        }
    }

    #[inline(always)]
    fn next_end(&self, end: usize) -> usize {
        match end + 1 {
            ENDS => self.first_end.into(),
            next => next,
        }
    }
}
