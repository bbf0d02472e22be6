//! The registers, by word number from [`crate::memory::REGISTERS`].
//!
//! The modules below give the position of each field's lowest bit.

/// Read: everything that the firmware's main loop polls. See [`events`].
pub const EVENTS: usize = 0;
/// Read: see [`status`].
pub const STATUS: usize = 1;
/// Read: milliseconds, modulo 65,536. Reading clears [`events::TICK`].
pub const TIME: usize = 2;
/// Read and write: the offset in the receive ring of the first byte not yet taken.
pub const TAIL: usize = 3;
/// Read: takes the byte from the PS/2 keyboard, with [`ps2::ERROR`]. Write: sends it one.
pub const PS2: usize = 4;
/// Read: takes the latest byte from the LK201. Write: sends it one.
pub const LK201: usize = 5;
/// Read: the latest byte from the printer. Write: sends it one.
pub const PRINTER: usize = 6;
/// Write: sends a byte to the host.
pub const HOST: usize = 7;
/// Read: see [`health`].
pub const HEALTH: usize = 7;
/// Write: see [`mod@format`].
pub const HOST_FORMAT: usize = 8;
/// Write: the [`period`] of bits sent to the host.
pub const HOST_TRANSMIT_PERIOD: usize = 9;
/// Write: the [`period`] of bits from the host.
pub const HOST_RECEIVE_PERIOD: usize = 10;
/// Write: see [`mod@format`]; only the framing applies.
pub const PRINTER_FORMAT: usize = 11;
/// Write: the [`period`] of the printer's bits.
pub const PRINTER_PERIOD: usize = 12;
/// Write: see [`control`].
pub const CONTROL: usize = 13;
/// Write: forgets any XOFF from the host or the printer.
pub const RESUME: usize = 14;
/// Write: if XON and XOFF are in use, sends whichever fits the state of the receive ring.
///
/// It is for use after emptying the ring. Where a FIFO feeds the ring, this empties both.
pub const INVITE: usize = 15;
/// Write: see [`activity`]. The CPU is restarted if this is not written for [`WATCHDOG_MS`].
pub const ACTIVITY: usize = 16;
/// Write: the number of a [`crate::modes::Mode`]. There is no picture until the first write.
pub const VIDEO: usize = 17;
/// Write: the cursor, in the terminal's format.
pub const CURSOR: usize = 18;
/// Write: starts a smooth scroll. See [`scroll`].
pub const SCROLL: usize = 19;
/// Write: the format of cells, and the tint. See [`colour`].
pub const COLOUR: usize = 20;
/// Read and write: the USB port's packet buffer. See [`usb_buffer`].
pub const USB_BUFFER: usize = 21;
/// Write: see [`usb_bus`]. It also abandons any transaction. A restart writes zero.
pub const USB_BUS: usize = 22;
/// Read: see [`usb_status`].
pub const USB_STATUS: usize = 22;
/// Write: checks the firmware again, for [`status::FIRMWARE_GOOD`]. The CPU waits meanwhile.
pub const CHECK: usize = 24;
/// Write: the word for [`FILL`], or the address from which a copy starts.
///
/// This and the next three, like any access to screen memory, first wait for the last to finish.
pub const SOURCE: usize = 28;
/// Write: fills a [`span`] of screen memory.
pub const FILL: usize = 29;
/// Write: copies to a [`span`] of screen memory, with addresses rising.
pub const COPY_RISING: usize = 30;
/// Write: copies with addresses falling, from the last word of the source and of the [`span`].
pub const COPY_FALLING: usize = 31;

/// The time after which silence from the firmware counts as a hang. Time spent waiting for the
/// flash counts a sixteenth.
pub const WATCHDOG_MS: u32 = 255;
/// How long the reset button must be held for [`status::LONG_PRESS`].
pub const LONG_PRESS_MS: u32 = 2000;

/// The fraction bits in a [`period`].
pub const PERIOD_FRACTION_BITS: usize = 6;

/// The length of a bit on a serial line, in fixed-point clocks, less one clock.
pub const fn period(clock_hz: u32, baud: u32) -> u32 {
    ((clock_hz << PERIOD_FRACTION_BITS) + baud / 2) / baud - (1 << PERIOD_FRACTION_BITS)
}

