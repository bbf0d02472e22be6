//! An FPGA's JTAG port and the flash behind it, served to openFPGALoader as a Xilinx Virtual Cable.
//! It has only as much of each FPGA as programming the flash uses.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::os::linux::net::TcpStreamExt;

use super::spi_flash::SpiFlash;

/// The states of IEEE 1149.1's controller, in which the DR and IR columns are alike.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Reset,
    Idle,
    Select,
    Capture,
    Shift,
    Exit1,
    Pause,
    Exit2,
    Update,
}

/// The instructions and status bits of an FPGA family, from its programming guide.
pub struct Fpga {
    pub idcode: u32,
    read_status: u8,
    enable: u8,
    disable: u8,
    /// Joins the data register to the flash.
    spi: u8,
    /// Whether the flash's answer comes a clock late.
    spi_is_registered: bool,
    /// The status while configuration is disabled, and while it is enabled.
    status: [u32; 2],
}

/// Gowin's GW2AR-18.
pub const GW2AR_18: Fpga = Fpga {
    idcode: 0x0000_081B,
    read_status: 0x41,
    enable: 0x15,
    disable: 0x3A,
    spi: 0x16,
    spi_is_registered: true,
    status: [0x20, 0xA0],
};
/// A smaller one.
pub const GW1N_9: Fpga = Fpga {
    idcode: 0x1100_481B,
    ..GW2AR_18
};
/// Lattice's LFE5U-25F.
pub const LFE5U_25: Fpga = Fpga {
    idcode: 0x4111_1043,
    read_status: 0x3C,
    enable: 0xC6,
    disable: 0x26,
    spi: 0x3A,
    spi_is_registered: false,
    status: [0x100, 0x200],
};

pub struct Tap {
    fpga: Fpga,
    pub flash: SpiFlash,
    state: State,
    in_ir_column: bool,
    /// `None` after a reset, which selects the IDCODE.
    instruction: Option<u8>,
    register: u32,
    is_enabled: bool,
    last_miso: bool,
}

impl Tap {
    pub fn new(fpga: Fpga, flash: SpiFlash) -> Tap {
        Tap {
            fpga,
            flash,
            state: State::Reset,
            in_ir_column: false,
            instruction: None,
            register: 0,
            is_enabled: false,
            last_miso: false,
        }
    }

    /// Obeys one client until it hangs up.
    pub fn serve(&mut self, mut stream: &TcpStream) -> io::Result<()> {
        stream.set_nodelay(true)?;
        let mut reader = BufReader::new(stream);
        loop {
            let mut command = Vec::new();
            reader.read_until(b':', &mut command)?;
            // The client sends each command in two parts, and waits for the first to be acknowledged.
            stream.set_quickack(true)?;
            let mut word = [0; 4];
            match &command[..] {
                b"" => return Ok(()),
                b"getinfo:" => stream.write_all(b"xvcServer_v1.0:2048\n")?,
                b"settck:" => {
                    reader.read_exact(&mut word)?;
                    stream.write_all(&word)?;
                }
                b"shift:" => {
                    reader.read_exact(&mut word)?;
                    let bits = u32::from_le_bytes(word) as usize;
                    let mut vectors = vec![0; 2 * bits.div_ceil(8)];
                    reader.read_exact(&mut vectors)?;
                    stream.write_all(&self.shift(bits, &vectors))?;
                }
                _ => panic!("unknown command {}", command.escape_ascii()),
            }
        }
    }

    fn shift(&mut self, bits: usize, vectors: &[u8]) -> Vec<u8> {
        let (tms, tdi) = vectors.split_at(vectors.len() / 2);
        let mut tdo = vec![0; tms.len()];
        for bit in 0..bits {
            let (byte, mask) = (bit / 8, 1 << (bit % 8));
            if self.clock(tms[byte] & mask != 0, tdi[byte] & mask != 0) {
                tdo[byte] |= mask;
            }
        }
        tdo
    }

    fn clock(&mut self, tms: bool, tdi: bool) -> bool {
        let tdo = self.state == State::Shift && self.shift_bit(tdi);
        self.state = match (self.state, tms) {
            (State::Reset, true) => State::Reset,
            (State::Reset | State::Idle | State::Update, false) => State::Idle,
            (State::Idle | State::Update, true) => {
                self.in_ir_column = false;
                State::Select
            }
            (State::Select, true) if self.in_ir_column => State::Reset,
            (State::Select, true) => {
                self.in_ir_column = true;
                State::Select
            }
            (State::Select, false) => State::Capture,
            (State::Capture | State::Shift | State::Exit2, false) => State::Shift,
            (State::Capture | State::Shift, true) => State::Exit1,
            (State::Exit1 | State::Pause, false) => State::Pause,
            (State::Pause, true) => State::Exit2,
            (State::Exit1 | State::Exit2, true) => State::Update,
        };
        self.enter_state();
        tdo
    }

    fn shift_bit(&mut self, tdi: bool) -> bool {
        if !self.in_ir_column && self.instruction == Some(self.fpga.spi) {
            let miso = self.flash.clock(tdi);
            let earlier = std::mem::replace(&mut self.last_miso, miso);
            return if self.fpga.spi_is_registered {
                earlier
            } else {
                miso
            };
        }
        let tdo = self.register & 1 != 0;
        self.register = self.register >> 1 | u32::from(tdi) << 31;
        tdo
    }

    fn enter_state(&mut self) {
        match self.state {
            State::Reset => self.instruction = None,
            State::Capture => {
                self.register = match self.instruction {
                    None => self.fpga.idcode,
                    Some(code) if code == self.fpga.read_status => {
                        self.fpga.status[usize::from(self.is_enabled)]
                    }
                    Some(_) => 0,
                }
            }
            State::Exit1 => self.flash.deselect(),
            State::Update if self.in_ir_column => {
                let code = (self.register >> 24) as u8;
                self.instruction = Some(code);
                self.is_enabled |= code == self.fpga.enable;
                self.is_enabled &= code != self.fpga.disable;
            }
            _ => {}
        }
    }
}
