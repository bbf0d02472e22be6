//! The hardware page against the table of pins and the simulated resistors.

use vt220_hdl::pins::Board::{CuV1, CuV2};
use vt220_hdl::pins::{Direction, PINS, Place};
use vt220_sim::parts::monitor::{COMPOSITE_OHMS, VGA_OHMS};

const PAGE: &str = include_str!("../../docs/hardware.md");

#[track_caller]
fn assert_on_page(text: &str) {
    assert!(
        PAGE.contains(text),
        "docs/hardware.md must contain:\n{text}"
    );
}

#[test]
fn the_page_has_the_tables_of_pins_and_leds() {
    let mut headers =
        "| Signal | V1 pin | V2 pin | Ball | Way | Purpose |\n|---|---|---|---|---|---|\n"
            .to_owned();
    let mut leds = "| LED | Lit when |\n|---|---|\n".to_owned();
    for pin in PINS {
        let (name, ball, purpose) = (pin.name, pin.ball(CuV1), pin.purpose);
        let way = match pin.direction {
            Direction::In => "in",
            Direction::Out => "out",
            Direction::Both => "both",
        };
        match pin.place {
            Place::Header { v1, v2 } => {
                headers += &format!("| `{name}` | {v1} | {v2} | {ball} | {way} | {purpose} |\n");
            }
            Place::Led(number) => leds += &format!("| {number} | {purpose} |\n"),
            Place::Fixed(_) => {}
        }
    }
    assert_on_page(&(headers + "\n"));
    assert_on_page(&(leds + "\n"));
}

#[test]
fn the_drawings_have_the_resistors_that_are_simulated() {
    let vga = ["red", "green", "blue"]
        .map(|colour| [format!("{colour}_video"), format!("{colour}_bold")]);
    let composite = ["sync", "video", "bold"].map(|pin| format!("composite_{pin}"));
    let resistors = vga.iter().flat_map(|pins| pins.iter().zip(VGA_OHMS));
    for (pin, ohms) in resistors.chain(composite.iter().zip(COMPOSITE_OHMS)) {
        assert_on_page(&format!("{pin:15} --[ {ohms} ]--"));
    }
}

#[test]
fn no_ball_is_used_twice_or_is_one_that_the_board_needs() {
    // The PLL's outputs, the V1's Qwiic socket, and the boot image selectors.
    let reserved = ["A6", "A7", "A3", "A4", "L9", "P10"];
    for board in [CuV1, CuV2] {
        let mut used = std::collections::HashSet::from(reserved);
        for pin in PINS {
            assert!(used.insert(pin.ball(board)), "{} on {board:?}", pin.name);
        }
    }
}

#[test]
fn the_mda_pull_downs_beat_the_pull_ups_of_an_unconfigured_fpga() {
    // The most that an iCE40's pull-up gives at 3.3 V, and the most that 74HCT takes as low.
    let (milliamps, low_volts) = (0.128, 0.8);
    let (before, _) = PAGE.split_once(" k from each").unwrap();
    let kilohms: f64 = before.rsplit(' ').next().unwrap().parse().unwrap();
    assert!(milliamps * kilohms < low_volts);
    assert!(PAGE.contains(&format!("74HCT244; four {kilohms} kΩ")));
}
