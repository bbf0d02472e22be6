//! The devices notice each way of breaking the specifications.

use std::time::Duration;

use vt220_terminal::hardware::usb::{Token, Transaction};

use super::cable::Cable;
use super::packet::{Packet, Response};
use super::product::Product;

const GET_DEVICE: [u8; 8] = [0x80, 6, 0, 1, 0, 0, 18, 0];
const SET_LEDS: [u8; 8] = [0x21, 9, 0, 2, 0, 0, 1, 0];

/// A host that does as it is told.
struct Host {
    cable: Cable,
    now: Duration,
    address: u8,
}

impl Host {
    fn new(product: Product) -> Host {
        Host {
            cable: Cable::new(product),
            now: Duration::ZERO,
            address: 0,
        }
    }

    fn wait(&mut self, milliseconds: u64) -> &mut Host {
        self.now += Duration::from_millis(milliseconds);
        self
    }

    fn reset(&mut self, milliseconds: u64) -> &mut Host {
        self.cable.set_reset(true, self.now);
        self.wait(milliseconds);
        self.cable.set_reset(false, self.now);
        self
    }

    fn transact(&mut self, token: Token, endpoint: u8, data: Option<Packet>) -> Response {
        let transaction = Transaction {
            token,
            address: self.address,
            endpoint,
            preamble: false,
        };
        let response = self.cable.transact(transaction, data, self.now);
        self.cable.acknowledge(self.now);
        response
    }

    fn send(&mut self, token: Token, data1: bool, bytes: &[u8]) -> &mut Host {
        let bytes = bytes.to_vec();
        self.transact(token, 0, Some(Packet { data1, bytes }));
        self
    }

    fn setup(&mut self, request: [u8; 8]) -> &mut Host {
        self.send(Token::Setup, false, &request)
    }

    fn read(&mut self, endpoint: u8) -> &mut Host {
        self.transact(Token::In, endpoint, None);
        self
    }

    fn wake(&mut self) -> &mut Host {
        self.wait(100).reset(50).wait(10)
    }

    fn name(&mut self) -> &mut Host {
        self.wake().setup([0, 5, 7, 0, 0, 0, 0, 0]).read(0).address = 7;
        self
    }

    fn configure(&mut self) -> &mut Host {
        self.name().wait(2).setup([0, 9, 2, 0, 0, 0, 0, 0]).read(0)
    }

    fn set_port(&mut self, feature: u8, port: u8) -> &mut Host {
        self.setup([0x23, 3, feature, 0, port, 0, 0, 0]).read(0)
    }

    fn port_status(&mut self, port: u8) -> &mut Host {
        self.setup([0xA3, 0, 0, 0, port, 0, 4, 0]).read(0)
    }
}

type Breach = (&'static str, fn(&mut Host) -> &mut Host);

fn assert_noticed(product: Product, breaches: &[Breach]) {
    for (words, commit) in breaches {
        let mut host = Host::new(product);
        let complaint = commit(&mut host).cable.complaint().unwrap_or("nothing");
        assert!(complaint.contains(words), "{words}: {complaint}");
    }
}

#[test]
fn a_keyboard_notices_each_breach() {
    #[rustfmt::skip]
    assert_noticed(Product::LOW_SPEED, &[
        ("nothing", |host| host.configure().setup(SET_LEDS).send(Token::Out, true, &[1]).read(0).read(1)),
        ("99ms after it connected", |host| host.wait(99).reset(50)),
        ("lasted only 49ms", |host| host.wait(100).reset(49)),
        ("too soon after a reset", |host| host.wait(100).reset(50).wait(9).setup(GET_DEVICE)),
        ("too soon after SET_ADDRESS", |host| host.name().wait(1).setup(GET_DEVICE)),
        ("request as DATA1", |host| host.wake().send(Token::Setup, true, &GET_DEVICE)),
        ("request had 7 bytes", |host| host.wake().send(Token::Setup, false, &GET_DEVICE[..7])),
        ("no request under way", |host| host.wake().read(0)),
        ("before the last packet", |host| host.wake().setup(GET_DEVICE).read(0).send(Token::Out, true, &[])),
        ("after the last packet", |host| host.wake().setup(GET_DEVICE).read(0).read(0).read(0).read(0)),
        ("polled a device not yet", |host| host.wake().read(1)),
        ("not yet configured", |host| host.name().wait(2).setup([0, 9, 1, 0, 0, 0, 0, 0])),
        ("DATA0 where DATA1", |host| host.configure().setup(SET_LEDS).send(Token::Out, false, &[1])),
        ("sent 2 bytes", |host| host.configure().setup(SET_LEDS).send(Token::Out, true, &[1, 0])),
        ("left out the data", |host| host.configure().setup(SET_LEDS).read(0)),
        ("is no keyboard", |host| host.configure().setup([0x21, 10, 0, 0, 1, 0, 0, 0])),
        ("endpoint 2", |host| host.configure().read(2)),
    ]);
}

#[test]
fn a_hub_notices_each_breach() {
    const POWER: u8 = 8;
    const RESET: u8 = 4;
    #[rustfmt::skip]
    assert_noticed(Product::FULL_SPEED.behind_hub(1).among_others(), &[
        ("nothing", |host| host.configure().set_port(POWER, 1).wait(210).port_status(1).set_port(RESET, 1)),
        ("no port 5", |host| host.configure().set_port(POWER, 5)),
        ("before its power", |host| host.configure().set_port(POWER, 1).wait(99).port_status(1)),
        ("99ms after a device", |host| host.configure().set_port(POWER, 1).wait(209).port_status(1).set_port(RESET, 1)),
        ("two devices at address 0", |host| {
            host.configure().set_port(POWER, 1).set_port(POWER, 2).wait(210);
            host.set_port(RESET, 1).set_port(RESET, 2).wait(30).address = 0;
            host.setup(GET_DEVICE)
        }),
    ]);
}

#[test]
fn a_keyboard_that_is_never_polled_says_so() {
    let mut cable = Cable::new(Product::LOW_SPEED);
    cable.check_patience(Duration::ZERO);
    cable.check_patience(Duration::from_secs(11));
    assert!(cable.complaint().unwrap().contains("had not polled"));
}
