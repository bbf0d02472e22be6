//! Scan codes and layouts against other people's tables: the pc-keyboard crate, and XKB.

use std::collections::HashMap;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use pc_keyboard::{KeyState, ScancodeSet, ScancodeSet2};
use vt220_sim::keyboard::{Keyboard, Kind, Position, Stroke, position_named};
use xkeysym::Keysym;

use super::rig::Rig;

/// The keys of the main keypad, by XKB's names and by ours.
fn main_keys() -> Vec<(String, Position)> {
    let rows = [
        ("AE", "1 2 3 4 5 6 7 8 9 0 Minus Equal"),
        ("AD", "Q W E R T Y U I O P BracketLeft BracketRight"),
        ("AC", "A S D F G H J K L Semicolon Quote"),
        ("AB", "Z X C V B N M Comma Period Slash"),
    ];
    let mut keys = named("TLDE=Backquote BKSL=Backslash LSGT=IntlBackslash");
    for (row, names) in rows {
        for (name, column) in names.split(' ').zip(1..) {
            let position = ["", "Key", "Digit"]
                .iter()
                .find_map(|start| position_named(&format!("{start}{name}")));
            keys.push((format!("{row}{column:02}"), position.unwrap()));
        }
    }
    keys
}

fn named(pairs: &str) -> Vec<(String, Position)> {
    let pairs = pairs
        .split_whitespace()
        .map(|pair| pair.split_once('=').unwrap());
    pairs
        .map(|(theirs, ours)| (theirs.to_owned(), position_named(ours).unwrap()))
        .collect()
}

fn bytes_of(kind: Kind, key: Position) -> Vec<u8> {
    let mut keyboard = Keyboard::new(kind);
    keyboard.queue(Stroke::Press(key));
    keyboard.queue(Stroke::Release(key));
    (0..200)
        .filter_map(|time| keyboard.next_byte(Duration::from_millis(time)))
        .collect()
}

fn xkb(keycodes: &str, symbols: &str) -> String {
    let mut compiler = Command::new("xkbcomp")
        .args(["-w0", "-xkb", "-", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("these tests need xkbcomp, from the packages x11-xkb-utils and xkb-data");
    let keymap = format!(
        r#"xkb_keymap {{ xkb_keycodes {{ include "{keycodes}" }}; xkb_types {{ include "complete" }};
        xkb_compat {{ include "complete" }}; xkb_symbols {{ include "{symbols}" }}; }};"#
    );
    compiler
        .stdin
        .take()
        .unwrap()
        .write_all(keymap.as_bytes())
        .unwrap();
    let output = compiler.wait_with_output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout)
        .unwrap()
        .split_whitespace()
        .collect()
}

#[test]
fn the_pc_keyboard_sends_set_2() {
    let renamed = named(
        "Oem8=Backquote OemMinus=Minus OemPlus=Equal Oem4=BracketLeft Oem6=BracketRight Oem7=Backslash
        Oem5=IntlBackslash Oem1=Semicolon Oem3=Quote OemComma=Comma OemPeriod=Period Oem2=Slash
        Return=Enter Spacebar=Space LShift=ShiftLeft RShift=ShiftRight LControl=ControlLeft
        RControl=ControlRight LAlt=AltLeft RAltGr=AltRight LWin=MetaLeft RWin=MetaRight
        Apps=ContextMenu NumpadLock=NumLock NumpadPeriod=NumpadDecimal",
    );
    let mut checked = 0;
    for prefix in [&[][..], &[0xE0]] {
        for code in 1..=0x83 {
            let bytes = [prefix, &[code], prefix, &[0xF0, code]].concat();
            let mut decoder = ScancodeSet2::new();
            let Some(event) = bytes
                .iter()
                .find_map(|byte| decoder.advance_state(*byte).ok().flatten())
            else {
                continue;
            };
            let name = format!("{:?}", event.code);
            let ours = (renamed
                .iter()
                .find(|(theirs, _)| *theirs == name)
                .map(|pair| pair.1))
            .or(position_named(&name.replace("Key", "Digit")))
            .or(position_named(&format!("Key{name}")));
            if let Some(position) =
                ours.filter(|ours| *ours != Position::PrintScreen && event.state == KeyState::Down)
            {
                assert_eq!(bytes_of(Kind::Ps2, position), bytes, "{name}");
                checked += 1;
            }
        }
    }
    // A 105-key keyboard, less Print Screen and Pause, whose longer codes have tests of their own.
    assert_eq!(checked, 103);
}

