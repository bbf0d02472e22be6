//! Receiving from a buffer that may run out of room.

use super::Terminal;
use crate::hardware::{Flow, Hardware};
use crate::screen::Peeked;

impl<H: Hardware> Terminal<H> {
    /// As [`receive`](Self::receive), for an owner whose buffer is small. Use one or the other.
    ///
    /// `is_filling` says that the buffer may soon overflow, and has more bytes waiting behind
    /// these. The terminal then takes them unread, if there is no flow control and it has
    /// screen memory to spare, and acts on them during the next calls.
    #[inline(always)]
    pub fn receive_buffered(&mut self, bytes: &[u8], is_filling: bool) -> usize {
        if is_filling
            && self.vt.screen.can_overflow()
            && let taken @ 1.. = self.set_aside(bytes)
        {
            return taken;
        }
        let (overflow, display) = self.vt.screen.overflow();
        let mut copy: Option<Peeked> = None;
        let oldest = match overflow.is_empty() {
            true => bytes,
            false => overflow.peek(display, &mut copy),
        };
        let taken = self.receive(oldest);
        if copy.is_some() {
            self.vt.screen.overflow().0.pop(taken);
            return 0;
        }
        taken
    }

    /// Moves some of `bytes` to the overflow queue, and returns how many. They are less safe there,
    /// so that is not done if the host can be stopped, or if it is the user who is holding them up.
    #[cold]
    #[inline(never)]
    fn set_aside(&mut self, bytes: &[u8]) -> usize {
        if self.vt.settings.flow() != Flow::None || self.is_holding() {
            return 0;
        }
        let (overflow, display) = self.vt.screen.overflow();
        overflow.push(display, bytes)
    }
}
