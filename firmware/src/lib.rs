//! The firmware: joins the terminal to the gateware's registers, and polls them for ever.
#![no_std]
#![cfg_attr(target_arch = "riscv32", no_main)]

mod display;
mod flash;
mod ports;
mod registers;
mod ring;
mod self_test;
#[cfg(target_arch = "riscv32")]
mod start;

use vt220_map::registers::{ACTIVITY, EVENTS, LK201, PS2, TIME, activity, events, ps2, status};
use vt220_terminal::hardware::Hardware;
use vt220_terminal::keyboard::KeyboardByte;
use vt220_terminal::{Start, Terminal};

use crate::display::VideoMemory;
use crate::flash::Flash;
use crate::ports::Lines;
use crate::registers::{flag, has, has_status, read, write};

/// The most bytes that the terminal gets between two looks at the keyboards.
const BATCH: usize = 64;
/// Polls without input after which the LEDs are brought up to date: about 30 microseconds, so
/// that this is never done between the bytes of a fast line.
const QUIET_POLLS: u32 = 64;
/// The bit of the time in milliseconds that blinks the LED, about once a second.
const BLINK_BIT: usize = 9;

struct Board;

impl Hardware for Board {
    type Display = VideoMemory;
    type Ports = Lines;
    type Storage = Flash;
}

static mut TERMINAL: Terminal<Board> = Terminal::new(VideoMemory, Lines::new(), Flash);

/// Runs the terminal.
///
/// # Safety
///
/// It must be called once, on the board, after the variables have been given their first values.
pub unsafe extern "C" fn run() -> ! {
    // Hiding the address makes the compiler keep it in a register, which shortens every access.
    let place: *mut Terminal<Board> = core::hint::black_box(&raw mut TERMINAL);
    // SAFETY: this is the only use of the variable, and there are no interrupts.
    let terminal: &mut Terminal<Board> = unsafe { &mut *place };
    power_on(terminal);
    poll(terminal)
}

#[inline(never)]
fn power_on(terminal: &mut Terminal<Board>) {
    terminal.tick(read(TIME));
    terminal.power_on(if has_status(status::LONG_PRESS) {
        Start::FactorySettings
    } else if has_status(status::FAULTED) {
        Start::AfterFault
    } else {
        Start::Normal
    });
    // What came before the baud rate was set is noise, and what caused a fault would cause another.
    ring::discard();
}

#[inline(never)]
fn poll(terminal: &mut Terminal<Board>) -> ! {
    let mut now: u32 = read(TIME);
    let mut quiet_polls: u32 = 0;
    loop {
        let events: u32 = read(EVENTS);
        if events >> events::PS2 != 0 {
            now = attend(terminal, events, now);
            quiet_polls = 0;
        } else if ring::offer(events as usize, BATCH, |bytes: &[u8]| {
            terminal.receive(bytes)
        }) {
            quiet_polls = 0;
        }
        if terminal.has_output() {
            terminal.pump();
        }
        quiet_polls += 1;
        if quiet_polls == QUIET_POLLS {
            report(terminal, now);
        }
    }
}

/// Deals with one of `events`, keys first, and returns the time.
#[cold]
#[inline(never)]
fn attend(terminal: &mut Terminal<Board>, events: u32, before: u32) -> u32 {
    if has(events, events::PS2) {
        let word: u32 = read(PS2);
        terminal.keyboard_byte(match has(word, ps2::ERROR) {
            true => KeyboardByte::Ps2Error,
            false => KeyboardByte::Ps2(word as u8),
        });
        before
    } else if has(events, events::LK201) {
        terminal.keyboard_byte(KeyboardByte::Lk201(read(LK201) as u8));
        before
    } else {
        let elapsed: u16 = read(TIME).wrapping_sub(before) as u16;
        let now: u32 = before.wrapping_add(u32::from(elapsed));
        terminal.tick(now);
        report(terminal, now);
        now
    }
}

/// Tells the LEDs what the terminal is doing, and so the watchdog that it is alive.
#[cold]
#[inline(never)]
fn report(terminal: &Terminal<Board>, now: u32) {
    let word: u32 = flag(activity::IDLE, terminal.is_idle())
        | flag(activity::HOLDING, terminal.is_holding())
        | flag(activity::ALIVE, !has(now, BLINK_BIT));
    write(ACTIVITY, word);
}
