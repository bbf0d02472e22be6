//! The `vt220` command.

mod animate;
mod bench;
mod bridges;
mod build;
mod check;
mod connect;
mod doctor;
mod encoding;
mod flash;
mod font;
mod generate;
mod input;
mod line;
mod nvr;
mod options;
mod output;
mod progress;
mod render;
mod results;
mod run;
mod serial;
mod settings;
mod window;

use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

/// A DEC VT220 on an FPGA: simulate it, build it, flash it.
#[derive(Debug, Parser)]
#[command(name = "vt220", version)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Send a byte stream to the terminal and show the result
    Render(render::Args),
    /// Run a program on the terminal, in a window or with none
    Run(run::Args),
    /// Make the flash image for a board
    Build(build::Args),
    /// Program a board, keeping its saved settings
    Flash(flash::Args),
    /// Test a real terminal over its serial line, and print a report
    Check(check::Args),
    /// Run a program on a real board's serial port, or send it a file
    Connect(connect::Args),
    /// Build the character ROM, draw charts, and convert fonts and pictures to soft characters
    Font(font::FontCommand),
    /// Measure cycles per byte and the highest loss-free baud rate, on the rtl engine
    Bench(bench::Args),
    /// List every setting with its values and default
    Settings,
    /// Say which outside tools are missing and how to get them
    Doctor(doctor::Args),
    /// Write the man page, shell completions, the terminfo entry or ready-made flash images
    #[command(subcommand)]
    Generate(generate::What),
}

fn main() -> ExitCode {
    dispatch(CommandLine::parse().command).unwrap_or_else(|error| {
        progress::note(&format!("error: {error:#}"));
        ExitCode::FAILURE
    })
}

fn dispatch(command: Command) -> Result<ExitCode> {
    match command {
        Command::Run(args) => return run::run(args),
        Command::Check(args) => return check::run(args),
        Command::Connect(args) => return connect::run(args),
        Command::Render(args) => render::run(args)?,
        Command::Font(command) => font::run(command)?,
        Command::Build(args) => build::run(args)?,
        Command::Flash(args) => flash::run(args)?,
        Command::Doctor(args) => doctor::run(args)?,
        Command::Bench(args) => bench::run(args)?,
        Command::Settings => settings::run()?,
        Command::Generate(what) => generate::run(what, CommandLine::command())?,
    }
    Ok(ExitCode::SUCCESS)
}
