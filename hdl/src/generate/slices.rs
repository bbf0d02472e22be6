//! Splits a combinational block into one for each signal that it assigns.
//!
//! rust-hdl makes one block of a whole module, so to a simulator every output depends on every
//! input. Clocks then seem to pass through logic, and every handshake is a loop to be iterated.

use std::collections::{BTreeMap, BTreeSet};

use super::lines::{self, Line};

/// The blocks that `lines` come to.
pub fn split(lines: &[Line]) -> String {
    let groups: BTreeMap<&str, usize> = groups(lines);
    let numbers: BTreeSet<usize> = groups.values().copied().collect();
    (numbers.into_iter())
        .map(|number: usize| {
            match &lines::slice(lines, |signal: &str| groups[signal] == number)[..] {
                [only] => format!("    always @(*) {}\n", only.text.trim_start()),
                several => {
                    let body: String = several
                        .iter()
                        .flat_map(|line: &Line| [line.text, "\n"])
                        .collect();
                    format!("    always @(*) begin\n{body}    end\n")
                }
            }
        })
        .collect()
}

/// Numbers the assigned signals. Two share a number if one uses a passing value of the other.
pub fn groups<'a>(lines: &[Line<'a>]) -> BTreeMap<&'a str, usize> {
    let last_assigned: BTreeMap<&str, usize> = (lines.iter().enumerate())
        .filter_map(|(number, line)| Some((line.target?, number)))
        .collect();
    let mut groups: BTreeMap<&str, usize> = last_assigned.clone();
    for (number, line) in lines.iter().enumerate() {
        for used in line
            .uses()
            .filter(|word| last_assigned.get(word) > Some(&number))
        {
            for target in lines::affected(&lines[number..]) {
                let (from, to): (usize, usize) = (groups[used], groups[target]);
                groups
                    .values_mut()
                    .filter(|group| **group == from)
                    .for_each(|group| *group = to);
            }
        }
    }
    groups
}
