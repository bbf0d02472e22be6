//! The receive ring behind the largest FIFO.

use crate::bench::Bench;
use crate::design::LARGE;

const SUB: u32 = 0x1A;
const RING_BYTES: u32 = 511;
const FIFO_BYTES: u32 = 8191;

fn ring() -> Bench {
    Bench::of(&LARGE, "soc$host$ring")
}

/// Lets the FIFO move what it can into the ring, and gives those bytes.
fn drain(ring: &mut Bench) -> Vec<u32> {
    let mut stored = Vec::new();
    loop {
        (0..3).for_each(|_| ring.tick());
        if !ring.is("ram$request") {
            return stored;
        }
        stored.push(ring.get("ram$data"));
        ring.pulse("ram$accepted");
    }
}

fn send(ring: &mut Bench, bytes: impl IntoIterator<Item = u32>) {
    for byte in bytes {
        ring.set("data", byte);
        ring.pulse("arrived");
    }
}

fn take(ring: &mut Bench, count: u32) {
    let tail = ring.get("tail") + count;
    ring.set("new_tail", tail % 512);
    ring.pulse("set_tail");
}

/// Text in which no stretch repeats at a power of two.
fn text(count: u32) -> impl Iterator<Item = u32> {
    (0..count).map(|index| 0x20 + index % 95)
}

#[test]
fn both_fill_before_a_byte_is_lost_and_the_loss_is_marked() {
    let mut ring = ring();
    send(&mut ring, text(RING_BYTES));
    let mut stored = drain(&mut ring);
    send(&mut ring, text(10_000).skip(RING_BYTES as usize));
    while ring.is("occupied") {
        assert!(ring.is("above_high_water"));
        let unread = (ring.get("head") + 512 - ring.get("tail")) % 512;
        // Even a ring that is emptied at a stroke does not let the host go on.
        take(&mut ring, unread);
        stored.extend(drain(&mut ring));
        if stored.len() as u32 == RING_BYTES + FIFO_BYTES {
            break;
        }
    }
    let expected: Vec<u32> = text(RING_BYTES + FIFO_BYTES - 1).chain([SUB]).collect();
    assert!(stored == expected, "{} bytes came", stored.len());
}

#[test]
fn the_host_is_stopped_at_64_bytes_and_resumed_at_32_wherever_they_wait() {
    let mut ring = ring();
    for (bytes, stopped) in [(63, false), (1, true), (936, true)] {
        send(&mut ring, text(bytes));
        drain(&mut ring);
        assert_eq!(ring.is("above_high_water"), stopped);
    }
    for (bytes, stopped) in [(511, true), (456, true), (1, false)] {
        take(&mut ring, bytes);
        drain(&mut ring);
        assert_eq!(ring.is("above_high_water"), stopped);
    }
}

#[test]
fn a_discard_empties_both_and_lets_the_host_go_on_at_once() {
    let mut ring = ring();
    send(&mut ring, text(2000));
    drain(&mut ring);
    // As the firmware does it: the FIFO refills the ring between the two writes.
    take(&mut ring, RING_BYTES);
    assert!(!drain(&mut ring).is_empty());
    take(&mut ring, 1);
    ring.tick();
    assert!(ring.is("ram$request"));
    ring.pulse("discard");
    for _ in 0..4 {
        assert!(!ring.is("occupied") && !ring.is("above_high_water"));
        ring.tick();
    }
    send(&mut ring, [0x41]);
    assert_eq!(drain(&mut ring), [0x41]);
}
