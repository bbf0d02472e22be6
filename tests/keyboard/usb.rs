//! What is special to USB: the kinds of device, their quirks, plugging, and reports.

use keycode::KeyMap;
use vt220_sim::keyboard::Position::{self, *};
use vt220_sim::keyboard::{Connection, Keyboard, Led, Stroke, position_named};
use vt220_sim::usb::{Product, Quirk};
use vt220_sim::{Kind, Simulation};
use vt220_terminal::hardware::usb::{Outcome, Token};

use super::rig::Rig;
use super::socket::Reply;

const LOW: Product = Product::LOW_SPEED;
const FULL: Product = Product::FULL_SPEED;

// Usages.
const A: u8 = 4;
const B: u8 = 5;
const C: u8 = 6;
const SHIFT_BIT: u8 = 2;

/// Those that are plugged straight in.
const DIRECT: [Product; 7] = [
    LOW,
    LOW.composite(),
    FULL,
    FULL.composite(),
    FULL.composite().with_control_packet(8),
    FULL.composite().with_control_packet(16),
    FULL.composite().with_control_packet(32),
];

fn switch_on(product: Product) -> Rig {
    Rig::switch_on(Some(Keyboard::connected(Connection::Usb(product))), "")
}

fn ready(product: Product) -> Rig {
    Rig::new(Connection::Usb(product), "")
}

#[track_caller]
fn assert_types(rig: &mut Rig) {
    rig.type_keys("aA<Up><Lock>b<Lock>");
    assert_eq!(rig.sent(), "aA\x1b[AB", "{:?}", rig.keyboard().connection());
}

/// What the host gets from these reports.
fn reported(rig: &mut Rig, reports: &[&[u8]]) -> String {
    for report in reports {
        rig.cable().send_report(report);
        rig.run(60);
    }
    rig.sent()
}

#[test]
fn every_direct_keyboard_is_ready_within_half_a_second() {
    for product in DIRECT {
        let mut rig = switch_on(product);
        rig.perform([]);
        println!("{product:?}: {:?}", rig.now());
        assert!(rig.now().as_millis() < 500, "{product:?}: {:?}", rig.now());
        assert_types(&mut rig);
        assert_eq!(rig.probes().usb.resets, 1);
    }
}

#[test]
fn a_keyboard_is_found_on_any_port_of_a_hub_among_other_devices() {
    for keyboard in [LOW, FULL.composite()] {
        for port in 1..=4 {
            for product in [keyboard, keyboard.among_others()] {
                let mut rig = switch_on(product.behind_hub(port));
                rig.perform([]);
                let others = if product == keyboard { 0 } else { port - 1 };
                let (time, limit) = (rig.now().as_millis(), 950 + 320 * u128::from(others));
                assert!(time < limit, "{product:?} on {port}: {time} ms");
                assert_types(&mut rig);
                assert_eq!(rig.probes().usb.resets, 1);
            }
        }
    }
}

#[test]
fn every_quirk_is_put_up_with() {
    use Quirk::*;
    #[rustfmt::skip]
    let quirks = [
        NeedsIdle, NeedsReportDescriptor, StallsIdle, StallsReportDescriptor, StallsProtocol,
        StallsLeds, HangsOnLeds, Slow, NeedsTwoResets, MissesTokens, MissesAcks, LosesAcks, Chatty,
        ShortReports, LongReports, StartsHalted,
    ];
    for quirk in quirks {
        for product in [LOW, FULL.composite(), LOW.composite().behind_hub(2)] {
            let product = product.with(quirk);
            let mut rig = ready(product);
            assert_types(&mut rig);
            rig.type_keys("<Lock>");
            // Long enough for a report to be repeated, and for the LEDs to be given up on.
            rig.run(3000);
            let has_leds = ![StallsLeds, HangsOnLeds].contains(&quirk);
            let lit = Vec::from_iter(has_leds.then_some(Led::CapsLock));
            assert_eq!(rig.keyboard().leds(), lit, "{product:?}");
            assert!(rig.terminal.is_idle() && rig.sent().is_empty(), "{quirk:?}");
            assert!(rig.probes().usb.resets == 1 || quirk == NeedsTwoResets);
            // The first repeat is at 500 ms, and the fourth at 599.
            rig.press(&[KeyX]);
            rig.run(600);
            rig.release(&[KeyX]);
            rig.run(1000);
            assert_eq!(rig.sent(), "XXXXX", "{product:?}");
        }
    }
}

