//! The terminal's display: the gateware's two memories and its video registers.

use vt220_map::modes::Mode;
use vt220_map::registers::{
    COLOUR, COPY_FALLING, COPY_RISING, CURSOR, FILL, HEALTH, SCROLL, SOURCE, VIDEO,
};
use vt220_map::registers::{colour, control, health, scroll, span, status};
use vt220_map::{flash, memory};
use vt220_terminal::hardware::{Display, Video};
use vt220_terminal::video::{COLOUR_WORD, Cursor, GLYPH_LINES, SCREEN_WORDS, SmoothScroll, Tint};

use crate::registers::{flag, has, has_status, load, read, set_control, store, write};

pub struct VideoMemory;

#[inline(always)]
fn span(address: usize, count: usize) -> u32 {
    (address << span::ADDRESS | count << span::COUNT) as u32
}

impl Display for VideoMemory {
    #[inline(always)]
    fn read(&self, address: usize) -> u16 {
        load(memory::SCREEN as usize + address * size_of::<u16>())
    }

    #[inline(always)]
    fn write(&mut self, address: usize, word: u16) {
        store(memory::SCREEN as usize + address * size_of::<u16>(), word);
    }

    #[inline(always)]
    fn fill(&mut self, address: usize, count: usize, word: u16) {
        write(SOURCE, u32::from(word));
        write(FILL, span(address, count));
    }

    #[inline(always)]
    fn copy(&mut self, from: usize, to: usize, count: usize) {
        if to <= from {
            write(SOURCE, from as u32);
            write(COPY_RISING, span(to, count));
        } else {
            write(SOURCE, (from + count).wrapping_sub(1) as u32);
            write(COPY_FALLING, span(to + count - 1, count));
        }
    }

    fn screen_words(&self) -> usize {
        match has(read(HEALTH), health::LARGE_SCREEN) {
            true => memory::LARGE_SCREEN_WORDS,
            false => SCREEN_WORDS,
        }
    }

    #[inline(always)]
    fn read_font(&self, offset: usize) -> u8 {
        load(memory::FONT as usize + offset)
    }

    #[inline(always)]
    fn write_font(&mut self, offset: usize, dots: u8) {
        store(memory::FONT as usize + offset, dots);
    }

    /// Reads the flash in order, which keeps it streaming. Then it reads the same words again, since
    /// a brief disturbance can slip past the gateware's checks, and a wrong glyph would stay.
    #[inline(never)]
    fn load_font(&mut self, from: usize, to: usize, count: usize) {
        let first = flash::FONT as usize + from;
        let mix = |sum: u32, word: u32| sum.rotate_left(1).wrapping_add(word);
        loop {
            let mut sum = load(first & !3);
            let mut word = sum >> (first % 4 * 8);
            for (address, offset) in (first + 1..).zip(to..to + count) {
                self.write_font(offset, word as u8);
                word >>= 8;
                if address % 4 == 0 {
                    word = load(address);
                    sum = mix(sum, word);
                }
            }
            let words = first / 4..(first + count) / 4 + 1;
            if words.map(|index| load(index * 4)).fold(0, mix) == sum {
                return;
            }
        }
    }

    #[inline(always)]
    fn set_cursor(&mut self, cursor: Cursor) {
        write(CURSOR, u32::from(cursor.0));
    }

    fn set_light_screen(&mut self, light: bool) {
        set_control(control::LIGHT_SCREEN, light);
    }

    fn set_colour(&mut self, on: bool, tint: Tint) {
        self.write(COLOUR_WORD, on.into());
        write(
            COLOUR,
            flag(colour::CELLS, on) | (tint as u32) << colour::TINT,
        );
    }

    fn set_video(&mut self, video: Video) {
        write(VIDEO, Mode::from(video) as u32);
    }

    fn start_scroll(&mut self, moving: SmoothScroll) {
        let rate = u32::from(moving.rows_per_second) * GLYPH_LINES as u32;
        let word = u32::from(moving.top) << scroll::TOP
            | u32::from(moving.bottom) << scroll::BOTTOM
            | rate << scroll::RATE
            | flag(scroll::DOWN, moving.down);
        write(SCROLL, word);
    }

    #[inline(always)]
    fn is_scrolling(&self) -> bool {
        has_status(status::SCROLLING)
    }
}
