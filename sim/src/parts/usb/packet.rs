//! Packets as bytes: their identifiers, fields and CRCs (USB 2.0, 8.3 and 8.4).

use anyhow::{Result, bail, ensure};
use crc::{CRC_5_USB, CRC_16_USB, Crc};
use vt220_model::usb::{Packet, Response};
use vt220_terminal::hardware::usb::Token;

/// Table 8-1, with the check bits above.
const OUT: u8 = 0xE1;
const IN: u8 = 0x69;
const SOF: u8 = 0xA5;
const SETUP: u8 = 0x2D;
const DATA0: u8 = 0xC3;
const DATA1: u8 = 0x4B;
const ACK: u8 = 0xD2;
const NAK: u8 = 0x5A;
const STALL: u8 = 0x1E;
pub(super) const PRE: u8 = 0x3C;

pub(super) const FRAME_NUMBERS: u16 = 1 << 11;
const CRC5: Crc<u8> = Crc::<u8>::new(&CRC_5_USB);
const CRC16: Crc<u16> = Crc::<u16>::new(&CRC_16_USB);

/// A packet that a host may send.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum HostPacket {
    Sof(u16),
    /// With the address and the endpoint.
    Token(Token, u8, u8),
    Data(Packet),
    Ack,
}

pub(super) fn parse(bytes: &[u8]) -> Result<HostPacket> {
    Ok(match *bytes {
        [ACK] => HostPacket::Ack,
        [pid @ (SOF | SETUP | IN | OUT), low, high] => {
            // A right CRC leaves the register with the same residual, whatever came before it.
            let residual = CRC5.checksum(&[low, high]) ^ CRC_5_USB.xorout;
            ensure!(residual == CRC_5_USB.residue, "a wrong CRC in {bytes:02x?}");
            let field = u16::from_le_bytes([low, high]) % FRAME_NUMBERS;
            let token = match pid {
                SOF => return Ok(HostPacket::Sof(field)),
                SETUP => Token::Setup,
                IN => Token::In,
                _ => Token::Out,
            };
            HostPacket::Token(token, low & 0x7F, (field >> 7) as u8)
        }
        [pid @ (DATA0 | DATA1), ref data @ .., low, high] => {
            let is_right = CRC16.checksum(data) == u16::from_le_bytes([low, high]);
            ensure!(is_right, "a wrong CRC in {bytes:02x?}");
            HostPacket::Data(Packet {
                data1: pid == DATA1,
                bytes: data.to_vec(),
            })
        }
        _ => bail!("{bytes:02x?}, which is no packet of a host's"),
    })
}

/// The bytes of a device's answer, which for silence are none.
pub(super) fn assemble(response: &Response) -> Vec<u8> {
    match response {
        Response::Silence => Vec::new(),
        Response::Ack => vec![ACK],
        Response::Nak => vec![NAK],
        Response::Stall => vec![STALL],
        Response::Data(Packet { data1, bytes }) => {
            let pid = if *data1 { DATA1 } else { DATA0 };
            [&[pid], &bytes[..], &CRC16.checksum(bytes).to_le_bytes()].concat()
        }
    }
}
