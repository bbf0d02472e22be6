//! The keyboard: scan codes in, characters and local actions out.
pub(crate) struct Typed;
pub(crate) struct Keyboard;
impl Keyboard {
    pub(crate) const fn new() -> Self {
        Keyboard
    }
}
