//! The `model` engine: the terminal crate natively, with a software renderer.
//!
//! Its serial lines take no time. Smooth scroll, blinking and the keyboard keep the board's pace.

mod paint;
mod ports;
mod raster;

use std::mem;
use std::time::Duration;

use anyhow::{Result, bail};
use memchr::memchr2;
use vt220_map::modes::{BLINK_FRAMES, LIT_FRAMES, Mode};
use vt220_terminal::hardware::{Display, Hardware, Port, Ports, Video};
use vt220_terminal::settings::{MemoryStorage, SaveError, Settings};
use vt220_terminal::video::{GLYPH_LINES, LARGE_SCREEN_WORDS, ROW_TABLE, SmoothScroll};
use vt220_terminal::{MemoryDisplay, Start, Terminal};

use self::ports::{ModelPorts, XOFF, XON};
use self::raster::Raster;
use crate::engine::{Engine, LineState};
use crate::keyboard::Keyboard;
use crate::options::Options;
use crate::picture::{ColourPicture, Picture};
use crate::screen;

/// How often the terminal is told the time, and the keyboard asked for a byte.
const TICK: Duration = Duration::from_millis(1);
/// How long [`Engine::settle`] waits on a terminal that neither takes input nor becomes idle.
const SETTLE_TIMEOUT: Duration = Duration::from_secs(30);

type Screen = MemoryDisplay<Vec<u8>, LARGE_SCREEN_WORDS>;

struct Machine;

impl Hardware for Machine {
    type Display = Screen;
    type Ports = ModelPorts;
    type Storage = MemoryStorage;
}

/// The terminal crate running natively, as an [`Engine`].
pub struct Model {
    /// Boxed, since a large screen memory is too much to pass around on the stack.
    terminal: Box<Terminal<Machine>>,
    /// What the host has been given and the terminal has not taken, from `taken` on.
    backlog: Vec<u8>,
    taken: usize,
    /// How much of the backlog has reached the terminal's receive buffer.
    arrived: usize,
    /// How many of the coming bytes are known to hold no XON or XOFF.
    plain: usize,
    now: Duration,
    /// The time since a smooth scroll last moved.
    scroll_wait: Duration,
    frame_time: Duration,
    /// The monitor, if the options name another than the settings. It is then driven whatever
    /// Set-Up chooses, as the LCD is.
    fixed_video: Option<Video>,
}

impl Model {
    /// Powers the terminal on, and lets it and the keyboard finish starting.
    pub fn start(options: &Options) -> Result<Model> {
        let saved_mode = Mode::from(options.settings().video());
        let timing = options.video.unwrap_or(saved_mode).timing();
        let frame_clocks = timing.line_clocks * timing.frame_lines;
        let mut model = Model {
            terminal: Box::new(Terminal::new(
                MemoryDisplay::with_large_screen(options.font.image(), options.large_screen),
                ModelPorts::new(options.keyboard, options.printer),
                options.storage.clone(),
            )),
            backlog: Vec::new(),
            taken: 0,
            arrived: 0,
            plain: 0,
            now: Duration::ZERO,
            scroll_wait: Duration::ZERO,
            frame_time: Duration::from_secs(frame_clocks.into()) / timing.pll.hz(),
            fixed_video: options
                .video
                .filter(|&mode| mode != saved_mode)
                .map(monitor_of),
        };
        model.terminal.power_on(Start::Normal);
        model.settle()?;
        Ok(model)
    }

    /// The settings in force.
    pub fn settings(&self) -> &Settings {
        self.terminal.settings()
    }

    /// Puts other settings in force, as [`Terminal::change_settings`] does.
    pub fn change_settings(&mut self, settings: Settings) {
        self.terminal.change_settings(settings);
        self.pump();
    }

    /// Replaces the saved settings, and leaves those in force as they are.
    pub fn save_settings(&mut self, settings: &Settings) -> Result<(), SaveError> {
        self.terminal.save_settings(settings)
    }

    /// Whether Set-Up is on the screen.
    pub fn in_setup(&self) -> bool {
        self.terminal.in_setup()
    }

