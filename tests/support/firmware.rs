//! Looking inside the firmware.

use std::ops::Range;

use vt220_image::Recipe;
use vt220_map::memory::STACK;
use vt220_sim::board::Board;

/// RAM is zero after configuration, and every frame saves a return address, which is not.
pub fn stack_depth(board: &mut Board) -> usize {
    let words = &board.data_memory()[STACK.start as usize / 4..STACK.end as usize / 4];
    4 * words.iter().skip_while(|&&word| word == 0).count()
}

/// The addresses of the function that nearly all input stays in.
pub fn main_loop() -> Range<u32> {
    let mut functions = Recipe::default().functions().unwrap().into_iter();
    let poll = functions.find(|function| function.symbol.contains("firmware4poll"));
    poll.unwrap().addresses
}
