//! A SPI flash as a loader sees it: every way to erase it, programming, and plain reading.

const READ: u8 = 0x03;
const READ_STATUS: u8 = 0x05;
const READ_ID: u8 = 0x9F;
const WRITE_ENABLE: u8 = 0x06;
const PROGRAM: u8 = 0x02;
const WRITE_ENABLED: u8 = 0x02;
const PAGE_BYTES: usize = 256;

pub struct SpiFlash {
    /// Its JEDEC ID, whose last byte is the logarithm of its size.
    id: [u8; 3],
    pub contents: Vec<u8>,
    status: u8,
    /// The whole bytes since it was selected, and the bits of the next.
    received: Vec<u8>,
    bits: u32,
    shifter: u8,
}

impl SpiFlash {
    /// A chip with `fill` in every byte.
    pub fn new(id: [u8; 3], fill: u8) -> SpiFlash {
        SpiFlash {
            id,
            contents: vec![fill; 1 << id[2]],
            status: 0,
            received: Vec::new(),
            bits: 0,
            shifter: 0,
        }
    }

    /// Takes a bit and gives one, highest first.
    pub fn clock(&mut self, mosi: bool) -> bool {
        let miso = self.shifter & 0x80 != 0;
        self.shifter = self.shifter << 1 | u8::from(mosi);
        self.bits += 1;
        if self.bits == u8::BITS {
            self.received.push(self.shifter);
            (self.bits, self.shifter) = (0, self.answer());
        }
        miso
    }

    /// Ends a command, and carries it out if it changes anything.
    pub fn deselect(&mut self) {
        let received = std::mem::take(&mut self.received);
        let is_whole = std::mem::take(&mut self.bits) == 0;
        let may_write = is_whole && self.status & WRITE_ENABLED != 0;
        match received[..] {
            [WRITE_ENABLE] => return self.status = WRITE_ENABLED,
            [0x20, _, _, _] if may_write => self.erase(address(&received), 4 << 10),
            [0x52, _, _, _] if may_write => self.erase(address(&received), 32 << 10),
            [0xD8, _, _, _] if may_write => self.erase(address(&received), 64 << 10),
            [0x60 | 0xC7] if may_write => self.erase(0, self.contents.len()),
            [PROGRAM, _, _, start, ref data @ ..] if may_write => {
                let page = address(&received) - usize::from(start);
                for (offset, byte) in (usize::from(start)..).zip(data) {
                    self.contents[page + offset % PAGE_BYTES] &= byte;
                }
            }
            _ => return,
        }
        self.status = 0;
    }

    fn answer(&self) -> u8 {
        match self.received[..] {
            [READ_ID, ref sent @ ..] => self.id[sent.len() % self.id.len()],
            [READ_STATUS, ..] => self.status,
            [READ, _, _, _, ref sent @ ..] => self.contents[address(&self.received) + sent.len()],
            _ => 0,
        }
    }

    fn erase(&mut self, address: usize, size: usize) {
        self.contents[address / size * size..][..size].fill(0xFF);
    }
}

fn address(command: &[u8]) -> usize {
    u32::from_be_bytes([0, command[1], command[2], command[3]]) as usize
}
