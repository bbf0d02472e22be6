//! DECDLD streams, against section 4.16 of the Programmer Reference.

use vt220_fonts::{Dscs, Glyph, SoftSet, decdld};

use crate::{MANUAL_A, STREAM, assert_error, dots, load};

fn loaded(stream: &str) -> String {
    load(stream).keys().map(|name| name.character()).collect()
}

#[test]
fn the_manuals_example_decodes() {
    assert_eq!(dots(&load(STREAM), '!'), MANUAL_A.0);
    assert_eq!(load(b"\x901;1;1{ @ogcacgo/B?????B\x9c"), load(STREAM));
    assert_eq!(load("\u{90}1;1;1{ @ogcacgo/B?????B\u{9c}"), load(STREAM));
}

#[test]
fn the_manuals_example_encodes() {
    let stream = decdld(&SoftSet::from([(b'!', MANUAL_A)]), &" @".parse().unwrap());
    assert_eq!(stream, "\x1bP1;1;0;0;0;0{ @ogcacgo/B?????B\x1b\\");
}

#[test]
fn each_run_has_its_own_load_and_only_the_first_erases() {
    let set = SoftSet::from([
        (b'A', Glyph([0x80; 10])),
        (b'B', Glyph::default()),
        (b'~', Glyph([1; 10])),
    ]);
    assert_eq!(
        decdld(&set, &"B".parse().unwrap()),
        "\x1bP1;33;0;0;0;0{B~??????/N??????;???????/???????\x1b\\\x1bP1;94;1;0;0;0{B???????~/???????N\x1b\\"
    );
}

#[test]
fn loads_follow_the_terminals_rules() {
    assert_eq!(
        loaded("\x1bP{ @~;~\x1b\\"),
        "!",
        "the glyph for the space is dropped"
    );
    assert_eq!(
        loaded("\x1bP1;93{ @~;~;~\x1b\\"),
        "}~",
        "so is the one for DEL"
    );
    assert_eq!(loaded("\x1bP1;33{ @~;;~;\x1b\\"), "ABC");
    assert_eq!(loaded(&format!("{STREAM}text\x1bP1;33;1{{ @~\x1b\\")), "!A");
    assert_eq!(loaded(&format!("{STREAM}\x1bP1;33;2{{ @~\x1b\\")), "A");
    assert_eq!(
        loaded(&format!("\x1bP1;1|17/41\x1b\\{STREAM}")),
        "!",
        "DECUDK is passed over"
    );
    assert_eq!(
        dots(&load("\x1bP1;1{ @??????~~~~/~/~\x1b\\"), '!'),
        [3, 3, 3, 3, 3, 3, 0x80, 0x80, 0x80, 0x80]
    );
}

#[test]
fn what_a_vt220_would_not_load_is_an_error() {
    assert_error(
        "\n\x1bP1;1;1;15;0;2;12{ @~\x1b\\",
        "line 2: a VT220 ignores a DECDLD whose Pcms is 15",
    );
    assert_error(
        "\x1bP1;1;1;0;0;2{ @~\x1b\\",
        "line 1: a VT220 ignores a DECDLD whose Pt is 2",
    );
    assert_error("\x1bP1;1{ @~", "line 1: a DECDLD does not end with ST");
    assert_error("\x1bP1;1{   @~\x1b\\", "line 1: a soft set's name is");
}

#[test]
fn a_name_cannot_carry_anything_else_into_the_stream() {
    for name in ["", " ", "AB", "   @", "@\x1b\\", "é"] {
        assert!(name.parse::<Dscs>().is_err(), "{name:?}");
    }
    assert!("&%C".parse::<Dscs>().is_ok());
}
