//! Sends commands to the flash, in SPI mode 0.
//!
//! ```text
//! waking:    Exit, Wake, Poll, Disable, Idle    from Exit again for as long as Poll finds it busy
//! reading:   Read, which streams until the next command
//! changing:  Enable, Unlock, EnableAgain, Change, Wait, Idle
//! ```
//!
//! Reads run at the board's [`FlashClock`] unless `slow`. Every other command runs at a quarter of
//! the full rate. At the full rate the levels of SCK are too brief to be read back, so one clock in
//! every 128 cycles is slow, or else a stuck SCK could shift the rest of a read unnoticed.
//!
//! At any rate, the chip's answer is sampled a whole period of SCK after the edge that asks for it.

use rust_hdl::prelude::*;
use vt220_map::flash::Layout;

use super::constants::*;
use super::ports::FlashPins;
use super::readback::Readback;
use crate::boards::FlashClock;
use crate::fixed::Fixed;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Step {
    Exit,
    Wake,
    Poll,
    /// A change that was broken off may have left writing enabled.
    Disable,
    Idle,
    Read,
    Enable,
    Unlock,
    EnableAgain,
    Change,
    Wait,
}

#[derive(LogicBlock, Default)]
pub struct Sequencer {
    pub clock: Signal<In, Clock>,
    /// Drops whatever is in hand, and wakes the chip as at power-on.
    pub reset: Signal<In, Bit>,
    /// Slows reads down. It changes only along with `reset`.
    pub slow: Signal<In, Bit>,
    pub pins: FlashPins,
    /// A wire was not at the level to which it was driven.
    pub contention: Signal<Out, Bit>,
    /// The chip has yet to answer since `reset`.
    pub waking: Signal<Out, Bit>,

    /// A read or a change may start.
    pub available: Signal<Out, Bit>,
    /// Starts a read at the word `read_address`, which holds still from the next cycle.
    pub start_read: Signal<In, Bit>,
    pub read_address: Signal<In, Bits<19>>,
    /// A read has started and has not been ended by a change.
    pub reading: Signal<Out, Bit>,
    /// The read has reached its data, and `advance` asks for a clock, until `advanced`.
    pub streaming: Signal<Out, Bit>,
    pub advance: Signal<In, Bit>,
    pub advanced: Signal<Out, Bit>,
    /// The two data lines. They answer a clock two cycles after `advanced`.
    pub pair: Signal<Out, Bits<2>>,

    /// Asks to program or erase, by `change_offset` into the settings, until `changed`.
    pub change: Signal<In, Bit>,
    pub change_offset: Signal<In, Bits<14>>,
    /// In the order of the wire, highest bit first.
    pub change_data: Signal<In, Bits<32>>,
    pub changed: Signal<Out, Bit>,

    /// The chip's number for the CPU's word 0, and its address of the saved settings.
    base_word: Fixed<Bits<22>>,
    settings: Fixed<Bits<24>>,
    half_rate: Fixed<Bit>,

    readback: Readback,
    step: DFF<Step>,
    selected: DFF<Bit>,
    /// Cycles of the gap before the command, then clocks of the command.
    count: DFF<Bits<11>>,
    /// The command still has clocks of its own to give.
    sending: DFF<Bit>,
    finished: DFF<Bit>,
    /// The cycle within a slow clock. SCK is high in the last two. Half rate has only 0 and 3.
    phase: DFF<Bits<2>>,
    cycles: DFF<Bits<7>>,
    /// The next clock is slow even in a fast read.
    slow_clock_due: DFF<Bit>,
    /// The I/O cell takes the second half of a cycle half a cycle later than the first.
    sck_late: DFF<Bit>,

    /// This is a read that has not been slowed down, and whether this clock is at the full rate.
    quick: Signal<Local, Bit>,
    fast: Signal<Local, Bit>,
    /// A clock is being given, and whether this is its last cycle.
    in_clock: Signal<Local, Bit>,
    clock_ends: Signal<Local, Bit>,
    /// SCK is high for the whole of this cycle, or for its second half.
    sck_high: Signal<Local, Bit>,
    sck_pulse: Signal<Local, Bit>,
    opcode: Signal<Local, Bits<8>>,
    length: Signal<Local, Bits<7>>,
    gap: Signal<Local, Bits<11>>,
    following: Signal<Local, Step>,
    position: Signal<Local, Bits<7>>,
    chip_word: Signal<Local, Bits<22>>,
    /// The command's bits, with the first in bit 63.
    frame: Signal<Local, Bits<64>>,
    bit_number: Signal<Local, Bits<6>>,
}

