//! Seeded random programs that use every instruction of RV32IC and every kind of memory.
//!
//! Instructions are random bits in the right format, so the only decoders involved are the CPU's
//! and the reference's. Results are folded into a checksum before they are overwritten.

use std::collections::BTreeSet;
use std::ops::Range;

use proptest::prelude::{Rng, RngExt};
use proptest::test_runner::{RngAlgorithm, TestRng};
use vt220_map::{flash, memory, registers};

use super::assembler::*;

/// Holds the address of the gateware's registers, or of harmless memory in the reference.
pub const DEVICES: u32 = 29;
const PASSES: u32 = 30;
const CHECKSUM: u32 = 31;
const SP: u32 = 2;

/// The memory that programs use: in each bank of RAM, the screen and the font.
pub const WINDOWS: [Range<u32>; 5] = [
    0x080..0x200,
    0x7C0..0x840,
    0xB40..0xB80,
    memory::SCREEN..memory::SCREEN + 0x40,
    memory::FONT..memory::FONT + 0x40,
];
/// Where the registers are left.
pub const RESULTS: Range<u32> = 0x200..0x280;

pub struct Generator {
    random: TestRng,
    /// Registers whose values are not yet in the checksum.
    unchecked: BTreeSet<u32>,
    latest: u32,
}

