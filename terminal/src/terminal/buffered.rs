//! Receiving from a buffer that may run out of room.

use super::Terminal;
use crate::codes::SUB;
use crate::hardware::Hardware;
use crate::screen::Peeked;

impl<H: Hardware> Terminal<H> {
    /// As [`receive`](Self::receive), for an owner whose buffer is small. Use one or the other.
    ///
    /// `is_filling` says that the buffer may soon overflow, and has more bytes waiting behind
    /// these. The terminal then takes them unread, if it has screen memory to spare, and acts on
    /// them during the next calls.
    #[inline(always)]
    pub fn receive_buffered(&mut self, bytes: &[u8], is_filling: bool) -> usize {
        let may_push = is_filling && self.vt.screen.can_overflow() && !self.in_setup();
        let (overflow, display) = self.vt.screen.overflow();
        if may_push && let taken @ 1.. = overflow.push(display, bytes) {
            return taken;
        }
        let mut copy: Option<Peeked> = None;
        let oldest = match overflow.is_empty() {
            true => bytes,
            false => overflow.peek(display, &mut copy),
        };
        let taken = self.receive(oldest);
        if copy.is_some() {
            self.catch_up(taken);
            return 0;
        }
        taken
    }

    /// Removes `count` bytes from the overflow queue. If one of them has made a row wide, the rest
    /// of the queue is lost, and that is marked as any overflow is.
    #[cold]
    #[inline(never)]
    fn catch_up(&mut self, count: usize) {
        let (overflow, _) = self.vt.screen.overflow();
        if !overflow.is_empty() {
            overflow.pop(count);
        } else {
            self.interpreter.interpret(&mut self.vt, SUB);
            self.show_cursor();
        }
    }
}
