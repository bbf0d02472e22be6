//! Flash images that are already built: making a set, finding them, and changing what needs no
//! FPGA tools.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use vt220_hdl::boards::{self, Board};
use vt220_image::{Parts, Recipe};
use vt220_map::modes::Mode;
use vt220_terminal::settings::Presets;

use crate::options::read_at_most;
use crate::{output, progress};

/// A mode for each of a board's bitstreams, and what marks its file unless it is the default. The
/// other modes share the first one's bitstream.
const BITSTREAMS: [(Mode, &str); 2] = [(Mode::Vga, "-crt"), (Mode::Lcd, "-lcd")];

/// A file that holds a whole flash image.
pub struct Image {
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Image {
    /// Reads a file, which is not checked yet.
    pub fn read(path: &Path) -> Result<Image> {
        let ends = boards::ALL.iter().map(|board| board.layout.firmware_end);
        let limit = ends.max().unwrap_or_default();
        Ok(Image {
            bytes: read_at_most(path, limit, "a VT220 flash image")?,
            path: path.to_owned(),
        })
    }

    /// The image that a release archive has for a recipe, if this program is part of one.
    pub fn find(recipe: &Recipe) -> Result<Option<Image>> {
        let name = Path::new("images").join(file_name(recipe)?);
        let executable = env::current_exe().unwrap_or_default();
        // The program may lie in the archive's top folder, or in its bin.
        let folders = executable.ancestors().skip(1).take(2);
        let mut paths = folders.map(|folder| folder.join(&name));
        let found = paths.find(|path| path.is_file());
        found.as_deref().map(Image::read).transpose()
    }

    /// Where it was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The board that it is for, if it fits only one.
    pub fn sole_board(&self) -> Option<Board> {
        match self.boards()[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// The image with the settings and firmware of `recipe` put in, and its font if asked.
    pub fn patch(&self, recipe: &Recipe, replace_font: bool) -> Result<Vec<u8>> {
        let Some(mut parts) = self.parts(&recipe.board) else {
            let path = self.path.display();
            let titles: Vec<&str> = self.boards().iter().map(|board| board.title).collect();
            ensure!(
                titles.is_empty(),
                "{path} is an image for the {}, not for the {}",
                titles.join(" or the "),
                recipe.board.title
            );
            bail!(
                "{path} is damaged, or is not a VT220 flash image; \
                 use the vt220.bin from `vt220 build`, or an image from the release archive"
            );
        };
        let presets = recipe
            .presets(Presets::from_bytes(parts.presets))?
            .to_bytes();
        let font = replace_font.then(|| recipe.font.image());
        let firmware = recipe
            .firmware
            .is_some()
            .then(|| recipe.program())
            .transpose()?;
        parts.presets = &presets;
        parts.font = font.as_deref().unwrap_or(parts.font);
        parts.firmware = firmware.as_deref().unwrap_or(parts.firmware);
        parts.assemble(&recipe.board.layout)
    }

    fn boards(&self) -> Vec<Board> {
        let fits = |board: &Board| self.parts(board).is_some();
        boards::ALL.iter().copied().filter(fits).collect()
    }

    fn parts(&self, board: &Board) -> Option<Parts<'_>> {
        Parts::split(&self.bytes, &board.layout)
            .filter(|parts| board.family.is_bitstream(parts.bitstream))
    }
}

/// Builds an image of each bitstream of each board, under the name that [`Image::find`] looks for.
pub fn build_all(folder: &Path) -> Result<()> {
    output::make_folder(folder)?;
    for &board in boards::ALL {
        for (mode, _) in BITSTREAMS {
            let mut recipe = plain(board);
            recipe.progress = progress::steps();
            recipe.video = Some(mode.into());
            let path = folder.join(file_name(&recipe)?);
            if let Err(reason) = recipe.target() {
                progress::note(&format!("Leaving out {}: {reason}", path.display()));
                continue;
            }
            progress::note(&format!("Building {}", path.display()));
            let bitstream = recipe.gateware()?.bitstream;
            // With no presets, flashing it leaves the saved choice of monitor alone.
            output::write(&path, &plain(board).image(&bitstream)?)?;
        }
    }
    Ok(())
}

/// Whether the recipe's video output runs on the bitstream that its board has by default.
pub fn has_default_bitstream(recipe: &Recipe) -> Result<bool> {
    Ok(mark(recipe.mode()?) == mark(plain(recipe.board).mode()?))
}

fn file_name(recipe: &Recipe) -> Result<String> {
    let suffix = match has_default_bitstream(recipe)? {
        true => "",
        false => mark(recipe.mode()?),
    };
    Ok(format!("vt220-{}{suffix}.bin", recipe.board.name))
}

fn mark(mode: Mode) -> &'static str {
    let own = BITSTREAMS.iter().find(|(first, _)| *first == mode);
    own.unwrap_or(&BITSTREAMS[0]).1
}

fn plain(board: Board) -> Recipe {
    let mut recipe = Recipe::default();
    recipe.board = board;
    recipe
}
