//! What lies between the board and each connector.

use vt220_hdl::signals::Direction;
use vt220_sim::parts::monitor::{COMPOSITE_OHMS, VGA_OHMS};

use super::current_loop;
use super::faces::{Face, Role};
use super::sheet::{BOARD, CHIP, CONNECTOR, EDGE, FIRST_ROW, Sheet, direction};
use super::svg::{Anchor, PAPER, SHADE, Svg};

/// The distance between wires that have nothing between them.
const ROW: i32 = 34;
/// Where the resistors of one output are joined.
const JOIN: i32 = 480;
/// The resistor in a sync or TTL wire, which damps its edges.
const DAMPING: &str = "68 Ω";
/// A MAX3232's two drivers and two receivers, each as its logic pin and its line pin.
const DRIVERS: [(u8, u8); 2] = [(11, 14), (10, 7)];
const RECEIVERS: [(u8, u8); 2] = [(12, 13), (9, 8)];

/// A signal, the contact that it goes to, and what that contact is called.
type Route = (&'static str, usize, &'static str);

/// Each drawing, with the name of its file.
pub fn all() -> [(&'static str, String); 11] {
    [
        ("vga", vga()),
        ("composite", composite()),
        ("mda", mda()),
        ("usb", usb()),
        ("ps2", ps2()),
        ("lk201", lk201()),
        ("buzzer", buzzer()),
        ("rs232", rs232()),
        ("current-loop", current_loop::drawing()),
        ("printer", printer()),
        ("max3232", max3232()),
    ]
}

/// Joins signals through resistors at the height of the first, and gives the next free height.
fn network(sheet: &mut Sheet, top: i32, signals: &[&str], ohms: &[f64]) -> i32 {
    let mut y = top;
    for (signal, ohms) in signals.iter().zip(ohms) {
        sheet.signal(signal, y, JOIN, Some(&format!("{ohms} Ω")));
        if y > top {
            sheet.svg.wire(&[(JOIN, y), (JOIN, y - ROW)]);
            sheet.svg.junction((JOIN, y - ROW));
        }
        y += ROW;
    }
    y
}

fn vga() -> String {
    let mut sheet = Sheet::new("VGA monitor or LCD");
    let mut y = FIRST_ROW;
    for (contact, colour) in (1..).zip(["red", "green", "blue"]) {
        sheet.contacts(JOIN, y, &[contact], Role::Signal, colour);
        let (video, bold) = (format!("{colour}_video"), format!("{colour}_bold"));
        y = network(&mut sheet, y, &[&video, &bold], &VGA_OHMS);
    }
    for (signal, contact, name) in [
        ("hsync", 13, "horizontal sync"),
        ("vsync", 14, "vertical sync"),
    ] {
        sheet.signal(signal, y, JOIN, Some(DAMPING));
        sheet.contacts(JOIN, y, &[contact], Role::Signal, name);
        y += ROW;
    }
    sheet.ground(y, &[5, 6, 7, 8, 10], "ground");
    sheet.finish(y, Some(Face::De15Socket))
}

fn composite() -> String {
    let mut sheet = Sheet::new("Composite monitor");
    let signals = ["composite_sync", "composite_video", "composite_bold"];
    sheet.contacts(JOIN, FIRST_ROW, &[], Role::Signal, "centre");
    let y = network(&mut sheet, FIRST_ROW, &signals, &COMPOSITE_OHMS);
    sheet.ground(y, &[], "shield");
    sheet.finish(y, Some(Face::Coaxial))
}

fn mda() -> String {
    let mut sheet = Sheet::new("MDA monitor");
    let routes: [Route; 4] = [
        ("mda_hsync", 8, "horizontal sync"),
        ("mda_vsync", 9, "vertical sync"),
        ("mda_video", 7, "video"),
        ("mda_bold", 6, "intensity"),
    ];
    let (first, pitch) = (FIRST_ROW + 70, 80);
    let last = first + 3 * pitch;
    let (middle, ground) = ((CHIP.0 + CHIP.1) / 2, last + 100);
    sheet.chip("74HCT244", first, last);
    for (index, (signal, contact, name)) in (0..).zip(routes) {
        let y = first + i32::from(index) * pitch;
        sheet.signal(signal, y, CHIP.0, None);
        sheet.svg.pull((BOARD + 40, y), y + 46, "2.2 kΩ");
        sheet.svg.ground((BOARD + 40, y + 46));
        sheet.buffer(signal, y, (2 + 2 * index, 18 - 2 * index), false);
        sheet.contacts(CHIP.1, y, &[contact], Role::Signal, name);
        sheet.svg.resistor((CONNECTOR - 40, y), DAMPING);
    }
    let (svg, rail) = (&mut sheet.svg, first - 90);
    svg.supply((middle, rail), "5 V");
    svg.wire(&[(middle, first - 42), (middle, rail), (middle + 75, rail)]);
    svg.junction((middle, rail));
    svg.text((middle - 5, first - 53), Anchor::End, "20");
    svg.capacitor(middle + 75, rail, rail + 36);
    svg.ground((middle + 75, rail + 36));
    svg.wire(&[(middle, last + 22), (middle, ground)]);
    svg.junction((middle, ground));
    svg.text((middle + 7, last + 38), Anchor::Start, "1, 10, 11, 13,");
    svg.text((middle + 7, last + 56), Anchor::Start, "15, 17 and 19");
    sheet.ground(ground, &[1, 2], "ground");
    sheet.finish(ground, Some(Face::De9Socket))
}

fn usb() -> String {
    let mut sheet = Sheet::new("USB keyboard");
    let mut y = FIRST_ROW + 10;
    sheet.power(y, 1, "5 V", "5 V, up to 500 mA");
    y += ROW;
    for (signal, contact, name) in [("keyboard_dm", 2, "D−"), ("keyboard_dp", 3, "D+")] {
        sheet.signal(signal, y, JOIN, Some("27 Ω"));
        sheet.contacts(JOIN, y, &[contact], Role::Signal, name);
        sheet.svg.pull((JOIN, y), y + 46, "15 kΩ");
        sheet.svg.ground((JOIN, y + 46));
        y += 80;
    }
    sheet.ground(y, &[4], "ground");
    sheet.finish(y, Some(Face::UsbASocket))
}

fn ps2() -> String {
    let mut sheet = Sheet::new("PS/2 keyboard");
    let (middle, mut y) = (425, FIRST_ROW + 30);
    for (signal, contact, name) in [("ps2_clock", 5, "clock"), ("ps2_data", 1, "data")] {
        sheet.signal(signal, y, middle - 20, None);
        sheet.contacts(middle + 20, y, &[contact], Role::Signal, name);
        let gate = sheet.svg.mosfet((middle, y), "BSS138");
        sheet.svg.supply(gate, "3.3 V");
        for (x, volts) in [(middle - 115, "3.3 V"), (middle + 85, "5 V")] {
            sheet.svg.pull((x, y), gate.1, "10 kΩ");
            sheet.svg.supply((x, gate.1), volts);
        }
        y += 120;
    }
    sheet.power(y - 60, 4, "5 V", "5 V, up to 275 mA");
    sheet.ground(y - 20, &[3], "ground");
    sheet.finish(y - 20, Some(Face::MiniDin6Socket))
}

/// Takes signals through one MAX3232, and gives the next free height.
fn level_shifter(sheet: &mut Sheet, first: i32, routes: &[Route]) -> i32 {
    let (mut drivers, mut receivers) = (DRIVERS.into_iter(), RECEIVERS.into_iter());
    sheet.chip("MAX3232", first, first + ROW * (routes.len() as i32 - 1));
    let mut y = first;
    for &(signal, contact, name) in routes {
        let free = match direction(signal) {
            Direction::In => receivers.next(),
            _ => drivers.next(),
        };
        sheet.signal(signal, y, CHIP.0, None);
        sheet.buffer(signal, y, free.expect("the chip has two each way"), true);
        sheet.contacts(CHIP.1, y, &[contact], Role::Signal, name);
        y += ROW;
    }
    y + 10
}

fn lk201() -> String {
    let mut sheet = Sheet::new("LK201 keyboard");
    let routes = [
        ("lk201_tx", 1, "data to the keyboard"),
        ("lk201_rx", 4, "data from the keyboard"),
    ];
    let y = level_shifter(&mut sheet, FIRST_ROW, &routes) + 14;
    sheet.power(y, 3, "12 V", "12 V");
    sheet.ground(y + ROW, &[2], "ground, also of the 12 V");
    sheet.finish(y + ROW, Some(Face::Modular4Socket))
}

fn rs232() -> String {
    let mut sheet = Sheet::new("RS-232 host");
    let first = [
        ("host_tx", 3, "TXD (2 on a DB-25)"),
        ("host_rx", 2, "RXD (3 on a DB-25)"),
        ("host_rts_n", 7, "RTS (4 on a DB-25)"),
        ("host_cts_n", 8, "CTS (5 on a DB-25)"),
    ];
    let second = [
        ("host_dtr_n", 4, "DTR (20 on a DB-25)"),
        ("host_dsr_n", 6, "DSR (6 on a DB-25)"),
        ("host_dcd_n", 1, "DCD (8 on a DB-25)"),
    ];
    let y = level_shifter(&mut sheet, FIRST_ROW, &first);
    let y = level_shifter(&mut sheet, y + ROW, &second);
    sheet.ground(y, &[5], "ground (7 on a DB-25)");
    sheet.finish(y, Some(Face::De9Plug))
}

fn printer() -> String {
    let mut sheet = Sheet::new("Serial printer");
    let routes = [
        ("printer_tx", 3, "TXD, to the printer"),
        ("printer_rx", 2, "RXD, from the printer"),
        ("printer_ready_n", 6, "DSR, from its DTR"),
    ];
    let y = level_shifter(&mut sheet, FIRST_ROW, &routes);
    sheet.ground(y, &[5], "ground");
    sheet.finish(y, Some(Face::De9Plug))
}

fn buzzer() -> String {
    let mut sheet = Sheet::new("Bell and key click");
    let (top, bottom) = (FIRST_ROW, FIRST_ROW + 2 * ROW);
    let middle = (top + bottom) / 2;
    sheet.signal("buzzer", top, CONNECTOR, Some("470 Ω"));
    sheet.ground(bottom, &[], "");
    let (svg, x) = (&mut sheet.svg, CONNECTOR);
    for (end, plate) in [(top, middle - 10), (bottom, middle + 10)] {
        svg.wire(&[(x, end), (x, plate)]);
        svg.wire(&[(x - 14, plate), (x + 14, plate)]);
    }
    svg.rectangle((x - 18, middle - 5), (x + 18, middle + 5), PAPER);
    svg.text((x + 28, middle), Anchor::Start, "passive piezo sounder");
    sheet.finish(bottom, None)
}

/// What every MAX3232 needs besides its signals.
fn max3232() -> String {
    let title = "Power for each MAX3232";
    let (left, right) = (320, 480);
    let mut svg = Svg::default();
    svg.heading((EDGE, 20), Anchor::Start, title);
    svg.rectangle((left, 45), (right, 265), SHADE);
    svg.heading(((left + right) / 2, 60), Anchor::Middle, "MAX3232");
    for (top, pins) in [
        (90, [("1", "C1+"), ("3", "C1−")]),
        (190, [("4", "C2+"), ("5", "C2−")]),
    ] {
        for (y, (number, name)) in [top, top + 50].into_iter().zip(pins) {
            svg.wire(&[(left - 110, y), (left, y)]);
            svg.text((left - 5, y - 10), Anchor::End, number);
            svg.text((left + 8, y), Anchor::Start, name);
        }
        svg.capacitor(left - 110, top, top + 50);
    }
    for (y, end, number, name) in [
        (90, right + 240, "16", "VCC"),
        (140, right + 160, "2", "V+"),
        (190, right + 80, "6", "V−"),
        (240, right + 30, "15", "GND"),
    ] {
        svg.wire(&[(right, y), (end, y)]);
        svg.text((right + 5, y - 10), Anchor::Start, number);
        svg.text((right - 8, y), Anchor::End, name);
        if name != "GND" {
            svg.capacitor(end, y, 240);
        }
        svg.ground((end, 240));
    }
    svg.junction((right + 240, 90));
    svg.supply((right + 240, 90), "3.3 V");
    svg.finish(title, 280)
}
