//! Folds a module's flip-flops into it, with the logic that only they use, as one clocked block.
//!
//! rust-hdl makes a module of each flip-flop. A simulator then works out and copies every one's
//! input in every cycle, where in a clocked block an idle device costs it only a test or two.

use std::collections::{BTreeMap, BTreeSet};

use super::lines::{self, Line, words};
use super::slices;

/// Whether `module` is rust-hdl's `DFF`.
pub fn is_one(module: &str) -> bool {
    module.contains(" q <= d;")
}

/// Gives the new declarations, the clocked block, and the lines that stay combinational.
pub fn fold<'a>(declarations: &str, lines: &[Line<'a>]) -> (String, String, Vec<Line<'a>>) {
    let names: Vec<&str> = (declarations.lines())
        .filter_map(|line: &str| line.trim().strip_prefix(".d(")?.strip_suffix("$d),"))
        .collect();
    if names.is_empty() {
        return (declarations.to_owned(), String::new(), lines.to_vec());
    }
    let port = |signal: &str, suffix: &str| -> bool {
        signal
            .strip_suffix(suffix)
            .is_some_and(|name: &str| names.contains(&name))
    };
    let locals: BTreeSet<&str> = locals(declarations);
    let moved: BTreeSet<&str> = private(lines, |signal: &str| {
        port(signal, "$d") || locals.contains(signal)
    });

    // A flip-flop whose input nothing reads is assigned directly, and holds its value by default.
    let holds = |line: &Line| -> bool {
        let name: Option<&str> = line
            .target
            .and_then(|target: &str| target.strip_suffix("$d"));
        name.is_some_and(|name: &str| line.text == format!("        {name}$d = {name}$q;"))
    };
    let used: BTreeSet<&str> = lines.iter().flat_map(Line::uses).collect();
    let direct = |signal: &str| -> bool {
        port(signal, "$d") && moved.contains(signal) && !used.contains(signal)
    };
    let mut body: String = String::new();
    for line in lines::slice(lines, |signal: &str| moved.contains(signal)) {
        match line.target.filter(|target: &&str| direct(target)) {
            Some(_) if holds(&line) => continue,
            Some(_) => body += &line.text.replacen("$d", "$q", 1).replacen(" = ", " <= ", 1),
            None => body += line.text,
        }
        body += "\n";
    }
    for name in names.iter().filter(|name| !direct(&format!("{name}$d"))) {
        body += &format!("        {name}$q <= {name}$d;\n");
    }

    (
        redeclare(
            declarations,
            |signal: &str| port(signal, "$q"),
            |signal: &str| port(signal, "$clock") || direct(signal),
        ),
        format!("    always @(posedge clock) begin\n{body}    end\n"),
        lines::slice(lines, |signal: &str| {
            !moved.contains(signal) && !port(signal, "$clock")
        }),
    )
}

fn locals(declarations: &str) -> BTreeSet<&str> {
    (declarations.lines())
        .skip_while(|line: &&str| line.trim() != "// Local signals")
        .skip(1)
        .take_while(|line: &&str| line.ends_with(';'))
        .filter_map(|line: &str| words(line).last())
        .collect()
}

/// The `candidates` that affect only each other.
fn private<'a>(lines: &[Line<'a>], candidate: impl Fn(&str) -> bool) -> BTreeSet<&'a str> {
    let groups: BTreeMap<&str, usize> = slices::groups(lines);
    let mut private: BTreeSet<&str> = groups
        .keys()
        .copied()
        .filter(|signal| candidate(signal))
        .collect();
    loop {
        let size: usize = private.len();
        for (number, line) in lines.iter().enumerate() {
            if lines::affected(&lines[number..]).any(|target: &str| !private.contains(target)) {
                for group in line
                    .uses()
                    .chain(line.target)
                    .filter_map(|word: &str| groups.get(word))
                {
                    private.retain(|signal: &&str| groups[signal] != *group);
                }
            }
        }
        if private.len() == size {
            return private;
        }
    }
}

/// Drops the flip-flops' instances and the signals that are `gone`, and makes registers of those
/// that are `state`. The FPGA starts every register at zero.
fn redeclare(
    declarations: &str,
    state: impl Fn(&str) -> bool,
    gone: impl Fn(&str) -> bool,
) -> String {
    /// The header, three ports and the closing bracket.
    const INSTANCE_LINES: usize = 5;
    let all: Vec<&str> = declarations.split_inclusive('\n').collect();
    let mut kept: String = String::new();
    let mut rest: &[&str] = &all;
    while let [line, later @ ..] = rest {
        let declared: Option<&str> = words(line)
            .last()
            .filter(|_| matches!(words(line).next(), Some("reg" | "wire")));
        if later
            .first()
            .is_some_and(|next: &&str| next.trim().starts_with(".d("))
        {
            rest = &rest[INSTANCE_LINES..];
            continue;
        } else if declared.is_some_and(&state) {
            kept += &line.replacen("wire", "reg", 1).replacen(';', " = 0;", 1);
        } else if !declared.is_some_and(&gone) {
            kept += line;
        }
        rest = later;
    }
    kept
}
