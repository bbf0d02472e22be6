//! Connectors as they look, with each contact in its place.

use super::svg::{Anchor, INK, MIDDLE, PAPER, Point, SHADE, Svg};

/// The height that [`Face::draw`] takes.
pub const HEIGHT: i32 = 225;
/// The distance between the contacts of a D connector.
const PITCH: i32 = 34;

/// What a contact carries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Signal,
    Ground,
    Power,
}

impl Role {
    pub fn colour(self) -> &'static str {
        match self {
            Role::Signal => "#1a5fb4",
            Role::Ground => "#444",
            Role::Power => "#c01c28",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Face {
    De15Socket,
    De9Socket,
    De9Plug,
    MiniDin6Socket,
    Modular4Socket,
    UsbASocket,
    /// Its contacts have names, not numbers.
    Coaxial,
}

impl Face {
    pub fn name(self) -> &'static str {
        match self {
            Face::De15Socket => "DE-15 socket",
            Face::De9Socket => "DE-9 socket",
            Face::De9Plug => "DE-9 plug",
            Face::MiniDin6Socket => "6-pin mini-DIN socket",
            Face::Modular4Socket => "4P4C socket",
            Face::UsbASocket => "USB-A socket",
            Face::Coaxial => "BNC or RCA socket",
        }
    }

    /// The place of each contact from 1, relative to the middle, as seen from the mating side.
    fn contacts(self) -> Vec<Point> {
        let row = |count: i32, first: i32, y: i32| (0..count).map(move |n| (first - n * PITCH, y));
        match self {
            Face::De15Socket => (row(5, 60, -30).chain(row(5, 77, 0)))
                .chain(row(5, 60, 30))
                .collect(),
            Face::De9Socket => row(5, 68, -17).chain(row(4, 51, 17)).collect(),
            Face::De9Plug => (Face::De9Socket.contacts().into_iter())
                .map(|(x, y)| (-x, y))
                .collect(),
            Face::MiniDin6Socket => [(17, 36), (41, 4), (27, -30)]
                .into_iter()
                .flat_map(|(x, y)| [(x, y), (-x, y)])
                .collect(),
            Face::Modular4Socket => (0..4).map(|n| (n * 26 - 39, -28)).collect(),
            Face::UsbASocket => [-63, -20, 20, 63].map(|x| (x, -2)).into(),
            Face::Coaxial => Vec::new(),
        }
    }

    fn outline(self, svg: &mut Svg, (x, y): Point) {
        let symmetric = |svg: &mut Svg, half: &[Point], fill| {
            let left = half.iter().rev().map(|&(dx, dy)| (x - dx, y + dy));
            let right = half.iter().map(|&(dx, dy)| (x + dx, y + dy));
            svg.polygon(&right.chain(left).collect::<Vec<_>>(), fill);
        };
        match self {
            Face::De15Socket | Face::De9Socket | Face::De9Plug => {
                symmetric(svg, &[(106, -52), (114, -42), (99, 44), (90, 52)], SHADE);
            }
            Face::MiniDin6Socket => {
                svg.circle((x, y), 64, SHADE);
                symmetric(svg, &[(8, -64), (8, -54)], PAPER);
                symmetric(svg, &[(7, -38), (7, -6)], INK);
            }
            Face::Modular4Socket => {
                symmetric(svg, &[(72, -60), (72, 60)], SHADE);
                let opening = [(57, -46), (57, 20), (30, 20), (30, 34), (18, 34), (18, 50)];
                symmetric(svg, &opening, PAPER);
            }
            Face::UsbASocket => {
                symmetric(svg, &[(108, -46), (108, 46)], SHADE);
                symmetric(svg, &[(96, -36), (96, -2)], INK);
            }
            Face::Coaxial => {
                svg.circle((x, y), 50, Role::Ground.colour());
                svg.circle((x, y), 38, SHADE);
                svg.circle((x, y), 11, Role::Signal.colour());
            }
        }
    }

    /// Draws it from the front and from the back, below `top`, with the contacts in use coloured.
    pub fn draw(self, svg: &mut Svg, top: i32, used: &[(usize, Role)]) {
        let views: &[(i32, i32, &str)] = match self {
            Face::Coaxial => &[(MIDDLE, 1, "from the front")],
            // Their legs are not laid out as their contacts are, so the back would tell nothing.
            Face::Modular4Socket => &[(MIDDLE, 1, "from the front, with the latch's slot down")],
            Face::UsbASocket => &[(MIDDLE, 1, "from the front, with the tongue at the top")],
            _ => &[
                (MIDDLE - 185, 1, "from the front"),
                (MIDDLE + 185, -1, "from the back"),
            ],
        };
        for &(x, mirror, view) in views {
            let y = top + 85;
            self.outline(svg, (x, y));
            for (number, (dx, dy)) in (1..).zip(self.contacts()) {
                let role = used.iter().find(|(used, _)| *used == number);
                let at = (x + mirror * dx, y + dy);
                contact(svg, at, number, role.map(|&(_, role)| role));
            }
            let caption = format!("{}, {view}", self.name());
            svg.text((x, y + 84), Anchor::Middle, &caption);
        }
        let key = match self {
            Face::Coaxial => "Blue is the centre, and grey is the shield.",
            _ => "Blue is a signal, grey is ground and red is power. Leave white contacts open.",
        };
        svg.text((MIDDLE, top + HEIGHT - 24), Anchor::Middle, key);
    }
}

/// A numbered contact, coloured by what it carries.
pub fn contact(svg: &mut Svg, at: Point, number: usize, role: Option<Role>) {
    svg.circle(at, 12, role.map_or(PAPER, Role::colour));
    let ink = role.map_or("", |_| r##" fill="#fff""##);
    svg.styled(at, Anchor::Middle, ink, &number.to_string());
}
