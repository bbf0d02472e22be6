//! The pins as bits of a word, in the order of [`SIGNALS`].

use vt220_hdl::signals::{Direction, SIGNALS};

use crate::parts::flash::Wires;
use crate::parts::monitor::VideoPins;

/// The levels of the pins. A pin that goes both ways has a second bit, set while the FPGA drives it.
pub(super) type Pins = u64;

const fn same(one: &str, other: &str) -> bool {
    one.as_bytes().eq_ignore_ascii_case(other.as_bytes())
}

/// The bit for the level of a pin, if there is one of that name.
pub(super) const fn find(name: &str) -> Option<Pins> {
    let mut index = 0;
    while index < SIGNALS.len() {
        if same(SIGNALS[index].name, name) {
            return Some(1 << index);
        }
        index += 1;
    }
    None
}

pub(super) const fn level(name: &str) -> Pins {
    find(name).expect("the pin is in the table")
}

/// The bit that is set while the FPGA drives a pin that goes both ways.
pub(super) const fn driven(name: &str) -> Pins {
    let (mut index, mut bit) = (0, SIGNALS.len());
    while !same(SIGNALS[index].name, name) {
        bit += matches!(SIGNALS[index].direction, Direction::Both) as usize;
        index += 1;
    }
    1 << bit
}

macro_rules! levels {
    ($($bit:ident = $name:literal,)*) => { $(pub(super) const $bit: Pins = level($name);)* };
}

levels! {
    RESET_N = "reset_n",
    USB_RX = "usb_rx",
    USB_TX = "usb_tx",
    FLASH_CS_N = "flash_cs_n",
    FLASH_SCK = "flash_sck",
    FLASH_IO0 = "flash_io0",
    FLASH_IO1 = "flash_io1",
    LED_LOCKED = "led_locked",
    LED_FLASH = "led_flash",
    LED_ALIVE = "led_alive",
    LED_KEYBOARD = "led_keyboard",
    LED_RECEIVED = "led_received",
    LED_FAULT = "led_fault",
    LED_WIDE = "led_wide",
    LED_BUSY = "led_busy",
    HSYNC = "hsync",
    VSYNC = "vsync",
    PS2_CLOCK = "ps2_clock",
    PS2_DATA = "ps2_data",
    LK201_RX = "lk201_rx",
    LK201_TX = "lk201_tx",
    HOST_RX = "host_rx",
    HOST_TX = "host_tx",
    HOST_CTS_N = "host_cts_n",
    HOST_RTS_N = "host_rts_n",
    HOST_DSR_N = "host_dsr_n",
    HOST_DTR_N = "host_dtr_n",
    HOST_DCD_N = "host_dcd_n",
    PRINTER_RX = "printer_rx",
    PRINTER_TX = "printer_tx",
    PRINTER_READY_N = "printer_ready_n",
    KEYBOARD_DP = "keyboard_dp",
    KEYBOARD_DM = "keyboard_dm",
}

pub(super) const PS2_CLOCK_DRIVEN: Pins = driven("ps2_clock");
pub(super) const PS2_DATA_DRIVEN: Pins = driven("ps2_data");
pub(super) const KEYBOARD_DP_DRIVEN: Pins = driven("keyboard_dp");
pub(super) const KEYBOARD_DM_DRIVEN: Pins = driven("keyboard_dm");
const FLASH_IO0_DRIVEN: Pins = driven("flash_io0");
const FLASH_IO1_DRIVEN: Pins = driven("flash_io1");

/// Inputs that are not pins. The first makes the flash's I/O cells read the levels given for their
/// pins even while they drive them, and the second holds the PLL's lock signal low.
pub(super) const FLASH_OVERDRIVEN: Pins = 1 << 63;
pub(super) const PLL_UNLOCKED: Pins = 1 << 62;

pub(super) const FLASH_DATA: Pins = FLASH_IO0 | FLASH_IO1;
pub(super) const FLASH: Pins =
    FLASH_CS_N | FLASH_SCK | FLASH_DATA | FLASH_IO0_DRIVEN | FLASH_IO1_DRIVEN;
pub(super) const KEYBOARD: Pins =
    PS2_CLOCK | PS2_DATA | PS2_CLOCK_DRIVEN | PS2_DATA_DRIVEN | LK201_TX;
pub(super) const USB_WIRES: Pins = KEYBOARD_DP | KEYBOARD_DM;
pub(super) const USB: Pins = USB_WIRES | KEYBOARD_DP_DRIVEN | KEYBOARD_DM_DRIVEN;

/// The pins of the three connectors, which are all of [`VideoPins`] but the last.
const CONNECTOR_PINS: usize = VideoPins::NAMES.len() - 1;
const CONNECTORS: Pins = ((1 << CONNECTOR_PINS) - 1) * HSYNC;
pub(super) const VIDEO: Pins = CONNECTORS | LED_WIDE;

// The conversions below rely on these being neighbours in the table.
const _: () = {
    assert!(FLASH_IO1 == FLASH_IO0 << 1 && FLASH_IO1_DRIVEN == FLASH_IO0_DRIVEN << 1);
    assert!(KEYBOARD_DM_DRIVEN < PLL_UNLOCKED, "the word is full");
    let mut index = 0;
    while index < CONNECTOR_PINS {
        assert!(level(VideoPins::NAMES[index]) == HSYNC << index);
        index += 1;
    }
};

/// `pin` if `high`, or else nothing.
pub(super) const fn when(high: bool, pin: Pins) -> Pins {
    if high { pin } else { 0 }
}

pub(super) fn video(pins: Pins) -> VideoPins {
    let wide = when(pins & LED_WIDE != 0, 1 << CONNECTOR_PINS);
    VideoPins((((pins & CONNECTORS) / HSYNC) | wide) as u16)
}

pub(super) fn flash(pins: Pins) -> Wires {
    Wires {
        selected: pins & FLASH_CS_N == 0,
        clock: pins & FLASH_SCK != 0,
        driven: ((pins & (FLASH_IO0_DRIVEN | FLASH_IO1_DRIVEN)) / FLASH_IO0_DRIVEN) as u8,
        data: ((pins & FLASH_DATA) / FLASH_IO0) as u8,
    }
}

/// The levels of the flash's pins, where `undriven` has those of the data wires that `wires` leaves.
pub(super) fn flash_levels(wires: Wires, undriven: u8) -> Pins {
    let data = wires.data & wires.driven | undriven & !wires.driven;
    when(!wires.selected, FLASH_CS_N)
        | when(wires.clock, FLASH_SCK)
        | (Pins::from(data) * FLASH_IO0)
}

/// The bits for the levels of those shared pins that the FPGA is driving.
pub(super) fn driven_levels(pins: Pins) -> Pins {
    when(pins & FLASH_IO0_DRIVEN != 0, FLASH_IO0)
        | when(pins & FLASH_IO1_DRIVEN != 0, FLASH_IO1)
        | when(pins & PS2_CLOCK_DRIVEN != 0, PS2_CLOCK)
        | when(pins & PS2_DATA_DRIVEN != 0, PS2_DATA)
        | when(pins & KEYBOARD_DP_DRIVEN != 0, KEYBOARD_DP)
        | when(pins & KEYBOARD_DM_DRIVEN != 0, KEYBOARD_DM)
}
