//! The requests that the host makes: USB 2.0, 9.4 and 11.24, and HID 1.11, 7.1 and 7.2.

// The parts of bmRequestType (table 9-2).
const READ: u8 = 0x80;
const CLASS: u8 = 0x20;
const DEVICE: u8 = 0;
const INTERFACE: u8 = 1;
const ENDPOINT: u8 = 2;
const PORT: u8 = 3;

const GET_STATUS: u8 = 0;
const CLEAR_FEATURE: u8 = 1;
const SET_FEATURE: u8 = 3;
const SET_ADDRESS: u8 = 5;
const GET_DESCRIPTOR: u8 = 6;
const SET_CONFIGURATION: u8 = 9;
const SET_REPORT: u8 = 0x09;
const SET_IDLE: u8 = 0x0A;
const SET_PROTOCOL: u8 = 0x0B;

// Each has its type in the high byte, and is the first of that type.
const DEVICE_DESCRIPTOR: u16 = 0x0100;
const CONFIGURATION_DESCRIPTOR: u16 = 0x0200;
const REPORT_DESCRIPTOR: u16 = 0x2200;
const HUB_DESCRIPTOR: u16 = 0x2900;
const OUTPUT_REPORT: u16 = 0x0200;

const ENDPOINT_HALT: u16 = 0;
const BOOT_PROTOCOL: u16 = 0;
const ONLY_ON_CHANGE: u16 = 0;
/// Every device sends this much in one packet, whatever its size of packet.
const FIRST_PACKET: u16 = 8;

/// A feature of a hub's port (table 11-17). Its number is also its bit in the port's status.
#[derive(Clone, Copy)]
pub(super) enum PortFeature {
    Connection = 0,
    Enable = 1,
    Reset = 4,
    Power = 8,
    LowSpeed = 9,
    ConnectionChange = 16,
    ResetChange = 20,
}

/// The contents of a SETUP packet.
#[derive(Clone, Copy)]
pub(super) struct Request(pub [u8; 8]);

impl Request {
    #[inline(always)]
    fn new(request_type: u8, request: u8, value: u16, index: u8, length: u16) -> Request {
        let ([v0, v1], [l0, l1]) = (value.to_le_bytes(), length.to_le_bytes());
        Request([request_type, request, v0, v1, index, 0, l0, l1])
    }

    /// Whether the data, if there is any, comes from the device.
    pub fn reads(self) -> bool {
        self.0[0] & READ != 0
    }

    /// The most bytes of data.
    pub fn length(self) -> u16 {
        u16::from_le_bytes([self.0[6], self.0[7]])
    }

    pub fn device_descriptor() -> Request {
        Request::new(READ, GET_DESCRIPTOR, DEVICE_DESCRIPTOR, 0, FIRST_PACKET)
    }

    pub fn configuration_descriptor(length: u16) -> Request {
        Request::new(READ, GET_DESCRIPTOR, CONFIGURATION_DESCRIPTOR, 0, length)
    }

    pub fn set_address(address: u8) -> Request {
        Request::new(DEVICE, SET_ADDRESS, address.into(), 0, 0)
    }

    pub fn set_configuration(value: u8) -> Request {
        Request::new(DEVICE, SET_CONFIGURATION, value.into(), 0, 0)
    }

    /// For the IN endpoint of this number.
    pub fn clear_halt(endpoint: u8) -> Request {
        Request::new(ENDPOINT, CLEAR_FEATURE, ENDPOINT_HALT, READ | endpoint, 0)
    }

    pub fn report_descriptor(interface: u8, length: u16) -> Request {
        let request_type = READ | INTERFACE;
        Request::new(
            request_type,
            GET_DESCRIPTOR,
            REPORT_DESCRIPTOR,
            interface,
            length,
        )
    }

    pub fn set_idle(interface: u8) -> Request {
        Request::new(CLASS | INTERFACE, SET_IDLE, ONLY_ON_CHANGE, interface, 0)
    }

    pub fn set_boot_protocol(interface: u8) -> Request {
        Request::new(CLASS | INTERFACE, SET_PROTOCOL, BOOT_PROTOCOL, interface, 0)
    }

    /// One byte of data follows.
    pub fn set_leds(interface: u8) -> Request {
        Request::new(CLASS | INTERFACE, SET_REPORT, OUTPUT_REPORT, interface, 1)
    }

    pub fn hub_descriptor() -> Request {
        Request::new(
            READ | CLASS,
            GET_DESCRIPTOR,
            HUB_DESCRIPTOR,
            0,
            FIRST_PACKET,
        )
    }

    pub fn port_status(port: u8) -> Request {
        Request::new(READ | CLASS | PORT, GET_STATUS, 0, port, 4)
    }

    pub fn set_port(port: u8, feature: PortFeature) -> Request {
        Request::new(CLASS | PORT, SET_FEATURE, feature as u16, port, 0)
    }

    pub fn clear_port(port: u8, feature: PortFeature) -> Request {
        Request::new(CLASS | PORT, CLEAR_FEATURE, feature as u16, port, 0)
    }
}
