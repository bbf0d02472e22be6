//! Real programs in colour. What each sends must leave the same text and colours here as on xterm.
//!
//! With `VT220_PICTURES=FOLDER`, the recordings are kept there, for `vt220 render` to draw.

use std::path::Path;
use std::{env, fs};

use tempfile::TempDir;
use vt220_sim::Kind;
use vt220_terminal::Headless;
use vt220_terminal::video::{ColourCell, NARROW_COLUMNS, PALETTE, ROW_TABLE, ROWS, Row};

use super::desktop::Desktop;
use super::tmux::record;
use crate::support::fast_config;

const SETTINGS: &str = "profile=linux";
/// Our own entry, and the two that a host without it is likely to be told.
const TERMS: [Option<&str>; 3] = [None, Some("xterm-256color"), Some("linux")];
/// Has xterm write its screen to a file, as XHTML.
const DUMP: &[u8] = b"\x1b[10i";

type Rgb = [i32; 3];

/// A cell of xterm's screen.
#[derive(Debug)]
struct Dumped {
    character: char,
    ink: Rgb,
    ground: Rgb,
    bold: bool,
    underline: bool,
}

fn rgb(colour: u8) -> Rgb {
    PALETTE[usize::from(colour)].map(|level| i32::from(level) * 0x55)
}

/// The colours below `count` that are nearest to `wanted`.
fn nearest(wanted: Rgb, count: u8) -> Vec<u8> {
    let distance = |&colour: &u8| {
        (0..3)
            .map(|gun| (rgb(colour)[gun] - wanted[gun]).pow(2))
            .sum::<i32>()
    };
    let least = (0..count).map(|colour| distance(&colour)).min().unwrap();
    (0..count)
        .filter(|colour| distance(colour) == least)
        .collect()
}

