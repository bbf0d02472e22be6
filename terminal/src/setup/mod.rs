//! The Set-Up screens.
pub(crate) struct SetUp;
impl SetUp {
    pub(crate) const fn new() -> Self {
        SetUp
    }
}
