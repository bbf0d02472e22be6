//! The boards that the terminal runs on. Each is data: a [`Board`], listed in [`ALL`].

mod alchitry_cu;
mod bridge;
mod description;
mod icepi_zero;
mod memory;
mod programming;
mod tang_nano_20k;

pub use self::alchitry_cu::{CU_V1, CU_V2};
pub use self::bridge::{Bridge, Evidence};
pub use self::description::{Board, FlashClock};
pub use self::icepi_zero::ICEPI_ZERO;
pub use self::memory::Memory;
pub use self::programming::{OlderLoaders, Programming};
pub use self::tang_nano_20k::TANG_NANO_20K;

/// Every board. `--board` offers these, and the first is the default.
pub const ALL: &[Board] = &[CU_V1, CU_V2, TANG_NANO_20K, ICEPI_ZERO];

/// The board with this [`Board::name`].
pub fn named(name: &str) -> Option<Board> {
    ALL.iter().find(|board| board.name == name).copied()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rust_hdl_bsp_alchitry_cu::pins::map_alchitry_pin_to_cu_pad;

    use super::*;
    use crate::signals::{Pin, Wiring, onboard, pair};

    #[test]
    fn every_board_is_sound_and_has_a_name_of_its_own() {
        let mut names = HashSet::new();
        for board in ALL {
            board.check().unwrap();
            assert!(names.insert(board.name), "two boards are {}", board.name);
        }
    }

    #[test]
    fn the_cus_header_balls_are_those_of_its_board_support_package() {
        for (v1, v2) in CU_V1.pins.iter().zip(CU_V2.pins) {
            // The package knows only connector A.
            if let Wiring::Header(label) = v1.wiring
                && label.starts_with('A')
            {
                let ball = map_alchitry_pin_to_cu_pad(label);
                assert_eq!([v1.ball, v2.ball], [ball; 2], "{}", v1.signal);
            }
        }
    }

    #[test]
    fn a_slip_in_a_table_of_pins_is_named() {
        let complaint = |slip: fn(&mut Vec<Pin>)| {
            let mut pins = CU_V1.pins.to_vec();
            slip(&mut pins);
            let board = Board {
                pins: pins.leak(),
                ..CU_V1
            };
            board.check().unwrap_err().to_string()
        };
        assert_eq!(
            complaint(|pins| pins.truncate(1)),
            "cu-v1 has no pin for `flash_cs_n`"
        );
        assert_eq!(
            complaint(|pins| pins.retain(|pin| pin.signal != "keyboard_dm")),
            "cu-v1 has no pin for `keyboard_dm`"
        );
        assert_eq!(
            complaint(|pins| pins.push(pair("dvi_red", "Z9", "P8"))),
            "cu-v1 has both `reset_n` and `dvi_red` on the ball P8"
        );
        assert_eq!(
            complaint(|pins| pins[1].ball = "P7"),
            "cu-v1 has both `clock` and `reset_n` on the ball P7"
        );
        assert_eq!(
            complaint(|pins| pins.push(onboard("clock", "Z9"))),
            "cu-v1 has two pins for `clock`"
        );
        assert_eq!(
            complaint(|pins| pins[0].signal = "clk"),
            "cu-v1 has a pin for `clk`, which is not a signal of the design"
        );
    }
}
