//! Splits each combinational block of rust-hdl's Verilog into a block for each signal.
//!
//! rust-hdl puts all of a module's logic in one `always @(*)`. Verilator schedules a block as a
//! whole, so it finds loops between modules that are not there, and evaluates them again and again.
//! A copy of the block's conditions around only one signal's assignments gives that signal the same
//! value, so long as whatever reads a signal before its last assignment stays with it.

use std::collections::HashMap;

const OPENING: &str = "    always @(*) begin\n";
const CLOSING: &str = "\n    end\n";
/// The end of the name of a flip-flop's input.
const NEXT_STATE: &str = "$d";

/// A line of a block.
struct Line<'a> {
    text: &'a str,
    /// The signal that it assigns. The other lines are conditions and brackets.
    target: Option<&'a str>,
    reads: Vec<&'a str>,
}

impl<'a> Line<'a> {
    fn new(text: &'a str) -> Line<'a> {
        let mut words = (text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '$'))
            .filter(|word: &&str| !word.is_empty());
        Line {
            text,
            target: text.ends_with(';').then(|| words.next()).flatten(),
            reads: words.collect(),
        }
    }

    fn indent(&self) -> usize {
        self.text.len() - self.text.trim_start().len()
    }

    /// Whether this later line is still within the statement that `condition` opens.
    fn is_under(&self, condition: &Line<'_>) -> bool {
        self.indent() > condition.indent() || matches!(self.reads.first(), Some(&("end" | "else")))
    }
}

/// Verilog that does the same as `verilog`, and simulates twice as fast.
pub(super) fn slice(verilog: &str) -> String {
    let mut sliced: String = String::new();
    let mut rest: &str = verilog;
    while let Some((before, block)) = rest.split_once(OPENING)
        && let Some((body, after)) = block.split_once(CLOSING)
    {
        sliced += before;
        sliced += &slice_block(&body.lines().map(Line::new).collect::<Vec<Line<'_>>>());
        rest = after;
    }
    sliced + rest
}

fn slice_block(lines: &[Line<'_>]) -> String {
    let groups: HashMap<&str, usize> = groups(lines);
    let mut numbers: Vec<usize> = groups.values().copied().collect();
    numbers.sort_unstable();
    numbers.dedup();
    (numbers.into_iter())
        .map(|number: usize| {
            let kept: Vec<&str> = (lines.iter())
                .filter(|line| line.target.is_none_or(|target| groups[target] == number))
                .map(|line| line.text)
                .collect();
            format!("{OPENING}{}{CLOSING}", kept.join("\n"))
        })
        .collect()
}

/// Numbers the signals. Those with one number share a block.
fn groups<'a>(lines: &[Line<'a>]) -> HashMap<&'a str, usize> {
    let last_assigned: HashMap<&str, usize> = (lines.iter().enumerate())
        .filter_map(|(index, line)| Some((line.target?, index)))
        .collect();
    // Flip-flops close no loop, so their inputs stay together and share their conditions.
    let mut groups: HashMap<&str, usize> = (last_assigned.iter())
        .map(|(&name, &index)| match name.ends_with(NEXT_STATE) {
            true => (name, lines.len()),
            false => (name, index),
        })
        .collect();
    for (index, line) in lines.iter().enumerate() {
        let governed = lines[index + 1..]
            .iter()
            .take_while(|later| later.is_under(line));
        let readers: Vec<&str> = match line.target {
            Some(target) => vec![target],
            None => governed.filter_map(|later| later.target).collect(),
        };
        let early = (line.reads.iter())
            .filter(|name| last_assigned.get(*name).is_some_and(|&last| last > index));
        for name in early {
            for reader in &readers {
                let (from, to): (usize, usize) = (groups[reader], groups[name]);
                (groups.values_mut().filter(|number| **number == from)).for_each(|it| *it = to);
            }
        }
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    fn blocks(bodies: &[&str]) -> String {
        let indented = |body: &str| format!("        {}", body.replace('\n', "\n        "));
        (bodies.iter())
            .map(|body| format!("{OPENING}{}{CLOSING}", indented(body)))
            .collect()
    }

    #[test]
    fn each_signal_keeps_the_conditions_and_its_own_assignments() {
        let whole = blocks(&["a = 0;\nb = 0;\nif (x) begin\n    a = y;\n    b = a;\nend"]);
        let parts = [
            "a = 0;\nif (x) begin\n    a = y;\nend",
            "b = 0;\nif (x) begin\n    b = a;\nend",
        ];
        assert_eq!(slice(&whole), blocks(&parts));
    }

    #[test]
    fn a_signal_stays_with_whatever_reads_it_before_its_last_assignment() {
        for body in [
            "t = x;\na = t;\nt = y;",
            "t = x;\nif (t) begin\n    t = y;\nend\nelse begin\n    a = 1;\nend",
            "t = x;\ncase (t)\n    0:\n        begin\n            a = 1;\n        end\nendcase\nt = y;",
        ] {
            assert_eq!(slice(&blocks(&[body])), blocks(&[body]));
        }
    }
}
