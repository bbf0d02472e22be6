//! Turns a slot into screen dots, as the VT220's character generator does.
//!
//! ```text
//! glyph      1000 0010
//! widened    1000 0010 00    the eighth dot is repeated, so that lines join up
//! stretched  1100 0011 00    a dot is lit if it or its left neighbour is
//! ```
//!
//! A double-width cell's dots are doubled before they are stretched.

use rust_hdl::prelude::*;

use super::constants::*;
use super::scanner::Slot;

/// A slot's dots, on their way to the pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Run {
    /// The next dot is bit 0. A one above the last dot marks the end.
    pub dots: Bits<11>,
    /// The brightness of those that are lit.
    pub level: Bits<2>,
}

#[derive(LogicBlock, Default)]
pub struct Shaper {
    pub clock: Signal<In, Clock>,
    pub step: Signal<In, Bit>,
    pub slot: Signal<In, Slot>,
    pub cursor: Signal<In, Bits<16>>,
    pub light_screen: Signal<In, Bit>,
    pub blink_dark: Signal<In, Bit>,
    /// The slot of the latest step.
    pub run: Signal<Out, Run>,

    shaped: DFF<Run>,
    /// The last dot of the slot before, which stretches into this one.
    spill: DFF<Bit>,

    attributes: Signal<Local, Bits<16>>,
    glyph: Signal<Local, Bits<8>>,
    /// These have the leftmost dot in bit 0.
    widened: Signal<Local, Bits<10>>,
    doubled: Signal<Local, Bits<20>>,
    plain: Signal<Local, Bits<10>>,
    dots: Signal<Local, Bits<10>>,
    level: Signal<Local, Bits<2>>,
}

impl Logic for Shaper {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, shaped, spill);
        self.run.next = self.shaped.q.val();
        self.attributes.next = self.slot.val().attributes;
        self.glyph.next = self.slot.val().glyph;
        self.widened.next = 0.into();
        self.doubled.next = 0.into();
        self.plain.next = 0.into();
        self.dots.next = 0.into();
        self.level.next = LEVEL_NORMAL.into();

        if self.step.val() {
            if self.attributes.val().get_bit(CELL_BLANK) {
                self.glyph.next = 0.into();
            }

            if self.glyph.val().get_bit(0) {
                self.widened.next = 0b11_0000_0000.into();
            }
            for i in 0..8 {
                self.widened.next = self
                    .widened
                    .val()
                    .replace_bit(i, self.glyph.val().get_bit(7 - i));
            }
            for i in 0..20 {
                self.doubled.next = self
                    .doubled
                    .val()
                    .replace_bit(i, self.widened.val().get_bit(i >> 1));
            }
            if !self.slot.val().double {
                self.plain.next = self.widened.val();
            } else if !self.slot.val().right {
                self.plain.next = self.doubled.val().get_bits::<10>(0);
            } else if self.slot.val().wide {
                self.plain.next = self.doubled.val().get_bits::<10>(9);
            } else {
                self.plain.next = self.doubled.val().get_bits::<10>(10);
            }
            self.dots.next =
                self.plain.val() | (self.plain.val() << 1).replace_bit(0, self.spill.q.val());

            if (self.attributes.val().get_bit(CELL_UNDERLINE)
                && self.slot.val().line == UNDERLINE_LINE)
                || (self.attributes.val().get_bit(CELL_OVERSCORE)
                    && self.slot.val().line == OVERSCORE_LINE)
            {
                self.dots.next = !bits::<10>(0);
            }
            if self.attributes.val().get_bit(CELL_REVERSE) != self.light_screen.val() {
                self.dots.next = !self.dots.val();
            }
            if self.slot.val().under_cursor
                && self.cursor.val().get_bit(CURSOR_VISIBLE)
                && (!self.cursor.val().get_bit(CURSOR_UNDERLINE)
                    || self.slot.val().line >= UNDERLINE_LINE)
            {
                if !self.cursor.val().get_bit(CURSOR_BAR) {
                    self.dots.next = !self.dots.val();
                } else if !self.slot.val().right {
                    self.dots.next = self.dots.val() ^ 0b11;
                }
            }

            if self.attributes.val().get_bit(CELL_BLINK) && self.blink_dark.val() {
                if !self.attributes.val().get_bit(CELL_BOLD) {
                    self.level.next = LEVEL_DIM.into();
                }
            } else if self.attributes.val().get_bit(CELL_BOLD) {
                self.level.next = LEVEL_BOLD.into();
            }
            if !self.slot.val().visible {
                self.level.next = 0.into();
            }

            self.shaped.d.next.level = self.level.val();
            self.shaped.d.next.dots = bit_cast::<11, 10>(self.dots.val()) | NARROW_END;
            self.spill.d.next = self.slot.val().visible && self.plain.val().get_bit(9);
            if self.slot.val().wide {
                self.shaped.d.next.dots =
                    bit_cast::<11, 9>(self.dots.val().get_bits::<9>(0)) | WIDE_END;
                self.spill.d.next = self.slot.val().visible && self.plain.val().get_bit(8);
            }
        }
    }
}
