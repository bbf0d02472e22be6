//! How the dots of [`Mode::Lcd`] become the pixels of a DVI picture.
//!
//! A dot of an 80-column line is a pixel. A 132-column line has three dots to two pixels:
//!
//! ```text
//! dots     |  a  |  b  |  c  |
//! pixels   |  a, b  |  c, b  |
//! ```

use crate::modes::Mode;

/// The pixels across the picture.
pub const WIDTH: u32 = 800;
/// The lines down the picture.
pub const HEIGHT: u32 = 600;
/// The clock of a line at which its pixels start.
pub const LEFT: u32 = 216;
/// The line of a frame on which the picture starts.
pub const TOP: u32 = 27;

/// A gun's value in a pixel, by the level of the dot that covers two thirds of it and then by the
/// level of the dot that covers the rest. It gives as much light as they would, on an sRGB panel.
/// No two values are alike, so the dots can be found again.
pub const BLEND: [[u8; 4]; 4] = [
    [0, 49, 102, 156],
    [70, 85, 122, 168],
    [141, 148, 170, 204],
    [213, 217, 231, 255],
];

/// The blue of the first pixel of a 132-column line, which lies in the margin. It is too dark to
/// see, and tells a receiver how many dots the line has.
pub const WIDE_MARK: u8 = 1;

// A narrow line fills the picture, and a wide one starts on an even pixel after the mark.
const _: () = {
    let timing = Mode::Lcd.timing();
    assert!(timing.narrow.start == LEFT && matches!(timing.narrow.halves, [2]));
    assert!(timing.wide.start > LEFT && (timing.wide.start - LEFT).is_multiple_of(2));
    assert!(matches!(timing.wide.halves, [1, 2, 1]));
};
