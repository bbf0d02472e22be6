//! The USB keyboards that can be simulated.

use vt220_terminal::hardware::usb::Speed;

/// The number of ports on the simulated hub.
pub(super) const HUB_PORTS: u8 = 4;

/// Something unusual that a keyboard does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quirk {
    /// It reports nothing until it has had SET_IDLE.
    NeedsIdle,
    /// It reports nothing until it has been asked for its whole report descriptor.
    NeedsReportDescriptor,
    /// It stalls SET_IDLE, and so repeats its report twice a second.
    StallsIdle,
    /// It stalls a request for its report descriptor.
    StallsReportDescriptor,
    /// It stalls SET_PROTOCOL, and always sends boot reports.
    StallsProtocol,
    /// It stalls SET_REPORT.
    StallsLeds,
    /// It never finishes SET_REPORT.
    HangsOnLeds,
    /// It answers NAK for 20 ms before each packet of a control transfer.
    Slow,
    /// It does not wake until its second reset.
    NeedsTwoResets,
    /// It misses every third token.
    MissesTokens,
    /// It misses every third ACK, and so sends the data again.
    MissesAcks,
    /// Every third ACK that it sends is lost.
    LosesAcks,
    /// It answers every poll with a report, changed or not.
    Chatty,
    /// It leaves the unused places off the end of a report, but for the first.
    ShortReports,
    /// It pads a report: to 64 bytes at full speed, and into a second packet at low speed.
    LongReports,
    /// Its endpoint is halted when it has just been configured.
    StartsHalted,
}

/// A USB keyboard, and what is built into it. Start from a constant, and add to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Product {
    pub(super) speed: Speed,
    pub(super) control_packet: u8,
    pub(super) composite: bool,
    pub(super) hub_port: Option<u8>,
    pub(super) neighbours: bool,
    quirks: u32,
}

impl Product {
    /// A plain keyboard at 1.5 Mbit/s.
    pub const LOW_SPEED: Product = Product {
        speed: Speed::Low,
        control_packet: 8,
        composite: false,
        hub_port: None,
        neighbours: false,
        quirks: 0,
    };

    /// A plain keyboard at 12 Mbit/s, whose control packets hold 64 bytes.
    pub const FULL_SPEED: Product = Product {
        speed: Speed::Full,
        control_packet: 64,
        ..Product::LOW_SPEED
    };

    /// With another size of control packet.
    ///
    /// # Panics
    ///
    /// If section 5.5.3 does not allow the size at the keyboard's speed.
    pub const fn with_control_packet(mut self, bytes: u8) -> Product {
        assert!(
            matches!((self.speed, bytes), (_, 8) | (Speed::Full, 16 | 32 | 64)),
            "a control packet holds 8 bytes, or at full speed 16, 32 or 64"
        );
        self.control_packet = bytes;
        self
    }

    /// As the third of four interfaces, like a wireless receiver's. Until it is put in the boot
    /// protocol, its reports have another format.
    pub const fn composite(mut self) -> Product {
        self.composite = true;
        self
    }

    /// On a port of a full-speed hub.
    ///
    /// # Panics
    ///
    /// If the port is not from 1 to 4.
    pub const fn behind_hub(mut self, port: u8) -> Product {
        assert!(port >= 1 && port <= HUB_PORTS, "the hub has ports 1 to 4");
        self.hub_port = Some(port);
        self
    }

    /// With mice on the hub's other odd ports, and memory sticks on its other even ones.
    pub const fn among_others(mut self) -> Product {
        self.neighbours = true;
        self
    }

    /// With a quirk, as well as any that it has.
    pub const fn with(mut self, quirk: Quirk) -> Product {
        self.quirks |= 1 << quirk as u32;
        self
    }

    pub(super) fn has(self, quirk: Quirk) -> bool {
        self.quirks >> quirk as u32 & 1 == 1
    }
}
