//! The Set-Up screens.
