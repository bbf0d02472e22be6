//! Every pin of the design: the one table behind the constraints, the simulator and the wiring docs.

use rust_hdl_bsp_alchitry_cu::pins as bsp;

/// A version of the Alchitry Cu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Board {
    /// The first, with a Winbond W25Q32JV flash.
    CuV1,
    /// The second, with a Microchip SST26VF032B flash.
    CuV2,
}

/// Which way a pin's signal goes, seen from the FPGA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// An input with a weak pull-up.
    In,
    /// An output.
    Out,
    /// Driven by each side in turn, with a weak pull-up.
    Both,
}

/// Where a signal leaves the FPGA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// At this ball, wired to a part of the board.
    Fixed(&'static str),
    /// At this LED.
    Led(usize),
    /// At a ball that reaches a header on both boards, under different names.
    Header {
        /// The header pin on a V1, from which the board package gives the ball.
        v1: &'static str,
        /// The header pin on a V2.
        v2: &'static str,
    },
}

/// A port of the top module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin {
    /// The name in the Verilog. Names that end in `_n` are active low.
    pub name: &'static str,
    /// The direction.
    pub direction: Direction,
    /// The place.
    pub place: Place,
    /// What it is for.
    pub purpose: &'static str,
}

const V1_LEDS: [&str; 8] = ["J11", "K11", "K12", "K14", "L12", "L14", "M12", "N14"];
const V2_LEDS: [&str; 8] = ["J11", "K11", "G12", "H12", "K14", "J12", "L14", "K12"];

impl Pin {
    /// The ball of the FPGA's package.
    pub fn ball(&self, board: Board) -> &'static str {
        match (self.place, board) {
            (Place::Fixed(ball), _) => ball,
            (Place::Led(index), Board::CuV1) => V1_LEDS[index],
            (Place::Led(index), Board::CuV2) => V2_LEDS[index],
            (Place::Header { v1, .. }, _) => bsp::map_alchitry_pin_to_cu_pad(v1),
        }
    }
}

const fn pin(name: &'static str, direction: Direction, place: Place, purpose: &'static str) -> Pin {
    Pin {
        name,
        direction,
        place,
        purpose,
    }
}

const fn header(v1: &'static str, v2: &'static str) -> Place {
    Place::Header { v1, v2 }
}

use Direction::{Both, In, Out};
use Place::{Fixed, Led};

/// The pins.
#[rustfmt::skip]
pub const PINS: &[Pin] = &[
    pin("clock",           In,   Fixed("P7"),  "100 MHz oscillator"),
    pin("reset_n",         In,   Fixed("P8"),  "reset button"),
    pin("usb_rx",          In,   Fixed("P14"), "data from the host on USB"),
    pin("usb_tx",          Out,  Fixed("M9"),  "data to the host on USB"),
    pin("flash_cs_n",      Out,  Fixed("P13"), "flash select"),
    pin("flash_sck",       Out,  Fixed("P12"), "flash clock"),
    pin("flash_io0",       Both, Fixed("M11"), "flash data"),
    pin("flash_io1",       Both, Fixed("P11"), "flash data"),

    pin("led_locked",      Out,  Led(0), "the PLL has locked"),
    pin("led_flash",       Out,  Led(1), "the firmware was read from the flash, and its checksum is right"),
    pin("led_alive",       Out,  Led(2), "blinks while the firmware runs"),
    pin("led_keyboard",    Out,  Led(3), "a keyboard has sent something"),
    pin("led_received",    Out,  Led(4), "bytes are arriving from the host"),
    pin("led_fault",       Out,  Led(5), "the firmware was restarted after a trap or a hang"),
    pin("led_wide",        Out,  Led(6), "the row being drawn has 132 columns"),
    pin("led_busy",        Out,  Led(7), "the terminal has work in hand"),

    pin("hsync",           Out,  header("A14", "A3"),  "VGA horizontal sync"),
    pin("vsync",           Out,  header("A17", "A5"),  "VGA vertical sync"),
    pin("green_video",     Out,  header("A15", "A9"),  "VGA green"),
    pin("green_bold",      Out,  header("A20", "A11"), "VGA green, bold"),
    pin("red_video",       Out,  header("A33", "A15"), "VGA red"),
    pin("red_bold",        Out,  header("A21", "A17"), "VGA red, bold"),
    pin("blue_video",      Out,  header("A18", "A21"), "VGA blue"),
    pin("blue_bold",       Out,  header("A31", "A27"), "VGA blue, bold"),
    pin("composite_sync",  Out,  header("A28", "A33"), "composite sync"),
    pin("composite_video", Out,  header("A30", "A34"), "composite video"),
    pin("composite_bold",  Out,  header("A27", "A35"), "composite video, bold"),
    pin("mda_hsync",       Out,  header("A9", "A10"),  "MDA horizontal sync"),
    pin("mda_vsync",       Out,  header("A37", "A12"), "MDA vertical sync"),
    pin("mda_video",       Out,  header("A36", "A16"), "MDA video"),
    pin("mda_bold",        Out,  header("A11", "A18"), "MDA intensity"),

    pin("ps2_clock",       Both, header("A43", "A4"),  "PS/2 clock"),
    pin("ps2_data",        Both, header("A5", "A6"),   "PS/2 data"),
    pin("lk201_rx",        In,   header("A34", "A22"), "data from the LK201"),
    pin("lk201_tx",        Out,  header("A12", "A24"), "data to the LK201"),
    pin("buzzer",          Out,  header("A39", "A28"), "piezo buzzer"),

    pin("host_rx",         In,   header("A3", "B3"),   "data from the host"),
    pin("host_tx",         Out,  header("A6", "B5"),   "data to the host"),
    pin("host_cts_n",      In,   header("A2", "B9"),   "CTS from the host"),
    pin("host_rts_n",      Out,  header("A45", "B11"), "RTS to the host"),
    pin("host_dsr_n",      In,   header("A48", "B15"), "DSR from the host"),
    pin("host_dtr_n",      Out,  header("A49", "B17"), "DTR to the host"),
    pin("printer_rx",      In,   header("A42", "A42"), "XON and XOFF from the printer"),
    pin("printer_tx",      Out,  header("A40", "A30"), "data to the printer"),
    pin("printer_ready_n", In,   header("A8", "A48"),  "DTR from the printer"),
];
