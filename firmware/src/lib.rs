//! The firmware: joins the terminal to the gateware's registers, and polls them for ever.
#![no_std]
#![cfg_attr(target_arch = "riscv32", no_main)]

mod display;
mod flash;
mod ports;
mod registers;
mod ring;
mod self_test;
mod serial;
mod stack;
mod start;
mod usb;

use vt220_map::registers::{
    ACTIVITY, EVENTS, HEALTH, LK201, PS2, TAIL, TIME, activity, events, health, ps2, status,
};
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
/// While the ring is filling, ticks are put off for up to this long. Each takes as long as 30 bytes
/// take to arrive at 3 Mbaud.
const LONGEST_TICK_MS: u16 = 12;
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
    // SAFETY: nothing else has the terminal yet.
    let terminal = unsafe { terminal() };
    power_on(terminal);
    // SAFETY: this frame's reference to the terminal is never used again.
    unsafe { stack::on_empty_stack(poll, read(TIME)) }
}

/// # Safety
///
/// No earlier reference to the terminal may be used again.
#[inline(always)]
unsafe fn terminal() -> &'static mut Terminal<Board> {
    // Hiding the address makes the compiler keep it in a register, which shortens every access.
    let place = core::hint::black_box(&raw mut TERMINAL);
    // SAFETY: the caller has the only reference, and there are no interrupts.
    unsafe { &mut *place }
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
    if has(read(HEALTH), health::SLOW_FLASH) {
        terminal.announce("  The flash is unreliable at full speed, so it runs on the slow clock.");
    }
    // What came before the baud rate was set is noise, and what caused a fault would cause another.
    ring::discard();
}

/// The main loop. After each tick or key it begins again with an empty stack, so that a damaged
/// register or stack word is forgotten within 4 ms.
///
/// # Safety
///
/// As for [`terminal`].
#[inline(never)]
unsafe extern "C" fn poll(now: u32) -> ! {
    // SAFETY: the caller's promise.
    let terminal = unsafe { terminal() };
    let mut quiet_polls = 0;
    loop {
        let events = read(EVENTS);
        if events >> events::PS2 != 0 {
            // SAFETY: this frame's reference to the terminal is never used again.
            unsafe { stack::on_empty_stack(attend_and_poll, now) }
        } else if ring::offer(events as usize, BATCH, |bytes, is_filling| {
            terminal.receive_buffered(bytes, is_filling)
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

/// Deals with one event, and begins the main loop again.
///
/// # Safety
///
/// As for [`terminal`].
#[cold]
#[inline(never)]
unsafe extern "C" fn attend_and_poll(before: u32) -> ! {
    // SAFETY: the caller's promise.
    let terminal = unsafe { terminal() };
    let now = attend(terminal, read(EVENTS), before);
    if terminal.has_output() {
        terminal.pump();
    }
    // SAFETY: this frame's reference to the terminal is never used again.
    unsafe { stack::on_empty_stack(poll, now) }
}

/// Deals with one of `events`, keys first, and returns the time.
#[cold]
#[inline(never)]
fn attend(terminal: &mut Terminal<Board>, events: u32, before: u32) -> u32 {
    if has(events, events::PS2) {
        let word = read(PS2);
        terminal.keyboard_byte(match has(word, ps2::ERROR) {
            true => KeyboardByte::Ps2Error,
            false => KeyboardByte::Ps2(word as u8),
        });
        before
    } else if has(events, events::LK201) {
        terminal.keyboard_byte(KeyboardByte::Lk201(read(LK201) as u8));
        before
    } else {
        let elapsed = read(TIME).wrapping_sub(before) as u16;
        if elapsed < LONGEST_TICK_MS && ring::is_filling(events as usize, read(TAIL) as usize) {
            return before;
        }
        let now = before.wrapping_add(u32::from(elapsed));
        terminal.tick(now);
        report(terminal, now);
        now
    }
}

/// Tells the LEDs what the terminal is doing, and so the watchdog that it is alive.
#[cold]
#[inline(never)]
fn report(terminal: &Terminal<Board>, now: u32) {
    let word = flag(activity::IDLE, terminal.is_idle())
        | flag(activity::HOLDING, terminal.is_holding())
        | flag(activity::ALIVE, !has(now, BLINK_BIT));
    write(ACTIVITY, word);
}
