//! Turns a DVI link back into the syncs and dots from which it was made.
//!
//! How dots were blended into pixels is the only thing that it takes from [`vt220_map::dvi`].

use anyhow::{Context, Result};
use vt220_map::dvi::{BLEND, WIDE_MARK};
use vt220_model::picture::{Dot, Level};

use super::link::{Link, Symbol, TmdsBits};
use super::timing::Timing;
use crate::parts::monitor::connector::Signal;

/// For each value of a gun, the levels of the dot that lies wholly in the pixel and of the other.
const UNBLENDED: [Option<[Level; 2]>; 256] = {
    let levels = [Level::Black, Level::Dim, Level::Normal, Level::Bold];
    let mut table = [None; 256];
    let mut pair = 0;
    while pair < 16 {
        let value = BLEND[pair / 4][pair % 4] as usize;
        assert!(table[value].is_none() && value != WIDE_MARK as usize);
        table[value] = Some([levels[pair / 4], levels[pair % 4]]);
        pair += 1;
    }
    table
};

#[derive(Debug, Default)]
pub(in crate::parts::monitor) struct Receiver {
    link: Link,
    timing: Timing,
    /// The latest line of pixels has the dots of 132 columns.
    wide: bool,
}

impl Receiver {
    /// Gives the signal in each half of a pixel clock, once the link can be read.
    pub(in crate::parts::monitor) fn receive(
        &mut self,
        bits: TmdsBits,
    ) -> Result<Option<[Signal; 2]>> {
        let Some(symbol) = self.link.receive(bits)? else {
            return Ok(None);
        };
        let (mut horizontal, mut vertical, mut dots) = (false, false, [Dot::BLACK; 2]);
        match (symbol, self.timing.follow(symbol)?) {
            (Symbol::Blank { hsync, vsync }, _) => (horizontal, vertical) = (hsync, vsync),
            (Symbol::Pixel(pixel), Some(column)) => dots = self.dots(pixel, column)?,
            (Symbol::Pixel(_), None) => {}
        }
        Ok(Some(dots.map(|dot| Signal {
            horizontal,
            vertical,
            dot,
            wide: self.wide,
        })))
    }

    fn dots(&mut self, pixel: [u8; 3], column: u32) -> Result<[Dot; 2]> {
        if column == 0 {
            self.wide = pixel == [0, 0, WIDE_MARK];
            if self.wide {
                return Ok([Dot::BLACK; 2]);
            }
        }
        let gun = |gun: usize| {
            UNBLENDED[usize::from(pixel[gun])]
                .with_context(|| format!("pixel {column} was {pixel:?}, which no dots blend into"))
        };
        let guns = [gun(0)?, gun(1)?, gun(2)?];
        let [whole, shared] = [0, 1].map(|dot| Dot::new(guns.map(|levels| levels[dot])));
        Ok(match column % 2 {
            0 => [whole, shared],
            _ => [shared, whole],
        })
    }
}
