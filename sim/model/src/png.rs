//! Pictures as PNG files.

use anyhow::Result;
use png::{ColorType, Compression, Encoder, Filter};

use crate::panel;
use crate::picture::{ColourPicture, Dot, Picture};
use crate::tube::{self, Phosphor};

/// The width and height of a monitor's picture: two pixels a dot, five a scan line, and a border.
const MONITOR_PIXELS: (usize, usize) = (1760, 1320);

impl Picture {
    /// A PNG of one grey pixel a dot. Among rows of 132 columns, those of 80 lie at the left.
    pub fn dots_png(&self) -> Result<Vec<u8>> {
        dots_png(&self.lines, ColorType::Grayscale, |level| [level.grey()])
    }

    /// A PNG of the picture as a monitor shows it.
    pub fn monitor_png(&self, phosphor: Phosphor) -> Result<Vec<u8>> {
        ColourPicture::from(self.clone()).monitor_png(phosphor)
    }
}

impl ColourPicture {
    /// A PNG of one pixel a dot: RGB if the terminal had colour on, and otherwise grey in any tint.
    pub fn dots_png(&self) -> Result<Vec<u8>> {
        match self.is_colour() {
            true => dots_png(self.lines(), ColorType::Rgb, Dot::rgb),
            false => self.brightness().dots_png(),
        }
    }

    /// A PNG of the [pixels](panel::pixels) that DVI sends.
    pub fn panel_png(&self) -> Result<Vec<u8>> {
        encode(panel::SIZE, |encoder| {
            encoder.set_color(ColorType::Rgb);
            panel::pixels(self).into_flattened()
        })
    }

    /// A PNG of the picture as [`tube::show`] shows it.
    pub fn monitor_png(&self, phosphor: Phosphor) -> Result<Vec<u8>> {
        let (width, height) = MONITOR_PIXELS;
        let face = tube::show(self, phosphor, width, height);
        encode(MONITOR_PIXELS, |encoder| {
            // A stronger compression takes longer than all the rest of `render` together.
            encoder.set_compression(Compression::Fast);
            encoder.set_filter(Filter::Sub);
            match face.indexed() {
                Some((pixels, palette)) => {
                    encoder.set_color(ColorType::Indexed);
                    encoder.set_palette(palette.as_flattened().to_vec());
                    pixels.to_vec()
                }
                None => {
                    encoder.set_color(ColorType::Rgb);
                    face.pixels().collect::<Vec<_>>().into_flattened()
                }
            }
        })
    }
}

/// Encodes a pixel for each dot, and pads short lines with black.
fn dots_png<T: Copy, const BYTES: usize>(
    lines: &[Vec<T>],
    format: ColorType,
    pixel: impl Fn(T) -> [u8; BYTES],
) -> Result<Vec<u8>> {
    let width = lines.iter().map(Vec::len).max().unwrap_or(0);
    let mut pixels = Vec::with_capacity(width * lines.len());
    for line in lines {
        pixels.extend(line.iter().map(|&dot| pixel(dot)));
        pixels.resize(pixels.len() + width - line.len(), [0; BYTES]);
    }
    encode((width, lines.len()), |encoder| {
        encoder.set_color(format);
        pixels.into_flattened()
    })
}

/// Makes a file of the pixels that `prepare` gives, in the format that it chooses.
fn encode(
    (width, height): (usize, usize),
    prepare: impl FnOnce(&mut Encoder<&mut Vec<u8>>) -> Vec<u8>,
) -> Result<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, width.try_into()?, height.try_into()?);
    let pixels = prepare(&mut encoder);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(file)
}
