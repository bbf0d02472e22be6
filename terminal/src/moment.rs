//! Time, for the parts that have to wait.

/// A time on a clock of milliseconds that wraps, good for half a minute either way.
#[derive(Clone, Copy)]
pub(crate) struct Moment(u16);

impl Moment {
    pub const fn at(milliseconds: u32) -> Self {
        Self(milliseconds as u16)
    }

    pub fn after(self, milliseconds: u16) -> Self {
        Self(self.0.wrapping_add(milliseconds))
    }

    pub fn has_reached(self, deadline: Self) -> bool {
        self.0.wrapping_sub(deadline.0) as i16 >= 0
    }
}
