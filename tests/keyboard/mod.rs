//! The keyboards, from physical keys to the bytes that reach the host.

mod board;
mod codes;
mod host_keys;
mod languages;
mod lk201;
mod local;
mod modem;
mod noise;
mod programs;
mod ps2;
mod repeat;
mod rig;
mod script;
mod socket;
mod tables;
mod usb;
mod usb_noise;

use vt220_sim::keyboard::{self, Connection as Keyboard};
use vt220_sim::usb::Product;
use vt220_sim::{Config, Engine, Kind, Script, Simulation};

use crate::support;

const KEYBOARDS: [Keyboard; 3] = [
    Keyboard::Ps2,
    Keyboard::Lk201,
    Keyboard::Usb(Product::LOW_SPEED),
];

/// An engine with a keyboard.
struct Desk {
    simulation: Simulation,
    engine: Box<dyn Engine>,
}

/// `settings` are like `"keyboard=german national=on"`.
fn config(kind: Kind, keyboard: keyboard::Kind, settings: &str) -> Config {
    Config {
        keyboard,
        ..support::config(kind, settings)
    }
}

fn simulation(kind: Kind, keyboard: Keyboard, settings: &str) -> Simulation {
    let mut simulation = Simulation::from(&support::config(kind, settings));
    simulation.keyboard = keyboard;
    simulation
}

impl Desk {
    fn new(kind: Kind, keyboard: Keyboard, settings: &str) -> Desk {
        Desk::start(simulation(kind, keyboard, settings))
    }

    fn start(simulation: Simulation) -> Desk {
        let engine = simulation.start().unwrap();
        Desk { simulation, engine }
    }

    fn with_printer(keyboard: Keyboard, settings: &str) -> Desk {
        let mut simulation = simulation(Kind::Model, keyboard, settings);
        simulation.printer = true;
        Desk::start(simulation)
    }

    fn model(keyboard: Keyboard, settings: &str) -> Desk {
        Desk::new(Kind::Model, keyboard, settings)
    }

    fn receive(&mut self, bytes: &[u8]) {
        self.engine.send(bytes);
        self.engine.settle().unwrap();
    }

    fn sent_by(&mut self, keys: &str) -> Vec<u8> {
        let settings = self.simulation.settings().unwrap();
        let script = Script::parse(keys, &settings, self.simulation.keyboard.kind()).unwrap();
        script.perform(self.engine.as_mut()).unwrap();
        self.engine.take_replies()
    }

    #[track_caller]
    fn expect(&mut self, keys: &str, bytes: impl AsRef<[u8]>) {
        assert_eq!(
            self.sent_by(keys).escape_ascii().to_string(),
            bytes.as_ref().escape_ascii().to_string(),
            "{keys} on {:?} with {:?}",
            self.simulation.keyboard,
            self.simulation.image.set
        );
    }
}

/// The keyboard has found its protocol broken, in these words.
#[track_caller]
fn assert_complains(keyboard: &vt220_sim::keyboard::Keyboard, complaint: &str) {
    let error = keyboard.check().unwrap_err().to_string();
    assert!(error.contains(complaint), "{error}");
}
