//! The options that say where a real terminal is, and how it is set up.

use anyhow::{Context, Result, bail, ensure};
use vt220_hdl::boards::{self, Board};
use vt220_image::Recipe;
use vt220_terminal::hardware::{Flow, HostLine};
use vt220_terminal::settings::Settings;

use crate::bridges::{self, Plugged};
use crate::options::{name_and_value, one_of};
use crate::serial;

/// The line to a real terminal.
#[derive(clap::Args, Debug)]
pub struct LineArgs {
    /// The serial device [default: that of the board that is plugged in]
    #[arg(long, value_name = "DEVICE")]
    port: Option<String>,
    /// The board to look for on USB, if there are several or USB cannot tell
    #[arg(long, value_parser = one_of(boards::ALL.iter().map(|&board| (board.name, board))))]
    board: Option<Board>,
    /// The terminal's baud rate [default: 115200]
    #[arg(long, value_name = "RATE")]
    baud: Option<String>,
    /// The terminal's flow control: xon, rts or none [default: xon]
    #[arg(long, value_name = "KIND")]
    flow: Option<String>,
    /// Another way in which the terminal is set up, such as parity=even or personality=modern
    #[arg(long, value_name = "NAME=VALUE", value_parser = name_and_value)]
    set: Vec<(String, String)>,
}

impl LineArgs {
    /// The terminal's settings, as far as the options tell them.
    pub fn settings(&self) -> Result<Settings> {
        let mut recipe = Recipe::default();
        recipe.set.clone_from(&self.set);
        for (name, value) in [("baud", &self.baud), ("flow", &self.flow)] {
            if let Some(value) = value {
                recipe = recipe.with(name, value);
            }
        }
        recipe.settings()
    }

    /// The device that was named, or else that of the one board on USB.
    pub fn device(&self, line: HostLine) -> Result<String> {
        if let Some(name) = &self.port {
            return Ok(name.clone());
        }
        if let Some(board) = &self.board {
            ensure_fits_usb(line, board)?;
        }
        let plugged = bridges::plugged_in();
        let (bridge, board) = sole_board(self.board, &plugged)?;
        ensure_fits_usb(line, &board)?;
        let device = bridge.uart().with_context(|| {
            format!(
                "{bridge} has no serial port for the terminal, as happens when a loader is \
                 interrupted or the ftdi_sio driver is unloaded; unplug it, and plug it in again"
            )
        })?;
        Ok(device.to_owned())
    }
}

/// The one bridge that may be the `named` board's, or else that is known to be any board's.
fn sole_board(named: Option<Board>, plugged: &[Plugged]) -> Result<(&Plugged, Board)> {
    let board_of = |bridge: &Plugged| match named {
        Some(_) => bridge.may_be().filter(|&board| Some(board) == named),
        None => bridge.board(),
    };
    let found: Vec<(&Plugged, Board)> = (plugged.iter())
        .filter_map(|bridge| Some((bridge, board_of(bridge)?)))
        .collect();
    match found[..] {
        [only] => Ok(only),
        [] => {
            if let Some(advice) = bridges::advice_on_naming(plugged).filter(|_| named.is_none()) {
                bail!("{advice}, or name it with --port");
            }
            let others = match plugged {
                [] => String::new(),
                _ => format!(", only {}", bridges::list(plugged)),
            };
            bail!(
                "no {} is plugged in{others}; connect one with a USB cable that carries data, \
                 or name a serial device with --port",
                named.map_or("board", |board| board.title)
            )
        }
        _ => bail!(
            "{} are plugged in; choose one with --port",
            bridges::list(found.iter().map(|&(bridge, _)| bridge))
        ),
    }
}

fn ensure_fits_usb(line: HostLine, board: &Board) -> Result<()> {
    let port = format!("the {}'s USB port", board.title);
    ensure!(
        matches!(line.flow, Flow::None | Flow::Xon),
        "{port} has no handshake lines; use --flow xon, \
         or name an adapter on the header pins with --port"
    );
    serial::ensure_within_reach(line.transmit_baud, &board.bridge, &port)
}
