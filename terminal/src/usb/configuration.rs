//! Finds the boot keyboard among a configuration's descriptors, as their bytes go by.
//!
//! The layouts are those of USB 2.0, tables 9-12 and 9-13, and HID 1.11, 6.2.1.

const INTERFACE: u8 = 4;
const ENDPOINT: u8 = 5;
const HID: u8 = 0x21;

const HID_CLASS: u8 = 3;
const BOOT_SUBCLASS: u8 = 1;
const KEYBOARD_PROTOCOL: u8 = 1;

const ENDPOINT_IN: u8 = 0x80;
const ENDPOINT_NUMBER: u8 = 0x0F;
const TRANSFER_TYPE: u8 = 0x03;
const INTERRUPT: u8 = 3;

/// A boot keyboard's interface.
#[derive(Clone, Copy)]
pub(super) struct Interface {
    pub number: u8,
    /// Its interrupt IN endpoint, or 0 if none has been found.
    pub endpoint: u8,
    /// The length of its report descriptor, or 0 if it does not say.
    pub report_length: u16,
}

/// What is known of the interface that the bytes belong to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Other,
    /// It has yet to show that it is no keyboard.
    Candidate,
    Keyboard,
    /// The keyboard's descriptors are over, or the lengths make no sense.
    Finished,
}

pub(super) struct Parser {
    keyboard: Interface,
    scope: Scope,
    /// The length and the type of this descriptor, and the place of the next byte in it.
    length: u8,
    kind: u8,
    offset: u8,
    previous: u8,
}

impl Parser {
    pub const fn new() -> Parser {
        Parser {
            keyboard: Interface {
                number: 0,
                endpoint: 0,
                report_length: 0,
            },
            scope: Scope::Other,
            length: 0,
            kind: 0,
            offset: 0,
            previous: 0,
        }
    }

    /// The first boot keyboard so far.
    #[inline(always)]
    pub fn keyboard(&self) -> Interface {
        self.keyboard
    }

    pub fn feed(&mut self, byte: u8) {
        let found = self.keyboard.endpoint != 0;
        match (self.scope, self.kind, self.offset) {
            (Scope::Finished, ..) => return,
            (_, _, 0) if byte < 2 => self.scope = Scope::Finished,
            (_, _, 0) => self.length = byte,
            (_, _, 1) if byte == INTERFACE && found => self.scope = Scope::Finished,
            (_, _, 1) => self.kind = byte,
            (_, INTERFACE, 2) => {
                (self.keyboard.number, self.keyboard.report_length) = (byte, 0);
                self.scope = Scope::Candidate;
            }
            // These are the alternate setting, the count of endpoints, and the class.
            (Scope::Candidate, INTERFACE, offset) => match (offset, byte) {
                (3, 0) | (4, _) | (5, HID_CLASS) | (6, BOOT_SUBCLASS) => {}
                (7, KEYBOARD_PROTOCOL) => self.scope = Scope::Keyboard,
                _ => self.scope = Scope::Other,
            },
            (Scope::Keyboard, HID, 8) => {
                self.keyboard.report_length = u16::from_le_bytes([self.previous, byte]);
            }
            (Scope::Keyboard, ENDPOINT, 3)
                if !found
                    && self.previous & ENDPOINT_IN != 0
                    && byte & TRANSFER_TYPE == INTERRUPT =>
            {
                self.keyboard.endpoint = self.previous & ENDPOINT_NUMBER;
            }
            _ => {}
        }
        self.previous = byte;
        self.offset += 1;
        if self.offset == self.length {
            self.offset = 0;
        }
    }
}
