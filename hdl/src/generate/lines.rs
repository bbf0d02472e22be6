//! The lines of an `always` block as rust-hdl lays them out: one assignment or keyword to a line,
//! indented by depth.

/// The names, keywords and numbers in some Verilog.
pub fn words(verilog: &str) -> impl Iterator<Item = &str> {
    verilog
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '$')
        .filter(|word: &&str| !word.is_empty())
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    depth: usize,
    /// The signal that the line assigns.
    pub target: Option<&'a str>,
    first_word: Option<&'a str>,
}

impl<'a> Line<'a> {
    fn new(text: &'a str) -> Line<'a> {
        let first_word: Option<&str> = words(text).next();
        Line {
            text,
            depth: text.len() - text.trim_start().len(),
            target: first_word.filter(|_| text.ends_with(';')),
            first_word,
        }
    }

    /// The words that may be signals that it reads.
    pub fn uses(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        words(self.text).skip(usize::from(self.target.is_some()))
    }

    fn starts_statement(&self) -> bool {
        self.target.is_some() || matches!(self.first_word, Some("if" | "case"))
    }

    /// Whether it goes on with the statement that `first` starts.
    fn continues(&self, first: &Line) -> bool {
        let closing: bool = matches!(self.first_word, Some("else" | "end" | "endcase"));
        self.depth > first.depth || (self.depth == first.depth && closing)
    }
}

/// What comes before a module's combinational block, its body, and what comes after.
pub fn find_block(module: &str) -> Option<(&str, &str, &str)> {
    let (before, rest): (&str, &str) = module.split_once("    always @(*) begin\n")?;
    let (body, after): (&str, &str) = rest.split_once("\n    end\n")?;
    Some((before, body, after))
}

pub fn parse(body: &str) -> Vec<Line<'_>> {
    (body.lines().filter(|text: &&str| !text.trim().is_empty()))
        .map(Line::new)
        .collect()
}

/// The lines of the statement that starts at the first of `lines`, with any later `else`.
fn statement<'a, 'b>(lines: &'a [Line<'b>]) -> &'a [Line<'b>] {
    &lines[..=lines[1..]
        .iter()
        .take_while(|line| line.continues(&lines[0]))
        .count()]
}

/// The signals whose values depend on the first of `lines`.
pub fn affected<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = &'a str> {
    statement(lines)
        .iter()
        .filter_map(|line: &Line| line.target)
}

/// The statements that assign the `chosen` signals, under their conditions.
pub fn slice<'a>(lines: &[Line<'a>], chosen: impl Fn(&str) -> bool) -> Vec<Line<'a>> {
    let mut kept: Vec<Line> = Vec::new();
    let mut rest: &[Line] = lines;
    while let [line, ..] = rest {
        if line.starts_statement() && !affected(rest).any(&chosen) {
            rest = &rest[statement(rest).len()..];
        } else {
            kept.push(*line);
            rest = &rest[1..];
        }
    }
    kept
}
