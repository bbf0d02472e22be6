//! The picture: from screen memory and font memory to the monitor's pins.
//!
//! ```text
//! raster -> scroller -> scanner -> shaper and painter -> serialiser -> connectors
//!                        |    |
//!                   screen    font
//! ```

mod blinker;
mod connectors;
pub mod constants;
mod font;
mod geometry;
mod message;
mod painter;
mod raster;
mod scanner;
mod screen;
mod scroller;
mod serialiser;
mod shaper;
mod shared_ram;

use rust_hdl::prelude::*;

use crate::fixed::Fixed;
use vt220_map::modes::Mode;
use vt220_map::registers;

use self::blinker::Blinker;
use self::connectors::Connectors;
pub use self::connectors::VideoPins;
use self::constants::{ADDRESS_BITS, RGB_BITS};
pub use self::font::FontMemory;
use self::geometry::ModeTable;
use self::painter::Painter;
use self::raster::Raster;
use self::scanner::Scanner;
pub use self::screen::Screen;
use self::scroller::Scroller;
use self::serialiser::Serialiser;
use self::shaper::Shaper;
pub use self::shared_ram::VideoReading;

/// One clock of the picture, before it takes the form that a connector needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Beam {
    /// The colours in the two halves of the clock.
    pub early: Bits<RGB_BITS>,
    pub late: Bits<RGB_BITS>,
    /// True during the pulses, whatever their polarity.
    pub hsync: Bit,
    pub vsync: Bit,
    /// The line belongs to a row of 132 columns. It is settled by the end of horizontal sync.
    pub wide: Bit,
}

#[derive(LogicBlock, Default)]
pub struct Video {
    pub clock: Signal<In, Clock>,
    pub written: Signal<In, Bits<5>>,
    pub data: Signal<In, Bits<32>>,
    pub light_screen: Signal<In, Bit>,
    /// There is no working firmware to choose a mode, so the bitstream's own is to be used.
    pub fall_back: Signal<In, Bit>,
    pub scrolling: Signal<Out, Bit>,
    /// The line being drawn belongs to a row of 132 columns.
    pub wide: Signal<Out, Bit>,
    pub screen: VideoReading<16>,
    pub font: VideoReading<8>,
    pub pins: VideoPins,
    pub beam: Signal<Out, Beam>,

    modes: ModeTable,
    raster: Raster,
    scroller: Scroller,
    blinker: Blinker,
    scanner: Scanner,
    shaper: Shaper,
    painter: Painter,
    serialiser: Serialiser,
    connectors: Connectors,

    fallback_mode: Fixed<Bits<2>>,
    /// The bits of the mode's number that count: none, in a bitstream that has only one mode.
    mode_mask: Fixed<Bits<2>>,
    /// A mode has been chosen, and which. It takes effect between frames.
    chosen: DFF<Bit>,
    chosen_mode: DFF<Bits<2>>,
    running: DFF<Bit>,
    mode: DFF<Bits<2>>,
    /// The first half of a line of the picture.
    opening: Signal<Local, Bit>,
}

impl Video {
    pub fn new(fallback: Mode) -> Video {
        Video {
            modes: ModeTable::new(fallback),
            painter: Painter::new(),
            fallback_mode: Fixed::new((fallback as u32 % 4).to_bits()),
            mode_mask: Fixed::new(bits(if fallback == Mode::Lcd { 0 } else { 0b11 })),
            ..Default::default()
        }
    }
}

