//! Reading a script.

use vt220_hdl::boards::Board;

/// A named list of steps, which starts from a terminal in its initial state.
pub struct Case {
    pub name: String,
    pub settings: Vec<(String, String)>,
    pub printer: bool,
    /// Whether screen memory must be large or small, if that matters.
    large_screen: Option<bool>,
    pub steps: Vec<Step>,
}

impl Case {
    /// Whether the board has the memory and the pins that the case needs.
    pub fn suits(&self, board: &Board) -> bool {
        (self.large_screen).is_none_or(|large| large == board.memory.large_screen)
            && (!self.printer || board.pin("printer_tx").is_some())
    }
}

pub struct Step {
    pub line: usize,
    pub verb: String,
    pub argument: String,
}

pub fn parse(script: &str) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    let mut shared: Vec<(String, String)> = Vec::new();
    for (index, line) in script.lines().enumerate() {
        let (verb, argument) = line.split_once(' ').unwrap_or((line, ""));
        let settings = || {
            let pairs = argument
                .split(' ')
                .map(|pair| pair.split_once('=').expect("set NAME=VALUE"));
            pairs.map(|(name, value)| (name.to_owned(), value.to_owned()))
        };
        match (verb, cases.last_mut()) {
            ("" | "#", _) => {}
            ("=", _) => cases.push(Case {
                name: argument.to_owned(),
                settings: shared.clone(),
                printer: false,
                large_screen: None,
                steps: Vec::new(),
            }),
            ("set", None) => shared.extend(settings()),
            ("set", Some(case)) => case.settings.extend(settings()),
            ("printer", Some(case)) => case.printer = true,
            ("memory", Some(case)) if matches!(argument, "small" | "large") => {
                case.large_screen = Some(argument == "large");
            }
            (_, Some(case)) => case.steps.push(Step {
                line: index + 1,
                verb: verb.to_owned(),
                argument: argument.to_owned(),
            }),
            (_, None) => panic!("line {}: a step before the first case", index + 1),
        }
    }
    assert!(!cases.is_empty(), "the script has no case");
    cases
}

/// The bytes that `text` stands for.
pub fn unescape(text: &str) -> Vec<u8> {
    let Some((plain, rest)) = text.split_once('\\') else {
        return text.into();
    };
    let (escaped, rest): (Vec<u8>, &str) = match rest.as_bytes()[0] {
        b'x' => (
            vec![u8::from_str_radix(&rest[1..3], 16).expect("\\xNN")],
            &rest[3..],
        ),
        b'0'..=b'9' => {
            let (count, rest) = rest.split_once('{').expect("\\N{TEXT}");
            let mut depth = 1;
            let closes = |character: char| {
                depth += i32::from(character == '{') - i32::from(character == '}');
                depth == 0
            };
            let (repeated, rest) = rest.split_once(closes).expect("\\N{TEXT}");
            (
                unescape(repeated).repeat(count.parse().expect("\\N{TEXT}")),
                rest,
            )
        }
        letter => {
            let index = b"aberstn\\".iter().position(|&known| known == letter);
            (
                vec![
                    b"\x07\x08\x1b\r \t\n\\"
                        [index.unwrap_or_else(|| panic!("bad escape in {text}"))],
                ],
                &rest[1..],
            )
        }
    };
    [plain.into(), escaped, unescape(rest)].concat()
}
