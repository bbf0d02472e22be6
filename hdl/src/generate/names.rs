//! Lets gateware use Rust constants by name.
//!
//! rust-hdl hands the generator a path such as `status::SCROLLING` as the text `status$SCROLLING`,
//! without its value. The values are listed here.

use vt220_map::registers::{
    self, activity, colour, control, events, format, ps2, scroll, span, status, usb_buffer,
    usb_bus, usb_status,
};

/// A constant's path, as gateware writes it, and its value.
pub type Name = (&'static str, u64);

/// Defines constants, and a list `NAMES` of them.
macro_rules! constants {
    ($($(#[$doc:meta])* $name:ident: $kind:ty = $value:expr;)*) => {
        $($(#[$doc])* pub const $name: $kind = $value;)*
        pub const NAMES: &[crate::generate::names::Name] = &[$((stringify!($name), $name as u64)),*];
    };
}

/// Lists constants that another crate defines.
macro_rules! imported {
    ($($module:ident::{$($name:ident),*}),*) => {
        &[$($((concat!(stringify!($module), "$", stringify!($name)), $module::$name as u64)),*),*]
    };
}

#[rustfmt::skip]
const MAP: &[Name] = imported![
    registers::{
        EVENTS, STATUS, TIME, TAIL, PS2, LK201, PRINTER, HOST, HOST_FORMAT, HOST_TRANSMIT_PERIOD,
        HOST_RECEIVE_PERIOD, PRINTER_FORMAT, PRINTER_PERIOD, CONTROL, RESUME, INVITE, ACTIVITY,
        VIDEO, CURSOR, SCROLL, COLOUR, USB_BUFFER, USB_BUS, CHECK, SOURCE, FILL, COPY_RISING,
        COPY_FALLING
    },
    activity::{IDLE, HOLDING, ALIVE},
    colour::{CELLS, TINT},
    control::{BREAK, HANG_UP, BUZZER, LIGHT_SCREEN, LOOP_HOST, LOOP_PRINTER},
    events::{PS2, LK201, TICK},
    format::{
        SEVEN_BITS, PARITY, PARITY_COUNTS, PARITY_INVERTED, PARITY_CHECKED, TWO_STOP_BITS, XON, RTS,
        DTR, STOP_LATE, HEADER
    },
    ps2::{ERROR},
    scroll::{TOP, BOTTOM, RATE, DOWN},
    span::{ADDRESS, COUNT},
    status::{
        HOST_READY, PRINTER_READY, PS2_READY, LK201_READY, HOST_STOPPED, PRINTER_STOPPED,
        PRINTER_DTR, SCROLLING, FAULTED, LONG_PRESS, FIRMWARE_GOOD, LCD_CLOCK, HOST_SENDING,
        PRINTER_SENDING, RTS_PIN, DTR_PIN
    },
    usb_buffer::{BYTE, PUSH, POP, CLEAR, START, PREAMBLE},
    usb_bus::{RESET, RUN, FULL_SPEED},
    usb_status::{DP, DM, ANSWERED, FAILED, DATA, READY, HAS_FULL_SPEED}
];

const ALL: &[&[Name]] = &[
    MAP,
    crate::cpu::constants::NAMES,
    crate::dvi::constants::NAMES,
    crate::flash::constants::NAMES,
    crate::keyboard::constants::NAMES,
    crate::serial::constants::NAMES,
    crate::soc::constants::NAMES,
    crate::usb::constants::NAMES,
    crate::video::constants::NAMES,
];

/// Every constant that gateware may name.
pub fn all() -> impl Iterator<Item = Name> {
    ALL.iter().copied().flatten().copied()
}

pub fn value(name: &str) -> Option<u64> {
    all().find_map(|(listed, value)| (listed == name).then_some(value))
}
