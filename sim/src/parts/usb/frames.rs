//! Holds the host to the timing of frames (USB 2.0, 7.1.7.6, 7.1.12 and 11.2.5).

use anyhow::{Result, bail, ensure};
use vt220_terminal::hardware::usb::Speed;

use super::packet::FRAME_NUMBERS;
use super::signalling::bits;
use crate::parts::time::{MS, NS, Picos, show};

const FRAME: Picos = MS;
const FRAME_TOLERANCE: Picos = 500 * NS;
/// How much one full-speed frame may differ from the next.
const FRAME_JITTER: Picos = 42 * NS;
/// A device suspends itself when the bus has been idle for this long.
const SUSPEND: Picos = 3 * MS;
/// The full-speed bits at the end of a frame in which a hub expects silence.
const END_OF_FRAME_BITS: f64 = 32.0;

/// An SOF packet, or a keep-alive, which has no number.
#[derive(Clone, Copy, Debug)]
struct Mark {
    at: Picos,
    number: Option<u16>,
    /// The length of the frame before, if that was marked.
    length: Option<Picos>,
}

#[derive(Debug, Default)]
pub(super) struct Frames {
    latest: Option<Mark>,
    /// When a reset or a disturbance last ended. Either keeps a device awake, and excuses marks.
    excused_until: Picos,
}

impl Frames {
    /// The host need not mark the frames until `time`.
    pub(super) fn excuse(&mut self, time: Picos) {
        self.excused_until = self.excused_until.max(time);
    }

    pub(super) fn mark(&mut self, at: Picos, number: Option<u16>) -> Result<()> {
        let marked = self.latest.map_or(0, |mark| mark.at);
        let idle = at.saturating_sub(marked.max(self.excused_until));
        ensure!(
            idle < SUSPEND,
            "it left the bus idle for {}, and then went on as if the device were not suspended",
            show(idle)
        );
        let mut length = None;
        if let Some(last) = self.latest.filter(|mark| mark.at > self.excused_until) {
            let frame = at - last.at;
            ensure!(
                frame.abs_diff(FRAME) <= FRAME_TOLERANCE,
                "a frame lasted {} ns",
                frame / NS
            );
            if let (Some(number), Some(before)) = (number, last.number) {
                ensure!(
                    number == (before + 1) % FRAME_NUMBERS,
                    "frame {number} followed frame {before}"
                );
                let jitter = last.length.map_or(0, |length| length.abs_diff(frame));
                ensure!(
                    jitter <= FRAME_JITTER,
                    "one frame differed from the next by {}",
                    show(jitter)
                );
            }
            length = Some(frame);
        }
        self.latest = Some(Mark { at, number, length });
        Ok(())
    }

    /// Checks that a packet which ends at `end` is within a marked frame.
    pub(super) fn contain(&self, end: Picos) -> Result<()> {
        let marked = self.latest.map_or(0, |mark| mark.at);
        // A disturbance may have hidden the mark.
        let start = marked.max(self.excused_until);
        match end.saturating_sub(start) {
            late if late + bits(END_OF_FRAME_BITS, Speed::Full) > FRAME => {
                bail!("a packet ended {} after its frame began", show(late))
            }
            _ => Ok(()),
        }
    }
}
