//! How deep the firmware's stack has been.

use vt220_map::memory::STACK;
use vt220_sim::board::Board;

/// RAM is zero after configuration, and every frame saves a return address, which is not.
pub fn stack_depth(board: &mut Board) -> usize {
    let words = &board.data_memory()[STACK.start as usize / 4..STACK.end as usize / 4];
    4 * words.iter().skip_while(|&&word| word == 0).count()
}
