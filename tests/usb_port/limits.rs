//! Devices at the limits of the specification, and beyond them. The simulated wires complain if
//! good data is not acknowledged in time, if damaged data is, or if the terminal talks over a device.

use std::time::Duration;

use vt220_sim::parts::usb::{Damage, Timing};
use vt220_sim::usb::Product;
use vt220_sim::{Engine, Kind, Simulation};

use super::rig::{CU, ICEPI, MS, Rig, TANG};
use crate::gateware::speed::workload;

/// Long enough to cross the end of a frame.
const OVERRUN: Duration = Duration::from_micros(1200);
const DAMAGE: [Damage; 12] = [
    // In the PID, its check, the first key and the CRC of a report.
    Damage::FlippedBit(0),
    Damage::FlippedBit(7),
    Damage::FlippedBit(24),
    Damage::FlippedBit(87),
    Damage::Truncated(0),
    Damage::Truncated(8),
    Damage::Truncated(43),
    Damage::NoEop,
    Damage::Late,
    Damage::Babble(Duration::ZERO),
    Damage::Babble(OVERRUN),
    Damage::Stuck(OVERRUN),
];

fn withstand(mut rig: Rig) {
    rig.board.usb().set_timing(Timing::Jittery);
    rig.board.settle().unwrap();
    for timing in [Timing::Jittery, Timing::Hasty, Timing::Tardy] {
        rig.board.usb().set_timing(timing);
        // The report has 0x3F for F6, which takes a stuffed bit.
        rig.expect("q<F6>", "q\x1b[17~");
        let mut leds = rig.board.keyboard().leds();
        rig.expect("<Lock>", "");
        assert_ne!(rig.board.keyboard().leds(), leds, "{timing:?}");
        leds = rig.board.keyboard().leds();
        rig.expect("<Lock>", "");
        assert_ne!(rig.board.keyboard().leds(), leds, "{timing:?}");
    }

    rig.board.usb().set_timing(Timing::Nominal);
    for pair in DAMAGE.chunks(2) {
        (pair.iter()).for_each(|&damage| rig.board.usb().damage_next_data(damage));
        rig.expect("x", "x");
    }
    assert_eq!(rig.resets(), 1, "the terminal had to begin again");
}

#[test]
#[ignore = "long: an enumeration on the rtl engine"]
fn low_speed_withstands_them_on_the_cus_crt_clock() {
    withstand(Rig::new(CU, Product::LOW_SPEED, ""));
}

#[test]
#[ignore = "long: an enumeration on the rtl engine"]
fn low_speed_withstands_them_on_the_cus_lcd_clock() {
    withstand(Rig::new(CU, Product::LOW_SPEED, "video=lcd"));
}

#[test]
#[ignore = "long: an enumeration on the rtl engine"]
fn low_speed_withstands_them_at_60_mhz() {
    withstand(Rig::new(TANG, Product::LOW_SPEED, ""));
}

#[test]
#[ignore = "long: an enumeration on the rtl engine"]
fn full_speed_withstands_them() {
    withstand(Rig::new(ICEPI, Product::FULL_SPEED, ""));
}

#[test]
#[ignore = "long: two enumerations on the rtl engine"]
fn low_speed_withstands_them_behind_a_hub() {
    withstand(Rig::new(TANG, Product::LOW_SPEED.behind_hub(1), ""));
}

#[test]
#[ignore = "long: a second and a half on the rtl engine"]
fn garbage_and_enumeration_cost_the_cu_no_byte_at_3_mbaud() {
    let mut rig = Rig::new(CU, Product::LOW_SPEED, "flow=none");
    let mut model = Simulation::new(Kind::Model).start().unwrap();
    let stream = [workload("vim"), workload("text-source")].concat();
    rig.board.start_counting();
    let mut run = |rig: &mut Rig, time: Duration| {
        // More than the line carries in the longest `time`.
        while rig.board.unsent() < 10_000 {
            rig.board.send(&stream);
            model.send(&stream);
        }
        rig.board.run_for(time).unwrap();
    };

    // The first enumeration meets every kind of damage, and short bursts of noise.
    for round in 0..24 {
        let damage = DAMAGE[round % DAMAGE.len()];
        if round >= DAMAGE.len() {
            rig.board.usb().damage_next_data(damage);
            rig.board.usb().send_noise(MS);
        }
        run(&mut rig, 18 * MS);
    }
    // Noise without a break makes it begin again.
    rig.board.usb().send_noise(60 * MS);
    for _ in 0..25 {
        run(&mut rig, 20 * MS);
    }
    rig.board.settle().unwrap();
    model.settle().unwrap();
    assert!(rig.resets() > 1);
    assert_eq!(rig.board.counters().unwrap().bytes_lost, 0);
    assert_eq!(rig.board.text().unwrap(), model.text().unwrap());
    rig.board.take_replies();
    rig.expect("ok", "ok");
}
