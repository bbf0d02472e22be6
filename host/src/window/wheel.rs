//! The mouse wheel, as the keys that scroll back.

use winit::event::MouseScrollDelta;

/// How far a touchpad scrolls for one click of a wheel.
const PIXELS_PER_CLICK: f64 = 120.0;

#[derive(Default)]
pub(super) struct Wheel {
    /// The part of a click, upwards, that has not yet pressed a key.
    clicks: f64,
}

impl Wheel {
    /// A key for each whole click, in the syntax of `--keys`, if there has been one.
    pub(super) fn turn(&mut self, delta: MouseScrollDelta) -> Option<String> {
        self.clicks += match delta {
            MouseScrollDelta::LineDelta(_, up) => up.into(),
            MouseScrollDelta::PixelDelta(moved) => moved.y / PIXELS_PER_CLICK,
        };
        let whole = self.clicks.trunc();
        self.clicks -= whole;
        let key = if whole > 0.0 { "<S-Prev>" } else { "<S-Next>" };
        (whole != 0.0).then(|| key.repeat(whole.abs() as usize))
    }
}
