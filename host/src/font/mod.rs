//! `vt220 font`.
