//! Which request follows which, from a device that has just been reset to a keyboard that is ready.
//!
//! If the device is a hub, its ports are tried in turn, round and round, until one has a keyboard.
//! Only the port that is being tried is enabled, so its device can always have the same address.

use super::configuration::{Interface, Parser};
use super::control::{Device, End};
use super::request::{PortFeature, Request};

/// From a device's connection to its reset (USB 2.0, 7.1.7.3). Each wait here has a little added
/// for the grain of the clock.
pub(super) const DEBOUNCE_MS: u16 = 105;
/// From the end of a reset to the first request. Section 9.2.6.2 asks for 10, which is known to be
/// too little for some devices. The same goes for its 2 ms after SET_ADDRESS.
pub(super) const RESET_RECOVERY_MS: u16 = 50;
const ADDRESS_RECOVERY_MS: u16 = 10;
/// A hub resets a port for 10 to 20 ms (11.5.1.5).
const PORT_RESET_MS: u16 = 20;
/// How often a hub is asked whether that has ended.
const PORT_RESET_LOOKS: u8 = 10;
/// The most that is read of any descriptor.
const LONGEST_DESCRIPTOR: u16 = 1024;
const CONFIGURATION_HEADER: u16 = 9;
const HUB_CLASS: u8 = 9;

const ROOT_ADDRESS: u8 = 1;
const PORT_ADDRESS: u8 = 2;

/// The request that is under way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
enum Step {
    DeviceDescriptor,
    Address,
    ConfigurationHeader,
    Configuration,
    Configure,
    Idle,
    ReportDescriptor,
    Protocol,
    // The rest are for a hub.
    HubDescriptor,
    PowerPort,
    FindDevice,
    ClearConnection,
    ConfirmDevice,
    ResetPort,
    AwaitReset,
    ClearReset,
    DisablePort,
}

/// What the device on the terminal's own port is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Root {
    LowSpeed,
    FullSpeed,
    Hub,
}

/// What the host is to do next.
pub(super) enum Next {
    /// Make this request, after this many milliseconds.
    Ask(Request, u16),
    Poll,
    /// Reset its own port, and begin again.
    Restart,
    /// The same, but at leisure: the device works, and is no keyboard.
    Ignore,
}

pub(super) struct Enumeration {
    parser: Parser,
    step: Step,
    device: Device,
    root: Root,
    /// The hub's port that is being tried, or 0, and how many it has.
    port: u8,
    ports: u8,
    /// How long the hub's power takes to be good, in units of 2 ms.
    power_delay: u8,
    looks: u8,
}

impl Enumeration {
    /// The first request is [`Request::device_descriptor`].
    pub const fn new(full_speed: bool) -> Enumeration {
        Enumeration {
            parser: Parser::new(),
            step: Step::DeviceDescriptor,
            device: Device::at(0),
            root: match full_speed {
                true => Root::FullSpeed,
                false => Root::LowSpeed,
            },
            port: 0,
            ports: 0,
            power_delay: 0,
            looks: 0,
        }
    }

    /// The device that the request is for. In the end it is the keyboard.
    pub fn addressee(&self) -> Device {
        match self.step >= Step::HubDescriptor {
            true => Device::at(ROOT_ADDRESS),
            false => self.device,
        }
    }

    /// The keyboard, after [`Next::Poll`].
    #[inline(always)]
    pub fn keyboard(&self) -> (Device, Interface) {
        (self.device, self.parser.keyboard())
    }

    /// Takes more of the answer to the request.
    pub fn read(&mut self, bytes: &[u8]) {
        if self.step == Step::Configuration {
            bytes.iter().for_each(|&byte| self.parser.feed(byte));
        }
    }

    /// The request has ended, and `answer` is the start of what it read.
    pub fn advance(&mut self, end: End, answer: [u8; 8]) -> Next {
        let may_go_on = match self.step {
            // Some keyboards need these, and others cannot cope with them.
            Step::Idle | Step::ReportDescriptor => true,
            // One that refuses it usually has only the one format.
            Step::Protocol => end != End::Failed,
            _ => end == End::Done,
        };
        match self.step >= Step::HubDescriptor {
            false if may_go_on => self.advance_device(answer),
            false => self.abandon(Next::Restart),
            true if may_go_on => self.advance_hub(answer),
            true => Next::Restart,
        }
    }

    /// Gives up on the device: by going on to the next port if it is behind a hub, or else `otherwise`.
    pub fn abandon(&mut self, otherwise: Next) -> Next {
        match self.port {
            0 => otherwise,
            port => self.ask(
                Step::DisablePort,
                Request::clear_port(port, PortFeature::Enable),
            ),
        }
    }

