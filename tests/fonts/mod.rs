//! The font tools.
