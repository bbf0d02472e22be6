//! No descriptor and no packet leaves the terminal stuck, or makes it break the port's rules.

use std::cell::Cell;
use std::rc::Rc;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use vt220_sim::keyboard::{Connection, Keyboard};
use vt220_sim::usb::Product;
use vt220_terminal::hardware::usb::{Outcome, Token};

use super::noise::assert_works;
use super::rig::Rig;
use super::socket::{Meddler, Reply};

/// The usage of F3. Set-Up could change what the test goes on to expect.
const SET_UP: u8 = 0x3C;

fn any_product() -> impl Strategy<Value = Connection> {
    let products = vec![
        Product::LOW_SPEED,
        Product::FULL_SPEED.composite(),
        Product::LOW_SPEED.behind_hub(2).among_others(),
    ];
    select(products).prop_map(Connection::Usb)
}

/// Small numbers are the likelier to mean something.
fn any_byte() -> impl Strategy<Value = u8> {
    prop_oneof![0..10u8, any::<u8>(), Just(0xFF)].prop_filter("Set-Up", |&byte| byte != SET_UP)
}

/// What happens to the reply to one transaction.
#[derive(Clone, Debug)]
enum Damage {
    None,
    Byte(Index, u8),
    Replaced(Reply),
}

fn any_damage(one_in: u32) -> impl Strategy<Value = Damage> {
    let handshake = select(vec![
        Outcome::Ack,
        Outcome::Nak,
        Outcome::Stall,
        Outcome::Error,
    ]);
    let data = (any::<bool>(), vec(any_byte(), 0..=64));
    let stuck = Reply {
        outcome: None,
        data: Vec::new(),
    };
    prop_oneof![
        16 * one_in => Just(Damage::None),
        8 => (any::<Index>(), any_byte()).prop_map(|(place, byte)| Damage::Byte(place, byte)),
        4 => handshake.prop_map(|outcome| Damage::Replaced(Reply::of(outcome))),
        3 => data.prop_map(|(data1, data)| Damage::Replaced(Reply::data(data1, data))),
        1 => Just(Damage::Replaced(stuck)),
    ]
}

/// A descriptor, which is often nearly one of those that matter.
fn any_descriptor() -> impl Strategy<Value = Vec<u8>> {
    let class = select(vec![[3, 1, 1], [3, 1, 1], [3, 1, 2], [3, 0, 1], [8, 1, 1]]);
    let interface = (0..8u8, select(vec![0, 0, 0, 1]), class);
    let endpoint = (1..16u8, select(vec![0, 0x80, 0x80]), 2..4u8);
    let other = (6..=u8::MAX, vec(any_byte(), 0..30));
    prop_oneof![
        interface.prop_map(|(number, alternate, [a, b, c])| vec![
            9, 4, number, alternate, 1, a, b, c, 0
        ]),
        endpoint.prop_map(|(number, way, kind)| vec![7, 5, number | way, kind, 8, 0, 10]),
        other.prop_map(|(kind, fields)| [vec![fields.len() as u8 + 2, kind], fields].concat()),
    ]
}

/// The first boot keyboard's interface and endpoint, found with the whole configuration in hand.
fn keyboard_among(descriptors: &[Vec<u8>]) -> Option<(u8, u8)> {
    let mut interfaces = descriptors.chunk_by(|_, next| next[1] != 4);
    interfaces.find_map(|interface| {
        let [_, 4, number, 0, _, 3, 1, 1, _] = interface[0][..] else {
            return None;
        };
        interface
            .iter()
            .find_map(|descriptor| match descriptor[..] {
                [_, 5, address @ 0x80..=0xFF, 3, ..] => Some((number, address & 0xF)),
                _ => None,
            })
    })
}

