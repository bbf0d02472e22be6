//! The control characters, by their mnemonics (Programmer Reference, tables 4-1 and 4-2).

pub(crate) const NUL: u8 = 0x00;
pub(crate) const ENQ: u8 = 0x05;
pub(crate) const BEL: u8 = 0x07;
pub(crate) const BS: u8 = 0x08;
pub(crate) const HT: u8 = 0x09;
pub(crate) const LF: u8 = 0x0A;
pub(crate) const VT: u8 = 0x0B;
pub(crate) const FF: u8 = 0x0C;
pub(crate) const CR: u8 = 0x0D;
pub(crate) const SO: u8 = 0x0E;
pub(crate) const SI: u8 = 0x0F;
pub(crate) const XON: u8 = 0x11;
pub(crate) const XOFF: u8 = 0x13;
pub(crate) const CAN: u8 = 0x18;
pub(crate) const SUB: u8 = 0x1A;
pub(crate) const ESC: u8 = 0x1B;
pub(crate) const RS: u8 = 0x1E;
pub(crate) const DEL: u8 = 0x7F;

pub(crate) const PAD: u8 = 0x80;
pub(crate) const IND: u8 = 0x84;
pub(crate) const NEL: u8 = 0x85;
pub(crate) const HTS: u8 = 0x88;
pub(crate) const RI: u8 = 0x8D;
pub(crate) const SS2: u8 = 0x8E;
pub(crate) const SS3: u8 = 0x8F;
pub(crate) const DCS: u8 = 0x90;
pub(crate) const STS: u8 = 0x93;
pub(crate) const SPA: u8 = 0x96;
pub(crate) const EPA: u8 = 0x97;
pub(crate) const SOS: u8 = 0x98;
pub(crate) const CSI: u8 = 0x9B;
pub(crate) const ST: u8 = 0x9C;
pub(crate) const OSC: u8 = 0x9D;
pub(crate) const PM: u8 = 0x9E;
pub(crate) const APC: u8 = 0x9F;

/// The bit that tells C1 from C0, and GR from GL.
pub(crate) const EIGHTH_BIT: u8 = 0x80;
/// A C1 control is also ESC and the character this far below it.
pub(crate) const C1_OFFSET: u8 = 0x40;

/// Whether `byte` is a space or a character of GL.
#[inline(always)]
pub(crate) const fn is_printable(byte: u8) -> bool {
    matches!(byte, b' '..=b'~')
}

/// Whether `byte` is a C1 control.
pub(crate) const fn is_c1(byte: u8) -> bool {
    matches!(byte, PAD..=APC)
}
