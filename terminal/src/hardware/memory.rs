//! A [`Display`] made of plain arrays, for programs that draw the screen themselves.

use super::{Display, Video};
use crate::glyphs::BUILTIN_FONT;
use crate::video::{
    COLOUR_WORD, Cursor, FONT_BYTES, GLYPH_LINES, LARGE_SCREEN_WORDS, READABLE_WORDS, SCREEN_WORDS,
    SmoothScroll, Tint,
};

/// Screen memory, font memory and the display's registers, with a compiled font of type `F`. It
/// has room for `WORDS` words of screen memory.
#[derive(Clone, Debug)]
pub struct MemoryDisplay<F = &'static [u8], const WORDS: usize = READABLE_WORDS> {
    screen: [u16; WORDS],
    /// How many of those words the terminal is told of.
    screen_words: usize,
    font: [u8; FONT_BYTES],
    compiled_font: F,
    cursor: Cursor,
    light_screen: bool,
    tint: Tint,
    video: Video,
    scroll: Option<(SmoothScroll, usize)>,
}

impl Default for MemoryDisplay {
    /// A display with the built-in font.
    fn default() -> Self {
        MemoryDisplay::new(BUILTIN_FONT)
    }
}

impl<F: AsRef<[u8]>> MemoryDisplay<F> {
    /// A display at power-on, whose font memory holds the start of `compiled_font`.
    pub fn new(compiled_font: F) -> Self {
        MemoryDisplay::at_power_on(compiled_font, SCREEN_WORDS)
    }
}

impl<F: AsRef<[u8]>> MemoryDisplay<F, LARGE_SCREEN_WORDS> {
    /// As [`new`](MemoryDisplay::new), but with a large screen memory if `is_large`, so that the
    /// terminal has scrollback.
    pub fn with_large_screen(compiled_font: F, is_large: bool) -> Self {
        let words = match is_large {
            true => LARGE_SCREEN_WORDS,
            false => SCREEN_WORDS,
        };
        MemoryDisplay::at_power_on(compiled_font, words)
    }
}

impl<F: AsRef<[u8]>, const WORDS: usize> MemoryDisplay<F, WORDS> {
    fn at_power_on(compiled_font: F, screen_words: usize) -> Self {
        let mut display = MemoryDisplay {
            screen: [0; WORDS],
            screen_words,
            font: [0; FONT_BYTES],
            compiled_font,
            cursor: Cursor(0),
            light_screen: false,
            tint: Tint::White,
            video: Video::Vga,
            scroll: None,
        };
        display.load_font(0, 0, FONT_BYTES);
        display
    }

    /// Screen memory.
    pub fn screen(&self) -> &[u16] {
        &self.screen[..SCREEN_WORDS]
    }

    /// Font memory.
    pub fn font(&self) -> &[u8] {
        &self.font
    }

    /// The cursor.
    pub fn cursor(&self) -> Cursor {
        self.cursor
    }

    /// Whether text is dark on a light screen.
    pub fn light_screen(&self) -> bool {
        self.light_screen
    }

    /// Whether the screen holds [`ColourCell`](crate::video::ColourCell)s.
    pub fn is_colour(&self) -> bool {
        self.screen[COLOUR_WORD] == 1
    }

    /// The colour of the picture when the screen does not hold colour cells.
    pub fn tint(&self) -> Tint {
        self.tint
    }

    /// The monitor that the terminal has asked for.
    pub fn video(&self) -> Video {
        self.video
    }

    /// The smooth scroll in progress, and how many scan lines it has moved so far.
    pub fn scroll(&self) -> Option<(SmoothScroll, usize)> {
        self.scroll
    }

    /// Moves a smooth scroll on by `lines` scan lines. It ends after [`GLYPH_LINES`].
    pub fn advance_scroll(&mut self, lines: usize) {
        self.scroll = self
            .scroll
            .map(|(scroll, moved)| (scroll, moved.saturating_add(lines)))
            .filter(|&(_, moved)| moved < GLYPH_LINES);
    }
}

impl<F: AsRef<[u8]>, const WORDS: usize> Display for MemoryDisplay<F, WORDS> {
    #[inline]
    fn read(&self, address: usize) -> u16 {
        self.screen[address % READABLE_WORDS]
    }

    #[inline]
    fn write(&mut self, address: usize, word: u16) {
        self.screen[address % READABLE_WORDS] = word;
    }

    #[inline]
    fn fill(&mut self, address: usize, count: usize, word: u16) {
        self.screen[address..address + count].fill(word);
    }

    #[inline]
    fn copy(&mut self, from: usize, to: usize, count: usize) {
        self.screen.copy_within(from..from + count, to);
    }

    fn screen_words(&self) -> usize {
        self.screen_words
    }

    fn read_font(&self, offset: usize) -> u8 {
        self.font[offset]
    }

    fn write_font(&mut self, offset: usize, dots: u8) {
        self.font[offset] = dots;
    }

    fn load_font(&mut self, from: usize, to: usize, count: usize) {
        let compiled = self.compiled_font.as_ref().get(from..).unwrap_or_default();
        let (covered, rest) = self.font[to..to + count].split_at_mut(count.min(compiled.len()));
        covered.copy_from_slice(&compiled[..covered.len()]);
        rest.fill(0);
    }

    #[inline]
    fn set_cursor(&mut self, cursor: Cursor) {
        self.cursor = cursor;
    }

    fn set_light_screen(&mut self, light: bool) {
        self.light_screen = light;
    }

    fn set_colour(&mut self, colour: bool, tint: Tint) {
        self.write(COLOUR_WORD, colour.into());
        self.tint = tint;
    }

    fn set_video(&mut self, video: Video) {
        self.video = video;
    }

    fn start_scroll(&mut self, scroll: SmoothScroll) {
        self.scroll = Some((scroll, 0));
    }

    #[inline]
    fn is_scrolling(&self) -> bool {
        self.scroll.is_some()
    }
}
