//! To the host: keys and replies, through one queue (Programmer Reference, 3.4 and 4.6.5).
//!
//! Input waits for room for a reply, so none is lost to a slow line. But it never waits for a host
//! that has stopped the terminal, which might never start it again: then a reply that does not fit
//! is dropped whole.

use crate::codes::{C1_OFFSET, CR, ESC, LF, is_c1};
use crate::hardware::{Display, Hardware, Port, Ports};
use crate::queue::Queue;
use crate::settings::LineEnd;
use crate::teleray::Block;
use crate::terminal::Terminal;

const QUEUE_BYTES: usize = 64;
const ECHO_BYTES: usize = 32;
/// The answerback message is the longest reply, at 30 bytes.
const REPLY_ROOM: usize = 32;

const BREAK_MS: u16 = 275;
const HANG_UP_MS: u16 = 2000;

/// Limited transmit earns this much credit a millisecond, and spends [`BYTE_COST`]: 150 a second.
const CREDIT_PER_MS: u32 = 3;
const BYTE_COST: u8 = 20;
/// Short of two bytes' worth, so that they never go back to back.
const MAX_CREDIT: u8 = 2 * BYTE_COST - 1;

/// Something too long for the queue, which is fed to it as it empties.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    /// A user-defined key or a dynamic function.
    Text {
        number: u8,
        index: u16,
    },
    Block(Block),
}

pub(crate) struct Transmitter {
    pub(crate) queue: Queue<QUEUE_BYTES>,
    pub(crate) source: Option<Source>,
    /// What was typed and is still to be shown, with local echo or in Local.
    echo: Queue<ECHO_BYTES>,
    credit: u8,
    break_ms: u16,
    hang_up_ms: u16,
}

impl Transmitter {
    pub(crate) const fn new() -> Self {
        Transmitter {
            queue: Queue::new(),
            source: None,
            echo: Queue::new(),
            credit: MAX_CREDIT,
            break_ms: 0,
            hang_up_ms: 0,
        }
    }

    pub(crate) fn has_work(&self) -> bool {
        !self.queue.is_empty() || self.source.is_some() || !self.echo.is_empty()
    }

    pub(crate) fn discard(&mut self) {
        self.queue.clear();
        self.echo.clear();
    }

    fn push_decimal(&mut self, number: u16) -> bool {
        (number < 10 || self.push_decimal(number / 10))
            && self.queue.push(b'0' + (number % 10) as u8)
    }
}

impl<H: Hardware> Terminal<H> {
    /// Sends what a key stands for. Returns false, having sent none of it, if there is no room yet.
    pub(crate) fn type_bytes(&mut self, bytes: &[u8]) -> bool {
        self.repeated_tests = None;
        self.transmitter.source.is_none() && self.queue_typed(bytes)
    }

