//! The modern personality: what programs send that take every terminal for an xterm.

mod alternate;
mod cursor_style;
mod palette;
mod queries;
pub mod rendition;
mod text;

use crate::hardware::Hardware;
use crate::parser::{Prefix, Sequence};
use crate::video::ROWS;
use crate::vt::Vt;
use crate::vt::modes::Mode;
use alternate::AlternateScreen;
use palette::ColourRequest;
use text::Text;

/// Left and right margin mode.
const DECLRMM: Mode = Mode::Private(69);

/// The string that is being received.
enum Request {
    /// DECRQSS, with the name of the setting so far.
    Setting(Prefix),
    Colour(ColourRequest),
}

pub struct Modern {
    text: Text,
    alternate: AlternateScreen,
    request: Request,
    /// DECLRMM, under which `CSI s` is DECSLRM.
    has_side_margins: bool,
}

impl Modern {
    pub const fn new() -> Self {
        Modern {
            text: Text::new(),
            alternate: AlternateScreen::new(),
            request: Request::Setting(Prefix::NONE),
            has_side_margins: false,
        }
    }

    pub fn unicode(&mut self, vt: &mut Vt<impl Hardware>, character: char) {
        self.text.show(vt, character);
    }

    #[cold]
    pub fn csi(&mut self, vt: &mut Vt<impl Hardware>, sequence: &Sequence, final_byte: u8) {
        let (selector, count) = (sequence.parameter(0), sequence.count(0));
        let screen = &mut vt.screen;
        let (row, column) = (screen.cursor().row(), screen.cursor().column());
        match (sequence.prefix(), final_byte) {
            // CNL and CPL.
            (Prefix::NONE, b'E') => {
                screen.cr();
                screen.cud(count);
            }
            (Prefix::NONE, b'F') => {
                screen.cr();
                screen.cuu(count);
            }
            (Prefix::NONE, b'G' | b'`') => screen.cha(sequence.position(0)),
            (Prefix::NONE, b'I') => vt.cht(count),
            (Prefix::NONE, b'J') if selector == 3 => screen.clear_history(),
            (Prefix::NONE, b'S') => screen.su(count),
            // With more parameters it is xterm's mouse tracking.
            (Prefix::NONE, b'T') if sequence.len() == 1 => screen.sd(count),
            (Prefix::NONE, b'Z') => screen.cbt(vt.settings.tabs(), count),
            // HPR, VPA and VPR. Unlike CUD, VPR passes the bottom margin outside origin mode.
            (Prefix::NONE, b'a') => screen.cuf(count),
            (Prefix::NONE, b'd') => screen.cup(sequence.position(0), column),
            (Prefix::NONE, b'e') => screen.move_to(row + count, column),
            (Prefix::NONE, b'b') => self.text.rep(vt, count as u16),
            (Prefix::NONE, b's') if self.has_side_margins => screen.decslrm(
                sequence.position(0),
                usize::from(sequence.parameter(1)).checked_sub(1),
            ),
            (Prefix::NONE, b's') => vt.decsc(),
            (Prefix::NONE, b'u') => vt.decrc(),
            (Prefix::NONE, b't') if selector == 18 => {
                vt.report(b"\x9b8;#;#t", &[ROWS as u16, vt.screen.columns() as u16])
            }
            (Prefix::SPACE, b'q') => cursor_style::decscusr(vt, selector),
            (Prefix::DOLLAR, b'p') => self.decrqm(vt, Mode::Ansi(selector)),
            (Prefix::PRIVATE_DOLLAR, b'p') => self.decrqm(vt, Mode::Private(selector)),
            (Prefix::STAR, b'y') if vt.settings.readback() => queries::decrqcra(vt, sequence),
            _ => {}
        }
    }

    #[cold]
    pub fn set_mode(&mut self, vt: &mut Vt<impl Hardware>, mode: Mode, on: bool) {
        if mode == DECLRMM {
            self.has_side_margins = on;
            if !on {
                vt.screen.clear_side_margins();
            }
        } else {
            self.alternate.set_mode(vt, mode, on);
        }
    }

    fn decrqm(&self, vt: &mut Vt<impl Hardware>, mode: Mode) {
        queries::report_mode(vt, mode, vt.mode(mode).or(self.alternate.mode(mode)));
    }

    pub fn begin_string(&mut self, header: &Sequence, final_byte: u8) -> bool {
        self.request = Request::Setting(Prefix::NONE);
        (header.prefix(), final_byte) == (Prefix::DOLLAR, b'q')
    }

    pub fn begin_command(&mut self) -> bool {
        self.request = Request::Colour(ColourRequest::START);
        true
    }

    pub fn string_data(&mut self, vt: &mut Vt<impl Hardware>, byte: u8) {
        match &mut self.request {
            Request::Setting(name) => *name = name.then(byte),
            Request::Colour(request) => request.push(vt, byte),
        }
    }

    pub fn end_string(&mut self, vt: &mut Vt<impl Hardware>, terminator: u8) {
        match &mut self.request {
            Request::Setting(name) => queries::decrqss(vt, *name),
            Request::Colour(request) => request.end_field(vt, terminator),
        }
    }
}
