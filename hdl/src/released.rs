//! Released items that have been superseded, as conversions to their successors.

use vt220_map::modes::Mode;

use crate::boards::CU_V1;
use crate::target::Target;

/// Superseded by [`Target`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Design {
    /// Chooses the clock, and the mode in which a missing firmware is reported.
    pub mode: Mode,
}

/// The Verilog for an Alchitry Cu. Superseded by [`Target::verilog`].
pub fn verilog(design: &Design) -> String {
    let target = Target::new(CU_V1, design.mode).expect("the Cu can make every mode's clock");
    target.verilog()
}

/// The Alchitry Cu's pins. Superseded by [`crate::boards`] and [`crate::signals`].
pub mod pins {
    use rust_hdl_bsp_alchitry_cu::pins::map_alchitry_pin_to_cu_pad;

    use crate::boards::{self, CU_V1, CU_V2};
    pub use crate::signals::Direction;
    use crate::signals::{SIGNALS, Wiring};

    /// A version of the Alchitry Cu.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Board {
        /// The first, with a Winbond W25Q32JV flash.
        CuV1,
        /// The second, with a Microchip SST26VF032B flash.
        CuV2,
    }

    /// Where a signal leaves the FPGA.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Place {
        /// At this ball, wired to a part of the board.
        Fixed(&'static str),
        /// At this LED.
        Led(usize),
        /// At a ball that reaches a header on both boards, under different names.
        Header {
            /// The header pin on a V1, from which the board package gives the ball.
            v1: &'static str,
            /// The header pin on a V2.
            v2: &'static str,
        },
    }

    /// A port of the top module.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Pin {
        /// The name in the Verilog. Names that end in `_n` are active low.
        pub name: &'static str,
        /// The direction.
        pub direction: Direction,
        /// The place.
        pub place: Place,
        /// What it is for.
        pub purpose: &'static str,
    }

    impl From<Board> for boards::Board {
        fn from(board: Board) -> boards::Board {
            match board {
                Board::CuV1 => CU_V1,
                Board::CuV2 => CU_V2,
            }
        }
    }

    impl Pin {
        /// The ball of the FPGA's package.
        pub fn ball(&self, board: Board) -> &'static str {
            match self.place {
                Place::Fixed(ball) => ball,
                Place::Led(number) => {
                    let mut pins = boards::Board::from(board).pins.iter();
                    let led = pins.find(|pin| pin.wiring == Wiring::Led(number));
                    led.expect("the Cu has LEDs 0 to 7").ball
                }
                Place::Header { v1, .. } => map_alchitry_pin_to_cu_pad(v1),
            }
        }
    }

    /// The signals of the release, which come first in [`SIGNALS`].
    const RELEASED_SIGNALS: usize = 46;

    /// The pins.
    pub const PINS: &[Pin] = &{
        let mut pins = [Pin {
            purpose: "100 MHz oscillator",
            ..pin(0)
        }; RELEASED_SIGNALS];
        let mut index = 1;
        while index < pins.len() {
            pins[index] = pin(index);
            index += 1;
        }
        pins
    };

    const fn pin(index: usize) -> Pin {
        let (signal, v1, v2) = (SIGNALS[index], CU_V1.pins[index], CU_V2.pins[index]);
        assert!(
            v1.signal.eq_ignore_ascii_case(signal.name)
                && v2.signal.eq_ignore_ascii_case(signal.name),
            "list the Cu's pins in the order of SIGNALS"
        );
        Pin {
            name: signal.name,
            direction: signal.direction,
            place: match (v1.wiring, v2.wiring) {
                (Wiring::Header(v1), Wiring::Header(v2)) => Place::Header { v1, v2 },
                (Wiring::Led(number), _) => Place::Led(number),
                _ => Place::Fixed(v1.ball),
            },
            purpose: signal.purpose,
        }
    }
}
