//! xterm's alternate screen. It starts empty each time; only the normal screen is kept.

use crate::hardware::Hardware;
use crate::video::ROWS;
use crate::vt::modes::Mode;
use crate::vt::{SavedCursor, Vt};

const ALTERNATE_SCREEN: Mode = Mode::Private(47);
const CLEARED_ALTERNATE_SCREEN: Mode = Mode::Private(1047);
const SAVED_CURSOR: Mode = Mode::Private(1048);
const SAVED_CURSOR_AND_ALTERNATE_SCREEN: Mode = Mode::Private(1049);

pub struct AlternateScreen {
    showing: bool,
    /// Each screen has its own saved cursor. This is that of the one that is not showing.
    other_cursor: Option<SavedCursor>,
}

impl AlternateScreen {
    pub const fn new() -> Self {
        AlternateScreen {
            showing: false,
            other_cursor: None,
        }
    }

    pub fn set_mode(&mut self, vt: &mut Vt<impl Hardware>, mode: Mode, on: bool) {
        match mode {
            ALTERNATE_SCREEN | CLEARED_ALTERNATE_SCREEN if on != self.showing => self.switch(vt),
            SAVED_CURSOR if on => vt.decsc(),
            SAVED_CURSOR => vt.decrc(),
            SAVED_CURSOR_AND_ALTERNATE_SCREEN if on => {
                vt.decsc();
                if self.showing {
                    vt.screen.erase_rows(0..ROWS);
                } else {
                    self.switch(vt);
                }
            }
            // `reset` and its like leave an alternate screen that they never entered.
            SAVED_CURSOR_AND_ALTERNATE_SCREEN if self.showing => {
                self.switch(vt);
                vt.decrc();
            }
            _ => {}
        }
    }

    fn switch(&mut self, vt: &mut Vt<impl Hardware>) {
        self.showing = !self.showing;
        vt.swap_saved_cursor(&mut self.other_cursor);
        if self.showing {
            vt.screen.leave_normal_screen();
            vt.screen.erase_rows(0..ROWS);
        } else {
            vt.screen.return_to_normal_screen();
        }
    }

    /// Whether a mode is set; `None` if it is not one of these.
    pub fn mode(&self, mode: Mode) -> Option<bool> {
        let switches = matches!(
            mode,
            ALTERNATE_SCREEN | CLEARED_ALTERNATE_SCREEN | SAVED_CURSOR_AND_ALTERNATE_SCREEN
        );
        switches.then_some(self.showing)
    }
}
