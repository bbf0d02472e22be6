//! Flash images for any board, made without the FPGA tools.

use vt220_hdl::boards;
use vt220_image::Recipe;

/// How each family's bitstreams start, up to their IDCODE if they have one.
const ICE40: &[u8] = b"\xFF\x00\x00\xFF\x7E\xAA\x99\x7E";
const GOWIN: &[u8] = b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\
    \xFF\xFF\xFF\xFF\xA5\xC3\x06\x00\x00\x00\x00\x00\x08\x1B";
const ECP5: &[u8] = b"\xFF\x00Part: LFE5U-25F-6CABGA256\x00\xFF\xFF\xFF\xBD\xB3\xFF\xFF\xFF\xFF\
    \x3B\x00\x00\x00\xE2\x00\x00\x00\x41\x11\x10\x43";

/// An image with the real font and firmware, whose bitstream is a preamble and `label`.
pub fn image_for(board: &str, label: &str) -> Vec<u8> {
    let preamble = match board {
        "tang-nano-20k" => GOWIN,
        "icepi-zero" => ECP5,
        _ => ICE40,
    };
    let mut recipe = Recipe::default();
    recipe.board = boards::named(board).unwrap();
    (recipe.image(&[preamble, label.as_bytes()].concat())).unwrap()
}
