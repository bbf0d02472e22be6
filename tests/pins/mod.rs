//! The terminal at its pins: video, serial line, flash and bitstream.