    /// Whether the host has stopped the terminal with XOFF.
    pub fn is_stopped(&self) -> bool {
        self.terminal.ports().is_stopped(Port::Host)
    }

    /// Gives the terminal as much of `bytes` as it will take now, and says how much that was.
    fn offer(&mut self, bytes: &[u8]) -> usize {
        let mut rest = bytes;
        let mut refused = false;
        while let Some(&first) = rest.first() {
            let mask = self.terminal.ports().host_mask();
            if self.plain == 0 && mask == u8::MAX {
                self.plain = memchr2(XON, XOFF, rest).unwrap_or(rest.len());
            }
            let count = if self.plain > 0 && mask == u8::MAX {
                self.terminal.receive(&rest[..self.plain])
            } else {
                // What had already arrived was obeyed then.
                if self.arrived == 0 {
                    self.terminal.ports_mut().watch(first & mask);
                }
                self.terminal.receive(&[first & mask])
            };
            rest = &rest[count..];
            self.plain = self.plain.saturating_sub(count);
            self.arrived = self.arrived.saturating_sub(count);
            // Input that waited for the terminal's own work may be taken now; any other needs time.
            let worked = self.pump();
            if count == 0 && (refused || !worked) {
                break;
            }
            refused = count == 0;
        }
        bytes.len() - rest.len()
    }

    /// Lets the terminal do all the work that it has queued, and says whether there was any.
    fn pump(&mut self) -> bool {
        let any = self.terminal.has_output();
        while self.terminal.has_output() {
            self.terminal.ports_mut().flow_keys = self.terminal.settings().flow_keys();
            self.terminal.pump();
        }
        any
    }

    /// Offers the backlog. What is refused fills the receive buffer, where XON and XOFF still act.
    fn offer_backlog(&mut self) {
        if mem::take(&mut self.terminal.ports_mut().discarding) {
            self.plain = self.plain.saturating_sub(self.arrived);
            self.taken += mem::take(&mut self.arrived);
        }
        let backlog = mem::take(&mut self.backlog);
        self.taken += self.offer(&backlog[self.taken..]);
        let ports = self.terminal.ports_mut();
        let waiting = backlog[self.taken..].iter().take(ports.stop_point());
        for byte in waiting.skip(self.arrived) {
            ports.watch(byte & ports.host_mask());
            self.arrived += 1;
        }
        self.backlog = backlog;
    }

    /// Lets `time` pass in one step.
    fn advance(&mut self, time: Duration) {
        self.now += time;
        self.advance_scroll(time);
        self.terminal.ports_mut().now = self.now;
        // The board's millisecond counter wraps in the same way.
        self.terminal.tick(self.now.as_millis() as u32);
        if let Some(byte) = self.terminal.ports_mut().keyboard_byte() {
            self.terminal.keyboard_byte(byte);
        }
        self.pump();
        self.offer_backlog();
    }

    fn advance_scroll(&mut self, time: Duration) {
        let Some((scroll, lag)) = self.scroll() else {
            return;
        };
        self.scroll_wait += time;
        let lines = self.scroll_wait.div_duration_f64(line_time(scroll)) as usize;
        self.scroll_wait = if lines < lag {
            (self.scroll_wait).saturating_sub(line_time(scroll) * lines as u32)
        } else {
            Duration::ZERO
        };
        self.terminal.display_mut().advance_scroll(lines.min(lag));
    }

    /// The smooth scroll under way, and the scan lines that it has yet to move.
    fn scroll(&self) -> Option<(SmoothScroll, usize)> {
        let (scroll, moved) = self.terminal.display().scroll()?;
        Some((scroll, GLYPH_LINES - moved))
    }

    fn is_typing(&self) -> bool {
        !self.terminal.ports().keyboard.is_idle()
    }

    fn draw(&self, lit_phase: bool) -> ColourPicture {
        let display = self.terminal.display();
        let raster = Raster {
            display,
            video: self.fixed_video.unwrap_or(display.video()),
            scroll: self.scroll(),
            lit_phase,
        };
        raster.draw()
    }
}

