//! The first question, and the search for a reason when it gets no answer.

use std::time::Duration;

use vt220_terminal::hardware::{Framing, HostLine, Parity};
use vt220_terminal::settings::TABLE;

use super::link::{CAN, Link, WAKE, line_time, without_flow_control};
use super::replies::{self, VT52_IDENTITY, XOFF, XON};
use super::report::{Failure, Outcome, shorthand};
use super::status::{IDENTIFY, IDENTITIES};
use crate::serial::SLOWEST_USB_BAUD;

/// The bytes of the first question and of its longest answer.
const PROBE_BYTES: u32 = 24;
/// Enough to make a terminal that takes no input send XOFF, which it does at 64 bytes or at 128.
const PADDING_BYTES: usize = 140;
/// Each other way to set up the line gets this fraction of the timeout.
const GLANCES: u32 = 40;
/// The rates that are tried first.
const USUAL_RATES: [u32; 3] = [115_200, 9600, 19_200];
/// An answer may be to any of this many of the latest questions, if the far end is slow.
const SUSPECTS: usize = 3;
/// The most bytes that the report quotes.
const QUOTED_BYTES: usize = 12;

/// Which control functions the terminal understands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Ansi,
    /// It cannot report its cursor in this mode, so the checks take it out, and put it back.
    Vt52,
}

impl Mode {
    /// Makes the terminal ready for the checks.
    pub fn leave(self, link: &mut Link) -> Outcome<()> {
        if self == Mode::Vt52 {
            link.send("\x1b<")?;
        }
        link.synchronise()
    }

    /// Undoes [`Mode::leave`].
    pub fn resume(self, link: &mut Link) -> Outcome<()> {
        if self == Mode::Ansi {
            return Ok(());
        }
        link.ask("DECANM", &format!("\x1b[?2l{IDENTIFY}"), |reply| {
            (reply == VT52_IDENTITY).then_some(())
        })
    }
}

/// Gets the terminal to answer, or says why it does not.
pub fn make(link: &mut Link) -> Outcome<Mode> {
    let given = without_flow_control(link.line());
    let timeout = link.timeout();
    if let Some(mode) = probe(link, given, 0, timeout)? {
        return Ok(mode);
    }
    let mut heard = link.heard().to_vec();
    // The second try also fills the buffer of a terminal that is held, to make it say so.
    if let Some(mode) = probe(link, given, PADDING_BYTES, timeout / 5)? {
        return Ok(mode);
    }
    heard.extend(link.heard());
    if let Some(failure) = explain(&heard) {
        return Err(failure);
    }
    match search(link, given, &mut heard)? {
        Some((line, mode)) if line == given => Ok(mode),
        // A line that drops many bytes lets a question through now and then, whatever its speed.
        Some((line, _)) if probe(link, line, 0, timeout)?.is_none() => {
            Err(Failure::lost("the terminal answers only now and then"))
        }
        Some((line, _)) => Err(mismatch(given, line)),
        None if heard.is_empty() => Err(Failure::new(
            "nothing answers: no byte came back",
            "the line is dead. Check the power, the cable and the port. LED 2 should blink, and \
             LED 4 flash while this runs; if it does not, see host-port in Set-Up, and whether \
             TXD and RXD are swapped. The terminal must be On Line, out of Set-Up and Hold \
             Screen, without Display Controls, and at a baud rate and framing that this port has.",
        )),
        None => Err(Failure::new(
            format!("the answer is garbled: {}", quote(&heard)),
            "a wrong baud rate or framing. Look in Comm Set-Up, and give what it says with \
             --baud and --set. If they agree, the line is noisy or has no ground.",
        )),
    }
}

/// Asks the terminal what it is, over `line`, after some bytes that it will ignore.
fn probe(link: &mut Link, line: HostLine, padding: usize, wait: Duration) -> Outcome<Option<Mode>> {
    link.set_up(line)?;
    link.send(&[WAKE, &CAN.repeat(padding), IDENTIFY].concat())?;
    let limit = wait + line_time(line, PROBE_BYTES + padding as u32);
    link.wait(limit, |link| mode_of(link.replies()).is_some())?;
    Ok(mode_of(link.replies()))
}

fn mode_of(replies: &[String]) -> Option<Mode> {
    replies.iter().find_map(|reply| match reply.as_str() {
        VT52_IDENTITY => Some(Mode::Vt52),
        _ => reply.ends_with('c').then_some(Mode::Ansi),
    })
}

