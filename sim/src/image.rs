//! The flash image.
