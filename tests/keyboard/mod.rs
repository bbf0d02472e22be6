//! The keyboards.
