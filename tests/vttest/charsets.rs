//! Menu 3: character sets, against the code tables in chapter 2 of the Programmer Reference.

use super::screen::Screen;
use super::walk::Walk;

const ASCII: &str = "US ASCII";
const BRITISH: &str = "British";
const GRAPHICS: &str = "DEC Special graphics and line drawing";
const SUPPLEMENTAL: &str = "DEC Supplemental";

/// The codes that a national set may replace, and what each has there.
const REPLACED: &str = "#@[\\]^_`{|}~";
const NATIONAL: [(&str, &str); 11] = [
    (BRITISH, "£@[\\]^_`{|}~"),
    ("Dutch", "£¾ĳ½|^_`¨ƒ¼´"),
    ("Finnish", "#@ÄÖÅÜ_éäöåü"),
    ("French", "£à°ç§^_`éùè¨"),
    ("French Canadian", "#àâçêî_ôéùèû"),
    ("German", "#§ÄÖÜ^_`äöüß"),
    ("Italian", "£§°çé^_ùàòèì"),
    ("Norwegian/Danish", "#ÄÆØÅÜ_äæøåü"),
    ("Spanish", "£§¡Ñ¿^_`°ñç~"),
    ("Swedish", "#ÉÄÖÅÜ_éäöåü"),
    ("Swiss", "ùàéçêîèôäöüû"),
];
/// DEC Special Graphics from `_` on.
pub const LINE_DRAWING: &str = " ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

pub fn walk(vttest: &mut Walk) {
    vttest.choose(3);
    let installed = vttest.open(8, "3.8");
    // A VT220 has neither of the VT100's alternate ROMs, so the last two stay ASCII.
    for (index, set) in [ASCII, BRITISH, GRAPHICS, ASCII, ASCII]
        .into_iter()
        .enumerate()
    {
        chart(&installed, index, 10, set);
        chart(&installed, index, 48, set);
    }
    vttest.close();

    // Until told otherwise vttest designates `A`, meaning the VT320's Latin-1.
    shifts(vttest, "default", [ASCII, BRITISH, BRITISH, BRITISH]);
    designate_and_shift(
        vttest,
        "multinational",
        [GRAPHICS, SUPPLEMENTAL, GRAPHICS, SUPPLEMENTAL],
    );

    vttest.choose(3);
    let sets: Vec<_> = NATIONAL.iter().map(|set| set.0).chain([ASCII]).collect();
    for (round, four) in sets.chunks(4).enumerate() {
        designate_and_shift(
            vttest,
            &format!("national{round}"),
            four.try_into().unwrap(),
        );
    }

    vttest.open(12, "3.12").says("not implemented", 1);
    vttest.close();
    keyboard_in_g0(vttest);

    vttest.choose(1);
    vttest.choose(2);
    let highlighted = vttest.open(8, "3.2");
    highlighted
        .has_at(8, 13, "£")
        .has_rendition(8, 13, "reverse")
        .has_rendition(8, 14, "plain");
    vttest.close();
}

fn designate_and_shift(vttest: &mut Walk, round: &str, sets: [&str; 4]) {
    for (item, set) in (4..).zip(sets) {
        vttest.choose(item);
        vttest.choose_named(set);
    }
    shifts(vttest, round, sets);
}

/// `sets` are those in G0 to G3.
fn shifts(vttest: &mut Walk, round: &str, sets: [&str; 4]) {
    let in_and_out = vttest.open(9, &format!("3.9-{round}"));
    chart(&in_and_out, 0, 10, sets[0]);
    chart(&in_and_out, 1, 10, sets[1]);
    vttest.close();

    const GL: usize = 5;
    const GR: usize = 40;
    let locking = vttest.open(10, &format!("3.10-{round}"));
    for (index, (g, half)) in [(1, GR), (2, GL), (2, GR), (3, GL), (3, GR)]
        .into_iter()
        .enumerate()
    {
        chart(&locking, index, half, sets[g]);
    }
    vttest.close();

    single_shifts(&vttest.open(11, &format!("3.11a-{round}")), sets[2]);
    single_shifts(&vttest.next(&format!("3.11b-{round}")), sets[3]);
    vttest.close();
}

/// vttest draws the key caps in the set chosen for G0, which by now is Spanish.
fn keyboard_in_g0(vttest: &mut Walk) {
    let keyboard = vttest.open(13, "3.13");
    for cap in ["£", "§", "Ñ", "ñ"] {
        keyboard.says(cap, 1);
    }
    vttest.press("<Return>");
    vttest.close();
}

/// One of a screen's charts: three rows of 32 codes under a heading.
fn chart(screen: &Screen, index: usize, column: usize, set: &str) {
    let codes: Vec<_> = (b' '..=b'~').collect();
    for (row, codes) in (4 + 4 * index..).zip(codes.chunks(32)) {
        let characters: String = codes.iter().map(|&code| character(set, code)).collect();
        screen.has_at(row, column, &format!("{characters:32}"));
    }
}

/// The brackets are ASCII only if each shift lasts for one character.
fn single_shifts(screen: &Screen, set: &str) {
    for (index, code) in (b' '..=b'~').enumerate() {
        let entry = format!("{code:3}: ({})", character(set, code));
        screen.has_at(5 + index % 16, 5 + 12 * (index / 16), &entry);
    }
}

fn character(set: &str, code: u8) -> char {
    let ascii = char::from(code);
    match (set, code) {
        (ASCII, _) | (_, b' ') | (GRAPHICS, ..b'_') => ascii,
        (GRAPHICS, _) => LINE_DRAWING.chars().nth((code - b'_').into()).unwrap(),
        (SUPPLEMENTAL, _) => supplemental(code | 0x80),
        _ => {
            let (_, own) = NATIONAL.iter().find(|national| national.0 == set).unwrap();
            let place = REPLACED.find(ascii);
            place.map_or(ascii, |place| own.chars().nth(place).unwrap())
        }
    }
}

/// Latin-1, but for five characters and the reserved codes.
fn supplemental(code: u8) -> char {
    match code {
        0xA8 => '¤',
        0xD7 => 'Œ',
        0xDD => 'Ÿ',
        0xF7 => 'œ',
        0xFD => 'ÿ',
        0xA4 | 0xA6 | 0xAC..=0xAF | 0xB4 | 0xB8 | 0xBE | 0xD0 | 0xDE | 0xF0 | 0xFE => '␦',
        _ => char::from(code),
    }
}
