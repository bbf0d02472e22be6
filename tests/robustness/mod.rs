//! Nothing that the host, a keyboard, the flash or a font file holds can crash or wedge anything.

mod board;
mod checks;
mod engines;
mod grammar;
mod properties;
mod scrollback;
mod user;

use std::env;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use vt220_terminal::settings::MemoryStorage;

const SEED: u64 = 220;

/// Runs `check`, which panics to fail, on `cases` inputs. `PROPTEST_RNG_SEED` chooses others.
#[track_caller]
fn for_any<S: Strategy>(cases: u32, input: S, check: impl Fn(S::Value)) {
    let seed = env::var("PROPTEST_RNG_SEED").map_or(SEED, |seed| seed.parse().expect("a number"));
    let mut runner = TestRunner::new(ProptestConfig {
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        // Each try at a smaller input costs about as much as a case.
        max_shrink_iters: 10 * cases,
        ..ProptestConfig::with_cases(cases)
    });
    let result = runner.run(&input, |value| {
        check(value);
        Ok(())
    });
    if let Err(failure) = result {
        panic!("{failure}");
    }
}

fn storage(personality: &str, choices: &user::Choices) -> MemoryStorage {
    let choices = choices.iter().copied();
    checks::bench::saved(choices.chain([("personality", personality)]))
}