/// Fields of [`EVENTS`].
pub mod events {
    /// Nine bits: the offset in the receive ring at which the next byte will land.
    pub const HEAD: usize = 0;
    /// A byte from the PS/2 keyboard is waiting.
    pub const PS2: usize = 9;
    /// A byte from the LK201 is waiting.
    pub const LK201: usize = 10;
    /// Set every 4 ms.
    pub const TICK: usize = 11;
}

/// Fields of [`STATUS`].
pub mod status {
    /// [`super::HOST`] may be written.
    pub const HOST_READY: usize = 0;
    /// [`super::PRINTER`] may be written.
    pub const PRINTER_READY: usize = 1;
    /// [`super::PS2`] may be written.
    pub const PS2_READY: usize = 2;
    /// [`super::LK201`] may be written.
    pub const LK201_READY: usize = 3;
    /// The host has told the terminal to stop.
    pub const HOST_STOPPED: usize = 4;
    /// The printer has told the terminal to stop.
    pub const PRINTER_STOPPED: usize = 5;
    /// The printer asserts DTR.
    pub const PRINTER_DTR: usize = 6;
    /// A smooth scroll is moving.
    pub const SCROLLING: usize = 7;
    /// The CPU last started because of a trap, a hang or a misread of the flash.
    pub const FAULTED: usize = 8;
    /// The CPU last started after a long press of the reset button.
    pub const LONG_PRESS: usize = 9;
    /// The checked region of the flash has the right CRC.
    pub const FIRMWARE_GOOD: usize = 10;
    /// The clock is [`crate::modes::Pll::LCD`].
    pub const LCD_CLOCK: usize = 11;
    /// A byte is on its way out of the host port.
    pub const HOST_SENDING: usize = 12;
    /// A byte is on its way out of the printer port.
    pub const PRINTER_SENDING: usize = 13;
    /// The level that the RTS pin really has.
    pub const RTS_PIN: usize = 14;
    /// The level that the DTR pin really has.
    pub const DTR_PIN: usize = 15;
}

/// Fields of [`HEALTH`].
pub mod health {
    /// The flash could not be trusted at full speed, and is read on the slow clock.
    pub const SLOW_FLASH: usize = 0;
    /// A modem asserts carrier detect. With nothing on the pin, this is clear.
    pub const CARRIER: usize = 1;
    /// Screen memory has [`crate::memory::LARGE_SCREEN_WORDS`].
    pub const LARGE_SCREEN: usize = 2;
}

/// Fields of [`PS2`].
pub mod ps2 {
    /// The byte was damaged or cut short.
    pub const ERROR: usize = 8;
}

/// Fields of [`USB_BUFFER`].
///
/// The buffer is a stack. To begin a transaction, clear it and push the bytes to send, last first:
/// any data, the data's PID, and the token's two bytes with their CRC. Then write the token's PID
/// with [`START`](usb_buffer::START). The answer is popped last byte first, from its CRC on.
pub mod usb_buffer {
    /// Eight bits: the byte on top. Reading it means something only after a pop.
    pub const BYTE: usize = 0;
    /// Read, seven bits: the number of bytes left to pop.
    pub const DEPTH: usize = 8;
    /// Write: pushes the byte.
    pub const PUSH: usize = 8;
    /// Write: pops a byte.
    pub const POP: usize = 9;
    /// Write: empties the stack, and forgets how the last transaction ended.
    pub const CLEAR: usize = 10;
    /// Write: runs the transaction in the next frame. Leave the buffer alone until it has ended.
    pub const START: usize = 11;
    /// Write, with [`START`]: the device is a low-speed one behind a hub.
    pub const PREAMBLE: usize = 12;
}

/// Fields of [`USB_BUS`]. They take effect at the start of the next frame.
pub mod usb_bus {
    /// Both wires are held low.
    pub const RESET: usize = 0;
    /// Frames are marked, and transactions run.
    pub const RUN: usize = 1;
    /// With [`RUN`]: the device is a full-speed one.
    pub const FULL_SPEED: usize = 2;
}

