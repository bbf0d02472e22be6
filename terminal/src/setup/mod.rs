//! The Set-Up screens.
#![allow(dead_code)]

use crate::{Terminal, hardware::Hardware, keyboard::Typed};

pub(crate) struct SetUp {
    open: bool,
}

impl SetUp {
    pub(crate) const fn new() -> Self {
        SetUp { open: false }
    }
}

impl<H: Hardware> Terminal<H> {
    /// Whether Set-Up is on the screen.
    pub fn in_setup(&self) -> bool {
        self.setup.open
    }

    pub(crate) fn toggle_setup(&mut self) {
        self.setup.open = !self.setup.open;
    }

    pub(crate) fn setup_key(&mut self, _key: Typed) {}
}
