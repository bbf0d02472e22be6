//! Shapes and circuit symbols, as SVG text. Lengths are in pixels, and y runs down.

pub type Point = (i32, i32);

/// The edges of the page. The list of boards' pins reaches to the left of the origin.
pub const LEFT: i32 = -120;
pub const RIGHT: i32 = 820;
pub const MIDDLE: i32 = (LEFT + RIGHT) / 2;
pub const WIDTH: i32 = RIGHT - LEFT;
pub const INK: &str = "#222";
pub const PAPER: &str = "#fff";
pub const SHADE: &str = "#eef1f5";

/// Which part of a label is at the point that is given for it.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// Elements, one a line, in the order in which they are painted.
#[derive(Default)]
pub struct Svg(pub String);

impl Svg {
    pub fn raw(&mut self, element: &str) {
        self.0 += element;
        self.0.push('\n');
    }

    /// Text whose middle is at height `y`, with any further attributes in `style`.
    pub fn styled(&mut self, (x, y): Point, anchor: Anchor, style: &str, text: &str) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        let y = y + 5;
        self.raw(&format!(
            r#"<text x="{x}" y="{y}" text-anchor="{anchor}"{style}>{text}</text>"#
        ));
    }

    pub fn text(&mut self, at: Point, anchor: Anchor, text: &str) {
        self.styled(at, anchor, "", text);
    }

    pub fn heading(&mut self, at: Point, anchor: Anchor, text: &str) {
        self.styled(at, anchor, r#" font-weight="bold""#, text);
    }

    fn shape(&mut self, element: &str, fill: &str) {
        self.raw(&format!(
            r#"<{element} fill="{fill}" stroke="{INK}" stroke-width="1.5" stroke-linejoin="round"/>"#
        ));
    }

    pub fn wire(&mut self, points: &[Point]) {
        self.shape(&format!(r#"polyline points="{}""#, list(points)), "none");
    }

    pub fn polygon(&mut self, points: &[Point], fill: &str) {
        self.shape(&format!(r#"polygon points="{}""#, list(points)), fill);
    }

    pub fn rectangle(&mut self, (left, top): Point, (right, bottom): Point, fill: &str) {
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        self.polygon(&corners, fill);
    }

    pub fn circle(&mut self, (x, y): Point, radius: i32, fill: &str) {
        self.shape(&format!(r#"circle cx="{x}" cy="{y}" r="{radius}""#), fill);
    }

    pub fn junction(&mut self, at: Point) {
        self.circle(at, 3, INK);
    }

    /// A resistor on a level wire that has been drawn already, with its value inside.
    pub fn resistor(&mut self, (x, y): Point, value: &str) {
        self.rectangle((x - 30, y - 10), (x + 30, y + 10), PAPER);
        self.text((x, y), Anchor::Middle, value);
    }

    /// A resistor from a wire at `from` straight up or down to `end`.
    pub fn pull(&mut self, from: Point, end: i32, value: &str) {
        self.junction(from);
        self.upright_resistor(from, end, value);
    }

    /// A resistor and its leads, from a point straight up or down to `end`.
    pub fn upright_resistor(&mut self, from: Point, end: i32, value: &str) {
        let (x, middle) = (from.0, (from.1 + end) / 2);
        self.wire(&[from, (x, end)]);
        self.rectangle((x - 7, middle - 14), (x + 7, middle + 14), PAPER);
        self.text((x + 13, middle), Anchor::Start, value);
    }

    /// A decoupling or charge-pump capacitor, between two heights.
    pub fn capacitor(&mut self, x: i32, top: i32, bottom: i32) {
        let middle = (top + bottom) / 2;
        for (end, plate) in [(top, middle - 3), (bottom, middle + 3)] {
            self.wire(&[(x, end), (x, plate)]);
            self.wire(&[(x - 11, plate), (x + 11, plate)]);
        }
        self.text((x + 16, middle), Anchor::Start, "0.1 µF");
    }

    /// The ground symbol, hanging from a point.
    pub fn ground(&mut self, (x, y): Point) {
        self.wire(&[(x, y), (x, y + 6)]);
        for (depth, half) in [(6, 11), (10, 7), (14, 3)] {
            self.wire(&[(x - half, y + depth), (x + half, y + depth)]);
        }
    }

    /// A supply rail, standing on a point.
    pub fn supply(&mut self, (x, y): Point, volts: &str) {
        self.wire(&[(x, y), (x, y - 8)]);
        self.wire(&[(x - 10, y - 8), (x + 10, y - 8)]);
        self.text((x, y - 20), Anchor::Middle, volts);
    }

    /// An n-channel MOSFET that bridges a gap of 40 in a level wire, with its source on the left.
    /// Gives the end of its gate's lead.
    pub fn mosfet(&mut self, (x, y): Point, part: &str) -> Point {
        for (side, name) in [(-1, "S"), (1, "D")] {
            let leg = x + side * 12;
            self.wire(&[(x + side * 20, y), (leg, y), (leg, y - 16)]);
            self.text((x + side * 26, y - 11), Anchor::Middle, name);
        }
        self.wire(&[(x - 18, y - 16), (x + 18, y - 16)]);
        self.wire(&[(x - 13, y - 22), (x + 13, y - 22)]);
        self.wire(&[(x, y - 22), (x, y - 50)]);
        self.text((x + 6, y - 35), Anchor::Start, "G");
        self.text((x, y + 16), Anchor::Middle, part);
        (x, y - 50)
    }

    /// A diode in an upright wire, with its anode at height `anode`.
    pub fn diode(&mut self, x: i32, anode: i32, cathode: i32) {
        let (middle, way) = ((anode + cathode) / 2, (cathode - anode).signum());
        let (base, tip) = (middle - way * 8, middle + way * 8);
        self.wire(&[(x, anode), (x, cathode)]);
        self.polygon(&[(x - 9, base), (x + 9, base), (x, tip)], PAPER);
        self.wire(&[(x - 9, tip), (x + 9, tip)]);
    }

    /// A small arrowhead with its point at `to`, on a line that comes from `from`.
    pub fn arrow(&mut self, from: Point, to: Point) {
        let (across, down) = (f64::from(to.0 - from.0), f64::from(to.1 - from.1));
        let barb = |turn: f64| {
            let (sine, cosine) = (down.atan2(across) + turn).sin_cos();
            let back = |part: f64| (7.0 * part).round() as i32;
            (to.0 - back(cosine), to.1 - back(sine))
        };
        self.wire(&[from, to]);
        self.polygon(&[to, barb(0.4), barb(-0.4)], INK);
    }

    /// An npn transistor whose collector and emitter leads end 20 above and below a point. Its
    /// base is on the left if `side` is -1, and on the right if it is 1. Gives the base's place.
    pub fn npn(&mut self, (x, y): Point, side: i32) -> Point {
        let base = x + side * 18;
        self.wire(&[(base, y - 13), (base, y + 13)]);
        self.wire(&[(base, y - 6), (x, y - 20)]);
        self.arrow((base, y + 6), (x, y + 20));
        (base, y)
    }

    /// The whole file. It has a ground of its own, so that it can be read on a dark page.
    pub fn finish(self, title: &str, height: i32) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
             viewBox=\"{LEFT} 0 {WIDTH} {height}\" font-family=\"DejaVu Sans, Verdana, sans-serif\" \
             font-size=\"13\" fill=\"{INK}\">\n<title>{title}</title>\n\
             <rect x=\"{LEFT}\" width=\"100%\" height=\"100%\" fill=\"{PAPER}\"/>\n{}</svg>\n",
            self.0
        )
    }
}

fn list(points: &[Point]) -> String {
    let pairs = points.iter().map(|(x, y)| format!("{x},{y}"));
    pairs.collect::<Vec<_>>().join(" ")
}