#[test]
fn a_key_is_sent_within_two_ticks_or_three_while_the_leds_are_set() {
    for (product, limit) in [(LOW, 8), (LOW.with(Quirk::HangsOnLeds), 12)] {
        let mut worst = 0;
        for phase in 0..8 {
            let mut rig = ready(product);
            rig.run(100 + phase);
            let pressed = rig.now().as_millis() as u32;
            rig.press(&[KeyA]);
            rig.run(20);
            worst = worst.max(rig.probes().to_host[0].0 - pressed);
        }
        assert_eq!(worst, limit);
    }
}

#[test]
fn the_leds_show_the_indicators_and_come_back_after_replugging() {
    let mut rig = ready(LOW);
    for (keys, lit) in [
        ("<Compose>", &[Led::NumLock][..]),
        ("e'<Hold>", &[Led::ScrollLock]),
        ("<Lock>", &[Led::ScrollLock, Led::CapsLock]),
        ("<Hold>", &[Led::CapsLock]),
    ] {
        rig.type_keys(keys);
        assert_eq!(rig.keyboard().leds(), lit, "{keys}");
    }
    rig.keyboard().replug();
    rig.type_keys("");
    assert_eq!(rig.keyboard().leds(), [Led::CapsLock]);
}

#[test]
fn a_keyboard_may_be_replugged_at_any_step() {
    for (product, time) in [(LOW, 420), (LOW.behind_hub(2).among_others(), 1300)] {
        for moment in (0..time).step_by(4) {
            for gap in [0, 50] {
                let mut rig = switch_on(product);
                rig.run(moment);
                rig.keyboard().unplug();
                rig.run(gap);
                rig.keyboard().replug();
                assert_types(&mut rig);
            }
        }
    }
}

#[test]
fn a_keyboard_may_be_moved_about_its_hub_at_any_step() {
    for moment in (400..1100).step_by(4) {
        for port in [1, 2, 3] {
            let mut rig = switch_on(LOW.behind_hub(2));
            rig.run(moment);
            let now = rig.now();
            rig.cable().move_keyboard(Some(port), now);
            assert_types(&mut rig);
            assert_eq!(rig.probes().usb.resets, 1);
        }
    }
}

#[test]
fn unplugging_behind_a_hub_releases_every_key() {
    let mut rig = ready(FULL.behind_hub(3).among_others());
    rig.press(&[ControlLeft, KeyA]);
    let now = rig.now();
    rig.cable().move_keyboard(None, now);
    rig.run(5000);
    assert_eq!(rig.sent(), "\x01");
    assert!(rig.terminal.is_idle());
    let now = rig.now();
    rig.cable().move_keyboard(Some(4), now);
    assert_types(&mut rig);
}

#[test]
fn a_keyboard_that_stops_answering_has_its_keys_released_and_is_reset() {
    let faults = [Some(Outcome::Error), Some(Outcome::Stall), None];
    for outcome in faults {
        let mut rig = ready(LOW);
        rig.press(&[KeyA]);
        rig.probes().usb.meddler = Some(Box::new(move |sent, _, reply| {
            if sent.endpoint != 0 {
                reply.outcome = outcome;
            }
        }));
        rig.run(2000);
        assert_eq!(rig.sent(), "a", "{outcome:?}");
        assert!(rig.probes().usb.resets > 1);
    }
}

#[test]
fn a_device_that_answers_only_nak_is_reset_and_keeps_nobody_waiting() {
    let mut rig = switch_on(LOW);
    rig.probes().usb.meddler = Some(Box::new(|sent, _, reply| {
        if sent.token == Token::In {
            *reply = Reply::of(Outcome::Nak);
        }
    }));
    rig.run(1100);
    assert!(rig.terminal.is_idle() && rig.probes().usb.resets == 1);
    rig.ps2(&[0x1C, 0xF0, 0x1C]);
    rig.run(400);
    assert_eq!((rig.sent().as_str(), rig.probes().usb.resets), ("a", 2));
}

