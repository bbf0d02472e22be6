//! What the terminal says of itself (Programmer Reference, 4.17).

use super::link::Link;
use super::report::{Failure, Outcome, Verdict};

/// DECID. Unlike DA, it works in VT52 mode, and cannot become a hard reset by losing a byte.
pub const IDENTIFY: &str = "\x1bZ";
/// The answers that Set-Up's identities and personalities give to it.
pub const IDENTITIES: [(&str, &str); 4] = [
    ("?62;1;2;6;7;8;9c", "VT220"),
    ("?1;2c", "VT100"),
    ("?1;0c", "VT101"),
    ("?6c", "VT102"),
];
/// The DSR that asks for the operating status.
pub const ASK_STATUS: &str = "\x1b[5n";

/// The terminal's answer to [`IDENTIFY`], and the model that it stands for.
pub fn identity(link: &mut Link) -> Outcome<(&'static str, &'static str)> {
    link.ask("DECID", IDENTIFY, |reply| {
        IDENTITIES.into_iter().find(|(known, _)| *known == reply)
    })
}

pub fn check_identity(link: &mut Link) -> Outcome<Verdict> {
    let (reply, model) = identity(link)?;
    let tenths: u16 = link.ask("secondary DA", "\x1b[>c", |reply| {
        reply.strip_prefix(">1;")?.strip_suffix(";0c")?.parse().ok()
    })?;
    Ok(Verdict::Passed(format!(
        "{model} (CSI {reply}), firmware {}.{}",
        tenths / 10,
        tenths % 10
    )))
}

pub fn check_status(link: &mut Link) -> Outcome<Verdict> {
    let is_well = link.ask("DSR", ASK_STATUS, |reply| match reply {
        "0n" => Some(true),
        "3n" => Some(false),
        _ => None,
    })?;
    match is_well {
        true => Ok(Verdict::Passed("no fault since it started".to_owned())),
        false => Err(Failure::new(
            "the terminal reports a malfunction",
            "it has restarted after a fault, which lights LED 5 if the board has one, or it has \
             failed a self-test. Where the USB bridge shares the flash's wires, plugging in USB or \
             opening the first serial port can cause a restart. Press the reset button, and check \
             again.",
        )),
    }
}
