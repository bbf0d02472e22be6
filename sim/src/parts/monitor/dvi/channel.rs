//! Decodes one TMDS data channel, and holds it to the encoding of DVI 1.0, chapter 3.

use std::sync::LazyLock;

use anyhow::{Result, bail, ensure};

/// The control characters, by C1 and C0.
const CONTROL: [u16; 4] = [0b1101010100, 0b0010101011, 0b0101010100, 0b1010101011];
/// The furthest that the specification's encoder lets ones and zeros drift apart.
const MOST_DISPARITY: i32 = 8;

/// What a character stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// C1 and C0, during blanking.
    Control(u8),
    /// A gun's value.
    Data(u8),
}

/// The character for each value, while the running disparity is negative, zero and positive.
static CHOICES: LazyLock<[[u16; 3]; 256]> = LazyLock::new(|| {
    std::array::from_fn(|value| [-2, 0, 2].map(|disparity| encode(value as u8, disparity)))
});

/// The meaning of each ten bits that an encoder can send.
static MEANINGS: LazyLock<[Option<Meaning>; 1024]> = LazyLock::new(|| {
    std::array::from_fn(|character| {
        let character = character as u16;
        let value = decode(character);
        match CONTROL.iter().position(|&control| control == character) {
            Some(bits) => Some(Meaning::Control(bits as u8)),
            None => {
                (CHOICES[usize::from(value)].contains(&character)).then_some(Meaning::Data(value))
            }
        }
    })
});

/// The encoder's flow chart, figure 3-5.
fn encode(value: u8, disparity: i32) -> u16 {
    let bit = |number: u32| value >> number & 1;
    let xnor = value.count_ones() > 4 || (value.count_ones() == 4 && bit(0) == 0);
    let minimised = (1..8).fold(bit(0), |bits, number| {
        bits | ((bits >> (number - 1) & 1) ^ bit(number) ^ u8::from(xnor)) << number
    });
    let (ones, zeros) = (minimised.count_ones(), minimised.count_zeros());
    let inverted = if disparity == 0 || ones == zeros {
        xnor
    } else {
        (disparity > 0 && ones > zeros) || (disparity < 0 && zeros > ones)
    };
    let body = if inverted { !minimised } else { minimised };
    u16::from(inverted) << 9 | u16::from(!xnor) << 8 | u16::from(body)
}

/// The decoder's flow chart, figure 3-6, for a character that is not a control.
fn decode(character: u16) -> u8 {
    let body = match character >> 9 & 1 {
        1 => !character as u8,
        _ => character as u8,
    };
    match character >> 8 & 1 {
        1 => body ^ (body << 1),
        _ => body ^ (!body << 1),
    }
}

pub(super) fn is_control(character: u16) -> bool {
    CONTROL.contains(&character)
}

/// A channel that starts in blanking.
#[derive(Debug, Default)]
pub(super) struct Channel {
    /// The ones since blanking, less the zeros.
    disparity: i32,
}

impl Channel {
    pub(super) fn receive(&mut self, character: u16) -> Result<Meaning> {
        let Some(meaning) = MEANINGS[usize::from(character)] else {
            bail!("{character:010b} is not a TMDS character");
        };
        let before = std::mem::take(&mut self.disparity);
        if let Meaning::Data(value) = meaning {
            self.disparity = before + 2 * character.count_ones() as i32 - 10;
            ensure!(
                self.disparity.abs() <= MOST_DISPARITY,
                "the running disparity reached {}; DC balance keeps it within {MOST_DISPARITY}",
                self.disparity
            );
            let chosen = CHOICES[usize::from(value)][(before.signum() + 1) as usize];
            ensure!(
                character == chosen,
                "the value {value} came as {character:010b}; at a running disparity of {before} it \
                 is {chosen:010b}"
            );
        }
        Ok(meaning)
    }
}
