//! VT52 mode (Programmer Reference, table 4-11).

use super::erasing::TO_END;
use crate::hardware::Hardware;
use crate::settings::Level;
use crate::terminal::Terminal;
use crate::video::ROWS;

impl<H: Hardware> Terminal<H> {
    #[cold]
    pub(crate) fn vt52(&mut self, last: u8) {
        match last {
            b'A' => self.cuu(1),
            b'B' => self.cud(1),
            b'C' => self.cuf(1),
            b'D' => self.cub(1),
            b'F' => self.set_vt52_graphics(true),
            b'G' => self.set_vt52_graphics(false),
            b'H' => self.home(),
            b'I' => self.ri(),
            b'J' => self.ed(TO_END, false),
            b'K' => self.el(TO_END, false),
            b'Y' => self.direct_cursor_address(),
            b'Z' => self.report(b"\x1b/Z", &[]),
            b'=' => self.settings.set_application_keypad(true),
            b'>' => self.settings.set_application_keypad(false),
            b'<' => self.change_level(Level::Vt100),
            b'^' => self.set_auto_print(true),
            b'_' => self.set_auto_print(false),
            b'W' => self.set_printer_controller(true),
            b']' => self.print_screen(),
            b'V' => self.print_cursor_line(),
            // The host may ask for RIS "anytime" (4.18.2).
            b'c' => self.recall(),
            _ => {}
        }
    }

    /// A coordinate that is off the screen leaves the cursor's as it was.
    fn direct_cursor_address(&mut self) {
        let row: usize = self.parser.parameters.get(0).into();
        let column: usize = self.parser.parameters.get(1).into();
        let row: usize = if row < ROWS {
            row
        } else {
            self.cursor.row.saturating_sub(self.addressable().top)
        };
        let column: usize = if column < self.blank_row.columns {
            column
        } else {
            self.cursor.column
        };
        self.move_to(row, column);
    }
}
