//! Sipeed's Tang Nano 20K. Its headers are labelled with the numbers of the FPGA's own pins.
//!
//! The header pins that it shares with the HDMI socket (25, 26, 52 and 53), with the USB bridge
//! (75, 76 and 86) and with the colour LED (79) are left alone.

use vt220_map::flash::Layout;

use super::bridge::{Bridge, Evidence};
use super::description::{Board, FlashClock};
use super::memory::Memory;
use super::programming::{OlderLoaders, Programming};
use crate::family::Device;
use crate::family::gowin::Gowin;
use crate::signals::{Pin, header, held, led, onboard, pair, test_point};

/// The Tang Nano 20K.
pub const TANG_NANO_20K: Board = Board {
    name: "tang-nano-20k",
    title: "Sipeed Tang Nano 20K",
    family: &Gowin,
    device: Device {
        name: "GW2A-18C",
        package: "GW2AR-LV18QN88C8/I7",
    },
    oscillator_hz: 27_000_000,
    usb_clock_hz: Some(60_000_000),
    pins: PINS,
    flash_chip: "XT25F64B",
    flash_clock: FlashClock::Half,
    layout: Layout::RAISED,
    memory: Memory::LARGE,
    // A BL616 that imitates an FT2232D. Its serial number is its firmware's version.
    bridge: Bridge {
        id: (0x0403, 0x6010),
        products: &[
            ("20K's FRIEND", Evidence::Conclusive),
            ("USB Debugger", Evidence::WithFpga),
        ],
        uart_interface: 1,
        flash_interface: None,
        fastest_baud: 3_000_000,
        faulty_firmware: &["2024122312"],
    },
    programming: Programming {
        name: "tangnano20k",
        older: Some(OlderLoaders {
            until: "0.11",
            cable: &["-c", "ft2232"],
        }),
        // Without this, version 0.10 takes nothing but Gowin's own format.
        options: &["--external-flash"],
        idcode: Some(0x0000_081B),
        // S2 is on a mode pin, so the FPGA then ignores the design in its flash.
        revival: "plug the board in again with its S2 button held down",
    },
};

const fn numbered(signal: &'static str, number: &'static str) -> Pin {
    header(signal, number, number)
}

const PINS: &[Pin] = &[
    onboard("clock", "4"),
    onboard("reset_n", "88").inverted(),
    onboard("usb_rx", "70"),
    onboard("usb_tx", "69"),
    onboard("flash_cs_n", "60"),
    onboard("flash_sck", "59"),
    onboard("flash_io0", "61"),
    onboard("flash_io1", "62"),
    held("flash_wp_n", "57", true),
    held("flash_hold_n", "63", true),
    // The audio amplifier's inputs are 54 to 56, which carry other things here.
    held("amplifier_enable", "51", false),
    pair("dvi_clock", "33", "34"),
    pair("dvi_blue", "35", "36"),
    pair("dvi_green", "37", "38"),
    pair("dvi_red", "39", "40"),
    led("led_busy", "15", 0).inverted(),
    led("led_flash", "16", 1).inverted(),
    led("led_alive", "17", 2).inverted(),
    led("led_keyboard", "18", 3).inverted(),
    led("led_received", "19", 4).inverted(),
    led("led_fault", "20", 5).inverted(),
    // This goes only to the socket for a flat panel.
    test_point("led_wide", "32"),
    numbered("keyboard_dp", "42"),
    numbered("keyboard_dm", "41"),
    numbered("hsync", "73"),
    numbered("vsync", "74"),
    numbered("green_video", "77"),
    numbered("green_bold", "27"),
    numbered("red_video", "28"),
    numbered("red_bold", "29"),
    numbered("blue_video", "30"),
    numbered("blue_bold", "31"),
    numbered("composite_sync", "48"),
    numbered("composite_video", "72"),
    numbered("composite_bold", "71"),
    // These two also go to the card socket, which must be empty.
    numbered("ps2_clock", "80"),
    numbered("ps2_data", "85"),
    numbered("lk201_rx", "56"),
    numbered("lk201_tx", "54"),
    numbered("host_rx", "49"),
    numbered("host_tx", "55"),
];
