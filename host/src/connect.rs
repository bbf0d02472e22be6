//! `vt220 connect`: this computer as the host of a real board.

use std::ffi::OsString;
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};
use std::process::{ExitCode, ExitStatus};
use std::time::Duration;

use anyhow::{Result, ensure};
use rustix::event::{self, PollFd, PollFlags, Timespec};
use rustix::io::Errno;
use vt220_sim::Config;
use vt220_sim::pty::Program;
use vt220_terminal::hardware::{Flow, HostLine};
use vt220_terminal::settings::Settings;

use crate::input::{Input, Newline};
use crate::options::name_and_value;
use crate::progress::{Meter, note};
use crate::serial::{self, Port};
use crate::{font, run};

/// The longest wait before looking again at whether the program has ended.
const GLANCE: Duration = Duration::from_millis(50);
const BUFFER_BYTES: usize = 4096;
/// Below this an FTDI's divisor overflows, and Linux sets some other rate without complaint.
const SLOWEST_USB_BAUD: u32 = 184;

/// The arguments of `connect`.
#[derive(clap::Args, Debug)]
pub struct Args {
    /// The serial device [default: the UART channel of the Alchitry Cu that is plugged in]
    #[arg(long, value_name = "DEVICE")]
    port: Option<String>,
    /// The terminal's baud rate [default: 115200]
    #[arg(long, value_name = "RATE")]
    baud: Option<String>,
    /// The terminal's flow control: xon, rts or none [default: xon]
    #[arg(long, value_name = "KIND")]
    flow: Option<String>,
    /// Another way in which the terminal is set up, such as parity=even or personality=modern
    #[arg(long, value_name = "NAME=VALUE", value_parser = name_and_value)]
    set: Vec<(String, String)>,
    /// First load this glyph source, BDF, PSF or PNG file as the soft font
    #[arg(long, value_name = "FILE")]
    soft_font: Option<PathBuf>,
    /// Send this file, or - for standard input
    #[arg(long, value_name = "FILE")]
    send: Option<PathBuf>,
    /// What becomes of LF in the file that is sent
    #[arg(long, value_enum, default_value = "auto", requires = "send")]
    newline: Newline,
    /// The program and its arguments [default: $SHELL, unless something is sent]
    #[arg(value_name = "PROGRAM", last = true)]
    program: Vec<OsString>,
}

/// Sends the files, then runs the program.
pub fn run(args: Args) -> Result<ExitCode> {
    let settings: Settings = args.settings()?;
    let line: HostLine = settings.host_line();
    let soft_font: Option<String> = args.soft_font.as_deref().map(font::soft_font).transpose()?;
    let open_input = |path: &Path| Input::open(path, args.newline);
    let input: Option<Input> = args.send.as_deref().map(open_input).transpose()?;
    let runs_program: bool = !args.program.is_empty() || (soft_font.is_none() && input.is_none());
    let name: String = match args.port {
        Some(name) => name,
        None => {
            check_fits_usb(line)?;
            serial::find_cu(&serial::bridges())?.to_owned()
        }
    };
    let mut port: Port = Port::open(&name, line)?;
    note(&format!(
        "Connected to {name} at {} baud",
        line.transmit_baud
    ));

    if let Some(stream) = soft_font {
        send(&mut port, stream.as_bytes())?;
    }
    if let Some(mut input) = input {
        let mut meter: Meter = Meter::new(input.length);
        while let Some(piece) = input.next_piece()? {
            send(&mut port, piece.sent)?;
            meter.show(input.position);
        }
    }
    let status: Option<ExitStatus> = match runs_program {
        true => Some(relay(
            &mut port,
            Program::spawn(run::command(&args.program), &settings)?,
        )?),
        false => None,
    };
    port.drain()?;
    Ok(run::exit_code(status))
}

fn check_fits_usb(line: HostLine) -> Result<()> {
    ensure!(
        matches!(line.flow, Flow::None | Flow::Xon),
        "the Cu's USB port has no handshake lines; use --flow xon, \
         or name an adapter on the header pins with --port"
    );
    ensure!(
        line.transmit_baud >= SLOWEST_USB_BAUD,
        "the Cu's USB port cannot go as slowly as {} baud; use 300 or more, \
         or name a serial port on the header pins with --port",
        line.transmit_baud
    );
    Ok(())
}

impl Args {
    fn settings(&self) -> Result<Settings> {
        let mut config: Config = Config {
            set: self.set.clone(),
            ..Config::default()
        };
        for (name, value) in [("baud", &self.baud), ("flow", &self.flow)] {
            if let Some(value) = value {
                config = config.with(name, value);
            }
        }
        config.settings()
    }
}

/// Sends bytes, and drops any replies, which could otherwise fill the port and hide an XON.
fn send(port: &mut Port, bytes: &[u8]) -> Result<()> {
    port.write(bytes)?;
    while port.is_behind() {
        wait(&mut [PollFd::new(port, PollFlags::IN | PollFlags::OUT)])?;
        port.read(&mut [0; BUFFER_BYTES])?;
        port.write(&[])?;
    }
    Ok(())
}

/// Carries bytes both ways until the program has ended and all its output has gone.
fn relay(port: &mut Port, mut program: Program) -> Result<ExitStatus> {
    let mut buffer: [u8; BUFFER_BYTES] = [0; BUFFER_BYTES];
    loop {
        let status: Option<ExitStatus> = program.status()?;
        let typed: usize = port.read(&mut buffer)?;
        program.write(&buffer[..typed])?;
        if port.is_behind() {
            wait(&mut [PollFd::new(port, PollFlags::IN | PollFlags::OUT)])?;
            port.write(&[])?;
            continue;
        }
        match (program.read(&mut buffer)?, status) {
            (0, Some(status)) => return Ok(status),
            (0, None) => {
                let sources = [port.as_fd(), program.as_fd()];
                wait(&mut sources.map(|fd| PollFd::from_borrowed_fd(fd, PollFlags::IN)))?;
            }
            (count, _) => port.write(&buffer[..count])?,
        }
    }
}

fn wait(watched: &mut [PollFd<'_>]) -> Result<()> {
    match event::poll(watched, Some(&Timespec::try_from(GLANCE)?)) {
        Ok(_) | Err(Errno::INTR) => Ok(()),
        Err(error) => Err(error.into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rates_too_slow_for_the_usb_bridge_are_refused() {
        let check = |baud| {
            let settings = Config::default().with("baud", baud).settings().unwrap();
            check_fits_usb(settings.host_line())
        };
        for baud in ["75", "110", "150"] {
            assert!(check(baud).unwrap_err().to_string().contains("300 or more"));
        }
        assert!(check("300").is_ok());
    }
}
