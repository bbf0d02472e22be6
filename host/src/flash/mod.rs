//! `vt220 flash`: programs a board. Saved settings lie past the end of any image, so they stay.

mod choice;
pub mod loader;
pub mod ready;
mod verdict;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use vt220_image::Recipe;

use self::loader::Loader;
use self::ready::Image;
use crate::options::ImageArgs;
use crate::progress::note;
use crate::{bridges, output};

/// The arguments of `flash`.
#[derive(clap::Args, Debug)]
pub struct Args {
    /// A flash image [default: the release archive's, or else one is built]
    #[arg(value_name = "IMAGE.bin")]
    file: Option<PathBuf>,
    #[command(flatten)]
    image: ImageArgs,
    /// Program nothing, and write the image that would have been programmed
    #[arg(short, long, value_name = "FILE.bin")]
    output: Option<PathBuf>,
}

/// Makes the image and programs it.
pub fn run(mut args: Args) -> Result<()> {
    let file = args.file.as_deref().map(Image::read).transpose()?;
    args.image.board = (args.image.board).or_else(|| file.as_ref()?.sole_board());
    let replace_font = args.image.font.is_some();
    if let Some(path) = &args.output {
        return output::write(path, &image(file, &args.image.recipe()?, replace_font)?);
    }

    let choice = choice::choose(args.image.board, &bridges::plugged_in())?;
    args.image.board = Some(choice.board);
    let recipe = args.image.recipe()?;
    // Whatever can fail quickly does so before the minutes that a build may take.
    let loader = Loader::find(choice.board)?;
    if let Some(age) = loader.age() {
        note(&age);
    }
    if choice.is_doubtful {
        loader.confirm_fpga()?;
    }
    loader.program(&image(file, &recipe, replace_font)?)?;
    output::print(&format!(
        "The {} is programmed and verified. Its saved settings were kept.\n",
        choice.board.title
    ))
}

/// The named `file` or the release archive's image, with the recipe's changes, or else a new one.
fn image(file: Option<Image>, recipe: &Recipe, replace_font: bool) -> Result<Vec<u8>> {
    // A ready image would take a setting for a monitor that the board has no pins for.
    recipe.target()?;
    ensure!(
        file.is_none() || ready::has_default_bitstream(recipe)?,
        "--video {} is a bitstream of its own on the {}, so it cannot be added to an image; \
         name an image that was built with it, and leave --video out",
        recipe.output()?.name(),
        recipe.board.title
    );
    let ready = match file {
        Some(file) => Some(file),
        None => Image::find(recipe)?,
    };
    match ready {
        Some(ready) => {
            note(&format!("Using {}", ready.path().display()));
            ready.patch(recipe, replace_font)
        }
        None => recipe.image(&recipe.gateware()?.bitstream),
    }
}
