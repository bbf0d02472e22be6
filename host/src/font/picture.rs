//! PNGs cut into glyphs: a sheet of characters, or a picture to tile.

use std::io::Cursor;

use anyhow::{Context, Result, bail, ensure};
use image::codecs::png::PngDecoder;
use image::imageops::{self, FilterType};
use image::{DynamicImage, GrayAlphaImage, GrayImage, ImageDecoder, Luma, LumaA};
use vt220_fonts::{GRAPHIC_CODES, Glyph, SoftSet};
use vt220_terminal::video::{NARROW_CELL_DOTS, NARROW_COLUMNS, ROWS, WIDE_COLUMNS};

/// The most pixels along either side of a PNG.
const SIDE_LIMIT: u32 = 4096;
/// A pixel this bright, or brighter, is a lit dot.
const THRESHOLD: u8 = 128;
/// How many times taller than wide a dot is, at 80 columns on a 4:3 tube.
const DOT_ASPECT: f64 = 2.5;
const DEL: u8 = 0x7F;

/// The pixels across and down that make one glyph.
pub type CellSize = [usize; 2];
const WHOLE_GLYPH: CellSize = [Glyph::DOTS, Glyph::LINES];

/// The brightness of each pixel of a PNG.
pub struct Picture(GrayImage);

/// A picture as soft glyphs, and the rows of text that show it.
pub struct Tiling {
    pub set: SoftSet,
    pub rows: Vec<String>,
}

impl Picture {
    /// Decodes a PNG. Transparent pixels are dark, inverted or not.
    pub fn decode(png: &[u8], invert: bool) -> Result<Picture> {
        let damaged: &str = "the PNG is damaged";
        let decoder: PngDecoder<Cursor<&[u8]>> =
            PngDecoder::with_limits(Cursor::new(png), image::Limits::default()).context(damaged)?;
        let (width, height): (u32, u32) = decoder.dimensions();
        ensure!(
            width.max(height) <= SIDE_LIMIT,
            "it is {width} x {height} pixels, and the limit is {SIDE_LIMIT} each way; scale it down"
        );
        let pixels: GrayAlphaImage = DynamicImage::from_decoder(decoder)
            .context(damaged)?
            .into_luma_alpha8();
        let picture: GrayImage = GrayImage::from_fn(width, height, |x, y| {
            let LumaA([grey, alpha]) = pixels[(x, y)];
            let grey: u8 = if invert { u8::MAX - grey } else { grey };
            Luma([(u16::from(grey) * u16::from(alpha) / u16::from(u8::MAX)) as u8])
        });
        ensure!(
            picture.iter().any(|&grey| grey >= THRESHOLD),
            "no pixel is bright enough to be a lit dot; --invert swaps light and dark"
        );
        Ok(Picture(picture))
    }

    /// Reads cells along the rows, giving the first the code `first`.
    pub fn sheet(&self, cell: CellSize, first: u8) -> Result<SoftSet> {
        let [width, height]: [usize; 2] = self.size();
        ensure!(
            width.is_multiple_of(cell[0]) && height.is_multiple_of(cell[1]),
            "{width} x {height} pixels is not a whole number of {} x {} cells; give their size with --cell",
            cell[0],
            cell[1]
        );
        let mut glyphs: Vec<Glyph> = self.cells(cell).concat();
        while glyphs.pop_if(|glyph| *glyph == Glyph::default()).is_some() {}
        // A sheet that starts before the soft set does is one of ASCII, and may end with DEL.
        let last: u8 = if GRAPHIC_CODES.contains(&first) {
            *GRAPHIC_CODES.end()
        } else {
            DEL
        };
        let room: usize = (first..=last).len();
        ensure!(
            glyphs.len() <= room,
            "it has {} cells, and there is room for {room} from {:?} on; crop it, or change --first",
            glyphs.len(),
            char::from(first)
        );
        Ok((first..)
            .zip(glyphs)
            .filter(|(code, _)| GRAPHIC_CODES.contains(code))
            .collect())
    }