/// xterm's screen after `stream`, with our palette for its first sixteen colours.
fn shown_by_xterm(desktop: &Desktop, stream: &[u8]) -> Vec<Vec<Dumped>> {
    let names = (0..16).map(|colour| (format!("color{colour}"), colour));
    let names = names.chain([("foreground".into(), 7), ("background".into(), 0)]);
    let resources = Vec::from_iter(names.map(|(name, colour)| {
        let [red, green, blue] = rgb(colour);
        format!("*VT100.{name}: #{red:02x}{green:02x}{blue:02x}")
    }));
    let folder = desktop.xterm(&[stream, DUMP].concat(), &resources);
    let mut files = fs::read_dir(folder.path())
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let dump = files.find(|path| path.extension().is_some_and(|it| it == "xhtml"));
    let dump = fs::read_to_string(dump.expect("xterm's dump")).unwrap();
    between(&dump, "<pre>", "</pre>")
        .lines()
        .map(dumped_row)
        .collect()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

fn dumped_row(line: &str) -> Vec<Dumped> {
    let mut cells = Vec::new();
    for span in line.split_terminator("</span>") {
        let (tag, text) = span.split_once("'>").unwrap();
        let colour = |property: &str| -> Rgb {
            let percentages = between(tag, &format!("{property}: rgb("), "%)").split("%, ");
            let bytes = percentages.map(|it| (it.parse::<f64>().unwrap() * 2.55).round() as i32);
            Vec::from_iter(bytes).try_into().unwrap()
        };
        let text = text
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&amp;", "&");
        cells.extend(text.replace('\u{A0}', " ").chars().map(|character| Dumped {
            character,
            ink: colour("color"),
            ground: colour("background"),
            bold: tag.contains(" bd "),
            underline: tag.contains(" ul "),
        }));
    }
    cells
}

fn agrees(character: char, cell: ColourCell, theirs: &Dumped) -> bool {
    let inks = nearest(theirs.ink, 16);
    // xterm has a bold font, where we can only brighten. And we never let text vanish.
    let ink_agrees = inks.contains(&cell.ink())
        || theirs.bold && inks.iter().any(|ink| ink | 8 == cell.ink())
        || inks.contains(&cell.ground());
    let is_visible = cell.ink() != cell.ground() || theirs.ink == theirs.ground;
    character == theirs.character
        && nearest(theirs.ground, 8).contains(&cell.ground())
        && (cell.0 & ColourCell::UNDERLINE != 0) == theirs.underline
        && (character == ' ' || ink_agrees && is_visible)
}

/// `landmark` must be on the screen once `keys` have been typed.
fn compare(name: &str, script: &str, keys: &str, landmark: &str) {
    let (config, desktop) = (fast_config(Kind::Model, SETTINGS), Desktop::start());
    for term in TERMS {
        let home = TempDir::new().unwrap();
        let script =
            format!("mkdir docs src; seq 40 >list.txt; printf 'fn main() {{}}\\n' >a.rs; {script}");
        let stream = record(&config, home.path(), term, &script, keys, landmark);
        if let Some(folder) = env::var_os("VT220_PICTURES") {
            let file = format!("{name}-{}.vt", term.unwrap_or("ours"));
            fs::write(Path::new(&folder).join(file), &stream).unwrap();
        }
        let mut terminal = Headless::new(&config.settings().unwrap(), |_| {});
        terminal.feed(&stream);
        let (memory, theirs) = (
            terminal.display().screen(),
            shown_by_xterm(&desktop, &stream),
        );
        assert_eq!(theirs.len(), ROWS);
        for (row, theirs) in theirs.iter().enumerate() {
            assert_eq!(theirs.len(), NARROW_COLUMNS);
            let cells = &memory[usize::from(memory[ROW_TABLE + row] & Row::ADDRESS)..];
            for (column, character) in terminal.row_text(row).enumerate() {
                let (cell, theirs) = (ColourCell(cells[column]), &theirs[column]);
                assert!(
                    agrees(character, cell, theirs),
                    "TERM {term:?}, row {row}, column {column}: {character:?} in {} on {}, not {theirs:?}",
                    cell.ink(),
                    cell.ground(),
                );
            }
        }
    }
}

macro_rules! programs {
    ($($name:ident: $script:expr, $keys:expr, $landmark:expr;)+) => {
        $(#[test]
        fn $name() {
            compare(stringify!($name), $script, $keys, $landmark);
        })+
    };
}

programs! {
    mc: "exec mc --nosubshell --nomouse", "<Down><Down><F7>", "Enter directory name";
    htop: "exec htop --delay 100", "<Down><F6>", "Sort by";
    ncdu: "exec ncdu --color dark", "<Down>i", "Item info";
    whiptail: "exec whiptail --menu Fruit 14 40 4 a Apple b Banana c Cherry", "<Down>", "Cherry";
    dialog: "exec dialog --menu Fruit 14 40 4 a Apple b Banana c Cherry", "<Down>", "Cherry";
    nvim:
        "exec nvim --clean -n -c 'set number | vsplit list.txt' a.rs",
        "3<C-e>2<C-y>ddVj", "VISUAL LINE";
    emacs: "exec emacs -Q -nw a.rs -f c-mode", "<C-x>3<C-x>h", "Mark set";
    tmux:
        "tmux -u -S inner -f /dev/null new 'ls --color -l; sleep 60' \\; set destroy-unattached on \
         \\; split-window -h 'whiptail --menu Fruit 12 30 3 a Apple b Banana'",
        "<Down><C-b>o", "Banana";
    less: "ls --color -l /usr | less -R", "/share<Return>", "share";
    // Without that folder, fish would first read every man page.
    fish: "mkdir -p .local/share/fish/generated_completions; exec fish --private", "ls; echo \"$TERM\" nosuch<Return>ls <Tab><Tab>", "list.txt";
    the_shell_after_vim:
        "ls --color -l /usr/bin | head -40; vim -u DEFAULTS -n a.rs; echo back; sleep 60",
        "ix<C-[>:q!<Return>", "back";
}
