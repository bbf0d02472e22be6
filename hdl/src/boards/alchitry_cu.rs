//! The two versions of the Alchitry Cu. They differ in their flash chips, their LEDs' balls and
//! their header pins' labels.

use vt220_map::flash::Layout;

use super::bridge::{Bridge, Evidence};
use super::description::{Board, FlashClock};
use super::memory::Memory;
use super::programming::Programming;
use crate::family::Device;
use crate::family::ice40::Ice40;
use crate::signals::{Pin, header, led, onboard};

/// The first Alchitry Cu.
pub const CU_V1: Board = Board {
    name: "cu-v1",
    title: "Alchitry Cu V1",
    family: &Ice40,
    device: Device {
        name: "hx8k",
        package: "cb132",
    },
    oscillator_hz: 100_000_000,
    usb_clock_hz: None,
    pins: V1_PINS,
    flash_chip: "W25Q32JV",
    flash_clock: FlashClock::Full,
    layout: Layout::STANDARD,
    memory: Memory::STANDARD,
    // An FT2232H.
    bridge: Bridge {
        id: (0x0403, 0x6010),
        products: &[("Alchitry Cu", Evidence::Conclusive)],
        uart_interface: 1,
        flash_interface: Some(0),
        fastest_baud: 12_000_000,
        faulty_firmware: &[],
    },
    programming: Programming {
        // openFPGALoader has no entry for the Cu, but its generic iCE40 board is wired the same.
        name: "ice40_generic",
        older: None,
        options: &[],
        idcode: None,
        revival: "unplug the board and plug it in again",
    },
};

/// The second Alchitry Cu.
pub const CU_V2: Board = Board {
    name: "cu-v2",
    title: "Alchitry Cu V2",
    pins: V2_PINS,
    flash_chip: "SST26VF032B",
    bridge: Bridge {
        products: &[("Alchitry Cu V2", Evidence::Conclusive)],
        ..CU_V1.bridge
    },
    ..CU_V1
};

const V1_PINS: &[Pin] = &[
    onboard("clock", "P7"),
    onboard("reset_n", "P8"),
    onboard("usb_rx", "P14"),
    onboard("usb_tx", "M9"),
    onboard("flash_cs_n", "P13"),
    onboard("flash_sck", "P12"),
    onboard("flash_io0", "M11"),
    onboard("flash_io1", "P11"),
    led("led_locked", "J11", 0),
    led("led_flash", "K11", 1),
    led("led_alive", "K12", 2),
    led("led_keyboard", "K14", 3),
    led("led_received", "L12", 4),
    led("led_fault", "L14", 5),
    led("led_wide", "M12", 6),
    led("led_busy", "N14", 7),
    header("hsync", "C1", "A14"),
    header("vsync", "D3", "A17"),
    header("green_video", "B1", "A15"),
    header("green_bold", "A1", "A20"),
    header("red_video", "D4", "A33"),
    header("red_bold", "A2", "A21"),
    header("blue_video", "C3", "A18"),
    header("blue_bold", "C4", "A31"),
    header("composite_sync", "C5", "A28"),
    header("composite_video", "D5", "A30"),
    header("composite_bold", "A5", "A27"),
    header("mda_hsync", "G3", "A9"),
    header("mda_vsync", "F3", "A37"),
    header("mda_video", "F4", "A36"),
    header("mda_bold", "E1", "A11"),
    header("ps2_clock", "H3", "A43"),
    header("ps2_data", "J1", "A5"),
    header("lk201_rx", "E4", "A34"),
    header("lk201_tx", "D1", "A12"),
    header("buzzer", "H4", "A39"),
    header("host_rx", "L1", "A3"),
    header("host_tx", "J3", "A6"),
    header("host_cts_n", "M1", "A2"),
    header("host_rts_n", "K3", "A45"),
    header("host_dsr_n", "N1", "A48"),
    header("host_dtr_n", "P1", "A49"),
    header("printer_rx", "H1", "A42"),
    header("printer_tx", "G4", "A40"),
    header("printer_ready_n", "G1", "A8"),
    header("host_dcd_n", "K4", "A46"),
    header("keyboard_dp", "D7", "B45"),
    header("keyboard_dm", "D6", "B46"),
];

const V2_PINS: &[Pin] = &[
    onboard("clock", "P7"),
    onboard("reset_n", "P8"),
    onboard("usb_rx", "P14"),
    onboard("usb_tx", "M9"),
    onboard("flash_cs_n", "P13"),
    onboard("flash_sck", "P12"),
    onboard("flash_io0", "M11"),
    onboard("flash_io1", "P11"),
    led("led_locked", "J11", 0),
    led("led_flash", "K11", 1),
    led("led_alive", "G12", 2),
    led("led_keyboard", "H12", 3),
    led("led_received", "K14", 4),
    led("led_fault", "J12", 5),
    led("led_wide", "L14", 6),
    led("led_busy", "K12", 7),
    header("hsync", "C1", "A3"),
    header("vsync", "D3", "A5"),
    header("green_video", "B1", "A9"),
    header("green_bold", "A1", "A11"),
    header("red_video", "D4", "A15"),
    header("red_bold", "A2", "A17"),
    header("blue_video", "C3", "A21"),
    header("blue_bold", "C4", "A27"),
    header("composite_sync", "C5", "A33"),
    header("composite_video", "D5", "A34"),
    header("composite_bold", "A5", "A35"),
    header("mda_hsync", "G3", "A10"),
    header("mda_vsync", "F3", "A12"),
    header("mda_video", "F4", "A16"),
    header("mda_bold", "E1", "A18"),
    header("ps2_clock", "H3", "A4"),
    header("ps2_data", "J1", "A6"),
    header("lk201_rx", "E4", "A22"),
    header("lk201_tx", "D1", "A24"),
    header("buzzer", "H4", "A28"),
    header("host_rx", "L1", "B3"),
    header("host_tx", "J3", "B5"),
    header("host_cts_n", "M1", "B9"),
    header("host_rts_n", "K3", "B11"),
    header("host_dsr_n", "N1", "B15"),
    header("host_dtr_n", "P1", "B17"),
    header("printer_rx", "H1", "A42"),
    header("printer_tx", "G4", "A30"),
    header("printer_ready_n", "G1", "A48"),
    header("host_dcd_n", "K4", "B23"),
    header("keyboard_dp", "D7", "A40"),
    header("keyboard_dm", "D6", "A36"),
];
