//! A serial cable for the command to use.

use std::fs::File;
use std::io::{Read, Write};

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};

/// A pseudo-terminal in place of a serial port, seen from the far end of the cable.
pub struct Cable {
    pub device: String,
    pub far_end: File,
    /// Keeps the line up while the command has the device closed.
    pub near_end: File,
}

impl Cable {
    pub fn new() -> Cable {
        let master =
            pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        pty::unlockpt(&master).unwrap();
        rustix::fs::fcntl_setfl(&master, OFlags::NONBLOCK).unwrap();
        let device = pty::ptsname(&master, Vec::new())
            .unwrap()
            .into_string()
            .unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        Cable {
            near_end: rustix::fs::open(&device, flags, Mode::empty())
                .unwrap()
                .into(),
            far_end: master.into(),
            device,
        }
    }

    /// Takes what the command has sent so far.
    pub fn take(&mut self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let end = self.far_end.read_to_end(&mut bytes).unwrap_err();
        assert_eq!(end.kind(), std::io::ErrorKind::WouldBlock);
        bytes
    }

    pub fn give(&mut self, bytes: &[u8]) {
        self.far_end.write_all(bytes).unwrap();
    }

    pub fn baud(&self) -> u32 {
        rustix::termios::tcgetattr(&self.near_end)
            .unwrap()
            .output_speed()
    }
}
