//! What openFPGALoader's words mean. For an iCE40 it exits with success even after a failed write
//! or verification, so they are all there is to go by.

use std::process::ExitStatus;

use anyhow::{Result, bail, ensure};
use vt220_hdl::boards::Board;

/// What the loader prints when something is wrong, and what that means. The first that fits counts.
/// `REVIVAL` stands for the board's way out, and `BOARD` for the options that select it.
const FAULTS: [(&str, &str); 12] = [
    (
        "unable to open ftdi device: -3",
        "no board was found; plug it in with a USB cable that carries data",
    ),
    (
        "unable to open ftdi device: -4",
        "you have no permission to use the board; install openFPGALoader's udev rules, \
         run `sudo usermod -aG plugdev $USER`, log in again and replug the board",
    ),
    (
        "unable to open ftdi device: -5",
        "another program is using the board; close it and try again",
    ),
    (
        "unable to open ftdi device",
        "the board's USB bridge did not answer; replug it, without a hub if you can",
    ),
    ("JTAG init failed", NO_FPGA),
    ("Error: no device found", NO_FPGA),
    ("Read ID failed", NO_FLASH),
    // A silent chip reads as all ones, which the loader goes on to take for write protection.
    ("Jedec ID          : ff", NO_FLASH),
    (
        "block protection is set",
        "the flash chip is write-protected; \
         run `openFPGALoader BOARD --unprotect-flash` and try again",
    ),
    ("Verification failed", MISMATCH),
    ("Failed to read flash", MISMATCH),
    ("Refresh: FAIL", NOT_STARTED),
];
const NO_FPGA: &str = "the FPGA did not answer as it should; REVIVAL, and try again";
const NO_FLASH: &str = "the flash chip did not answer; REVIVAL, and try again";
const MISMATCH: &str =
    "the flash did not read back as it was written; try again with another cable or USB socket";
const NOT_STARTED: &str = "the FPGA did not start from the image; unplug the board and plug it in \
     again, and if it stays dark, check that the image is for this board";
/// What the loader prints when it starts to verify.
const VERIFYING: &str = "Verifying write";
/// What it prints before its verdict on whether an iCE40 started.
const WAITING: &str = "Wait for CDONE";
/// An IDCODE without its version, which some releases of the loader leave out.
const PART_MASK: u32 = 0x0FFF_FFFF;

/// Fails if a run of the loader did. `selection` is the options that chose the board.
pub fn any_run(said: &str, status: ExitStatus, board: &Board, selection: &[&str]) -> Result<()> {
    if let Some((_, meaning)) = FAULTS.iter().find(|(words, _)| said.contains(words)) {
        let meaning = meaning.replace("REVIVAL", board.programming.revival);
        bail!(meaning.replace("BOARD", &selection.join(" ")));
    }
    ensure!(
        status.success(),
        "openFPGALoader ended with {status}, for the reason above"
    );
    Ok(())
}

/// Accepts a write only if the loader says that it verified the flash, and, where it can see the
/// CDONE pin, that the FPGA started.
///
/// Versions 0.8 to 0.13 end with `Wait for CDONE DONE` or `FAIL`. From 1.0 the verdict is `Done` or
/// `Fail` on a line of its own, and the words before it may be `Reset and Wait for CDONE:`.
pub fn write(said: &str, board: &Board) -> Result<()> {
    let Some((_, rest)) = said.split_once(VERIFYING) else {
        bail!("openFPGALoader did not verify the flash; version 0.8 or later is needed");
    };
    let (verifying, waiting) = rest.split_once(WAITING).unwrap_or((rest, ""));
    ensure!(!verifying.to_lowercase().contains("fail"), MISMATCH);
    if board.programming.idcode.is_some() {
        return Ok(());
    }
    match waiting.trim_start_matches(':').split_whitespace().next() {
        Some("DONE" | "Done") => Ok(()),
        Some("FAIL" | "Fail") => bail!(NOT_STARTED),
        _ => bail!(
            "openFPGALoader did not say that the FPGA started; if LED 0 is lit, it did, \
             and `vt220 check` will test it"
        ),
    }
}

/// Accepts the answer to `--detect` only if it lists the board's FPGA, and nothing else.
pub fn detection(said: &str, board: &Board) -> Result<()> {
    let values = |field: &'static str| {
        (said.lines()).filter_map(move |line| Some(line.trim().strip_prefix(field)?.trim()))
    };
    let found: Vec<Option<u32>> = values("idcode")
        .map(|code| u32::from_str_radix(code.trim_start_matches("0x"), 16).ok())
        .map(|code| Some(code? & PART_MASK))
        .collect();
    ensure!(
        !found.is_empty(),
        "no FPGA answers, so nothing was written; if this is the {}, {}, and try again",
        board.title,
        board.programming.revival
    );
    ensure!(
        found == [board.programming.idcode.map(|code| code & PART_MASK)],
        "this board has the FPGA {}, so it is not the {}; nothing was written",
        values("model").collect::<Vec<&str>>().join(" and "),
        board.title
    );
    Ok(())
}
