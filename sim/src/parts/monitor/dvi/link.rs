//! Finds the characters in a TMDS link's serial bits, and checks its channels against each other.

use anyhow::{Context, Result, bail, ensure};

use super::channel::{self, Channel, Meaning};

const BITS: u32 = 10;
const CHARACTER: u16 = (1 << BITS) - 1;
/// The blanking from which DVI 1.0 requires a receiver to find the characters' boundaries.
const LEAST_BLANKING: u32 = 128;
/// Such blanking must come every 50 ms, which is this many pixels at 40 MHz.
const PATIENCE: u32 = 2_000_000;
const NAMES: [&str; 3] = ["blue", "green", "red"];

/// The ten bits that each channel's pins carried during one pixel clock, the earliest in bit 0.
/// A character may start at any of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TmdsBits {
    /// Channels 0, 1 and 2.
    pub(crate) data: [u16; 3],
    pub(crate) clock: u16,
}

/// What the link carries in one pixel clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Blank {
        hsync: bool,
        vsync: bool,
    },
    /// Red, green and blue.
    Pixel([u8; 3]),
}

/// It allows no skew between the data channels, which is stricter than the specification.
#[derive(Debug, Default)]
pub(super) struct Link {
    previous: TmdsBits,
    /// The bit at which characters start, once it is known.
    boundary: Option<u32>,
    /// Until then, the control characters in a row that have started at each bit.
    runs: [u32; BITS as usize],
    /// The pixel clocks in which there was a signal but no boundary.
    searched: u32,
    channels: [Channel; 3],
    /// The length of the present blanking, or 0 among pixels.
    blanking: u32,
}

impl Link {
    /// Gives nothing until the boundaries have been found.
    pub(super) fn receive(&mut self, bits: TmdsBits) -> Result<Option<Symbol>> {
        let previous = std::mem::replace(&mut self.previous, bits);
        let Some(boundary) = self.boundary else {
            return self.search(previous, bits).map(|()| None);
        };
        ensure!(
            bits.clock == previous.clock,
            "the clock channel slipped from {:010b} to {:010b}",
            previous.clock,
            bits.clock
        );
        let characters = characters(previous, bits, boundary);
        let mut decode = |number: usize| {
            (self.channels[number].receive(characters[number]))
                .with_context(|| format!("on channel {number}, {}", NAMES[number]))
        };
        let meanings = [decode(0)?, decode(1)?, decode(2)?];
        self.combine(meanings).map(Some)
    }

    #[cold]
    fn search(&mut self, previous: TmdsBits, bits: TmdsBits) -> Result<()> {
        self.searched += u32::from(bits != TmdsBits::default());
        ensure!(
            self.searched <= PATIENCE,
            "50 ms passed without {LEAST_BLANKING} control characters in a row on all three \
             channels at once, so characters cannot be told apart"
        );
        for (boundary, run) in (0..).zip(&mut self.runs) {
            let is_blank = characters(previous, bits, boundary).map(channel::is_control);
            *run = if is_blank == [true; 3] { *run + 1 } else { 0 };
            if *run == LEAST_BLANKING {
                check_clock(bits.clock)?;
                (self.boundary, self.blanking) = (Some(boundary), LEAST_BLANKING);
            }
        }
        Ok(())
    }

    fn combine(&mut self, meanings: [Meaning; 3]) -> Result<Symbol> {
        use Meaning::{Control, Data};
        match meanings {
            [Data(blue), Data(green), Data(red)] => {
                let blanking = std::mem::take(&mut self.blanking);
                ensure!(
                    !(1..LEAST_BLANKING).contains(&blanking),
                    "blanking lasted {blanking} characters; a receiver may need {LEAST_BLANKING}"
                );
                Ok(Symbol::Pixel([red, green, blue]))
            }
            [Control(syncs), Control(0), Control(0)] => {
                self.blanking = self.blanking.saturating_add(1);
                Ok(Symbol::Blank {
                    hsync: syncs & 1 != 0,
                    vsync: syncs & 2 != 0,
                })
            }
            [Control(_), Control(low), Control(high)] => bail!(
                "CTL3 to CTL0 were {high:02b}{low:02b}; they must be low, and the syncs on channel 0"
            ),
            _ => bail!("the channels disagreed over data enable: {meanings:?}"),
        }
    }
}

/// The characters that start at bit `boundary` of `previous`.
fn characters(previous: TmdsBits, bits: TmdsBits, boundary: u32) -> [u16; 3] {
    std::array::from_fn(|number| {
        let both = u32::from(bits.data[number]) << BITS | u32::from(previous.data[number]);
        (both >> boundary) as u16 & CHARACTER
    })
}

/// The clock has one period to a character, in any phase, and is high for 40 to 60 % of it.
fn check_clock(bits: u16) -> Result<()> {
    let rotated = (bits >> 1 | bits << (BITS - 1)) & CHARACTER;
    ensure!(
        (bits ^ rotated).count_ones() == 2 && (4..=6).contains(&bits.count_ones()),
        "the clock channel carried {bits:010b} to a character, which is not one even period"
    );
    Ok(())
}