impl Generator {
    pub fn new(seed: u8) -> Generator {
        Generator {
            random: TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]),
            unchecked: BTreeSet::new(),
            latest: 1,
        }
    }

    /// A program of `loops` loops that leaves its results in [`WINDOWS`] and [`RESULTS`].
    pub fn program(&mut self, loops: usize) -> Code {
        let mut code = Code::default();
        for window in WINDOWS {
            for address in window.clone().step_by(unit(&window).unwrap_or(4) as usize) {
                code.li(1, self.value());
                code.li(2, address);
                code.store(unit(&window).unwrap_or(4).ilog2(), 1, 2, 0);
            }
        }
        for register in (1..32).filter(|&register| register != DEVICES) {
            code.li(register, self.value());
        }
        for _ in 0..loops {
            // Short loops hit the cache; long ones evict themselves.
            let pieces = [4, 30, 300][self.below(3) as usize];
            code.addi(PASSES, 0, 3);
            let start = code.len();
            (0..pieces).for_each(|_| self.piece(&mut code, 0));
            code.addi(PASSES, PASSES, -1);
            if code.len() - start < 4000 {
                code.branch(1, PASSES, 0, start - code.len());
            } else {
                code.branch(0, PASSES, 0, 8);
                code.jal(0, start - code.len());
            }
        }
        for register in 0..32 {
            let source = if register == DEVICES { 0 } else { register };
            code.store(2, source, 0, (RESULTS.start + 4 * register) as i32);
        }
        code
    }

    fn below(&mut self, limit: u32) -> u32 {
        self.random.random_range(0..limit)
    }

    fn value(&mut self) -> u32 {
        const EDGES: [u32; 8] = [0, 1, !0, 31, 32, 0x8000_0000, 0x7FFF_FFFF, 0x8080];
        match self.below(3) {
            0 => EDGES[self.below(8) as usize],
            _ => self.random.next_u32(),
        }
    }

    /// Often the latest result, so that forwarding is used.
    fn source(&mut self) -> u32 {
        if self.below(3) == 0 {
            self.latest
        } else {
            self.below(DEVICES)
        }
    }

    fn claim(&mut self, code: &mut Code, register: u32) -> u32 {
        if !self.unchecked.insert(register) {
            code.r(
                0,
                [0, 4][self.below(2) as usize],
                CHECKSUM,
                CHECKSUM,
                register,
            );
        }
        self.latest = register;
        register
    }

    fn destination(&mut self, code: &mut Code, choices: Range<u32>) -> u32 {
        let register = self.random.random_range(choices);
        self.claim(code, register)
    }

    fn piece(&mut self, code: &mut Code, depth: u32) {
        match self.below(if depth < 2 { 20 } else { 16 }) {
            0..=4 => self.arithmetic(code),
            5..=8 => self.compressed_arithmetic(code),
            9..=12 => self.access(code),
            13 => self.compressed_access(code),
            14 => {
                let rd = self.destination(code, 1..DEVICES);
                code.li(rd, self.value());
            }
            15 => self.stall(code),
            _ => self.skip(code, depth),
        }
    }

    fn arithmetic(&mut self, code: &mut Code) {
        let (rs1, rs2, funct3) = (self.source(), self.source(), self.below(8));
        let rd = self.destination(code, 0..DEVICES);
        let alternate = if matches!(funct3, 0 | 5) {
            self.below(2) << 5
        } else {
            0
        };
        match self.below(12) {
            0 => code.word(self.value() << 12 | rd << 7 | LUI),
            1 => code.word(self.value() << 12 | rd << 7 | AUIPC),
            2 if rd == 0 => code.word(0x0FF0_000F),
            2..=6 => code.r(alternate, funct3, rd, rs1, rs2),
            _ if funct3 % 4 == 1 => code.i(
                OP_IMM,
                funct3,
                rd,
                rs1,
                (alternate << 5 | self.below(32)) as i32,
            ),
            _ => code.i(OP_IMM, funct3, rd, rs1, self.value() as i32),
        }
    }

    fn compressed_arithmetic(&mut self, code: &mut Code) {
        let (low, top) = (1 + self.below(DEVICES - 1), self.below(2) << 12);
        let kind = self.below(9);
        if kind < 5 {
            // C.ADDI, C.LI, C.LUI (for sp, C.ADDI16SP), C.SLLI, and C.MV or C.ADD.
            let rd = if self.below(4) == 0 {
                self.claim(code, SP)
            } else {
                self.destination(code, 1..DEVICES)
            };
            let base = [
                0x0001 | top,
                0x4001 | top,
                0x6001 | top,
                0x0002,
                0x8002 | top,
            ][kind as usize];
            return code.parcel(base | rd << 7 | low << 2);
        }
        let rd = self.destination(code, 8..16) - 8;
        code.parcel(match kind {
            5 => (1 + self.below(255)) << 5 | rd << 2,
            6 => 0x8001 | self.below(2) << 10 | rd << 7 | low << 2,
            7 => 0x8801 | top | rd << 7 | self.below(32) << 2,
            _ => 0x8C01 | rd << 7 | self.below(32) << 2,
        });
    }

    fn access(&mut self, code: &mut Code) {
        let choice = self.below(6) as usize;
        let window = (WINDOWS.get(choice).cloned())
            .unwrap_or(flash::FIRMWARE + 0x40..flash::FIRMWARE + 0x400);
        let storing = choice < WINDOWS.len() && self.below(2) == 0;
        let size = match unit(&window) {
            Some(size) if storing => size,
            Some(size) => 1 << self.below(size.ilog2() + 1),
            None => 1 << self.below(3),
        };
        let address = self.random.random_range(window) / size * size;
        let offset = self.below(4096) as i32 - 2048;
        let base = self.destination(code, 1..DEVICES);
        let rd = if storing {
            0
        } else {
            self.destination(code, 0..DEVICES)
        };
        code.li(base, address.wrapping_sub(offset as u32));
        if storing {
            // Several in a row, which keeps the host's bytes waiting for the RAM.
            for _ in 0..=self.below(3) {
                code.store(size.ilog2(), self.source(), base, offset);
            }
        } else {
            let unsigned = if size < 4 { self.below(2) << 2 } else { 0 };
            code.i(LOAD, unsigned | size.ilog2(), rd, base, offset);
        }
    }

    /// C.LW, C.SW, C.LWSP or C.SWSP, with a base from which any offset stays in the first window.
    fn compressed_access(&mut self, code: &mut Code) {
        let kind = self.below(4);
        let base = if kind < 2 {
            self.destination(code, 8..16)
        } else {
            self.claim(code, SP)
        };
        let other = match kind {
            0 => self.destination(code, 8..16) - 8,
            1 => self.below(8),
            2 => self.destination(code, 1..DEVICES),
            _ => self.source(),
        };
        code.addi(base, 0, (WINDOWS[0].start + 4 * self.below(32)) as i32);
        let bits = self.random.next_u32();
        code.parcel(match kind {
            0 | 1 => 0x4000 | kind << 15 | bits & 0x1C60 | (base - 8) << 7 | other << 2,
            2 => 0x4002 | bits & 0x107C | other << 7,
            _ => 0xC002 | bits & 0x1F80 | other << 2,
        });
    }

    /// Starts a fill beyond the screen's window, for which the next access there has to wait.
    fn stall(&mut self, code: &mut Code) {
        let span = self.destination(code, 1..DEVICES);
        code.li(
            span,
            1000 << registers::span::ADDRESS | self.below(100) << registers::span::COUNT,
        );
        code.store(2, span, DEVICES, 4 * registers::FILL as i32);
    }

    /// Jumps or branches over some pieces; or forward to a jump back, for negative offsets.
    fn skip(&mut self, code: &mut Code, depth: u32) {
        let (rs1, rs2, kind) = (self.source(), self.source(), self.below(12));
        let link = match kind {
            2 | 4 => self.claim(code, 1),
            _ => self.destination(code, 0..DEVICES),
        };
        let base = self.destination(code, 1..DEVICES);
        let mut body = Code::default();
        (0..self.below(4)).for_each(|_| self.piece(&mut body, depth + 1));
        let over = body.len();
        let short_jump = |offset| scatter(offset, &[(2, &[5, 1, 2, 3, 7, 6, 10, 8, 9, 4, 11])]);
        let short_branch = |offset| scatter(offset, &[(2, &[5, 1, 2, 6, 7]), (10, &[3, 4, 8])]);
        match kind {
            0 => code.jal(link, over + 4),
            1 => {
                // The odd offset checks that bit 0 of the target is dropped.
                code.word(base << 7 | AUIPC);
                code.i(JALR, 0, link, base, over + 8 + self.below(2) as i32);
            }
            2 | 3 => {
                code.word(base << 7 | AUIPC);
                code.addi(base, base, over + 10);
                code.parcel(0x8002 | u32::from(kind == 2) << 12 | base << 7);
            }
            4 => code.parcel(0x2001 | short_jump(over + 2)),
            5 if over < 240 => {
                code.parcel(0xA001 | short_jump(over + 4));
                code.parcel(0xA001 | short_jump(over + 4));
                body.parcel(
                    0xC001 | self.below(2) << 13 | self.below(8) << 7 | short_branch(-over - 2),
                );
            }
            6 if over < 240 => code
                .parcel(0xC001 | self.below(2) << 13 | self.below(8) << 7 | short_branch(over + 2)),
            7 => {
                code.jal(0, over + 8);
                code.jal(0, over + 6);
                body.parcel(0xA001 | short_jump(-over - 4));
            }
            _ => code.branch(
                [0, 1, 4, 5, 6, 7][self.below(6) as usize],
                rs1,
                rs2,
                over + 4,
            ),
        }
        code.0.extend(body.0);
    }
}

/// The one size in which a window can be written, if it is not RAM.
pub fn unit(window: &Range<u32>) -> Option<u32> {
    match window.start {
        memory::SCREEN => Some(2),
        memory::FONT => Some(1),
        _ => None,
    }
}
