//! Colours on a monochrome screen.
//!
//! Text is always drawn at full contrast, so it stays legible whatever its colours. Coloured text
//! is bold. A ground that would stand out from black is reverse video.

use crate::functions::Pen;
use crate::parser::Parameters;
use crate::video::Cell;

pub(crate) const FOREGROUND: u16 = 38;
pub(crate) const BACKGROUND: u16 = 48;
pub(crate) const UNDERLINE_COLOUR: u16 = 58;
/// The first arguments of those three.
const DIRECT: u16 = 2;
const INDEXED: u16 = 5;

/// Red or green at this level makes a ground light. The eye gets little light from blue.
const LIGHT: u8 = 0x48;
/// Channels this far apart make a colour other than grey.
const HUE: u8 = 0x40;

/// xterm's palette: 8 colours, 8 bright ones, a cube of 6 x 6 x 6, and 24 greys.
const BRIGHT: u8 = 8;
const CUBE: u8 = 16;
const GREYS: u8 = 232;

#[derive(Clone, Copy)]
pub(crate) struct Colour([u8; 3]);

impl Colour {
    fn indexed(index: u8) -> Colour {
        let channels = |off: u8, on: u8| -> [u8; 3] {
            [1, 2, 4].map(|bit| if index & bit == 0 { off } else { on })
        };
        Colour(match index {
            ..BRIGHT => channels(0x00, 0xCD),
            BRIGHT..CUBE => channels(0x5C, 0xFF),
            CUBE..GREYS => [36, 6, 1].map(|weight| match (index - CUBE) / weight % 6 {
                0 => 0,
                step => 55 + 40 * step,
            }),
            GREYS.. => [8 + 10 * (index - GREYS); 3],
        })
    }

    fn is_light(self) -> bool {
        let [red, green, _] = self.0;
        red.max(green) >= LIGHT
    }

    fn has_hue(self) -> bool {
        let [red, green, blue] = self.0;
        red.max(green).max(blue) - red.min(green).min(blue) >= HUE
    }
}

/// The colour that the parameters after `index` give to SGR 38, 48 or 58, and the number of
/// parameters that are arguments of the one at `index`. Every personality skips those.
#[inline(never)]
pub(crate) fn sgr_arguments(parameters: &Parameters, index: usize) -> (Option<Colour>, usize) {
    let joined: usize = (index + 1..)
        .take_while(|&next| parameters.follows_colon(next))
        .count();
    if !matches!(
        parameters.get(index),
        FOREGROUND | BACKGROUND | UNDERLINE_COLOUR
    ) {
        return (None, joined);
    }
    let byte =
        |offset: usize| -> u8 { parameters.get(index + offset).try_into().unwrap_or(u8::MAX) };
    let (colour, count): (Option<Colour>, usize) = match parameters.get(index + 1) {
        INDEXED => (Some(Colour::indexed(byte(2))), 2),
        // Between colons, a colour space may come before the channels.
        DIRECT if joined > 4 => (Some(Colour([byte(3), byte(4), byte(5)])), joined),
        DIRECT => (Some(Colour([byte(2), byte(3), byte(4)])), 4),
        _ => (None, 1),
    };
    (colour, if joined > 0 { joined } else { count })
}

/// Takes a parameter of SGR that a VT220 would ignore. Returns the number of its arguments.
#[inline(never)]
pub(crate) fn select_rendition(pen: &mut Pen, parameters: &Parameters, index: usize) -> usize {
    let selector: u16 = parameters.get(index);
    let (argument, count): (Option<Colour>, usize) = sgr_arguments(parameters, index);
    let named = |first: u16, base: u8| -> Option<Colour> {
        Some(Colour::indexed((selector - first) as u8 + base))
    };
    match selector {
        // An argument chooses a style of underline, of which 0 is none.
        4 if count > 0 && parameters.get(index + 1) == 0 => pen.attributes &= !Cell::UNDERLINE,
        6 => pen.attributes |= Cell::BLINK,
        8 => pen.attributes |= Cell::BLANK,
        4 | 21 => pen.attributes |= Cell::UNDERLINE,
        28 => pen.attributes &= !Cell::BLANK,
        53 => pen.attributes |= Cell::OVERSCORE,
        55 => pen.attributes &= !Cell::OVERSCORE,
        30..=37 => set_foreground(pen, named(30, 0)),
        90..=97 => set_foreground(pen, named(90, BRIGHT)),
        FOREGROUND | 39 => set_foreground(pen, argument),
        40..=47 => set_background(pen, named(40, 0)),
        100..=107 => set_background(pen, named(100, BRIGHT)),
        BACKGROUND | 49 => set_background(pen, argument),
        _ => {}
    }
    count
}

fn set_foreground(pen: &mut Pen, colour: Option<Colour>) {
    pen.tint = pen.tint & !Cell::BOLD
        | if colour.is_some_and(Colour::has_hue) {
            Cell::BOLD
        } else {
            0
        };
}

fn set_background(pen: &mut Pen, colour: Option<Colour>) {
    pen.tint = pen.tint & !Cell::REVERSE
        | if colour.is_some_and(Colour::is_light) {
            Cell::REVERSE
        } else {
            0
        };
}
