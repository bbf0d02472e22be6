//! The hardware pages against the boards' pins and the simulated resistors.

use vt220_hdl::boards::{Board, CU_V1, CU_V2, ICEPI_ZERO, TANG_NANO_20K};
use vt220_hdl::signals::{Direction, SIGNALS, Signal, Wiring};
use vt220_sim::parts::monitor::{COMPOSITE_OHMS, VGA_OHMS};

const PAGE: &str = include_str!("../../docs/hardware.md");
const BOARDS_PAGE: &str = include_str!("../../docs/boards.md");

#[track_caller]
fn assert_on_page(text: &str) {
    assert!(
        PAGE.contains(text),
        "docs/hardware.md must contain:\n{text}"
    );
}

/// The label of the header pin, or the number of the LED, on which `board` has `signal`.
fn place(board: &Board, signal: &Signal, led: bool) -> Option<String> {
    match board.pin(signal.name)?.wiring {
        Wiring::Header(label) if !led => Some(label.to_owned()),
        Wiring::Led(number) if led => Some(number.to_string()),
        _ => None,
    }
}

#[test]
fn the_page_has_the_tables_of_pins_and_leds() {
    let mut headers =
        "| Signal | V1 pin | V2 pin | Ball | Way | Purpose |\n|---|---|---|---|---|---|\n"
            .to_owned();
    let mut leds = "| LED | Lit when |\n|---|---|\n".to_owned();
    for signal in SIGNALS {
        let Signal { name, purpose, .. } = signal;
        let way = match signal.direction {
            Direction::In => "in",
            Direction::Out => "out",
            Direction::Both => "both",
        };
        if let [Some(v1), Some(v2)] = [CU_V1, CU_V2].map(|board| place(&board, signal, false)) {
            let ball = CU_V1.pin(name).unwrap().ball;
            headers += &format!("| `{name}` | {v1} | {v2} | {ball} | {way} | {purpose} |\n");
        }
        if let Some(number) = place(&CU_V1, signal, true) {
            leds += &format!("| {number} | {purpose} |\n");
        }
    }
    assert_on_page(&(headers + "\n"));
    assert_on_page(&(leds + "\n"));
}

#[test]
fn the_other_boards_page_has_their_tables_of_pins_and_leds() {
    let cells = |signal: &Signal, led: bool| {
        let places = [TANG_NANO_20K, ICEPI_ZERO].map(|board| place(&board, signal, led));
        let placed = places.iter().any(Option::is_some);
        let [tang, icepi] = places.map(|place| place.unwrap_or("–".to_owned()));
        placed.then(|| format!("| {tang} | {icepi} | {} |\n", signal.purpose))
    };
    let headers: String = (SIGNALS.iter())
        .filter_map(|signal| Some(format!("| `{}` {}", signal.name, cells(signal, false)?)))
        .collect();
    let mut leds: Vec<String> = (SIGNALS.iter())
        .filter_map(|signal| cells(signal, true))
        .collect();
    leds.sort();
    for rows in [headers, leds.concat()] {
        assert!(
            BOARDS_PAGE.contains(&format!("---|\n{rows}\n")),
            "docs/boards.md must have a table of:\n{rows}"
        );
    }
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
fn no_ball_is_one_that_the_board_needs() {
    // The PLL's outputs, the V1's Qwiic socket, and the boot image selectors.
    let cu: &[&str] = &["A6", "A7", "A3", "A4", "L9", "P10"];
    // HDMI's slow wires, the bridge's JTAG and SPI, and the colour LED.
    let tang: &[&str] = &[
        "25", "26", "52", "53", "5", "6", "7", "8", "13", "75", "76", "86", "79",
    ];
    // HDMI's slow wires, the bridge's RTS and DTR, and the ball that reloads the FPGA.
    let icepi: &[&str] = &["R5", "T3", "T4", "P5", "L14", "L15", "L16", "N12"];
    for (board, reserved) in [
        (CU_V1, cu),
        (CU_V2, cu),
        (TANG_NANO_20K, tang),
        (ICEPI_ZERO, icepi),
    ] {
        for pin in board.pins {
            assert!(!reserved.contains(&pin.ball), "{pin:?} on {}", board.name);
        }
    }
}

#[test]
fn an_early_icepis_oscillator_is_never_driven() {
    let pin = ICEPI_ZERO.pins.iter().find(|pin| pin.ball == "M2").unwrap();
    assert_eq!(Signal::named(pin.signal).unwrap().direction, Direction::In);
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
