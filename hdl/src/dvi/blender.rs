//! Turns one gun's levels in the two halves of a clock into its value in a pixel.
//!
//! At 80 columns the halves are alike. At 132 the dot that two pixels share is the late half of the
//! even one and the early half of the odd one: see [`vt220_map::dvi`].

use rust_hdl::prelude::*;
use vt220_map::dvi::BLEND;

use crate::fixed::Fixed;

/// Purely combinational.
#[derive(LogicBlock)]
pub struct Blender {
    pub early: Signal<In, Bits<2>>,
    pub late: Signal<In, Bits<2>>,
    pub odd: Signal<In, Bit>,
    pub value: Signal<Out, Bits<8>>,

    blends: [Fixed<Bits<8>>; 16],
    /// The level of the dot that lies wholly in the pixel, above that of the shared one.
    levels: Signal<Local, Bits<4>>,
}

impl Default for Blender {
    fn default() -> Blender {
        Blender {
            early: Signal::default(),
            late: Signal::default(),
            odd: Signal::default(),
            value: Signal::default(),
            blends: std::array::from_fn(|levels| {
                Fixed::new(BLEND[levels / 4][levels % 4].to_bits())
            }),
            levels: Signal::default(),
        }
    }
}

impl Logic for Blender {
    #[hdl_gen]
    fn update(&mut self) {
        self.levels.next =
            (bit_cast::<4, 2>(self.early.val()) << 2) | bit_cast::<4, 2>(self.late.val());
        if self.odd.val() {
            self.levels.next =
                (bit_cast::<4, 2>(self.late.val()) << 2) | bit_cast::<4, 2>(self.early.val());
        }
        self.value.next = 0.into();
        if self.levels.val().any() {
            for i in 0..16 {
                if self.levels.val().index() == i {
                    self.value.next = self.blends[i].val();
                }
            }
        }
    }
}
