//! Reports (Programmer Reference, 4.17, with the Pocket Guide's additions).

use crate::hardware::Hardware;
use crate::printer::PrinterStatus;
use crate::settings::{Identity, KeyboardLanguage, Level};
use crate::terminal::Terminal;

/// Ten times the firmware version, for the secondary device attributes.
const FIRMWARE_VERSION: u16 = 10;

impl<H: Hardware> Terminal<H> {
    /// Device attributes, and DECID.
    #[cold]
    pub(crate) fn primary_da(&mut self) {
        let identity: Identity = match self.settings.level() {
            _ if self.is_teleray() => Identity::Vt102,
            Level::Vt100 => self.settings.identity(),
            _ => Identity::Vt220,
        };
        let attributes: &[u8] = match identity {
            Identity::Vt220 => b"\x9b?62;1;2;6;7;8;9c",
            Identity::Vt100 => b"\x9b?1;2c",
            Identity::Vt101 => b"\x9b?1;0c",
            Identity::Vt102 => b"\x9b?6c",
        };
        self.report(attributes, &[]);
    }

    #[cold]
    pub(crate) fn secondary_da(&mut self) {
        self.report(b"\x9b>1;#;0c", &[FIRMWARE_VERSION]);
    }

    /// Device status report.
    #[cold]
    pub(crate) fn dsr(&mut self, selector: u16) {
        match selector {
            5 if self.malfunction => self.report(b"\x9b3n", &[]),
            5 => self.report(b"\x9b0n", &[]),
            6 => {
                let row: usize = self.cursor.row.saturating_sub(self.addressable().top);
                self.report(
                    b"\x9b#;#R",
                    &[row as u16 + 1, self.cursor.column as u16 + 1],
                );
            }
            _ => {}
        }
    }

    /// The status of the printer, the user-defined keys or the keyboard.
    #[cold]
    pub(crate) fn private_dsr(&mut self, selector: u16) {
        match selector {
            15 => match self.printer_status() {
                PrinterStatus::None => self.report(b"\x9b?13n", &[]),
                PrinterStatus::NotReady => self.report(b"\x9b?11n", &[]),
                _ => self.report(b"\x9b?10n", &[]),
            },
            25 if self.is_vt200() => self.report(b"\x9b?2#n", &[self.settings.udk_lock().into()]),
            26 => {
                let language: u16 = match self.settings.keyboard() {
                    KeyboardLanguage::Katakana | KeyboardLanguage::Apl => 0,
                    language => language as u16 + 1,
                };
                self.report(b"\x9b?27;#n", &[language]);
            }
            _ => {}
        }
    }
}