#[test]
fn only_the_keys_that_a_report_adds_are_typed() {
    for (reports, typed) in [
        (&[&[0, 0, C, A, B, 0, 0, 0][..]][..], "cab"),
        (&[&[SHIFT_BIT, 0, A, 0, 0, 0, 0, 0]], "A"),
        (
            &[&[0, 0, A, B], &[0, 0, B, A], &[0, 0, 0, 0, 0, 0, 0, B]],
            "ab",
        ),
        (&[&[0, 0, A], &[0, 0, 0], &[0, 0, A]], "aa"),
        (&[&[0, 0, A, A, A]], "a"),
        (&[&[0, 0xFF, A]], "a"),
        // These are too short to be reports.
        (&[&[0, 0, A], &[0, 0], &[0], &[0, 0, A]], "a"),
    ] {
        assert_eq!(reported(&mut ready(LOW), reports), typed, "{reports:?}");
    }
}

/// HID, appendix C.
#[test]
fn rolling_over_neither_types_nor_releases_a_key() {
    let mut rig = ready(LOW);
    rig.press(&[KeyA, KeyB, KeyC, KeyD, KeyE, KeyF, KeyG]);
    rig.run(20);
    assert_eq!(rig.sent(), "abcdef");
    rig.release(&[KeyA]);
    rig.run(20);
    assert_eq!(rig.sent(), "g");
}

#[test]
fn each_board_gets_the_fastest_keyboard_that_it_takes() {
    use vt220_hdl::boards::{CU_V1, ICEPI_ZERO, TANG_NANO_20K};
    for (board, product) in [(CU_V1, LOW), (TANG_NANO_20K, FULL), (ICEPI_ZERO, FULL)] {
        let mut simulation = Simulation::new(Kind::Model);
        simulation.image.board = board;
        assert_eq!(simulation.usb_keyboard(), Connection::Usb(product));
    }
}

/// All that can be seen of holding a key, and typing another meanwhile.
fn effects(rig: &mut Rig) -> impl PartialEq + std::fmt::Debug + use<> {
    rig.run(100);
    let state = (rig.terminal.in_setup(), rig.terminal.is_holding());
    (rig.sent(), rig.probes().breaks, rig.bells(), state)
}

/// Chromium's table names each usage by its W3C code, as `Position` does.
#[test]
fn each_usage_is_the_key_that_chromium_says() {
    const SETTINGS: &str = "keyboard=german personality=modern";
    const Q: u8 = 0x14;
    let strokes = |key: Option<Position>| {
        let presses = key.filter(|&key| key != KeyQ).into_iter().chain([KeyQ]);
        presses.map(Stroke::Press).collect::<Vec<_>>()
    };
    let mut known = 0;
    for usage in 4..=u8::MAX {
        let code = KeyMap::from_usb_code(7, usage.into())
            .ok()
            .and_then(|key| key.code);
        let key = code.and_then(|code| position_named(&code.to_string()));
        known += usize::from(key.is_some());
        // Linux makes this Backslash too: no keyboard has both.
        let key = key.or((usage == 0x32).then_some(Backslash));
        let is_extra = key.is_some_and(|key| (F13 as u8..=F20 as u8).contains(&(key as u8)));
        let reference = if is_extra {
            Connection::Lk201
        } else {
            Connection::Ps2
        };
        let mut rig = Rig::new(reference, SETTINGS);
        rig.perform(strokes(key));
        let expected = effects(&mut rig);

        let mut rig = Rig::new(Connection::Usb(LOW), SETTINGS);
        rig.cable().send_report(&match usage {
            0xE0..=0xE7 => [1 << (usage - 0xE0), 0, 0, Q],
            _ => [0, 0, usage, Q],
        });
        assert_eq!(effects(&mut rig), expected, "usage {usage:#x}, {key:?}");

        if !is_extra {
            let mut rig = Rig::new(Connection::Usb(LOW), SETTINGS);
            rig.perform(strokes(key));
            assert_eq!(effects(&mut rig), expected, "the simulated {key:?}");
        }
    }
    // A 105-key keyboard, and F13 to F20.
    assert_eq!(known, 113);
}
