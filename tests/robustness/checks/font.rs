//! Whatever a font file holds. A format's target passes over what has lost its signature.

use vt220_fonts::{Fit, Font, Typeface, write_source};
use vt220_terminal::glyphs::BUILTIN_FONT;

/// The fuzz target for glyph sources.
pub fn any_source(file: &[u8]) {
    signed(file, &[b"vt220-glyphs"]);
}

/// The fuzz target for BDF.
pub fn any_bdf(file: &[u8]) {
    signed(file, &[b"STARTFONT"]);
}

/// The fuzz target for both versions of PSF.
pub fn any_psf(file: &[u8]) {
    signed(file, &[b"\x36\x04", b"\x72\xB5\x4A\x86"]);
}

fn signed(file: &[u8], signatures: &[&[u8]]) {
    if signatures.iter().any(|start| file.starts_with(start)) {
        any_file(file);
    }
}

/// The fuzz target for DECDLD streams, which have no signature, and so for gzip and UTF-16 too.
pub fn any_file(file: &[u8]) {
    let typeface = match Typeface::parse(file) {
        Ok(typeface) => typeface,
        Err(error) => return is_one_line(error),
    };
    match Font::with_typeface(&typeface) {
        Ok(font) => assert_eq!(font.image().len(), BUILTIN_FONT.len()),
        Err(error) => is_one_line(error),
    }
    match typeface.overrides(Fit::Shrink) {
        Ok(drawings) => {
            let exported = Typeface::parse(write_source(&drawings).as_bytes()).unwrap();
            assert_eq!(exported.drawings(), Some(drawings));
        }
        Err(error) => is_one_line(error),
    }
}

/// A message may quote the file, but none of its control characters.
fn is_one_line(error: vt220_fonts::Error) {
    let message = error.to_string();
    assert!(
        !message.is_empty() && !message.contains(char::is_control),
        "{message:?}"
    );
}
