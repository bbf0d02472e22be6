//! The settings, and how they are saved.
