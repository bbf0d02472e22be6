//! The firmware that this program carries.
