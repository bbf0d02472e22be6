//! Splits each of rust-hdl's `always @(*)` blocks into one block for each signal that it assigns.
//!
//! rust-hdl makes one block of a whole module, so to a simulator every output depends on every
//! input. Clocks then seem to pass through logic, and every handshake is a loop, which makes
//! Verilator ten times slower. The logic is the same either way.

use std::collections::BTreeMap;

use crate::names::words;

const OPEN: &str = "    always @(*) begin\n";
const CLOSE: &str = "\n    end\n";

/// A line of a block, as rust-hdl lays them out: one assignment or keyword, indented by depth.
struct Line<'a> {
    text: &'a str,
    depth: usize,
}

impl<'a> Line<'a> {
    fn new(text: &'a str) -> Line<'a> {
        Line {
            text,
            depth: text.len() - text.trim_start().len(),
        }
    }

    /// The signal that the line assigns.
    fn target(&self) -> Option<&'a str> {
        self.text.ends_with(';').then(|| words(self.text).next())?
    }

    fn starts_statement(&self) -> bool {
        self.target().is_some() || matches!(words(self.text).next(), Some("if" | "case"))
    }

    /// Whether it goes on with the statement that `first` starts.
    fn continues(&self, first: &Line) -> bool {
        let closing: bool = matches!(words(self.text).next(), Some("else" | "end" | "endcase"));
        self.depth > first.depth || (self.depth == first.depth && closing)
    }
}

/// The lines of the statement that starts at the first of `lines`.
fn statement<'a, 'b>(lines: &'a [Line<'b>]) -> &'a [Line<'b>] {
    &lines[..=lines[1..]
        .iter()
        .take_while(|line| line.continues(&lines[0]))
        .count()]
}

/// Splits the block of one module, if it has one.
pub fn split(module: &str) -> String {
    let Some((before, (body, after))) = (module.split_once(OPEN))
        .and_then(|(before, rest)| Some((before, rest.split_once(CLOSE)?)))
    else {
        return module.to_owned();
    };
    let lines: Vec<Line> = body
        .lines()
        .filter(|text| !text.trim().is_empty())
        .map(Line::new)
        .collect();
    let groups: BTreeMap<&str, usize> = groups(&lines);
    let mut numbers: Vec<usize> = groups.values().copied().collect();
    numbers.sort_unstable();
    numbers.dedup();
    let blocks: String = (numbers.into_iter())
        .map(|number: usize| slice(&lines, |signal: &str| groups[signal] == number))
        .collect();
    format!("{before}{blocks}{after}")
}

/// Numbers the assigned signals. Two share a number if one uses a passing value of the other.
fn groups<'a>(lines: &[Line<'a>]) -> BTreeMap<&'a str, usize> {
    let last_assigned: BTreeMap<&str, usize> = (lines.iter().enumerate())
        .filter_map(|(number, line)| Some((line.target()?, number)))
        .collect();
    let mut groups: BTreeMap<&str, usize> = last_assigned.clone();
    for (number, line) in lines.iter().enumerate() {
        // A condition affects the rest of its statement, which includes any later `else`.
        let affected: &[Line] = statement(&lines[number..]);
        for used in words(line.text).filter(|word| last_assigned.get(word) > Some(&number)) {
            for target in affected.iter().filter_map(Line::target) {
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

/// A block of the statements that assign the `chosen` signals.
fn slice(lines: &[Line], chosen: impl Fn(&str) -> bool) -> String {
    let mut kept: Vec<&str> = Vec::new();
    let mut rest: &[Line] = lines;
    while let [line, ..] = rest {
        let whole: &[Line] = statement(rest);
        if line.starts_statement() && !whole.iter().filter_map(Line::target).any(&chosen) {
            rest = &rest[whole.len()..];
        } else {
            kept.push(line.text);
            rest = &rest[1..];
        }
    }
    match kept[..] {
        [only] => format!("    always @(*) {}\n", only.trim_start()),
        _ => format!("{OPEN}{}{CLOSE}", kept.join("\n")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(lines: &[&str]) -> String {
        let lines: Vec<_> = lines.iter().map(|line| format!("        {line}")).collect();
        format!("{OPEN}{}{CLOSE}", lines.join("\n"))
    }

    #[test]
    fn each_signal_keeps_the_conditions_that_it_is_under() {
        let whole = block(&[
            "c = k;",
            "a = 0;",
            "if (x) begin",
            "    b = 1;",
            "end",
            "else begin",
            "    b = 0;",
            "    a = 1;",
            "end",
        ]);
        let b = block(&[
            "if (x) begin",
            "    b = 1;",
            "end",
            "else begin",
            "    b = 0;",
            "end",
        ]);
        let a = block(&[
            "a = 0;",
            "if (x) begin",
            "end",
            "else begin",
            "    a = 1;",
            "end",
        ]);
        assert_eq!(split(&whole), format!("    always @(*) c = k;\n{b}{a}"));
    }

    #[test]
    fn a_signal_stays_with_those_that_use_its_passing_value() {
        for middle in [
            &["b = a;"][..],
            &[
                "b = 0;",
                "if (a) begin",
                "end",
                "else begin",
                "    b = 1;",
                "end",
            ],
        ] {
            let whole = block(&[&["a = x;"], middle, &["a = y;"]].concat());
            assert_eq!(split(&whole), whole);
        }
    }
}