/// The kind of monitor whose pins carry a mode.
fn monitor_of(mode: Mode) -> Video {
    match mode {
        Mode::Vga | Mode::Lcd => Video::Vga,
        Mode::Ntsc => Video::Ntsc,
        Mode::Pal => Video::Pal,
        Mode::Mda => Video::Mda,
    }
}

/// The time that a smooth scroll takes to move one scan line.
fn line_time(scroll: SmoothScroll) -> Duration {
    Duration::from_secs(1) / (u32::from(scroll.rows_per_second.max(1)) * GLYPH_LINES as u32)
}

impl Engine for Model {
    fn send(&mut self, bytes: &[u8]) {
        // The usual case copies nothing.
        let taken = match self.unsent() {
            0 => self.offer(bytes),
            _ => 0,
        };
        self.terminal.ports_mut().discarding = false;
        if self.taken >= self.unsent() {
            self.backlog.drain(..mem::take(&mut self.taken));
        }
        self.backlog.extend_from_slice(&bytes[taken..]);
    }

    fn unsent(&self) -> usize {
        self.backlog.len() - self.taken
    }

    fn keyboard(&mut self) -> &mut Keyboard {
        &mut self.terminal.ports_mut().keyboard
    }

    fn run_for(&mut self, time: Duration) -> Result<()> {
        let end = self.now + time;
        while self.now < end {
            self.advance(TICK.min(end - self.now));
        }
        self.keyboard().check()
    }

    fn settle(&mut self) -> Result<()> {
        let mut deadline = self.now + SETTLE_TIMEOUT;
        loop {
            let input_waits = self.unsent() > 0 && !self.terminal.is_holding();
            if !input_waits && !self.is_typing() && self.terminal.is_idle() {
                return self.keyboard().check();
            }
            let unsent = self.unsent();
            self.advance(match self.scroll() {
                Some((scroll, lag)) if !self.is_typing() => line_time(scroll) * lag as u32 + TICK,
                _ => TICK,
            });
            if self.unsent() < unsent || self.is_typing() {
                deadline = self.now + SETTLE_TIMEOUT;
            } else if self.now > deadline {
                if self.terminal.ports().is_stopped(Port::Host) {
                    return Ok(());
                }
                bail!("the terminal is still busy after {SETTLE_TIMEOUT:?} of simulated time");
            }
        }
    }

    fn take_replies(&mut self) -> Vec<u8> {
        mem::take(&mut self.terminal.ports_mut().replies)
    }

    fn take_printed(&mut self) -> Vec<u8> {
        mem::take(&mut self.terminal.ports_mut().printed)
    }

    fn is_buzzing(&self) -> bool {
        self.terminal.ports().buzzing
    }

    fn text(&mut self) -> Result<Vec<String>> {
        Ok(screen::text(self.terminal.display()))
    }

    fn columns(&mut self) -> usize {
        // An old line may have another width, which is no concern of the host's.
        if self.terminal.is_looking_back() {
            return self.settings().columns().count();
        }
        screen::columns_of_row(self.terminal.display().read(ROW_TABLE))
    }

    fn line(&self) -> Option<LineState> {
        Some(self.terminal.ports().line)
    }

    fn set_carrier(&mut self, asserted: bool) {
        self.terminal.ports_mut().carrier = asserted;
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.colour_picture()?.brightness())
    }

    fn latest_frame(&mut self) -> Option<Picture> {
        Some(self.latest_colour_frame()?.brightness())
    }

    fn colour_picture(&mut self) -> Result<ColourPicture> {
        Ok(self.draw(true))
    }

    fn latest_colour_frame(&mut self) -> Option<ColourPicture> {
        let frame = self.now.as_nanos() / self.frame_time.as_nanos();
        Some(self.draw(frame % u128::from(BLINK_FRAMES) < u128::from(LIT_FRAMES)))
    }

    fn saved_settings(&self) -> Vec<u8> {
        self.terminal.storage().as_bytes().to_vec()
    }
}
