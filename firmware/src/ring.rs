//! The receive ring, which the gateware fills and the terminal reads in place.

use core::sync::atomic::{Ordering, compiler_fence};
use core::{ptr, slice};

use vt220_map::memory::RECEIVE_RING;
use vt220_map::registers::{EVENTS, INVITE, TAIL};

use crate::registers::{read, write};

const SIZE: usize = (RECEIVE_RING.end - RECEIVE_RING.start) as usize;
/// The ring counts as filling from this many bytes. Flow control stops a host well before that.
const FILLING: usize = 208;

/// Offers `take` at most `limit` of the bytes before offset `head`, with whether the ring is
/// filling, and frees as many as it returns. Says whether that was any.
#[inline(always)]
pub fn offer(head: usize, limit: usize, take: impl FnOnce(&[u8], bool) -> usize) -> bool {
    let tail = read(TAIL) as usize;
    if tail == head {
        return false;
    }
    let end = if head < tail { SIZE } else { head };
    let first: *const u8 = ptr::with_exposed_provenance(RECEIVE_RING.start as usize + tail);
    compiler_fence(Ordering::Acquire);
    // SAFETY: the gateware has written these bytes, and leaves them alone until the tail passes.
    let bytes = unsafe { slice::from_raw_parts(first, limit.min(end - tail)) };
    let taken = take(bytes, is_filling(head, tail));
    compiler_fence(Ordering::Release);
    if taken != 0 {
        // The register drops the carry, which wraps the offset.
        write(TAIL, (tail + taken) as u32);
    }
    taken != 0
}

/// Whether the ring may soon overflow. Bits of `head` above an offset are ignored.
#[inline(always)]
pub fn is_filling(head: usize, tail: usize) -> bool {
    head.wrapping_sub(tail) % SIZE >= FILLING
}

/// Empties the ring, and tells the host that it may send.
pub fn discard() {
    // The head is in the bits that the tail register keeps.
    write(TAIL, read(EVENTS));
    write(INVITE, 0);
}
