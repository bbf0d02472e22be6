//! The USB port: turns the terminal's transactions into the packet engine's bytes, and back.
//!
//! Nothing here waits for the wires, so no device can hold up the host's bytes.

use vt220_map::registers::{USB_BUFFER, USB_BUS, USB_STATUS, usb_buffer, usb_bus, usb_status};
use vt220_terminal::hardware::usb::{Bus, Outcome, Speed, Token, Transaction};

use crate::registers::{flag, has, read, write};

/// Packet identifiers (USB 2.0, table 8-1).
const OUT: u32 = 0b0001;
const IN: u32 = 0b1001;
const SETUP: u32 = 0b1101;
const DATA0: u32 = 0b0011;
const DATA1: u32 = 0b1011;
const ACK: u32 = 0b0010;
const NAK: u32 = 0b1010;
const STALL: u32 = 0b1110;

/// A token has a device's address, its endpoint, and their CRC.
const ADDRESS_BITS: u32 = 7;
const CHECKED_BITS: u32 = 11;
const CRC16_BYTES: u32 = 2;
/// A write takes about eight clocks to reach an engine that has its own. This many looks at the
/// status run out only if that clock has stopped.
const PATIENCE: u32 = 16;

#[inline(always)]
pub fn device() -> Option<Speed> {
    const LOW: u32 = 1 << usb_status::DM;
    const FULL: u32 = 1 << usb_status::DP;
    let status = read(USB_STATUS);
    match status & (LOW | FULL) {
        LOW => Some(Speed::Low),
        FULL if has(status, usb_status::HAS_FULL_SPEED) => Some(Speed::Full),
        _ => None,
    }
}

pub fn set_bus(bus: Bus) {
    let word = flag(usb_bus::RESET, bus == Bus::Reset)
        | flag(usb_bus::RUN, matches!(bus, Bus::Running(_)))
        | flag(usb_bus::FULL_SPEED, bus == Bus::Running(Speed::Full));
    write(USB_BUS, word);
    wait_for_write();
}

#[inline(always)]
pub fn start(transaction: Transaction, data: &[u8]) {
    command(flag(usb_buffer::CLEAR, true));
    let token = match transaction.token {
        Token::In => with_check(IN),
        Token::Setup => {
            push_data(with_check(DATA0), data);
            with_check(SETUP)
        }
        Token::Out => {
            push_data(with_check(DATA1), data);
            with_check(OUT)
        }
    };
    let target = u32::from(transaction.address) | u32::from(transaction.endpoint) << ADDRESS_BITS;
    let [low, high, ..] = (target | crc5(target) << CHECKED_BITS).to_le_bytes();
    push(high);
    push(low);
    command(
        u32::from(token)
            | flag(usb_buffer::START, true)
            | flag(usb_buffer::PREAMBLE, transaction.preamble),
    );
}

#[inline(always)]
pub fn outcome() -> Option<Outcome> {
    let status = read(USB_STATUS);
    if !has(status, usb_status::ANSWERED) {
        return has(status, usb_status::FAILED).then_some(Outcome::Error);
    }
    Some(match status >> usb_status::PID & 0xF {
        NAK => Outcome::Nak,
        ACK => Outcome::Ack,
        STALL => Outcome::Stall,
        pid @ (DATA0 | DATA1) => Outcome::Data {
            data1: pid == DATA1,
            length: ((read(USB_BUFFER) >> usb_buffer::DEPTH) - 1 - CRC16_BYTES) as u8,
        },
        _ => Outcome::Error,
    })
}

/// Takes the data of an answer, which is exactly as long as `data`.
pub fn take(data: &mut [u8]) {
    for _ in 0..CRC16_BYTES {
        command(flag(usb_buffer::POP, true));
    }
    for byte in data.iter_mut().rev() {
        command(flag(usb_buffer::POP, true));
        *byte = read(USB_BUFFER) as u8;
    }
    command(flag(usb_buffer::CLEAR, true));
}

/// A PID as it is sent, followed by its complement.
const fn with_check(pid: u32) -> u8 {
    (pid | !pid << 4) as u8
}

/// The CRC of a token, with the bit that is sent first lowest (8.3.5.1).
#[inline(always)]
fn crc5(bits: u32) -> u32 {
    const ONES: u32 = 0b11111;
    const REVERSED_POLYNOMIAL: u32 = 0b10100;
    let remainder = (0..CHECKED_BITS).fold(bits ^ ONES, |rest, _| match rest & 1 {
        0 => rest >> 1,
        _ => rest >> 1 ^ REVERSED_POLYNOMIAL,
    });
    remainder ^ ONES
}

#[inline(never)]
fn push_data(pid: u8, data: &[u8]) {
    data.iter().rev().for_each(|&byte| push(byte));
    push(pid);
}

#[inline(always)]
fn push(byte: u8) {
    command(u32::from(byte) | flag(usb_buffer::PUSH, true));
}

#[inline(never)]
fn command(word: u32) {
    write(USB_BUFFER, word);
    wait_for_write();
}

#[inline(always)]
fn wait_for_write() {
    for _ in 0..PATIENCE {
        if has(read(USB_STATUS), usb_status::READY) {
            break;
        }
    }
}
