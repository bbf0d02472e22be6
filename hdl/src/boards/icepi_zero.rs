//! The Icepi Zero, in revisions 1.3 and 1.4. Its header is numbered as a Raspberry Pi's is.
//!
//! Earlier revisions have the oscillator on M2, so they cannot run this. That ball is kept for an
//! input, so that trying does no harm.

use vt220_map::flash::Layout;

use super::bridge::{Bridge, Evidence};
use super::description::{Board, FlashClock};
use super::memory::Memory;
use super::programming::{OlderLoaders, Programming};
use crate::family::Device;
use crate::family::ecp5::Ecp5;
use crate::signals::{Pin, header, held, led, onboard, pair, test_point};

/// The Icepi Zero.
pub const ICEPI_ZERO: Board = Board {
    name: "icepi-zero",
    title: "Icepi Zero",
    family: &Ecp5,
    device: Device {
        name: "25k",
        package: "CABGA256",
    },
    oscillator_hz: 50_000_000,
    usb_clock_hz: Some(60_000_000),
    pins: PINS,
    flash_chip: "W25Q128JV",
    flash_clock: FlashClock::Half,
    layout: Layout::RAISED,
    memory: Memory::LARGEST,
    // An FT231X, whose modem status pins are the FPGA's JTAG port.
    bridge: Bridge {
        id: (0x0403, 0x6015),
        products: &[("FT231X USB UART", Evidence::None)],
        uart_interface: 0,
        flash_interface: None,
        fastest_baud: 3_000_000,
        faulty_firmware: &[],
    },
    programming: Programming {
        name: "icepi-zero",
        older: Some(OlderLoaders {
            until: "1.0",
            cable: &["-c", "ft231X", "--pins=7:3:5:6"],
        }),
        options: &[],
        idcode: Some(0x4111_1043),
        revival: "unplug the board and plug it in again",
    },
};

const PINS: &[Pin] = &[
    onboard("clock", "M1"),
    onboard("reset_n", "C4"),
    onboard("usb_rx", "K16"),
    onboard("usb_tx", "K15"),
    onboard("flash_cs_n", "N8"),
    onboard("flash_sck", "N9"),
    onboard("flash_io0", "T8"),
    onboard("flash_io1", "T7"),
    held("flash_wp_n", "M7", true),
    held("flash_hold_n", "N7", true),
    onboard("keyboard_dp", "F15"),
    onboard("keyboard_dm", "E16"),
    // A low switches in that socket's 15 k pull-downs, which make it a host's.
    held("keyboard_dp_pull", "G15", false),
    held("keyboard_dm_pull", "H14", false),
    pair("dvi_clock", "R12", "T13"),
    pair("dvi_blue", "R13", "T14"),
    pair("dvi_green", "R15", "T15"),
    pair("dvi_red", "P16", "R16"),
    led("led_busy", "E13", 0),
    led("led_flash", "D14", 1),
    led("led_alive", "E12", 2),
    led("led_keyboard", "C13", 3),
    led("led_received", "D13", 4),
    test_point("led_wide", "C7"),
    test_point("led_fault", "C8"),
    header("hsync", "E1", "29"),
    header("vsync", "F3", "31"),
    header("green_video", "J3", "32"),
    header("green_bold", "E3", "33"),
    header("red_video", "E4", "35"),
    header("red_bold", "D4", "37"),
    header("blue_video", "F1", "38"),
    header("blue_bold", "F2", "40"),
    header("composite_sync", "G1", "26"),
    header("composite_video", "G3", "27"),
    header("composite_bold", "K3", "28"),
    header("mda_hsync", "L2", "19"),
    header("mda_vsync", "J1", "21"),
    header("mda_video", "G2", "23"),
    header("mda_bold", "H2", "24"),
    header("ps2_clock", "T2", "3"),
    header("ps2_data", "R2", "5"),
    header("lk201_rx", "P3", "13"),
    header("lk201_tx", "N4", "12"),
    header("buzzer", "R1", "7"),
    header("host_rx", "N1", "10"),
    header("host_tx", "P1", "8"),
    header("host_cts_n", "H3", "36"),
    header("host_rts_n", "R3", "11"),
    header("host_dtr_n", "J2", "22"),
    header("printer_rx", "L1", "18"),
    header("printer_tx", "P2", "15"),
    header("printer_ready_n", "M2", "16"),
];
