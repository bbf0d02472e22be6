//! Which board to program. openFPGALoader takes the first USB device with the right vendor and
//! product numbers, so that must be the board, and there must be no second.

use anyhow::{Result, bail, ensure};
use vt220_hdl::boards::{self, Board};

use crate::bridges::{self, Plugged};
use crate::progress::note;

/// The board to program.
pub struct Choice {
    /// Its description.
    pub board: Board,
    /// Whether USB leaves room for another board, so that the FPGA must be asked what it is.
    pub is_doubtful: bool,
}

/// Chooses the board that was `named`, or else the one that is plugged in.
pub fn choose(named: Option<Board>, plugged: &[Plugged]) -> Result<Choice> {
    let known: Vec<&Plugged> = (plugged.iter())
        .filter(|bridge| bridge.board().is_some())
        .collect();
    let board = match named {
        Some(board) => board,
        None => sole_board(&known, plugged)?,
    };
    let title = board.title;
    let within_reach: Vec<&Plugged> = (plugged.iter())
        .filter(|bridge| bridge.id == board.bridge.id)
        .collect();
    let is_doubtful = match within_reach[..] {
        [] => {
            ensure!(
                known.is_empty(),
                "no {title} is plugged in, only {}; nothing was written",
                bridges::list(known)
            );
            false
        }
        [bridge] => {
            // Versions of one board are programmed alike, and each runs the other's image.
            let found = bridge.may_be();
            ensure!(
                found.is_some_and(|found| found.programming == board.programming),
                "{bridge} is not the {title} that the image is for; nothing was written"
            );
            if found != Some(board) {
                note(&format!(
                    "warning: the image is for the {title}, but this is {bridge}"
                ));
            }
            bridge.warn_of_firmware();
            !bridge.is_certain()
        }
        _ => bail!(
            "the loader cannot tell {} apart, and the wrong one could be overwritten; \
             unplug all but the {title}",
            bridges::list(within_reach)
        ),
    };
    Ok(Choice { board, is_doubtful })
}

fn sole_board(known: &[&Plugged], plugged: &[Plugged]) -> Result<Board> {
    ensure!(
        known.len() <= 1,
        "{} are plugged in; unplug all but one, or choose with --board",
        bridges::list(known.iter().copied())
    );
    if let Some(board) = known.first().and_then(|bridge| bridge.board()) {
        return Ok(board);
    }
    if let Some(advice) = bridges::advice_on_naming(plugged) {
        bail!(advice);
    }
    ensure!(
        plugged.is_empty(),
        "no board that the terminal runs on is plugged in, only {}",
        bridges::list(plugged)
    );
    let default = boards::ALL[0];
    note(&format!(
        "No board is seen on USB, so this is for the default, {}; --board names another",
        default.name
    ));
    Ok(default)
}