/// The cause, if these bytes, which hold no answer, show that the speed is not it.
fn explain(heard: &[u8]) -> Option<Failure> {
    let is_flow_control = |byte: &u8| matches!(*byte, XON | XOFF);
    let data: Vec<u8> = (heard.iter().copied())
        .filter(|byte| !is_flow_control(byte))
        .collect();
    if data.windows(2).any(|pair| pair == IDENTIFY.as_bytes()) {
        Some(Failure::new(
            "the question came back instead of an answer",
            "the line echoes. TXD is joined to RXD, or the far end is a computer or a modem.",
        ))
    } else if data.is_empty() && heard.last() == Some(&XOFF) {
        Some(Failure::new(
            "the terminal sent XOFF, and takes no input",
            "it is in Set-Up, Local or Hold Screen, or is waiting for its printer.",
        ))
    } else if has_parity_bits(heard) {
        Some(Failure::new(
            "wrong framing: the answer has parity in its eighth bit",
            "the terminal is set to 7 data bits. Give --set data-bits=7, and its parity, such as \
             --set parity=even.",
        ))
    } else if is_part_of_answers(&data) {
        Some(Failure::lost(&format!("the answer was {}", quote(&data))))
    } else {
        None
    }
}

fn has_parity_bits(heard: &[u8]) -> bool {
    mode_of(&replies::scan(heard.iter().map(|byte| byte & 0x7F))).is_some()
}

/// Whether `data` is what remains of the answers to two questions when some bytes are left out.
fn is_part_of_answers(data: &[u8]) -> bool {
    data.len() > 2
        && IDENTITIES.iter().any(|(reply, _)| {
            let mut whole = format!("\x1b[{reply}").repeat(2).into_bytes().into_iter();
            data.iter().all(|&byte| whole.any(|other| other == byte))
        })
}

/// Tries other speeds and framings, and gives the line over which the terminal answers. Whatever
/// else arrives is added to `heard`.
fn search(
    link: &mut Link,
    given: HostLine,
    heard: &mut Vec<u8>,
) -> Outcome<Option<(HostLine, Mode)>> {
    let timeout = link.timeout();
    let mut tried = Vec::new();
    for line in alternatives(given) {
        // A port need not have every speed and framing.
        if link.set_up(line).is_err() {
            continue;
        }
        tried.push(line);
        let answered = probe(link, line, 0, timeout / GLANCES)?.is_some();
        let first_sign = heard.is_empty() && !link.heard().is_empty();
        heard.extend(link.heard());
        if !(answered || first_sign || has_parity_bits(link.heard())) {
            continue;
        }
        // A simulation may only now have started, and a pseudo-terminal ignores the speed.
        for &suspect in [&given]
            .into_iter()
            .chain(tried.iter().rev().take(SUSPECTS))
        {
            if let Some(mode) = probe(link, suspect, 0, timeout / 2)? {
                return Ok(Some((suspect, mode)));
            } else if has_parity_bits(link.heard()) {
                return Err(mismatch(given, suspect));
            }
        }
    }
    Ok(None)
}

/// Each other rate that Set-Up offers, and then the other usual framings.
fn alternatives(given: HostLine) -> impl Iterator<Item = HostLine> {
    let offered = (TABLE.iter().filter(|setting| setting.name == "baud"))
        .flat_map(|setting| setting.values)
        .filter_map(|value| value.parse().ok())
        .filter(|rate| *rate >= SLOWEST_USB_BAUD && !USUAL_RATES.contains(rate));
    let speeds = USUAL_RATES
        .into_iter()
        .chain(offered)
        .map(move |rate| HostLine {
            transmit_baud: rate,
            receive_baud: rate,
            ..given
        });
    let framings = [false, true].into_iter().flat_map(move |seven_bits| {
        [Parity::None, Parity::Even, Parity::Odd].map(|parity| HostLine {
            framing: Framing {
                seven_bits,
                parity,
                ..given.framing
            },
            ..given
        })
    });
    speeds.chain(framings).filter(move |line| *line != given)
}

fn mismatch(given: HostLine, found: HostLine) -> Failure {
    let rate = found.transmit_baud;
    let (seen, options) = if rate != given.transmit_baud {
        (
            format!("wrong baud rate: the terminal answers at {rate}"),
            format!("--baud {rate}"),
        )
    } else {
        let framing = shorthand(found.framing);
        let parity = format!("{:?}", found.framing.parity).to_lowercase();
        (
            format!("wrong framing: the terminal answers with {framing}"),
            format!("--set data-bits={} --set parity={parity}", &framing[..1]),
        )
    };
    let cause = format!(
        "the two ends differ. Give {options}, or change Comm Set-Up. The search may have left \
         stray characters on the screen."
    );
    Failure::new(seen, cause)
}

fn quote(bytes: &[u8]) -> String {
    let hex = (bytes.iter().take(QUOTED_BYTES)).map(|byte| format!("{byte:02X}"));
    hex.collect::<Vec<_>>().join(" ")
}
