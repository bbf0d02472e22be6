//! Smooth scrolling: chooses which scan line of which row a line of the raster shows.
//!
//! The row table is already scrolled. The moving rows are drawn `behind` scan lines short of where
//! the table puts them, and the spare row fills the gap. `behind` shrinks between pictures.

use rust_hdl::prelude::*;
use vt220_map::registers::{self, scroll};

use super::constants::*;

#[derive(LogicBlock, Default)]
pub struct Scroller {
    pub clock: Signal<In, Clock>,
    pub written: Signal<In, Bits<5>>,
    pub data: Signal<In, Bits<32>>,
    pub scrolling: Signal<Out, Bit>,

    pub frames_per_second: Signal<In, Bits<8>>,
    pub in_picture: Signal<In, Bit>,
    pub picture_end: Signal<In, Bit>,
    pub raster_row: Signal<In, Bits<5>>,
    pub raster_line: Signal<In, Bits<4>>,
    /// The entry of the row table and its scan line, a cycle after the raster's.
    pub row: Signal<Out, Bits<5>>,
    pub line: Signal<Out, Bits<4>>,

    top: DFF<Bits<5>>,
    bottom: DFF<Bits<5>>,
    down: DFF<Bit>,
    rate: DFF<Bits<7>>,
    behind: DFF<Bits<4>>,
    /// Each frame adds the rate, and each line moved costs the frame rate, so that the speed is
    /// the same at 50 and 60 Hz.
    credit: DFF<Bits<8>>,
    shown_row: DFF<Bits<5>>,
    shown_line: DFF<Bits<4>>,
    moved: Signal<Local, Bits<5>>,
}

impl Logic for Scroller {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, top, bottom, down, rate, behind, credit, shown_row, shown_line
        );

        self.scrolling.next = self.behind.q.val().any();
        if self.scrolling.val() {
            if self.picture_end.val() {
                self.credit.d.next = self.credit.q.val() + bit_cast::<8, 7>(self.rate.q.val());
            } else if !self.in_picture.val() && self.credit.q.val() >= self.frames_per_second.val()
            {
                self.credit.d.next = self.credit.q.val() - self.frames_per_second.val();
                self.behind.d.next = self.behind.q.val() - 1;
            }
        }
        if self.written.val().index() == registers::SCROLL {
            self.top.d.next = self.data.val().get_bits::<5>(scroll::TOP);
            self.bottom.d.next = self.data.val().get_bits::<5>(scroll::BOTTOM);
            self.rate.d.next = self.data.val().get_bits::<7>(scroll::RATE);
            self.down.d.next = self.data.val().get_bit(scroll::DOWN);
            self.behind.d.next = GLYPH_LINES.into();
        }

        self.shown_row.d.next = self.raster_row.val();
        self.shown_line.d.next = self.raster_line.val();
        self.moved.next = bit_cast::<5, 4>(self.behind.q.val());
        if self.scrolling.val()
            && self.raster_row.val() >= self.top.q.val()
            && self.raster_row.val() <= self.bottom.q.val()
        {
            // Text on its way up is still `behind` lines too low, which is one row back and the
            // rest of a row forward. Text on its way down is simply `behind` lines too high.
            if !self.down.q.val() {
                self.moved.next = bits::<5>(GLYPH_LINES) - self.moved.val();
            }
            self.moved.next = self.moved.val() + bit_cast::<5, 4>(self.raster_line.val());
            self.shown_line.d.next = self.moved.val().get_bits::<4>(0);
            if self.moved.val() >= GLYPH_LINES {
                self.shown_line.d.next = self.moved.val().get_bits::<4>(0) - GLYPH_LINES;
                if self.down.q.val() && self.raster_row.val() == self.bottom.q.val() {
                    self.shown_row.d.next = SPARE_ROW.into();
                } else if self.down.q.val() {
                    self.shown_row.d.next = self.raster_row.val() + 1;
                }
            } else if !self.down.q.val() && self.raster_row.val() == self.top.q.val() {
                self.shown_row.d.next = SPARE_ROW.into();
            } else if !self.down.q.val() {
                self.shown_row.d.next = self.raster_row.val() - 1;
            }
        }
        self.row.next = self.shown_row.q.val();
        self.line.next = self.shown_line.q.val();
    }
}
