//! Times of the PS/2 protocol, in clocks. They hold for any clock from 40 to 50 MHz.

constants! {
    /// The lines must be steady for this long, under a microsecond, to count.
    PS2_FILTER_CLOCKS: u64 = 31;
    /// The clock is held low for at least 100 microseconds.
    PS2_INHIBIT_CLOCKS: u64 = 6144;
    /// Before the clock is let go for sending, data is low for this much longer.
    PS2_REQUEST_CLOCKS: u64 = 7168;
    /// The bit of the timer that ends a frame in which the clock has stopped: over 1.3 ms.
    PS2_STALL_BIT: usize = 16;
    /// A keyboard starts to take a byte within 15 ms.
    PS2_ABSENT_CLOCKS: u64 = 0xC_0000;
    /// A start bit, eight of data, parity, and a stop bit or the keyboard's acknowledgement.
    PS2_LAST_BIT: u64 = 10;
}