impl Logic for Video {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, chosen, chosen_mode, running, mode);
        clock!(
            self, clock, modes, raster, scroller, blinker, scanner, shaper, painter, serialiser,
            connectors
        );
        VideoReading::<16>::link(&mut self.screen, &mut self.scanner.screen);
        VideoReading::<8>::link(&mut self.font, &mut self.scanner.font);
        VideoPins::link(&mut self.pins, &mut self.connectors.pins);

        if self.written.val().index() == registers::VIDEO {
            self.chosen.d.next = true;
            self.chosen_mode.d.next = self.data.val().get_bits::<2>(0) & self.mode_mask.val();
        } else if self.fall_back.val() && !self.chosen.q.val() {
            self.chosen.d.next = true;
            self.chosen_mode.d.next = self.fallback_mode.val();
        }
        if self.raster.frame_end.val() {
            self.running.d.next = self.chosen.q.val();
            self.mode.d.next = self.chosen_mode.q.val();
        }
        self.modes.change.next = self.raster.frame_end.val();
        self.modes.mode.next = self.chosen_mode.q.val();
        self.modes.wide.next = self.scanner.slot.val().wide;
        self.wide.next = self.scanner.slot.val().wide && self.raster.in_picture.val();

        self.raster.running.next = self.running.q.val();
        self.raster.geometry.next = self.modes.geometry.val();
        self.opening.next = self.raster.in_picture.val() && self.raster.first_half.val();

        self.scroller.written.next = self.written.val();
        self.scroller.data.next = self.data.val();
        self.scroller.frames_per_second.next = self.modes.geometry.val().frames_per_second;
        self.scroller.in_picture.next = self.raster.in_picture.val();
        self.scroller.picture_end.next = self.raster.picture_end.val();
        self.scroller.raster_row.next = self.raster.row.val();
        self.scroller.raster_line.next = self.raster.line.val();
        self.scrolling.next = self.scroller.scrolling.val();

        self.blinker.written.next = self.written.val();
        self.blinker.data.next = self.data.val();
        self.blinker.frame_end.next = self.raster.frame_end.val();
        self.blinker.restart.next =
            !self.running.q.val() || self.mode.q.val() != self.chosen_mode.q.val();

        self.scanner.x.next = self.raster.x.val();
        self.scanner.opening.next = self.opening.val();
        self.scanner.line_end.next = self.raster.line_end.val();
        self.scanner.row.next = self.scroller.row.val();
        self.scanner.line.next = self.scroller.line.val();
        self.scanner.cursor_address.next = self.blinker.cursor.val().get_bits::<ADDRESS_BITS>(0);
        self.scanner.colour.next = self.painter.colour.val();
        self.scanner.taken.next = self.serialiser.taken.val();

        self.shaper.step.next = self.scanner.step.val();
        self.shaper.slot.next = self.scanner.slot.val();
        self.shaper.cursor.next = self.blinker.cursor.val();
        self.shaper.light_screen.next = self.light_screen.val();
        self.shaper.colour.next = self.painter.colour.val();

        self.painter.written.next = self.written.val();
        self.painter.data.next = self.data.val();
        self.painter.geometry.next = self.modes.geometry.val();
        self.painter.step.next = self.scanner.step.val();
        self.painter.slot.next = self.scanner.slot.val();
        self.painter.blink_dark.next = self.blinker.dark.val();

        self.serialiser.x.next = self.raster.x.val();
        self.serialiser.opening.next = self.opening.val();
        self.serialiser.line_end.next = self.raster.line_end.val();
        self.serialiser.pitch.next = self.modes.pitch.val();
        self.serialiser.waiting.next = self.shaper.shape.val();
        self.serialiser.waiting_paint.next = self.painter.paint.val();

        self.connectors.running.next = self.running.q.val();
        self.connectors.geometry.next = self.modes.geometry.val();
        self.connectors.hsync.next = self.raster.hsync.val();
        self.connectors.vsync.next = self.raster.vsync.val();
        self.connectors.composite_sync.next = self.raster.composite_sync.val();
        self.connectors.early.next = self.serialiser.early.val();
        self.connectors.late.next = self.serialiser.late.val();

        self.beam.next.early = self.serialiser.early.val();
        self.beam.next.late = self.serialiser.late.val();
        self.beam.next.hsync = self.running.q.val() && self.raster.hsync.val();
        self.beam.next.vsync = self.running.q.val() && self.raster.vsync.val();
        self.beam.next.wide = self.wide.val();
    }
}
