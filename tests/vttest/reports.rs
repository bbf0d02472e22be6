//! Menu 6: reports, by vttest's verdicts and section 4.17 of the Programmer Reference.

use super::screen::Screen;
use super::walk::{ANSWERBACK, Walk};

pub fn walk(vttest: &mut Walk) {
    vttest.choose(6);
    vttest.open(1, "6.1").says(&spelled(ANSWERBACK), 1);
    vttest.close();

    vttest.choose(2);
    vttest.press("<Return>");
    vttest.next("6.2").says("-- OK", 2);
    vttest.close();

    vttest
        .open(3, "6.3")
        .says("TERMINAL OK", 1)
        .says("-- OK", 2);
    vttest.close();

    let primary = vttest.open(4, "6.4");
    primary
        .says(&spelled("[?62;1;2;6;7;8;9c"), 1)
        .says("VT200 family", 1);
    vttest.close();

    vttest.open(5, "6.5").says("(VT220)", 1).says(" ok", 1);
    vttest.close();

    // A VT220 knows neither request. vttest waits, and takes Return for the answer.
    is_unanswered(&vttest.open(6, "6.6"), 6);
    vttest.press("<Return>");
    vttest.close();
    is_unanswered(&vttest.open(7, "6.7"), 7);
    vttest.press("<Return><Return>");
    vttest.close();
}

/// Nothing has gone to the host since the keys that picked `item`.
fn is_unanswered(screen: &Screen, item: usize) {
    screen.check(
        screen.replies.replace("\\r", "") == item.to_string(),
        "no reply",
    );
}

/// Printable characters as vttest shows them when it receives them.
pub fn spelled(text: &str) -> String {
    text.chars()
        .flat_map(|character| [' ', character])
        .collect()
}
