//! The picture as DVI: 800 x 600 at 60 Hz, a pixel each clock.
//!
//! ```text
//! beam -> blenders -> encoders -> characters -> gearbox -> pairs of bits
//!   |                    |
//!   +--> active area ----+
//! ```

mod active_area;
mod blender;
pub mod constants;
mod encoder;
mod gearbox;
mod ones;

use rust_hdl::prelude::*;

use self::active_area::ActiveArea;
use self::blender::Blender;
use self::constants::*;
use self::encoder::Encoder;
use self::gearbox::Gearbox;
use crate::fixed::Fixed;
use crate::video::Beam;
use crate::video::constants::{BLUE, GREEN, RED, RGB_BITS};

/// The four channels, in two forms; an FPGA family takes the one that suits its output cells.
/// Bit 0 is sent first. Blue is channel 0, which also carries the syncs.
#[derive(LogicInterface, Default)]
pub struct DviPins {
    /// A character each clock.
    pub dvi_clock: Signal<Out, Bits<CHARACTER_BITS>>,
    pub dvi_blue: Signal<Out, Bits<CHARACTER_BITS>>,
    pub dvi_green: Signal<Out, Bits<CHARACTER_BITS>>,
    pub dvi_red: Signal<Out, Bits<CHARACTER_BITS>>,
    /// Five times the clock, in any phase. Only the outputs below need it.
    pub bit_clock: Signal<In, Clock>,
    /// Two bits each bit clock.
    pub dvi_clock_pair: Signal<Out, Bits<2>>,
    pub dvi_blue_pair: Signal<Out, Bits<2>>,
    pub dvi_green_pair: Signal<Out, Bits<2>>,
    pub dvi_red_pair: Signal<Out, Bits<2>>,
}

#[derive(LogicBlock, Default)]
pub struct Dvi {
    pub clock: Signal<In, Clock>,
    pub beam: Signal<In, Beam>,
    pub pins: DviPins,

    area: ActiveArea,
    blue_blender: Blender,
    green_blender: Blender,
    red_blender: Blender,
    blue: Encoder,
    green: Encoder,
    red: Encoder,
    gearbox: Gearbox,

    fitted: Fixed<Bit>,
    no_beam: Fixed<Beam>,
    shown: Signal<Local, Beam>,
    early: Signal<Local, Bits<RGB_BITS>>,
    late: Signal<Local, Bits<RGB_BITS>>,
}

impl Dvi {
    /// Unless it is `fitted`, the outputs are zero, and synthesis leaves nothing of the block.
    pub fn new(fitted: bool) -> Dvi {
        Dvi {
            fitted: Fixed::new(fitted),
            ..Default::default()
        }
    }
}

impl Logic for Dvi {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, area, blue, green, red, gearbox);
        self.shown.next = self.no_beam.val();
        if self.fitted.val() {
            self.shown.next = self.beam.val();
        }
        self.early.next = self.shown.val().early;
        self.late.next = self.shown.val().late;
        self.area.hsync.next = self.shown.val().hsync;
        self.area.vsync.next = self.shown.val().vsync;

        self.blue_blender.early.next = self.early.val().get_bits::<2>(BLUE);
        self.blue_blender.late.next = self.late.val().get_bits::<2>(BLUE);
        self.blue_blender.odd.next = self.area.odd.val();
        self.blue.active.next = self.area.active.val();
        self.blue.data.next = self.blue_blender.value.val();
        if self.shown.val().wide && self.area.first.val() {
            self.blue.data.next = WIDE_MARK.into();
        }
        self.blue.control.next = bits::<2>(0)
            .replace_bit(0, self.shown.val().hsync)
            .replace_bit(1, self.shown.val().vsync);

        self.green_blender.early.next = self.early.val().get_bits::<2>(GREEN);
        self.green_blender.late.next = self.late.val().get_bits::<2>(GREEN);
        self.green_blender.odd.next = self.area.odd.val();
        self.green.active.next = self.area.active.val();
        self.green.data.next = self.green_blender.value.val();
        self.green.control.next = 0.into();

        self.red_blender.early.next = self.early.val().get_bits::<2>(RED);
        self.red_blender.late.next = self.late.val().get_bits::<2>(RED);
        self.red_blender.odd.next = self.area.odd.val();
        self.red.active.next = self.area.active.val();
        self.red.data.next = self.red_blender.value.val();
        self.red.control.next = 0.into();

        self.gearbox.bit_clock.next = self.pins.bit_clock.val();
        self.gearbox.clock_character.next = TMDS_CLOCK.into();
        self.gearbox.blue_character.next = self.blue.character.val();
        self.gearbox.green_character.next = self.green.character.val();
        self.gearbox.red_character.next = self.red.character.val();

        self.pins.dvi_clock.next = 0.into();
        self.pins.dvi_blue.next = 0.into();
        self.pins.dvi_green.next = 0.into();
        self.pins.dvi_red.next = 0.into();
        self.pins.dvi_clock_pair.next = 0.into();
        self.pins.dvi_blue_pair.next = 0.into();
        self.pins.dvi_green_pair.next = 0.into();
        self.pins.dvi_red_pair.next = 0.into();
        if self.fitted.val() {
            self.pins.dvi_clock.next = TMDS_CLOCK.into();
            self.pins.dvi_blue.next = self.blue.character.val();
            self.pins.dvi_green.next = self.green.character.val();
            self.pins.dvi_red.next = self.red.character.val();
            self.pins.dvi_clock_pair.next = self.gearbox.clock_bits.val();
            self.pins.dvi_blue_pair.next = self.gearbox.blue_bits.val();
            self.pins.dvi_green_pair.next = self.gearbox.green_bits.val();
            self.pins.dvi_red_pair.next = self.gearbox.red_bits.val();
        }
    }
}
