//! Compiles the glyph drawings and character set tables for `src/glyphs.rs`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    // The fonts crate embeds its files, so editing one rebuilds this script.
    println!("cargo::rerun-if-changed=build.rs");
    let out: PathBuf = env::var_os("OUT_DIR")
        .ok_or("cargo did not set OUT_DIR")?
        .into();
    match vt220_fonts::terminal_tables() {
        Ok(tables) => {
            fs::write(out.join("glyphs.rs"), tables)?;
            fs::write(out.join("font.bin"), vt220_fonts::Font::builtin().image())?;
        }
        Err(error) => println!("cargo::error={error}"),
    }
    Ok(())
}
