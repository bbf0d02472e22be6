use vt220_hdl::pins::Board;

use super::*;
use crate::parts::time::{MS, US};

const BOARDS: [Board; 2] = [Board::CuV1, Board::CuV2];
const IMAGE: &[u8] = &[0x12, 0x34, 0xA5, 0x0F];

/// Drives the wires in mode 0, and samples a whole period after SCK falls.
struct Master {
    flash: Flash,
    now: Picos,
    half: Picos,
}

impl Master {
    fn asleep(board: Board) -> Master {
        Master::of(Chip::of(board))
    }

    fn of(chip: Chip) -> Master {
        let flash = Flash::new(chip, IMAGE);
        Master {
            flash,
            now: US,
            half: 10_588,
        }
    }

    fn awake(board: Board) -> Master {
        let mut master = Master::asleep(board);
        master.command(&[0xAB]).unwrap();
        master.now += 10 * US;
        master
    }

    fn unlocked(board: Board) -> Master {
        let mut master = Master::awake(board);
        master.write(&[0x98]).unwrap();
        master
    }

    fn clock(&mut self, driven: u8, data: u8) -> Result<u8> {
        for clock in [false, true] {
            let wires = Wires {
                selected: true,
                clock,
                driven,
                data: data & driven,
            };
            self.flash.observe(self.now, wires)?;
            self.now += self.half;
        }
        Ok(self.flash.output(self.now))
    }

    fn send(&mut self, bytes: &[u8], wires: u32) -> Result<()> {
        for byte in bytes {
            for shift in (0..8).step_by(wires as usize).rev() {
                self.clock((1 << wires) - 1, byte >> shift)?;
            }
        }
        Ok(())
    }

    fn take(&mut self, wires: u32) -> Result<u8> {
        (0..8 / wires).try_fold(0, |byte, _| {
            Ok(byte << wires | self.clock(0, 0)? >> (2 - wires))
        })
    }

    fn end(&mut self) -> Result<()> {
        self.flash.observe(self.now, Wires::default())?;
        self.now += 60 * NS;
        Ok(())
    }

    fn command(&mut self, bytes: &[u8]) -> Result<()> {
        self.send(bytes, 1)?;
        self.end()
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.command(&[0x06])?;
        self.command(bytes)
    }

    fn ask(&mut self, bytes: &[u8], wires: u32, count: usize) -> Result<Vec<u8>> {
        self.send(bytes, 1)?;
        let answer = (0..count).map(|_| self.take(wires)).collect();
        self.end()?;
        answer
    }

    fn dual_read(&mut self, address: u8, mode: u8) -> Result<Vec<u8>> {
        self.send(&[0xBB], 1)?;
        self.send(&[0, 0, address, mode], 2)?;
        self.ask(&[], 2, 2)
    }
}

#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T>, reason: &str) {
    let error = format!("{:#}", result.unwrap_err());
    assert!(error.contains(reason), "{error}");
}

#[test]
fn each_read_command_gives_the_contents() {
    for (board, id) in BOARDS
        .into_iter()
        .zip([[0xEF, 0x40, 0x16], [0xBF, 0x26, 0x42]])
    {
        let mut master = Master::awake(board);
        assert_eq!(master.ask(&[0x9F], 1, 3).unwrap(), id);
        assert_eq!(master.dual_read(1, 0xFF).unwrap(), [0x34, 0xA5]);
        assert_eq!(
            master.ask(&[0x0B, 0, 0, 2, 0], 1, 3).unwrap(),
            [0xA5, 0x0F, 0xFF]
        );
        assert_eq!(master.ask(&[0x3B, 0, 0, 0, 0], 2, 4).unwrap(), IMAGE);
    }
}

#[test]
fn the_larger_chips_have_their_identities_and_sizes() {
    for (name, id, megabytes) in [
        ("XT25F64B", [0x0B, 0x40, 0x17], 8),
        ("W25Q128JV", [0xEF, 0x40, 0x18], 16),
    ] {
        let mut master = Master::of(Chip::named(name).unwrap());
        master.command(&[0xAB]).unwrap();
        master.now += 30 * US;
        assert_eq!(master.ask(&[0x9F], 1, 3).unwrap(), id);
        assert_eq!(master.flash.contents().len(), megabytes << 20);
    }
}

#[test]
fn a_skewed_clock_is_refused_at_the_full_rate_and_works_at_half() {
    let mut board = vt220_hdl::boards::CU_V1;
    board.flash_clock = vt220_hdl::boards::FlashClock::Half;
    let master = || Master::of(Chip::on(&board).unwrap());
    refused(master().command(&[0xAB]), "CS# setup time");
    let mut master = master();
    master.half *= 2;
    master.command(&[0xAB]).unwrap();
    master.now += 10 * US;
    assert_eq!(master.dual_read(1, 0xFF).unwrap(), [0x34, 0xA5]);
}

#[test]
fn a_read_before_wake_up_is_refused() {
    for board in BOARDS {
        refused(
            Master::asleep(board).dual_read(0, 0xFF),
            "BB came while the chip was asleep",
        );
        let mut master = Master::asleep(board);
        master.command(&[0xFF, 0xFF]).unwrap();
        master.command(&[0xAB]).unwrap();
        master.now += 2 * US;
        refused(master.dual_read(0, 0xFF), "the chip needs");
    }
}

#[test]
fn the_plain_read_is_too_fast_for_the_sst26_alone() {
    assert_eq!(
        Master::awake(Board::CuV1).ask(&[3, 0, 0, 0], 1, 4).unwrap(),
        IMAGE
    );
    refused(
        Master::awake(Board::CuV2).ask(&[3, 0, 0, 0], 1, 4),
        "SCK period was 21.176 ns",
    );
}