    /// Cuts it into tiles: a pixel to a dot, or scaled to a width in `columns`.
    ///
    /// Tiles that are alike share a glyph, and dark ones are spaces.
    pub fn tile(&self, columns: Option<usize>) -> Result<Tiling> {
        let [across, down]: [usize; 2] = match columns {
            Some(columns) => [columns, self.rows_at(columns)],
            None => [0, 1].map(|axis| self.size()[axis].div_ceil(WHOLE_GLYPH[axis])),
        };
        ensure!(
            across <= WIDE_COLUMNS && down <= ROWS,
            "it covers {across} columns and {down} rows, and the screen has at most {WIDE_COLUMNS} and {ROWS}; {}",
            self.remedy()
        );
        let tiles: Vec<Vec<Glyph>> = match columns {
            Some(columns) => self.scaled(columns).cells(WHOLE_GLYPH),
            None => self.cells(WHOLE_GLYPH),
        };
        let mut distinct: Vec<Glyph> = vec![Glyph::default()];
        for tile in tiles.iter().flatten() {
            if !distinct.contains(tile) {
                distinct.push(*tile);
            }
        }
        match distinct.len() - 1 {
            0 => bail!("at this size no dot is lit; use more --columns, or thicker lines"),
            count if count > GRAPHIC_CODES.len() => bail!(
                "it has {count} different tiles, and a soft set holds {}; {}",
                GRAPHIC_CODES.len(),
                self.remedy()
            ),
            _ => {}
        }
        let character = |tile: &Glyph| {
            (' '..)
                .zip(&distinct)
                .find_map(|(character, glyph)| (glyph == tile).then_some(character))
        };
        Ok(Tiling {
            rows: tiles
                .iter()
                .map(|row| row.iter().filter_map(character).collect())
                .collect(),
            set: GRAPHIC_CODES
                .zip(distinct.iter().skip(1).copied())
                .collect(),
        })
    }

    fn remedy(&self) -> String {
        let fits = |&columns: &usize| {
            self.rows_at(columns) <= ROWS && columns * self.rows_at(columns) <= GRAPHIC_CODES.len()
        };
        match (1..=NARROW_COLUMNS).rfind(fits) {
            Some(columns) => format!("--columns {columns} scales it to a size that is sure to fit"),
            None => "crop it".into(),
        }
    }

    fn size(&self) -> [usize; 2] {
        [self.0.width() as usize, self.0.height() as usize]
    }

    /// The scan lines that keep its shape at a width of `columns`.
    fn lines_at(&self, columns: usize) -> usize {
        let shape: f64 = f64::from(self.0.height()) / f64::from(self.0.width());
        (((columns * NARROW_CELL_DOTS) as f64 * shape / DOT_ASPECT).round() as usize).max(1)
    }

    fn rows_at(&self, columns: usize) -> usize {
        self.lines_at(columns).div_ceil(Glyph::LINES)
    }

    /// Resamples it to the screen's dots, of which a glyph's eighth stands for a cell's last three.
    fn scaled(&self, columns: usize) -> Picture {
        let lines: u32 = self.lines_at(columns) as u32;
        let screen: GrayImage = imageops::resize(
            &self.0,
            (columns * NARROW_CELL_DOTS) as u32,
            lines,
            FilterType::Triangle,
        );
        Picture(GrayImage::from_fn(
            (columns * Glyph::DOTS) as u32,
            lines,
            |x, y| {
                let (column, dot): (usize, usize) =
                    (x as usize / Glyph::DOTS, x as usize % Glyph::DOTS);
                let span: usize = if dot == Glyph::DOTS - 1 {
                    NARROW_CELL_DOTS - dot
                } else {
                    1
                };
                let covered = (column * NARROW_CELL_DOTS + dot..).take(span);
                Luma([(covered
                    .map(|x| usize::from(screen[(x as u32, y)][0]))
                    .sum::<usize>()
                    / span) as u8])
            },
        ))
    }

    /// Its cells, row by row, each at the top left of a glyph.
    fn cells(&self, [width, height]: CellSize) -> Vec<Vec<Glyph>> {
        let lit = |x: usize, y: usize| {
            self.0
                .get_pixel_checked(x as u32, y as u32)
                .is_some_and(|pixel| pixel[0] >= THRESHOLD)
        };
        let glyph = |left: usize, top: usize| {
            Glyph::from_fn(|dot, line| dot < width && line < height && lit(left + dot, top + line))
        };
        let row = |top: usize| {
            (0..self.size()[0])
                .step_by(width)
                .map(|left| glyph(left, top))
                .collect()
        };
        (0..self.size()[1]).step_by(height).map(row).collect()
    }
}
