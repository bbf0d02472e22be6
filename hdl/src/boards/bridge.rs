//! The chip behind a board's USB socket, which gives it a serial port and a way to its flash.

/// A USB bridge, as a computer sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bridge {
    /// Its vendor and product numbers: `ID` in `lsusb`.
    pub id: (u16, u16),
    /// Each product string that it may have, which is `iProduct` in `lsusb -v`, and what that proves.
    pub products: &'static [(&'static str, Evidence)],
    /// The USB interface that is the terminal's serial port.
    pub uart_interface: u8,
    /// Another interface that Linux shows as a serial port, but that shares the flash's wires.
    pub flash_interface: Option<u8>,
    /// The highest rate of the serial port.
    pub fastest_baud: u32,
    /// The serial numbers that mark versions of its own firmware as faulty.
    pub faulty_firmware: &'static [&'static str],
}

/// What a bridge's product string proves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// No other board has this string.
    Conclusive,
    /// The maker's other boards have it too, but they have other FPGAs.
    WithFpga,
    /// It is the chip's own, so any device with that chip may have it.
    None,
}
