//! The keyboard: scan codes in, characters and local actions out.