/// A device that agrees to everything, and has these descriptors after that of its configuration.
/// It notes the interface that is given the boot protocol, and the endpoint that is then polled.
fn impostor(descriptors: Vec<u8>, packet: u8, used: Rc<Cell<Option<(u8, u8)>>>) -> Meddler {
    let [low, high] = (9 + descriptors.len() as u16).to_le_bytes();
    let configuration = [vec![9, 2, low, high, 1, 1, 0, 0x80, 50], descriptors].concat();
    let (mut unsent, mut data1, mut interface) = (Vec::new(), true, u8::MAX);
    Box::new(move |sent, request, reply| {
        *reply = match (sent.token, sent.endpoint) {
            (Token::Setup, _) => {
                unsent = match request[..4] {
                    [0x80, 6, 0, 1] => vec![18, 1, 0, 2, 0, 0, 0, packet],
                    [0x80, 6, 0, 2] => configuration.clone(),
                    _ => Vec::new(),
                };
                unsent.truncate(u16::from_le_bytes([request[6], request[7]]).into());
                if request[..2] == [0x21, 0x0B] {
                    interface = request[4];
                }
                data1 = false;
                Reply::of(Outcome::Ack)
            }
            (Token::Out, _) => Reply::of(Outcome::Ack),
            (Token::In, 0) => {
                data1 = !data1;
                Reply::data(
                    data1,
                    unsent.drain(..unsent.len().min(packet.into())).collect(),
                )
            }
            (Token::In, endpoint) => {
                used.set(Some((interface, endpoint)));
                Reply::of(Outcome::Nak)
            }
        }
    })
}

fn meddled_with(keyboard: Connection, meddler: Meddler, milliseconds: u32) -> Rig {
    let mut rig = Rig::switch_on(Some(Keyboard::connected(keyboard)), "");
    rig.probes().usb.meddler = Some(meddler);
    rig.run(milliseconds);
    rig
}

fn assert_a_good_keyboard_works(mut rig: Rig, keyboard: Connection) {
    rig.probes().usb.meddler = None;
    rig.probes().keyboard = Some(Keyboard::connected(keyboard));
    rig.keyboard().replug();
    assert_works(&mut rig);
}

const ROOT: Connection = Connection::Usb(Product::FULL_SPEED);

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(220), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_first_boot_keyboard_is_found_among_any_descriptors(
        descriptors in vec(any_descriptor(), 0..30),
        packet in select(vec![8, 16, 32, 64]),
    ) {
        let used = Rc::new(Cell::new(None));
        meddled_with(ROOT, impostor(descriptors.concat(), packet, used.clone()), 1000);
        prop_assert_eq!(used.get(), keyboard_among(&descriptors));
    }

    #[test]
    fn a_keyboard_works_after_any_configuration(
        descriptors in vec(prop_oneof![4 => any_descriptor(), 1 => vec(any_byte(), 0..300)], 0..20),
        packet in 0..=64u8,
        time in 200..1500u32,
        keyboard in any_product(),
    ) {
        let meddler = impostor(descriptors.concat(), packet, Rc::default());
        assert_a_good_keyboard_works(meddled_with(ROOT, meddler, time), keyboard);
    }

    #[test]
    fn a_keyboard_works_after_any_outcomes(
        damage in select(vec![0, 3, 20]).prop_flat_map(|one_in| vec(any_damage(one_in), 1..400)),
        time in 200..4000u32,
        before in any_product(),
        after in any_product(),
    ) {
        let mut damage = damage.into_iter().cycle();
        let meddler: Meddler = Box::new(move |_, _, reply| match damage.next() {
            Some(Damage::Replaced(other)) => *reply = other,
            Some(Damage::Byte(place, byte)) if !reply.data.is_empty() => {
                *place.get_mut(&mut reply.data) = byte;
            }
            _ => {}
        });
        assert_a_good_keyboard_works(meddled_with(before, meddler, time), after);
    }

    #[test]
    fn a_keyboard_works_after_any_reports(reports in vec(vec(any_byte(), 0..=8), 0..40)) {
        let mut rig = Rig::new(ROOT, "");
        reports.iter().for_each(|report| rig.cable().send_report(report));
        rig.cable().send_report(&[0; 8]);
        assert_works(&mut rig);
    }
}