#[test]
fn data_sampled_too_soon_is_garbage() {
    let mut master = Master::awake(Board::CuV1);
    master.half = 7 * NS;
    assert_ne!(master.ask(&[0x0B, 0, 0, 0, 0], 1, 4).unwrap(), IMAGE);
    master.half = 7500;
    assert_eq!(master.ask(&[0x0B, 0, 0, 0, 0], 1, 4).unwrap(), IMAGE);
}

#[test]
fn continuous_reading_needs_no_opcode_until_sixteen_ones() {
    for board in BOARDS {
        let mut master = Master::awake(board);
        master.dual_read(0, 0xA5).unwrap();
        master.send(&[0, 0, 2, 0xA5], 2).unwrap();
        assert_eq!(master.ask(&[], 2, 2).unwrap(), [0xA5, 0x0F]);
        master.command(&[0xFF, 0xFF]).unwrap();
        assert_eq!(master.dual_read(0, 0xFF).unwrap(), [0x12, 0x34]);
    }
}

#[test]
fn writing_needs_enabling_and_on_the_sst26_unlocking() {
    let erase = [0x20, 0, 0, 0];
    refused(
        Master::unlocked(Board::CuV1).command(&erase),
        "without a write enable",
    );
    refused(Master::awake(Board::CuV2).write(&erase), "write-locked");
    refused(
        Master::awake(Board::CuV1).write(&erase[..3]),
        "ended after 3 bytes",
    );
    refused(
        Master::awake(Board::CuV1).write(&[0xD8, 0, 0, 0]),
        "command D8",
    );
    Master::awake(Board::CuV1).write(&erase).unwrap();
}

#[test]
fn programming_only_clears_bits_and_wraps_within_its_page() {
    for board in BOARDS {
        let mut master = Master::unlocked(board);
        master.write(&[0x02, 0, 0, 0xFF, 0x55, 0xF0]).unwrap();
        let contents = master.flash.contents();
        assert_eq!(
            [contents[0xFF], contents[0], contents[0x100]],
            [0x55, 0x10, 0xFF]
        );
    }
}

#[test]
fn a_busy_chip_answers_only_for_its_status() {
    for (board, slowest, takes) in [(Board::CuV1, true, 400), (Board::CuV2, false, 18)] {
        let mut master = Master::unlocked(board);
        master.flash.set_slowest(slowest);
        master.write(&[0x20, 0, 0x0F, 0xFF]).unwrap();
        master.now += (takes - 1) * MS;
        assert_eq!(master.ask(&[0x05], 1, 1).unwrap(), [0x03]);
        master.now += MS;
        assert_eq!(master.ask(&[0x05], 1, 1).unwrap(), [0x00]);
        assert_eq!(master.dual_read(0, 0xFF).unwrap(), [0xFF, 0xFF]);
        master.write(&[0x20, 0, 0, 0]).unwrap();
        refused(master.dual_read(0, 0xFF), "busy");
    }
}

#[test]
fn a_power_cut_tears_a_write() {
    let mut master = Master::unlocked(Board::CuV1);
    master
        .write(&[&[0x02, 0, 1, 0], &[0xF0; 256][..]].concat())
        .unwrap();
    let flash = master.flash.after_power_cut(master.now + 350 * US);
    let page = &flash.contents()[0x100..0x200];
    assert!(page.iter().all(|byte| byte & 0xF0 == 0xF0));
    let cleared: u32 = page.iter().map(|byte| byte.count_zeros()).sum();
    assert!(
        (400..624).contains(&cleared),
        "{cleared} of 1024 bits half-way through"
    );
}

#[test]
fn contention_and_floating_wires_are_refused() {
    let reading = || {
        let mut master = Master::awake(Board::CuV2);
        master.send(&[0xBB], 1).unwrap();
        master.send(&[0, 0, 0, 0xFF], 2).unwrap();
        master
    };
    refused(reading().clock(0b01, 0), "both drove IO0, with CS# low");
    let mut master = reading();
    master.take(2).unwrap();
    let early = Wires {
        driven: 0b10,
        ..Wires::default()
    };
    refused(
        master.flash.observe(master.now, early),
        "both drove IO1, with CS# just risen",
    );
    refused(
        Master::awake(Board::CuV1).clock(0, 0),
        "sampled IO0 while nothing drove it",
    );
}

#[test]
fn setup_hold_and_deselect_times_are_checked() {
    let wires = |selected, clock, data| Wires {
        selected,
        clock,
        driven: 1,
        data,
    };
    let cases: [(&[(Picos, Wires)], &str); 4] = [
        (
            &[(0, wires(true, false, 0)), (4, wires(true, true, 0))],
            "CS# setup time was 4.000 ns",
        ),
        (
            &[(0, wires(true, false, 0)), (9, wires(true, true, 1))],
            "data setup time",
        ),
        (
            &[
                (0, wires(true, false, 0)),
                (9, wires(true, true, 0)),
                (2, wires(true, true, 1)),
            ],
            "data hold time",
        ),
        (
            &[
                (0, wires(true, false, 0)),
                (9, wires(true, true, 0)),
                (2, wires(false, true, 0)),
            ],
            "CS# hold time",
        ),
    ];
    for (steps, reason) in cases {
        let Master {
            mut flash, mut now, ..
        } = Master::awake(Board::CuV1);
        let result = steps.iter().try_for_each(|&(after, wires)| {
            now += after * NS;
            flash.observe(now, wires)
        });
        refused(result, reason);
    }
    let mut master = Master::awake(Board::CuV1);
    master.command(&[0x06]).unwrap();
    master.now -= 20 * NS;
    refused(
        master.command(&[0x05]),
        "CS# high time was 40.000 ns; the chip needs 50.000 ns",
    );
}
