//! Set-Up: screens of fields at the bottom of the display, over the host's hidden text.

mod drawing;
mod keys;
mod labels;
mod parking;
mod pattern;
mod pen;
mod screens;
#[cfg(test)]
mod tests;

use self::labels::Text;
use self::screens::Screen;
use crate::Terminal;
use crate::hardware::Hardware;
use crate::keyboard::Key;
use crate::settings::Answerback;

/// Where the operator is in Set-Up.
pub(crate) struct SetUp {
    open: bool,
    screen: Screen,
    /// The row of fields that the field cursor is in.
    row: u8,
    /// The field in that row, or the column of the tab ruler.
    place: u8,
    mode: Mode,
}

/// What the next key is for.
enum Mode {
    /// Moving between fields and working them.
    Fields,
    /// The same, with the result of an action on the status line.
    Reporting(Text),
    /// Typing a new answerback message.
    Entry {
        message: Answerback,
        /// Return normally types CR, but on a keyboard with no keypad it has to stand for Enter.
        ends_with: Key,
    },
    /// Taking the test pattern away.
    Pattern,
}

impl SetUp {
    pub(crate) const fn new() -> SetUp {
        SetUp {
            open: false,
            screen: Screen::Directory,
            row: 0,
            place: 0,
            mode: Mode::Fields,
        }
    }
}

impl<H: Hardware> Terminal<H> {
    /// Whether Set-Up is on the screen. If so, the terminal takes nothing from the host.
    #[inline]
    pub fn in_setup(&self) -> bool {
        self.setup.open
    }

    /// The Set-Up key. Changes to the lines, the monitor and the width take effect on leaving.
    #[cold]
    #[inline(never)]
    pub(crate) fn toggle_setup(&mut self) {
        if self.setup.open {
            self.uncover_screen();
            self.apply_settings();
        } else {
            self.setup = SetUp::new();
            self.cover_screen();
            self.draw_setup();
        }
    }

    /// A smooth scroll may still be moving. It then slides Set-Up into place, and harms nothing.
    fn cover_screen(&mut self) {
        parking::park(&mut self.display);
        self.setup.open = true;
    }

    fn uncover_screen(&mut self) {
        parking::unpark(&mut self.display);
        self.setup.open = false;
        self.restore_display();
    }

    /// Runs a function that knows nothing of Set-Up, with the host's screen back in place.
    fn behind_setup(&mut self, function: fn(&mut Self)) {
        self.uncover_screen();
        function(self);
        self.cover_screen();
    }
}