#[test]
fn the_lk201_sends_the_codes_that_xkb_has_for_it() {
    let keymap = xkb("digital_vndr/lk(lk201)", "us");
    let mut keys = main_keys();
    keys.retain(|(name, _)| !["TLDE", "LSGT"].contains(&name.as_str()));
    keys.extend(named(
        "AE00=Backquote AB00=IntlBackslash BKSP=Backspace TAB=Tab RTRN=Enter SPCE=Space LCTL=ControlLeft
        CAPS=CapsLock LFSH=ShiftLeft LCMP=MetaLeft UP=ArrowUp DOWN=ArrowDown LEFT=ArrowLeft
        RGHT=ArrowRight FIND=Home INS=Insert DELE=Delete SELE=End PGUP=PageUp PGDN=PageDown HELP=F15
        DO=F16 KPF1=NumLock KPF2=NumpadDivide KPF3=NumpadMultiply KPF4=NumpadSubtract KPSU=NumpadMinus
        KPCO=NumpadAdd KPEN=NumpadEnter KPDL=NumpadDecimal",
    ));
    keys.extend((0..10).flat_map(|digit| named(&format!("KP{digit}=Numpad{digit}"))));
    keys.extend(
        (1..=14)
            .chain(17..=20)
            .flat_map(|number| named(&format!("FK{number:02}=F{number}"))),
    );
    for (name, position) in keys {
        let line = format!("<{name}>={};", bytes_of(Kind::Lk201, position)[0]);
        assert!(keymap.contains(&line), "{line}");
    }
}

/// The keysyms of a key, by level.
fn keysyms<'a>(keymap: &'a str, key: &str) -> Vec<&'a str> {
    let (_, symbols) = keymap.split_once("xkb_symbols").unwrap();
    let (_, body) = symbols.split_once(&format!("key<{key}>{{")).unwrap();
    let (_, list) = body.split_once("]}").unwrap().0.rsplit_once('[').unwrap();
    list.split(',').collect()
}

#[test]
fn the_layouts_are_the_pc_layouts_of_xkb() {
    use Position::{AltRight, KeyC, KeyO, ShiftLeft};
    let characters: HashMap<&str, char> = (0..0x2100)
        .map(Keysym::new)
        .filter_map(|keysym| Some((keysym.name()?.strip_prefix("XK_")?, keysym.key_char()?)))
        .chain([
            ("Greek_mu", 'µ'),
            ("Oslash", 'Ø'),
            ("guillemotleft", '«'),
            ("guillemotright", '»'),
            ("masculine", 'º'),
        ])
        .collect();
    let accented = HashMap::from([
        ("dead_grave", "ò"),
        ("dead_acute", "ó"),
        ("dead_circumflex", "ô"),
        ("dead_tilde", "õ"),
        ("dead_diaeresis", "ö"),
        ("dead_cedilla", "ç"),
    ]);
    let languages = "north-american=us british=gb flemish=be canadian-french=ca danish=dk finnish=fi german=de
        dutch=nl italian=it swiss-french=ch(fr) swiss-german=ch swedish=se norwegian=no french=fr spanish=es";
    for (language, layout) in languages
        .split_whitespace()
        .map(|pair| pair.split_once('=').unwrap())
    {
        let keymap = xkb("evdev", &format!("pc+{layout}"));
        let mut rig = Rig::new(
            Kind::Ps2,
            &format!("personality=modern keyboard={language}"),
        );
        for (name, key) in main_keys() {
            let chords: [&[Position]; 3] = [&[key], &[ShiftLeft, key], &[AltRight, key]];
            let levels = if layout == "us" { 2 } else { 3 };
            for (level, (chord, keysym)) in chords
                .iter()
                .zip(keysyms(&keymap, &name))
                .enumerate()
                .take(levels)
            {
                let mut typed = rig.chord(chord);
                let expected = match accented.get(keysym) {
                    Some(letter) => {
                        typed += &rig.chord(&[if *letter == "ç" { KeyC } else { KeyO }]);
                        letter.to_string()
                    }
                    None => characters
                        .get(keysym)
                        .map(char::to_string)
                        .unwrap_or_default(),
                };
                // XKB adds many symbols that are not on the keycaps.
                let is_extra = level == 2 || (layout, name.as_str(), level) == ("fr", "TLDE", 1);
                if !(is_extra && ["", "o", "c"].contains(&typed.as_str())) {
                    assert_eq!(typed, expected, "{language} {name} level {level}: {keysym}");
                }
            }
        }
    }
}
