//! Keyboards, byte by byte, and the text that is typed on them.
