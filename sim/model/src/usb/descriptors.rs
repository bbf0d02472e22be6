//! Descriptors, as tables 9-8 to 9-13 and section 6.2 of HID lay them out.

pub(super) const DEVICE: u8 = 1;
pub(super) const CONFIGURATION: u8 = 2;
const INTERFACE: u8 = 4;
const ENDPOINT: u8 = 5;
const HID: u8 = 0x21;
pub(super) const REPORT: u8 = 0x22;
pub(super) const HUB: u8 = 0x29;

/// The bit of an endpoint's address that says that it sends to the host.
pub(super) const IN: u8 = 0x80;
pub(super) const BULK: u8 = 2;
pub(super) const INTERRUPT: u8 = 3;

/// Not 1, so that a host has to read it.
pub(super) const CONFIGURATION_VALUE: u8 = 2;

/// Puts the length and the type before `fields`.
pub(super) fn descriptor(kind: u8, fields: &[u8]) -> Vec<u8> {
    [&[fields.len() as u8 + 2, kind], fields].concat()
}

/// A USB 1.1 device with no strings, and the IDs that pid.codes sets aside for tests.
pub(super) fn device(class: u8, control_packet: u8) -> Vec<u8> {
    let release_and_class = [0x10, 0x01, class, 0, 0, control_packet];
    let ids = [0x09, 0x12, 0x01, 0x00, 0x00, 0x01];
    descriptor(
        DEVICE,
        &[&release_and_class[..], &ids, &[0, 0, 0, 1]].concat(),
    )
}

/// A configuration that draws 100 mA from the bus, followed by each interface's descriptors.
pub(super) fn configuration(interfaces: &[Vec<u8>]) -> Vec<u8> {
    let (count, rest) = (interfaces.len() as u8, interfaces.concat());
    let [low, high] = (9 + rest.len() as u16).to_le_bytes();
    let fields = [low, high, count, CONFIGURATION_VALUE, 0, 0x80, 50];
    [descriptor(CONFIGURATION, &fields), rest].concat()
}

/// `class` is the class, the subclass and the protocol.
pub(super) fn interface(number: u8, endpoints: u8, class: [u8; 3]) -> Vec<u8> {
    descriptor(
        INTERFACE,
        &[&[number, 0, endpoints], &class[..], &[0]].concat(),
    )
}

pub(super) fn endpoint(address: u8, transfer: u8, packet: u8, interval_ms: u8) -> Vec<u8> {
    descriptor(ENDPOINT, &[address, transfer, packet, 0, interval_ms])
}

pub(super) fn hid(report_descriptor: &[u8]) -> Vec<u8> {
    let [low, high] = (report_descriptor.len() as u16).to_le_bytes();
    descriptor(HID, &[0x11, 0x01, 0, 1, REPORT, low, high])
}

// The short items of a report descriptor, each with one byte of data (HID 6.2.2).
const USAGE_PAGE: u8 = 0x05;
const USAGE: u8 = 0x09;
const LOGICAL_MINIMUM: u8 = 0x15;
const USAGE_MINIMUM: u8 = 0x19;
const LOGICAL_MAXIMUM: u8 = 0x25;
const USAGE_MAXIMUM: u8 = 0x29;
const REPORT_SIZE: u8 = 0x75;
const INPUT: u8 = 0x81;
const REPORT_ID: u8 = 0x85;
const OUTPUT: u8 = 0x91;
const REPORT_COUNT: u8 = 0x95;
const COLLECTION: u8 = 0xA1;
/// It has no data.
const END_COLLECTION: u8 = 0xC0;

const ARRAY: u8 = 0;
const CONSTANT: u8 = 1;
const VARIABLE: u8 = 2;

fn application(page: u8, usage: u8, items: &[u8]) -> Vec<u8> {
    let start = [USAGE_PAGE, page, USAGE, usage, COLLECTION, 1];
    [&start[..], items, &[END_COLLECTION]].concat()
}

/// A bit for each of eight usages, from `first` of `page`.
#[rustfmt::skip]
fn eight_bits(direction: u8, page: u8, first: u8) -> Vec<u8> {
    vec![
        USAGE_PAGE, page, USAGE_MINIMUM, first, USAGE_MAXIMUM, first + 7, LOGICAL_MINIMUM, 0,
        LOGICAL_MAXIMUM, 1, REPORT_SIZE, 1, REPORT_COUNT, 8, direction, VARIABLE,
    ]
}

/// Modifiers, six keys and LEDs. A report with an ID has no reserved byte.
#[rustfmt::skip]
pub(super) fn keyboard_reports(id: Option<u8>) -> Vec<u8> {
    let modifiers = eight_bits(INPUT, 7, 0xE0);
    let start = match id {
        Some(id) => [vec![REPORT_ID, id], modifiers],
        None => [modifiers, vec![INPUT, CONSTANT]],
    };
    let keys = vec![
        USAGE_MINIMUM, 0, USAGE_MAXIMUM, 0x7F, LOGICAL_MAXIMUM, 0x7F, REPORT_SIZE, 8,
        REPORT_COUNT, 6, INPUT, ARRAY,
    ];
    application(1, 6, &[start.concat(), keys, eight_bits(OUTPUT, 8, 1)].concat())
}

/// Eight buttons, as on a mouse.
pub(super) fn button_reports() -> Vec<u8> {
    application(1, 2, &eight_bits(INPUT, 9, 1))
}