/// Fields of [`USB_STATUS`].
pub mod usb_status {
    /// D+ was high at the start of the latest frame without a reset.
    pub const DP: usize = 0;
    /// D- was.
    pub const DM: usize = 1;
    /// The transaction has ended, and the buffer holds an answer whose PID and CRC are good.
    pub const ANSWERED: usize = 2;
    /// It has ended without one.
    pub const FAILED: usize = 3;
    /// Four bits, with [`ANSWERED`]: the answer's PID.
    pub const PID: usize = 4;
    /// The answer is a data packet, and has been acknowledged.
    pub const DATA: usize = 8;
    /// The latest write to a USB register has taken effect. Wait for this after each.
    pub const READY: usize = 9;
    /// The port has full speed, and room for 64 bytes of data rather than 8.
    pub const HAS_FULL_SPEED: usize = 10;
}

/// Fields of [`HOST_FORMAT`] and [`PRINTER_FORMAT`].
pub mod format {
    /// Seven data bits rather than eight.
    pub const SEVEN_BITS: usize = 0;
    /// There is a parity bit.
    pub const PARITY: usize = 1;
    /// The parity bit depends on the data, as for even and odd parity.
    pub const PARITY_COUNTS: usize = 2;
    /// The parity bit is inverted, as for odd and mark parity.
    pub const PARITY_INVERTED: usize = 3;
    /// A wrong parity bit is an error.
    pub const PARITY_CHECKED: usize = 4;
    /// Two stop bits are sent.
    pub const TWO_STOP_BITS: usize = 5;
    /// Flow control by XON and XOFF.
    pub const XON: usize = 6;
    /// Flow control by RTS and CTS.
    pub const RTS: usize = 7;
    /// Flow control by DTR and DSR.
    pub const DTR: usize = 8;
    /// The host is stopped at 128 waiting bytes rather than at 64.
    pub const STOP_LATE: usize = 9;
    /// The host is on the header pins rather than on USB.
    pub const HEADER: usize = 10;
}

/// Fields of [`CONTROL`], which a restart clears.
pub mod control {
    /// The host line is held at space.
    pub const BREAK: usize = 0;
    /// RTS and DTR are dropped.
    pub const HANG_UP: usize = 1;
    /// The buzzer sounds.
    pub const BUZZER: usize = 2;
    /// The whole screen is reversed.
    pub const LIGHT_SCREEN: usize = 3;
    /// The host port sends to the printer port's receiver, not to its pin, and ignores flow control.
    pub const LOOP_HOST: usize = 4;
    /// The printer port does the same.
    pub const LOOP_PRINTER: usize = 5;
}

/// Fields of [`ACTIVITY`], for the LEDs.
pub mod activity {
    /// The terminal has nothing to do. Taking a byte from the host or a keyboard clears this.
    pub const IDLE: usize = 0;
    /// The terminal leaves the host's bytes waiting until a key is pressed.
    pub const HOLDING: usize = 1;
    /// The LED that shows that the firmware runs.
    pub const ALIVE: usize = 2;
}

/// Fields of [`COLOUR`].
pub mod colour {
    /// Screen memory holds colour cells.
    pub const CELLS: usize = 0;
    /// Two bits: a monochrome picture is white (0), green (1) or amber (2) on the VGA pins.
    pub const TINT: usize = 1;
}

/// Fields of [`SCROLL`].
pub mod scroll {
    /// Five bits: the first row that moves.
    pub const TOP: usize = 0;
    /// Five bits: the last row that moves.
    pub const BOTTOM: usize = 5;
    /// Seven bits: scan lines a second.
    pub const RATE: usize = 10;
    /// The text moves down.
    pub const DOWN: usize = 17;
}

/// Fields of [`FILL`], [`COPY_RISING`] and [`COPY_FALLING`].
pub mod span {
    /// Twelve bits, or sixteen with [`super::health::LARGE_SCREEN`]: the first address written.
    pub const ADDRESS: usize = 0;
    /// Twelve bits: the number of words.
    pub const COUNT: usize = 16;
}
