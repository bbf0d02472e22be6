//! The layout that the diagrams share: the board's pins on the left, a connector's on the right,
//! a circuit between them, and the connector's face below.

use vt220_hdl::boards::{Board, CU_V1, CU_V2, ICEPI_ZERO, TANG_NANO_20K};
use vt220_hdl::signals::{Direction, Signal, Wiring};

use super::faces::{self, Face, Role};
use super::svg::{Anchor, LEFT, PAPER, RIGHT, SHADE, Svg};

/// Where wires leave the board, and where they reach the connector.
pub const BOARD: i32 = 250;
pub const CONNECTOR: i32 = 600;
/// The height of the first wire.
pub const FIRST_ROW: i32 = 100;
/// The left and right edges of a chip.
pub const CHIP: (i32, i32) = (400, 500);
const MARGIN: i32 = 12;
/// Where the title and the board start.
pub const EDGE: i32 = LEFT + MARGIN;
/// The boards that are drawn, each with the heading and the middle of its column.
pub const COLUMNS: [(Board, &str, i32); 4] = [
    (CU_V1, "Cu V1", 62),
    (CU_V2, "Cu V2", 116),
    (TANG_NANO_20K, "Tang", 170),
    (ICEPI_ZERO, "Icepi", 222),
];

pub struct Sheet {
    pub svg: Svg,
    title: &'static str,
    used: Vec<(usize, Role)>,
}

pub fn direction(name: &str) -> Direction {
    Signal::named(name).expect(name).direction
}

/// The header pin on which `board` has `signal`, or a dash.
fn label(board: &Board, signal: &str) -> &'static str {
    match board.pin(signal).map(|pin| pin.wiring) {
        Some(Wiring::Header(label)) => label,
        _ => "–",
    }
}

impl Sheet {
    pub fn new(title: &'static str) -> Sheet {
        let mut svg = Svg::default();
        svg.heading((EDGE, 20), Anchor::Start, title);
        Sheet {
            svg,
            title,
            used: Vec::new(),
        }
    }

    /// A pin of the board, with its wire as far as `end` and any resistor in that wire.
    pub fn signal(&mut self, signal: &str, y: i32, end: i32, series: Option<&str>) {
        self.svg.raw(&format!("<g id=\"{signal}\">"));
        self.svg.text((EDGE + 10, y), Anchor::Start, signal);
        for (board, _, x) in COLUMNS {
            (self.svg).heading((x, y), Anchor::Middle, label(&board, signal));
        }
        self.svg.wire(&[(BOARD, y), (end, y)]);
        if let Some(value) = series {
            self.svg.resistor((BOARD + 110, y), value);
        }
        self.svg.raw("</g>");
    }

    /// Contacts of the connector, which are joined, with their wire from `start`.
    pub fn contacts(&mut self, start: i32, y: i32, numbers: &[usize], role: Role, purpose: &str) {
        self.svg.wire(&[(start, y), (CONNECTOR, y)]);
        let mut x = CONNECTOR + 20;
        for &number in numbers {
            faces::contact(&mut self.svg, (x, y), number, Some(role));
            self.used.push((number, role));
            x += 27;
        }
        self.svg.text((x - 8, y), Anchor::Start, purpose);
    }

    /// The ground wire, from the board to these contacts.
    pub fn ground(&mut self, y: i32, numbers: &[usize], purpose: &str) {
        self.svg.text((EDGE + 10, y), Anchor::Start, "ground");
        self.contacts(BOARD, y, numbers, Role::Ground, purpose);
        self.svg.junction((BOARD + 40, y));
        self.svg.ground((BOARD + 40, y));
    }

    /// A supply that feeds a contact.
    pub fn power(&mut self, y: i32, number: usize, volts: &str, purpose: &str) {
        self.svg.supply((CONNECTOR - 40, y), volts);
        self.contacts(CONNECTOR - 40, y, &[number], Role::Power, purpose);
    }

    /// A chip's body, round the wires from `first` to `last`.
    pub fn chip(&mut self, name: &str, first: i32, last: i32) {
        let (left, right) = CHIP;
        (self.svg).rectangle((left, first - 42), (right, last + 22), SHADE);
        (self.svg).heading(((left + right) / 2, first - 27), Anchor::Middle, name);
    }

    /// A buffer inside a chip, between two of its pins. It points the way that `signal` goes.
    pub fn buffer(&mut self, signal: &str, y: i32, pins: (u8, u8), inverts: bool) {
        let (left, right) = CHIP;
        let middle = (left + right) / 2;
        let way = match direction(signal) {
            Direction::In => -1,
            _ => 1,
        };
        let (base, tip) = (middle - way * 10, middle + way * 10);
        self.svg.wire(&[(left, y), (right, y)]);
        (self.svg).polygon(&[(base, y - 11), (tip, y), (base, y + 11)], PAPER);
        if inverts {
            self.svg.circle((tip + way * 3, y), 3, PAPER);
        }
        (self.svg).text((left - 5, y - 10), Anchor::End, &pins.0.to_string());
        (self.svg).text((right + 5, y - 10), Anchor::Start, &pins.1.to_string());
    }

    /// Puts the two blocks behind the wires, of which the lowest is at `last`, and adds the face.
    pub fn finish(mut self, last: i32, face: Option<Face>) -> String {
        let (top, bottom) = (FIRST_ROW - 58, last + 26);
        let mut page = Svg::default();
        page.rectangle((EDGE, top), (BOARD, bottom), SHADE);
        page.heading((EDGE + 10, top + 18), Anchor::Start, "Header pin");
        for (_, name, x) in COLUMNS {
            page.text((x, top + 18), Anchor::Middle, name);
        }
        page.wire(&[(EDGE, top + 34), (BOARD, top + 34)]);
        let mut height = bottom + MARGIN;
        if let Some(face) = face {
            page.rectangle((CONNECTOR, top), (RIGHT - MARGIN, bottom), SHADE);
            page.heading((CONNECTOR + 10, top + 18), Anchor::Start, face.name());
            page.wire(&[(CONNECTOR, top + 34), (RIGHT - MARGIN, top + 34)]);
            face.draw(&mut self.svg, height, &self.used);
            height += faces::HEIGHT;
        }
        page.0 += &self.svg.0;
        page.finish(self.title, height)
    }
}
