//! `vt220 generate`: the files that are installed beside the command.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Command, Subcommand};
use clap_complete::Shell;
use clap_mangen::Man;
use vt220_sim::pty::MODERN_TERMINFO;

use crate::flash::ready;
use crate::output;

/// What to generate.
#[derive(Debug, Subcommand)]
pub enum What {
    /// Print the man page, or write one for each command into a folder
    Man {
        /// The folder, such as ~/.local/share/man/man1
        #[arg(short, long, value_name = "DIR")]
        output: Option<PathBuf>,
    },
    /// Print completions for a shell
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Print the terminfo entries vt220-modern and vt220-modern-color, for `tic -x -`
    Terminfo,
    /// Build the ready-made flash images of every board, which needs all their FPGA tools
    Images {
        /// The folder; `flash` looks in one called images, beside the command
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
    },
}

/// Generates a file for `command`, which is the whole command line.
pub fn run(what: What, mut command: Command) -> Result<()> {
    match what {
        What::Man { output: None } => output::print(&man_page(command)?),
        What::Man {
            output: Some(folder),
        } => {
            output::make_folder(&folder)?;
            command = command.disable_help_subcommand(true);
            command.build();
            write_man_pages(&command, &folder)
        }
        What::Completions { shell } => {
            let mut script: Vec<u8> = Vec::new();
            let name = command.get_name().to_owned();
            clap_complete::generate(shell, &mut command, name, &mut script);
            output::print(str::from_utf8(&script)?)
        }
        What::Terminfo => output::print(MODERN_TERMINFO),
        What::Images { output } => ready::build_all(&output),
    }
}

fn man_page(command: Command) -> Result<String> {
    let mut page: Vec<u8> = Vec::new();
    Man::new(command).render(&mut page)?;
    Ok(String::from_utf8(page)?)
}

fn write_man_pages(command: &Command, folder: &Path) -> Result<()> {
    let name = Man::new(command.clone()).get_filename();
    output::write(&folder.join(name), man_page(command.clone())?.as_bytes())?;
    (command.get_subcommands()).try_for_each(|subcommand| write_man_pages(subcommand, folder))
}
