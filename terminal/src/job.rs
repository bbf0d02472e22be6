//! Functions that take too long to do at once. Input waits while they are done in steps.

use crate::hardware::{Display, Hardware};
use crate::printer::Listing;
use crate::terminal::Terminal;

/// The work in hand. One kind can start another, so each has its own place.
pub(crate) struct Jobs {
    pub(crate) printing: Option<Listing>,
    pub(crate) drawing: Option<Job>,
    /// The number of the dynamic function that is being executed, and the index of its next byte.
    pub(crate) performing: Option<(u8, u16)>,
}

impl Jobs {
    pub(crate) const NONE: Jobs = Jobs {
        printing: None,
        drawing: None,
        performing: None,
    };

    pub(crate) fn any(&self) -> bool {
        self.printing.is_some() || self.drawing.is_some() || self.performing.is_some()
    }
}

/// A long change to the screen.
#[derive(Clone, Copy)]
pub(crate) enum Job {
    /// Erases what is unprotected in rows `row..end`.
    Erase { row: u8, end: u8, selective: bool },
    /// REP.
    Repeat { glyph: u16, count: u16 },
}

impl<H: Hardware> Terminal<H> {
    pub(crate) fn start_job(&mut self, job: Job) {
        self.jobs.drawing = Some(job);
        self.wake();
    }

    /// Whether the jobs are waiting for the user. A held screen may still be printed.
    pub(crate) fn are_jobs_suspended(&self) -> bool {
        self.in_setup() || self.held && self.jobs.printing.is_none()
    }

    /// Does a step. Returns whether another may follow at once.
    pub(crate) fn pump_jobs(&mut self) -> bool {
        if !self.jobs.any()
            || self.are_jobs_suspended()
            || self.display.is_scrolling()
            || self.printer.has_work()
        {
            return false;
        }
        if let Some(listing) = self.jobs.printing {
            self.jobs.printing = self.continue_printing(listing);
        } else if let Some(job) = self.jobs.drawing.take() {
            match job {
                Job::Erase {
                    row,
                    end,
                    selective,
                } => self.continue_erasing(row, end, selective),
                Job::Repeat { glyph, count } => self.continue_repeating(glyph, count),
            }
        } else if let Some((number, index)) = self.jobs.performing {
            self.continue_performing(number, index);
        }
        self.show_cursor();
        true
    }
}
