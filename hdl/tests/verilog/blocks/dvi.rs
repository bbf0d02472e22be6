//! The TMDS encoder and the gearbox.

use std::collections::{BTreeMap, VecDeque};

use crate::bench::Bench;

/// DVI 1.0, figure 3-5, by C1 and C0.
const CONTROL: [u32; 4] = [0b1101010100, 0b0010101011, 0b0101010100, 0b1010101011];

/// Another encoder's character for each running disparity and value.
fn recorded() -> BTreeMap<(i32, u8), u32> {
    let rows = include_str!("../../../../tests/vectors/tmds.txt").lines();
    let mut characters = BTreeMap::new();
    for (row, value) in rows.filter(|row| !row.starts_with('#')).zip(0..=u8::MAX) {
        for (text, disparity) in row.split_whitespace().skip(1).zip((-8..).step_by(2)) {
            characters.insert((disparity, value), u32::from_str_radix(text, 16).unwrap());
        }
    }
    characters
}

fn excess(character: u32) -> i32 {
    2 * character.count_ones() as i32 - 10
}

#[test]
fn the_encoder_agrees_with_another_on_every_value_at_every_disparity() {
    let recorded = recorded();
    // The values that lead from blanking to each disparity.
    let mut routes: BTreeMap<i32, Vec<u8>> = BTreeMap::from([(0, Vec::new())]);
    for _ in 0..4 {
        for (&(from, value), &character) in &recorded {
            if let Some(route) = routes.get(&from).cloned() {
                (routes.entry(from + excess(character))).or_insert([route, vec![value]].concat());
            }
        }
    }
    assert!(routes.keys().copied().eq((-8..=8).step_by(2)));

    let mut encoder = Bench::new("soc$dvi$blue");
    let mut due: VecDeque<u32> = VecDeque::new();
    let mut send = |active: bool, value: u8, expected: u32| {
        encoder.set("active", active);
        encoder.set("data", value);
        encoder.set("control", value % 4);
        encoder.tick();
        due.push_back(expected);
        if due.len() == 2 {
            assert_eq!(Some(encoder.get("character")), due.pop_front());
        }
    };
    for route in routes.values() {
        for last in 0..=u8::MAX {
            // The black pixel at the end shows what became of the disparity.
            let mut disparity = 0;
            for &value in route.iter().chain(&[last, 0]) {
                let character = recorded[&(disparity, value)];
                send(true, value, character);
                disparity += excess(character);
            }
            send(false, last, CONTROL[usize::from(last % 4)]);
        }
    }
}

/// A gearbox whose blue channel is given a count.
struct Gearbox {
    bench: Bench,
    count: u32,
    bit_clocks: usize,
    /// The bit clocks that had passed when each character was given.
    given: Vec<usize>,
    sent: Vec<u32>,
}

impl Gearbox {
    fn new() -> Gearbox {
        Gearbox {
            bench: Bench::new("soc$dvi$gearbox"),
            count: 0,
            bit_clocks: 0,
            given: Vec::new(),
            sent: Vec::new(),
        }
    }

    /// Gives a pixel clock, and then some bit clocks.
    fn run(&mut self, bit_clocks: usize) {
        self.bench.set("blue_character", character(self.count));
        self.bench.tick();
        self.count += 1;
        self.given.push(self.bit_clocks);
        for _ in 0..bit_clocks {
            self.bench.set("bit_clock", true);
            self.sent.push(self.bench.get("blue_bits"));
            self.bench.set("bit_clock", false);
            self.bench.get("blue_bits");
        }
        self.bit_clocks += bit_clocks;
    }

    /// Runs with these bit clocks to each pixel clock, over and over. After five pixels, every
    /// character must come out whole, and each pair be taken well clear of its changes.
    fn assert_steady(&mut self, pattern: &[usize]) {
        let first = (self.given.len() + 5).next_multiple_of(2);
        for &bit_clocks in pattern.iter().cycle().take(24) {
            self.run(bit_clocks);
        }
        let characters = first..first + 12;
        let expected: Vec<u32> = (characters.clone())
            .flat_map(|count| (0..5).map(move |pair| character(count as u32) >> (2 * pair) & 3))
            .collect();
        let start = (self.sent.windows(expected.len()))
            .rposition(|window| window == expected)
            .expect("the characters come out in order, with no gap");
        for (pair, count) in characters.step_by(2).enumerate() {
            let taken = start + 10 * pair;
            let (changed, next) = (self.given[count + 1], self.given[count + 3]);
            assert!(taken - changed >= 4 && next - taken > 3, "{pattern:?}");
        }
    }
}

fn character(count: u32) -> u32 {
    count * 389 % 1024
}

#[test]
fn the_gearbox_starts_in_any_phase_and_recovers_from_any_slip() {
    for early in 0..10 {
        let mut gearbox = Gearbox::new();
        gearbox.run(early);
        gearbox.assert_steady(&[5]);
        gearbox.run(2 * early);
        gearbox.assert_steady(&[5]);
    }
}

/// When the clocks' edges meet, the bit clock may come first on one pixel and second on the next.
#[test]
fn the_gearbox_does_not_follow_an_edge_that_wavers() {
    for early in 0..10 {
        let mut gearbox = Gearbox::new();
        gearbox.run(early);
        for pattern in [[5, 6, 5, 4], [6, 5, 4, 5]] {
            // The ring may have to move once, when it first sees the other side of the edge.
            pattern.into_iter().for_each(|clocks| gearbox.run(clocks));
            gearbox.assert_steady(&pattern);
        }
    }
}