    fn advance_device(&mut self, answer: [u8; 8]) -> Next {
        let is_hub = self.root == Root::Hub && self.port == 0;
        let address = match self.port {
            0 => ROOT_ADDRESS,
            _ => PORT_ADDRESS,
        };
        let keyboard = self.parser.keyboard();
        match self.step {
            Step::DeviceDescriptor => {
                let [_, _, _, _, class, _, _, packet_size] = answer;
                self.device.packet_size = packet_size;
                if class == HUB_CLASS && self.root == Root::FullSpeed {
                    self.root = Root::Hub;
                }
                self.ask(Step::Address, Request::set_address(address))
            }
            Step::Address => {
                self.device.address = address;
                let request = Request::configuration_descriptor(CONFIGURATION_HEADER);
                self.ask_after(ADDRESS_RECOVERY_MS, Step::ConfigurationHeader, request)
            }
            Step::ConfigurationHeader if !is_hub => {
                let length = u16::from_le_bytes([answer[2], answer[3]]).min(LONGEST_DESCRIPTOR);
                self.parser = Parser::new();
                self.ask(
                    Step::Configuration,
                    Request::configuration_descriptor(length),
                )
            }
            Step::Configuration if keyboard.endpoint == 0 => self.abandon(Next::Ignore),
            Step::ConfigurationHeader | Step::Configuration => {
                let [_, _, _, _, _, value, ..] = answer;
                self.ask(Step::Configure, Request::set_configuration(value))
            }
            Step::Configure if is_hub => self.ask(Step::HubDescriptor, Request::hub_descriptor()),
            Step::Configure => self.ask(Step::Idle, Request::set_idle(keyboard.number)),
            Step::Idle if keyboard.report_length != 0 => {
                let length = keyboard.report_length.min(LONGEST_DESCRIPTOR);
                let request = Request::report_descriptor(keyboard.number, length);
                self.ask(Step::ReportDescriptor, request)
            }
            // This comes last, so that no other request can undo it.
            Step::Idle | Step::ReportDescriptor => {
                self.ask(Step::Protocol, Request::set_boot_protocol(keyboard.number))
            }
            _ => Next::Poll,
        }
    }

    fn advance_hub(&mut self, answer: [u8; 8]) -> Next {
        use PortFeature::*;
        let status = u32::from_le_bytes([answer[0], answer[1], answer[2], answer[3]]);
        let has = |feature: PortFeature| status >> feature as u32 & 1 == 1;
        let port = self.port;
        match self.step {
            Step::HubDescriptor => {
                [_, _, self.ports, _, _, self.power_delay, _, _] = answer;
                self.power(1)
            }
            Step::PowerPort if port < self.ports => self.power(port + 1),
            Step::PowerPort => {
                // A device has 100 ms to show itself once it has power (7.1.7.3).
                let wait = 2 * u16::from(self.power_delay) + DEBOUNCE_MS;
                self.port = 1;
                self.ask_after(wait, Step::FindDevice, Request::port_status(1))
            }
            Step::FindDevice if has(Connection) => self.ask(
                Step::ClearConnection,
                Request::clear_port(port, ConnectionChange),
            ),
            Step::ClearConnection => {
                self.ask_after(DEBOUNCE_MS, Step::ConfirmDevice, Request::port_status(port))
            }
            Step::ConfirmDevice if has(Connection) && !has(ConnectionChange) => {
                self.looks = 0;
                self.ask(Step::ResetPort, Request::set_port(port, Reset))
            }
            Step::AwaitReset if has(Enable) && !has(Reset) => {
                self.device = Device {
                    preamble: has(LowSpeed),
                    ..Device::at(0)
                };
                self.ask(Step::ClearReset, Request::clear_port(port, ResetChange))
            }
            Step::ResetPort | Step::AwaitReset if self.looks < PORT_RESET_LOOKS => {
                self.looks += 1;
                self.ask_after(PORT_RESET_MS, Step::AwaitReset, Request::port_status(port))
            }
            Step::AwaitReset => self.abandon(Next::Restart),
            Step::ClearReset => {
                let request = Request::device_descriptor();
                self.ask_after(RESET_RECOVERY_MS, Step::DeviceDescriptor, request)
            }
            _ if port < self.ports => {
                self.port += 1;
                self.ask(Step::FindDevice, Request::port_status(self.port))
            }
            // Each round starts with the power, which a hub cuts if a port draws too much.
            _ => self.power(1),
        }
    }

    fn power(&mut self, port: u8) -> Next {
        self.port = port;
        self.ask(Step::PowerPort, Request::set_port(port, PortFeature::Power))
    }

    fn ask(&mut self, step: Step, request: Request) -> Next {
        self.ask_after(0, step, request)
    }

    fn ask_after(&mut self, milliseconds: u16, step: Step, request: Request) -> Next {
        self.step = step;
        Next::Ask(request, milliseconds)
    }
}