    /// What Return sends.
    pub(crate) fn line_end(&self) -> &'static [u8] {
        match self.settings.transmit_newline() {
            LineEnd::Cr if !self.settings.new_line() => &[CR],
            LineEnd::Lf if !self.settings.new_line() => &[LF],
            _ => &[CR, LF],
        }
    }

    fn queue_typed(&mut self, bytes: &[u8]) -> bool {
        let echoes: bool = self.is_local() || self.settings.local_echo();
        if echoes && self.transmitter.echo.room() < bytes.len() {
            return false;
        }
        if !self.is_local() && !self.transmitter.queue.extend(bytes) {
            return false;
        }
        if echoes {
            self.transmitter.echo.extend(bytes);
        }
        self.wake();
        true
    }

    /// Starts to send the user-defined key or dynamic function with this number.
    pub(crate) fn send_text(&mut self, number: u8) {
        self.start_source(Source::Text { number, index: 0 });
    }

    pub(crate) fn start_source(&mut self, source: Source) {
        self.transmitter.source.get_or_insert(source);
        self.wake();
    }

    /// Types the answerback message.
    pub(crate) fn send_answerback(&mut self) {
        if self.is_local() {
            if !self.settings.concealed() {
                self.transmitter.echo.extend(self.settings.answerback());
            }
            self.wake();
        } else {
            self.answer_enquiry();
        }
    }

    #[cold]
    pub(crate) fn answer_enquiry(&mut self) {
        if !self.is_local() {
            self.transmitter.queue.extend(self.settings.answerback());
            self.wake();
        }
    }

    /// Sends `template`, whole or not at all, with each `#` replaced by the next of `numbers`.
    #[cold]
    pub(crate) fn report(&mut self, template: &[u8], numbers: &[u16]) {
        let start: usize = self.transmitter.queue.len();
        let folds_c1: bool = !self.sends_eight_bit_controls();
        let mut numbers: core::slice::Iter<u16> = numbers.iter();
        let transmitter: &mut Transmitter = &mut self.transmitter;
        let fits: bool = template.iter().all(|&byte| match byte {
            b'#' => numbers
                .next()
                .is_some_and(|&number| transmitter.push_decimal(number)),
            _ if is_c1(byte) && folds_c1 => transmitter.queue.extend(&[ESC, byte - C1_OFFSET]),
            _ => transmitter.queue.push(byte),
        });
        if !fits || self.is_local() {
            self.transmitter.queue.truncate(start);
        }
        self.wake();
    }

    /// The Break key.
    pub(crate) fn send_break(&mut self) {
        if self.settings.break_key() && !self.is_local() {
            self.ports.set_break(true);
            self.transmitter.break_ms = BREAK_MS;
            self.ticking = true;
        }
    }

    /// Shift with the Break key.
    pub(crate) fn disconnect(&mut self) {
        self.ports.set_hang_up(true);
        self.transmitter.hang_up_ms = HANG_UP_MS;
        self.ticking = true;
    }

    /// Whether input should wait for the transmitter to catch up.
    pub(crate) fn is_transmitter_behind(&self) -> bool {
        let transmitter: &Transmitter = &self.transmitter;
        let backlog: bool = transmitter.source.is_some() || transmitter.queue.room() < REPLY_ROOM;
        !transmitter.echo.is_empty() || backlog && !self.ports.is_stopped(Port::Host)
    }

    pub(crate) fn is_transmitter_idle(&self) -> bool {
        let transmitter: &Transmitter = &self.transmitter;
        let stopped: bool = self.ports.is_stopped(Port::Host) && !transmitter.queue.is_empty();
        transmitter.break_ms == 0
            && transmitter.hang_up_ms == 0
            && (transmitter.queue.is_empty() || stopped)
            && (transmitter.source.is_none() || stopped || self.is_frozen())
            && (transmitter.echo.is_empty() || self.is_frozen())
    }

    /// Returns whether it is worth calling again before the next tick.
    pub(crate) fn pump_host(&mut self) -> bool {
        let fed: bool = self.transmitter.source.is_some() && self.feed_queue();
        while let Some(byte) = self.transmitter.queue.front() {
            let limited: bool = self.settings.limited_transmit();
            if self.transmitter.break_ms > 0 || limited && self.transmitter.credit < BYTE_COST {
                return fed;
            }
            if !self.ports.try_send(Port::Host, byte) {
                return fed || !self.ports.is_stopped(Port::Host);
            }
            self.transmitter.queue.pop();
            if limited {
                self.transmitter.credit -= BYTE_COST;
                self.ticking = true;
            }
        }
        fed
    }

    /// Moves a little of the source to the queue, and returns whether there was room to.
    #[cold]
    fn feed_queue(&mut self) -> bool {
        if self.transmitter.queue.room() <= REPLY_ROOM || self.in_setup() {
            return false;
        }
        self.transmitter.source = match self.transmitter.source {
            Some(Source::Text { number, index }) => {
                match self.user_keys.text(number).get(usize::from(index)).copied() {
                    Some(byte) if self.queue_typed(&[byte]) => Some(Source::Text {
                        number,
                        index: index + 1,
                    }),
                    Some(_) => return false,
                    None => None,
                }
            }
            Some(Source::Block(block)) => self.continue_block(block).map(Source::Block),
            None => None,
        };
        true
    }

    /// Shows a typed byte. Returns whether it did.
    pub(crate) fn pump_echo(&mut self) -> bool {
        if self.transmitter.echo.is_empty()
            || self.is_frozen()
            || self.is_working()
            || self.display.is_scrolling()
        {
            return false;
        }
        if let Some(byte) = self.transmitter.echo.pop() {
            self.interpret(byte);
            self.show_cursor();
        }
        true
    }

    /// Returns whether any is still running.
    pub(crate) fn run_transmit_timers(&mut self, elapsed: u32) -> bool {
        let elapsed: u16 = elapsed.try_into().unwrap_or(u16::MAX);
        let transmitter: &mut Transmitter = &mut self.transmitter;
        if count_down(&mut transmitter.break_ms, elapsed) {
            self.ports.set_break(false);
        }
        if count_down(&mut transmitter.hang_up_ms, elapsed) {
            self.ports.set_hang_up(false);
        }
        let credit: u32 = u32::from(transmitter.credit) + u32::from(elapsed) * CREDIT_PER_MS;
        transmitter.credit = credit.min(MAX_CREDIT.into()) as u8;
        transmitter.break_ms > 0 || transmitter.hang_up_ms > 0 || transmitter.credit < MAX_CREDIT
    }
}

/// Returns whether the timer has just run out.
fn count_down(timer: &mut u16, elapsed: u16) -> bool {
    let was_running: bool = *timer > 0;
    *timer = timer.saturating_sub(elapsed);
    was_running && *timer == 0
}
