//! From characters on the screen back to bytes, for the printer and for block transmission.

use crate::codes::EIGHTH_BIT;
use crate::glyphs::Set;
use crate::queue::Queue;

/// What is sent for a character that the receiver lacks.
const SUBSTITUTE: u8 = b'_';

/// The character sets that the receiver has.
pub(crate) struct Repertoire {
    /// The set in its G0, other than while lines are drawn.
    pub(crate) text: Set,
    pub(crate) graphics: Option<Set>,
    /// It has DEC Supplemental in GR.
    pub(crate) supplemental: bool,
}

/// Remembers whether the receiver has been switched to line drawing.
#[derive(Clone, Copy, Default)]
pub(crate) struct Speller {
    drawing: bool,
}

impl Speller {
    /// Queues at most four bytes.
    pub(crate) fn spell<const N: usize>(
        &mut self,
        character: char,
        repertoire: &Repertoire,
        queue: &mut Queue<N>,
    ) {
        let plain: Option<u8> = repertoire.text.code_of(character).or_else(|| {
            let code: u8 = Set::Supplemental.code_of(character)?;
            repertoire.supplemental.then_some(code | EIGHTH_BIT)
        });
        let drawn: Option<u8> = repertoire
            .graphics
            .filter(|_| plain.is_none())
            .and_then(|set| set.code_of(character));
        self.switch(drawn.is_some(), repertoire, queue);
        queue.push(plain.or(drawn).unwrap_or(SUBSTITUTE));
    }

    /// Leaves the receiver with its text set.
    pub(crate) fn finish<const N: usize>(&mut self, repertoire: &Repertoire, queue: &mut Queue<N>) {
        self.switch(false, repertoire, queue);
    }

    fn switch<const N: usize>(
        &mut self,
        drawing: bool,
        repertoire: &Repertoire,
        queue: &mut Queue<N>,
    ) {
        if drawing != self.drawing {
            self.drawing = drawing;
            let set: Set = if drawing {
                Set::SpecialGraphics
            } else {
                repertoire.text
            };
            queue.extend(b"\x1b(");
            queue.push(set.final_byte());
        }
    }
}
