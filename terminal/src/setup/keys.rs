//! What keys do in Set-Up.

use super::labels::Text;
use super::screens::{Action, Field, Screen};
use super::{Mode, drawing};
use crate::Terminal;
use crate::hardware::Hardware;
use crate::keyboard::{Key, Typed};
use crate::settings::{Answerback, Id, Tabs};

impl<H: Hardware> Terminal<H> {
    /// Takes a key while Set-Up is open.
    #[cold]
    #[inline(never)]
    pub(crate) fn setup_key(&mut self, typed: Typed) {
        match self.setup.mode {
            Mode::Pattern => self.setup.mode = Mode::Fields,
            Mode::Entry { .. } => self.entry_key(typed.key),
            Mode::Fields | Mode::Reporting(_) => {
                self.setup.mode = Mode::Fields;
                self.field_key(typed);
            }
        }
        if self.setup.open {
            // A key can take the cursor to a shorter row, and Recall can shorten any.
            self.setup.place = self.setup.place.min(self.places_in(self.setup.row) - 1);
            self.draw_setup();
        }
    }

    fn is_ruler(&self, row: u8) -> bool {
        self.setup.screen == Screen::Tab && row == 1
    }

    /// The number of places that the field cursor has in a row.
    fn places_in(&self, row: u8) -> u8 {
        if self.is_ruler(row) {
            self.settings.columns().count() as u8
        } else {
            self.setup.screen.fields(row.into(), &self.settings).len() as u8
        }
    }

    fn field_key(&mut self, typed: Typed) {
        let (row, place): (u8, u8) = (self.setup.row, self.setup.place);
        match typed.key {
            Key::Up => self.setup.row = row.saturating_sub(1),
            Key::Down if self.places_in(row + 1) > 0 => self.setup.row = row + 1,
            Key::Left => self.setup.place = place.saturating_sub(1),
            Key::Right => self.setup.place = place + 1,
            Key::Tab if self.is_ruler(row) => {
                let is_stop = |column: &u8| self.settings.tabs.is_set((*column).into());
                self.setup.place = (place + 1..self.places_in(row))
                    .find(is_stop)
                    .unwrap_or(u8::MAX);
            }
            Key::Enter | Key::Return if self.is_ruler(row) => {
                let is_set: bool = self.settings.tabs.is_set(place.into());
                self.settings.tabs.set(place.into(), !is_set);
            }
            Key::Enter | Key::Return => {
                let fields: &[Field] = self.setup.screen.fields(row.into(), &self.settings);
                if let Some(&field) = fields.get(usize::from(place)) {
                    self.work_field(field, typed);
                }
            }
            _ => {}
        }
    }

    fn work_field(&mut self, field: Field, typed: Typed) {
        let backward: bool = typed.shift;
        match field {
            Field::Open(screen) => self.open_screen(screen),
            Field::Next => self.open_screen(self.setup.screen.next()),
            // Otherwise anyone could read a concealed message.
            Field::Choice(Id::Concealed) => self.settings.set_concealed(true),
            Field::Choice(id) => _ = self.step(id, backward),
            Field::Pair(first, second) => self.step_pair(first, second, backward),
            Field::Answerback => {
                self.setup.mode = Mode::Entry {
                    message: Answerback::EMPTY,
                    ends_with: typed.key,
                };
            }
            Field::Do(action) => self.perform(action),
        }
    }

    fn open_screen(&mut self, screen: Screen) {
        (self.setup.screen, self.setup.row, self.setup.place) = (screen, 0, 0);
    }

    /// Takes a setting to its next value, and says whether that went round the end of the list.
    fn step(&mut self, id: Id, backward: bool) -> bool {
        let (first, last): (u8, u8) = (0, id.values().len() as u8 - 1);
        let (end, start): (u8, u8) = if backward {
            (first, last)
        } else {
            (last, first)
        };
        let code: u8 = self.settings.code(id);
        let next: u8 = match code {
            _ if code == end => start,
            _ if backward => code - 1,
            _ => code + 1,
        };
        self.settings.set_code(id, next);
        code == end
    }

    /// Counts like a number of two digits, passing over a second digit that means nothing.
    fn step_pair(&mut self, first: Id, second: Id, backward: bool) {
        let skips: bool = !drawing::applies(second, &self.settings);
        while !self.step(second, backward) {
            if !skips {
                return;
            }
        }
        self.step(first, backward);
    }

    fn perform(&mut self, action: Action) {
        let mut result: Text = Text::Done;
        match action {
            Action::Exit => return self.toggle_setup(),
            Action::TestPattern => return self.setup.mode = Mode::Pattern,
            Action::ClearDisplay => self.behind_setup(Self::clear_display),
            Action::ClearComm => self.behind_setup(Self::clear_comm),
            Action::ResetTerminal => self.behind_setup(Self::soft_reset),
            Action::Recall => self.behind_setup(Self::recall),
            Action::Default => self.behind_setup(|terminal| {
                terminal.settings.restore_factory(&terminal.storage);
                terminal.restart();
            }),
            Action::Save => {
                self.behind_setup(Self::apply_settings);
                if self.save().is_err() {
                    result = Text::SaveFailed;
                }
            }
            Action::ClearTabs => self.settings.tabs = Tabs::NONE,
            Action::EightColumnTabs => self.settings.tabs = Tabs::EVERY_EIGHT,
        }
        self.setup.mode = Mode::Reporting(result);
    }

    fn entry_key(&mut self, key: Key) {
        let byte: Option<u8> = match key {
            Key::Character(character) => self.typed_code(character),
            Key::Keypad(byte) => Some(byte),
            Key::Return => Some(b'\r'),
            Key::Tab => Some(b'\t'),
            _ => None,
        };
        let Mode::Entry { message, ends_with } = &mut self.setup.mode else {
            return;
        };
        if key == Key::Enter || key == *ends_with {
            self.settings.answerback = message.clone();
            self.settings.set_concealed(false);
            self.setup.mode = Mode::Reporting(Text::Done);
        } else if key == Key::Delete {
            message.pop();
        } else if !byte.is_some_and(|byte| message.push(byte)) {
            self.ring_bell();
        }
    }
}
