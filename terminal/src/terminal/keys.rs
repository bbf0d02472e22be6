//! Who gets a key: the scrollback, Set-Up, or else the personality, or else the VT220.

use super::Terminal;
use crate::backlog::{Playback, Source};
use crate::hardware::Hardware;
use crate::interpreter::Interpreter;
use crate::keyboard::{Code, Context, Key, KeyboardByte, Stroke, Typed};
use crate::settings::Slot;
use crate::setup::{Request, Status};
use crate::vt::Vt;

impl<H: Hardware> Terminal<H> {
    /// Acts on what a keyboard sent.
    #[inline(never)]
    pub fn keyboard_byte(&mut self, byte: KeyboardByte) {
        let vt = &mut self.vt;
        let context = Context::new(&vt.settings, self.setup.is_open());
        if let Some(stroke) = vt.keyboard.receive(byte, &mut vt.ports, context) {
            self.stroke(stroke);
        }
    }

    #[inline(never)]
    pub(super) fn tick_keyboard(&mut self) {
        self.vt.keyboard.tick(self.now, &mut self.vt.ports);
        if !self.vt.keyboard.unsent().is_empty() {
            self.send_code();
        }
        if self.vt.keyboard.tick_usb(&mut self.vt.ports) {
            self.usb_key();
        }
        if self.vt.keyboard.is_key_held() {
            self.repeat_key();
        }
        let vt = &mut self.vt;
        let context = Context::new(&vt.settings, self.setup.is_open());
        vt.keyboard.serve(&mut vt.ports, context);
    }

    #[inline(never)]
    fn usb_key(&mut self) {
        let vt = &mut self.vt;
        let context = Context::new(&vt.settings, self.setup.is_open());
        if let Some(stroke) = vt.keyboard.usb_press(&mut vt.ports, context) {
            self.stroke(stroke);
        }
    }

    #[inline(never)]
    fn repeat_key(&mut self) {
        let vt = &mut self.vt;
        let context = Context::new(&vt.settings, self.setup.is_open());
        if let Some(stroke) = vt.keyboard.repeat(&mut vt.ports, context) {
            self.stroke(stroke);
        }
    }

    fn stroke(&mut self, stroke: Stroke) {
        if let Some(accent) = stroke.accent {
            self.key(accent);
        }
        self.key(stroke.typed);
        // Keys hold the screen and open Set-Up, which stop input and jobs or let them go on.
        self.vt.backlog.wake();
        self.show_cursor();
    }

    fn key(&mut self, typed: Typed) {
        if self.scrollback_key(typed) {
            return;
        }
        self.show_live_screen();
        if typed.key == Key::SetUp {
            self.toggle_setup();
        } else if self.in_setup() {
            self.setup_key(typed);
        } else if !self.interpreter.extension.key(&mut self.vt, typed) {
            self.vt.key(typed);
            return self.send_code();
        }
        // Here these save settings, send a whole form or switch a mode, so they must not repeat.
        if matches!(typed.key, Key::Enter | Key::Pf(_) | Key::InsertHere) {
            self.vt.keyboard.cancel_repeat();
        }
    }

    /// Moves through the history for Shift with Prev Screen or Next Screen. Returns whether it is
    /// one of those, and the screen has a history.
    fn scrollback_key(&mut self, typed: Typed) -> bool {
        let screen = &mut self.vt.screen;
        let is_shifted = typed.shift && !typed.control && !typed.alt;
        match typed.key {
            _ if !is_shifted || self.setup.is_open() || !screen.can_look_back() => return false,
            Key::PrevScreen => screen.look_back(),
            Key::NextScreen => screen.look_forward(),
            _ => return false,
        }
        true
    }

    /// Hands the keyboard's code to the transmitter. If there is no room, the keyboard keeps it.
    fn send_code(&mut self) {
        let vt = &mut self.vt;
        let code = *vt.keyboard.unsent();
        if let Some(number) = code.user_key() {
            if vt.backlog.transmitter.has_source() {
                return;
            }
            if !self.interpreter.extension.user_key(vt, number) {
                let text = Source::UserKey(Playback::start(number));
                vt.backlog.transmitter.start_source(text);
            }
        } else if !code.is_empty() {
            vt.backlog.tests = None;
            if !vt
                .backlog
                .transmitter
                .type_bytes(code.bytes(), &vt.settings)
            {
                return;
            }
        }
        *vt.keyboard.unsent_mut() = Code::EMPTY;
    }

    /// Changes to the lines, the monitor, the width and the personality take effect on leaving.
    #[cold]
    #[inline(never)]
    fn toggle_setup(&mut self) {
        if self.in_setup() {
            self.setup.close(&mut self.vt.screen);
            self.interpreter.apply_settings(&mut self.vt);
        } else {
            self.setup.open(&mut self.vt.screen);
            self.draw_setup();
        }
    }

    #[cold]
    #[inline(never)]
    fn setup_key(&mut self, typed: Typed) {
        let in_use = self.vt.nvr.slots().in_use;
        match self.setup.key(typed, &mut self.vt.settings, in_use) {
            None => {}
            Some(Request::Exit) => return self.toggle_setup(),
            Some(Request::Bell) => self.vt.bel(),
            Some(Request::ClearDisplay) => self.behind_setup(|_, vt| {
                vt.screen.clear();
                vt.screen.clear_history();
            }),
            Some(Request::ClearComm) => self.behind_setup(|interpreter, vt| {
                interpreter.abandon();
                vt.clear_comm();
            }),
            Some(Request::ResetTerminal) => self.behind_setup(|_, vt| vt.decstr()),
            Some(Request::Recall) => self.behind_setup(Interpreter::ris),
            Some(Request::Default) => self.behind_setup(|interpreter, vt| {
                vt.nvr.recall_factory(&mut vt.settings);
                interpreter.restart(vt);
            }),
            Some(Request::RecallSlot(slot)) => match self.vt.nvr.select(slot) {
                Ok(()) => self.behind_setup(Interpreter::ris),
                Err(error) => self.setup.report_failed_recall(error),
            },
            Some(Request::Save) => self.save(in_use),
            Some(Request::SaveInSlot(slot)) => self.save(slot),
        }
        self.draw_setup();
    }

    fn save(&mut self, slot: Slot) {
        self.behind_setup(Interpreter::apply_settings);
        if self.vt.nvr.save_in(slot, &self.vt.settings).is_err() {
            self.setup.report_failed_save();
        }
    }

    /// Runs a function that knows nothing of Set-Up, with the host's screen back in place.
    fn behind_setup(&mut self, function: fn(&mut Interpreter, &mut Vt<H>)) {
        self.setup.close(&mut self.vt.screen);
        function(&mut self.interpreter, &mut self.vt);
        self.setup.reopen(&mut self.vt.screen);
    }

    fn draw_setup(&mut self) {
        let vt = &mut self.vt;
        let status = Status {
            inserting: vt.screen.insert_mode(),
            printer: vt.printer_status(),
            slots: vt.nvr.slots(),
        };
        self.setup
            .draw(vt.screen.display_mut(), &vt.settings, status);
    }
}