impl Sequencer {
    pub fn new(layout: &Layout, clock: FlashClock) -> Sequencer {
        Sequencer {
            base_word: Fixed::new((layout.base / 4).to_bits()),
            settings: Fixed::new(layout.settings.to_bits()),
            half_rate: Fixed::new(clock == FlashClock::Half),
            ..Default::default()
        }
    }
}

impl Logic for Sequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, step, selected, count, sending, finished, phase, sck_late
        );
        dff_setup!(self, clock, cycles, slow_clock_due);
        clock!(self, clock, readback);
        self.reading.next = self.step.q.val() == Step::Read;
        self.quick.next = self.reading.val() && !self.slow.val();
        self.fast.next = self.quick.val() && !self.half_rate.val() && !self.slow_clock_due.q.val();

        self.opcode.next = COMMAND_WRITE_ENABLE.into();
        self.length.next = OPCODE_CLOCKS.into();
        self.gap.next = SLOW_GAP.into();
        self.following.next = Step::Idle;
        match self.step.q.val() {
            Step::Exit => {
                self.opcode.next = COMMAND_NONE.into();
                self.length.next = STATUS_CLOCKS.into();
                self.gap.next = LONG_GAP.into();
                self.following.next = Step::Wake;
            }
            Step::Wake => {
                self.opcode.next = COMMAND_WAKE.into();
                self.following.next = Step::Poll;
            }
            Step::Poll => {
                self.opcode.next = COMMAND_READ_STATUS.into();
                self.length.next = STATUS_CLOCKS.into();
                self.gap.next = LONG_GAP.into();
                // The busy flag is the status byte's last bit. A chip that was not yet listening
                // when it was woken also seems busy, through the pull-up.
                self.following.next = Step::Disable;
                if self.pins.flash_io1_sense.val() {
                    self.following.next = Step::Exit;
                }
            }
            Step::Disable => self.opcode.next = COMMAND_WRITE_DISABLE.into(),
            Step::Read => {
                self.opcode.next = COMMAND_READ_DUAL.into();
                self.length.next = DUAL_DATA_START.into();
                if !self.slow.val() {
                    self.gap.next = READ_GAP.into();
                }
            }
            Step::Enable => self.following.next = Step::Unlock,
            Step::Unlock => {
                self.opcode.next = COMMAND_UNLOCK.into();
                self.following.next = Step::EnableAgain;
            }
            Step::EnableAgain => self.following.next = Step::Change,
            Step::Change => {
                self.opcode.next = COMMAND_PROGRAM.into();
                self.length.next = PROGRAM_CLOCKS.into();
                self.following.next = Step::Wait;
                if self.change_offset.val().get_bit(ERASE_BIT) {
                    self.opcode.next = COMMAND_ERASE_SECTOR.into();
                    self.length.next = ERASE_CLOCKS.into();
                }
            }
            Step::Wait => {
                self.opcode.next = COMMAND_READ_STATUS.into();
                self.length.next = STATUS_CLOCKS.into();
                self.gap.next = LONG_GAP.into();
                if self.pins.flash_io1_sense.val() {
                    self.following.next = Step::Wait;
                }
            }
            _ => {}
        }

        self.position.next = self.count.q.val().get_bits::<7>(0);
        self.waking.next = self.step.q.val() == Step::Exit
            || self.step.q.val() == Step::Wake
            || self.step.q.val() == Step::Poll;
        self.streaming.next = self.reading.val() && self.selected.q.val() && !self.sending.q.val();
        self.available.next = self.reading.val() || self.step.q.val() == Step::Idle;
        self.changed.next = self.finished.q.val();
        self.finished.d.next = false;

        self.in_clock.next = self.sending.q.val() || (self.streaming.val() && self.advance.val());
        self.clock_ends.next = self.fast.val() || self.phase.q.val().all();
        self.advanced.next = self.advance.val() && self.clock_ends.val();
        self.phase.d.next = 0.into();
        if self.in_clock.val() && !self.fast.val() {
            self.phase.d.next = self.phase.q.val() + 1;
            if self.half_rate.val() && self.quick.val() && !self.phase.q.val().any() {
                self.phase.d.next = 3.into();
            }
        }
        self.cycles.d.next = self.cycles.q.val() + 1;
        if self.phase.q.val().all() {
            self.slow_clock_due.d.next = false;
        } else if self.cycles.q.val().all() {
            self.slow_clock_due.d.next = true;
        }

        self.count.d.next = self.count.q.val() + 1;
        if !self.selected.q.val() {
            if self.count.q.val() == self.gap.val() && self.step.q.val() != Step::Idle {
                self.selected.d.next = true;
                self.sending.d.next = true;
                self.count.d.next = 1.into();
            }
        } else if self.sending.q.val() {
            if self.clock_ends.val() {
                self.sending.d.next = self.position.val() != self.length.val();
            } else {
                self.count.d.next = self.count.q.val();
            }
        } else if !self.reading.val() && self.position.val().get_bit(1) {
            // Lengths are multiples of eight, so this is two cycles after the last clock, when
            // its answer is in.
            self.step.d.next = self.following.val();
            self.finished.d.next =
                self.step.q.val() == Step::Wait && self.following.val() == Step::Idle;
            self.selected.d.next = false;
            self.count.d.next = 0.into();
        }

        if self.start_read.val()
            || (self.change.val() && self.available.val() && !self.finished.q.val())
        {
            self.step.d.next = Step::Enable;
            if self.start_read.val() {
                self.step.d.next = Step::Read;
            }
            self.selected.d.next = false;
            self.sending.d.next = false;
            self.count.d.next = 0.into();
        }
        if self.reset.val() {
            self.step.d.next = Step::Exit;
            self.selected.d.next = false;
            self.sending.d.next = false;
            self.count.d.next = 0.into();
        }

        self.pins.flash_io0.next = true;
        self.pins.flash_io1.next = true;
        self.pins.flash_io0_drive.next = self.selected.q.val() && !self.reading.val();
        self.pins.flash_io1_drive.next = false;
        self.frame.next = 0.into();
        self.chip_word.next = bit_cast::<22, 19>(self.read_address.val()) + self.base_word.val();
        self.bit_number.next = bits::<6>(0) - self.position.val().get_bits::<6>(0);
        if self.sending.q.val() {
            if self.reading.val() && self.position.val() > OPCODE_CLOCKS {
                // Two bits a clock, so the ninth clock carries bits 47 and 46.
                self.frame.next = (bit_cast::<64, 22>(self.chip_word.val()) << 26) | 0xFF_FFFF;
                self.bit_number.next = self.bit_number.val() << 1;
                self.pins.flash_io0.next = self.frame.val().get_bit(self.bit_number.val().index());
                self.bit_number.next = self.bit_number.val() | 1;
                self.pins.flash_io1.next = self.frame.val().get_bit(self.bit_number.val().index());
                self.pins.flash_io0_drive.next = self.position.val() <= DUAL_DRIVE_END;
                self.pins.flash_io1_drive.next = self.pins.flash_io0_drive.val();
            } else {
                self.frame.next = (bit_cast::<64, 8>(self.opcode.val()) << 56)
                    | ((bit_cast::<64, 13>(self.change_offset.val().get_bits::<13>(0))
                        | bit_cast::<64, 24>(self.settings.val()))
                        << 32)
                    | bit_cast::<64, 32>(self.change_data.val());
                self.pins.flash_io0.next = self.frame.val().get_bit(self.bit_number.val().index())
                    || self.step.q.val() == Step::Exit;
                self.pins.flash_io0_drive.next = true;
            }
        }

        // SCK is low in the first half of each clock, as the data lines change.
        self.sck_high.next = self.in_clock.val() && self.phase.q.val().get_bit(1);
        self.sck_pulse.next = self.in_clock.val() && self.fast.val();
        self.sck_late.d.next = self.sck_high.val() || self.sck_pulse.val();
        self.pins.flash_sck.next = bits::<2>(0)
            .replace_bit(1, self.sck_late.q.val())
            .replace_bit(0, self.sck_high.val());
        self.pins.flash_cs_n.next = !self.selected.q.val();
        self.pair.next = bits::<2>(0)
            .replace_bit(1, self.pins.flash_io1_sense.val())
            .replace_bit(0, self.pins.flash_io0_sense.val());

        self.readback.levels.next = bits::<4>(0)
            .replace_bit(3, self.pins.flash_cs_n.val())
            .replace_bit(2, self.sck_high.val())
            .replace_bit(1, self.pins.flash_io1.val())
            .replace_bit(0, self.pins.flash_io0.val());
        self.readback.steady.next = bits::<4>(0b1000)
            .replace_bit(2, !self.sck_pulse.val())
            .replace_bit(1, self.pins.flash_io1_drive.val())
            .replace_bit(0, self.pins.flash_io0_drive.val());
        self.readback.sensed.next = bit_cast::<4, 2>(self.pair.val())
            .replace_bit(3, self.pins.flash_cs_n_sense.val())
            .replace_bit(2, self.pins.flash_sck_sense.val());
        self.contention.next = self.readback.contention.val();
    }
}
