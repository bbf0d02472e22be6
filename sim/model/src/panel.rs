//! How a picture looks on a flat panel that is fed by DVI: its 800 x 600 pixels.

use vt220_map::dvi::{BLEND, HEIGHT, LEFT, TOP, WIDE_MARK, WIDTH};
use vt220_map::modes::{Mode, Timing};

use crate::picture::{ColourPicture, Dot};

/// The width and height in pixels.
pub const SIZE: (usize, usize) = (WIDTH as usize, HEIGHT as usize);
const TIMING: Timing = Mode::Lcd.timing();

/// The red, green and blue of each pixel, row by row.
pub fn pixels(picture: &ColourPicture) -> Vec<[u8; 3]> {
    let (width, height) = SIZE;
    let mut pixels = vec![[0; 3]; width * (TIMING.first_line - TOP) as usize];
    for dots in picture.lines() {
        pixels.extend(row(dots).repeat(1 + usize::from(TIMING.doubled)));
    }
    pixels.resize(width * height, [0; 3]);
    pixels
}

fn row(dots: &[Dot]) -> Vec<[u8; 3]> {
    let (width, _) = SIZE;
    let mut row: Vec<[u8; 3]> = Vec::new();
    if dots.len() <= width {
        row.extend(dots.iter().map(|&dot| blend(dot, dot)));
    } else {
        row.push([0, 0, WIDE_MARK]);
        row.resize((TIMING.wide.start - LEFT) as usize, [0; 3]);
        for three in dots.chunks_exact(3) {
            row.extend([blend(three[0], three[1]), blend(three[2], three[1])]);
        }
    }
    row.resize(width, [0; 3]);
    row
}

fn blend(whole: Dot, shared: Dot) -> [u8; 3] {
    std::array::from_fn(|gun| BLEND[whole.guns()[gun] as usize][shared.guns()[gun] as usize])
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The light that a value gives, by IEC 61966-2-1.
    fn light(value: f64) -> f64 {
        match value / 255.0 {
            low @ ..=0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        }
    }

    #[test]
    fn a_blend_gives_the_light_of_its_dots_to_within_half_a_step() {
        let greys = [0.0, 85.0, 170.0, 255.0];
        for (blends, whole) in BLEND.iter().zip(greys) {
            for (&blend, shared) in blends.iter().zip(greys) {
                let wanted = (2.0 * light(whole) + light(shared)) / 3.0;
                let [below, above] = [-0.5, 0.5].map(|step| light(f64::from(blend) + step));
                assert!((below..above).contains(&wanted), "{blend}");
            }
        }
    }
}
