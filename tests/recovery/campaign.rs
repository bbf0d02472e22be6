//! The seeded fault campaign: every kind of fault at every moment, several times over.

use std::time::Duration;

use vt220_hdl::Design;
use vt220_hdl::boards::{Board, CU_V1, CU_V2, ICEPI_ZERO, TANG_NANO_20K};
use vt220_map::modes::Mode;
use vt220_sim::board::CpuMemory;
use vt220_sim::parts::flash::{Pull, Wire};
use vt220_sim::{Kind, keyboard};

use super::trial::{Fault, Moment, Subject};
use crate::support::fast_config;

const PULLS: [Pull; 4] = [Pull::Low, Pull::High, Pull::Noise(2), Pull::Noise(100)];
const CUS: [Board; 2] = [CU_V1, CU_V2];
/// Trials in a row on one board, which saves booting it and lets damage build up.
const RUN: usize = 4;

fn kinds() -> Vec<(Fault, Moment)> {
    let mut faults = Vec::new();
    for pull in PULLS {
        let wires = [Wire::Io0, Wire::Io1, Wire::Clock, Wire::Select];
        faults.extend(wires.map(|wire| Fault::Strong(vec![(wire, pull)])));
        faults.extend([Wire::Io0, Wire::Io1].map(|wire| Fault::Weak(wire, pull)));
    }
    faults.extend(
        [
            super::flash_wires::OPEN_PORT,
            super::flash_wires::CLOSED_PORT,
        ]
        .map(|pulls| Fault::Strong(pulls.to_vec())),
    );
    faults.extend([Fault::LostLock, Fault::BouncingButton]);
    faults.extend([CpuMemory::Cache, CpuMemory::Tags].map(Fault::Flip));
    faults.extend([CpuMemory::Data; 3].map(Fault::Flip));
    let moments = [Moment::Boot, Moment::Rest, Moment::Load, Moment::Save];
    let mut kinds: Vec<_> = (faults.iter())
        .flat_map(|fault| moments.map(|moment| (fault.clone(), moment)))
        .collect();
    kinds.extend(vec![(Fault::LateFlash, Moment::Boot); RUN]);
    kinds
}

/// A board whose two sectors both hold settings, the newer ones not the factory's.
fn subject(boards: &[Board], seed: u64) -> Subject {
    let mut config = fast_config(Kind::Rtl, "keyboard=british keyclick=off");
    let older = fast_config(Kind::Rtl, "").storage().unwrap();
    config.saved = Some(older.as_bytes().to_vec());
    if seed.is_multiple_of(5) {
        config.keyboard = keyboard::Kind::Lk201;
    }
    Subject::new(boards[seed as usize % boards.len()], config, seed)
}

/// Each board's seed and trials.
fn runs(round: u64, trials: &[(Fault, Moment)]) -> impl Iterator<Item = (u64, &[(Fault, Moment)])> {
    (round * 1001..).zip(trials.chunks(RUN))
}

/// Runs the trials, and fails if any does. A failure names the seed of its board.
fn run(boards: &[Board], round: u64, trials: &[(Fault, Moment)]) {
    let (mut failures, mut restarts, mut longest) = (Vec::new(), 0, Duration::ZERO);
    for (seed, trials) in runs(round, trials) {
        let mut subject = subject(boards, seed);
        for (fault, moment) in trials {
            match subject.try_out(fault, *moment) {
                Ok(recovery) => {
                    restarts += usize::from(recovery.restarted);
                    longest = longest.max(recovery.time);
                }
                Err(error) => {
                    failures.push(format!("seed {seed}, {fault:?} at {moment:?}: {error:#}"));
                    break;
                }
            }
        }
    }
    println!(
        "{} trials, {restarts} with the fault LED lit; the slowest took {longest:?}",
        trials.len()
    );
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn a_sample() {
    run(&CUS, 0, &kinds().into_iter().step_by(9).collect::<Vec<_>>());
}

#[test]
#[ignore = "long: the larger boards are slower to simulate"]
fn a_trial_at_each_moment_on_each_larger_board() {
    let trials = [
        (Fault::Flip(CpuMemory::Cache), Moment::Rest),
        (Fault::Weak(Wire::Io1, Pull::Noise(2)), Moment::Load),
        (Fault::Strong(vec![(Wire::Io0, Pull::Low)]), Moment::Save),
        (Fault::LateFlash, Moment::Boot),
    ];
    for board in [TANG_NANO_20K, ICEPI_ZERO] {
        run(&[board], 5, &trials);
    }
}

macro_rules! rounds {
    ($($name:ident = $round:literal),*) => {$(
        #[test]
        #[ignore = "long: every kind of fault at every moment"]
        fn $name() {
            run(&CUS, $round, &kinds());
        }
    )*};
}

rounds!(round_1 = 1, round_2 = 2, round_3 = 3, round_4 = 4);

#[test]
fn the_four_rounds_make_500_trials() {
    assert!(4 * kinds().len() >= 500);
}

#[test]
#[ignore = "long: compiles other gateware"]
fn it_fails_if_the_cache_is_never_invalidated() {
    let verilog = vt220_hdl::verilog(&Design { mode: Mode::Vga });
    assert_eq!(verilog.matches(" invalidate = ").count(), 1);
    let planted = verilog.replace(" invalidate = ", " invalidate = 1'b0 && ");
    // The campaign's own trials of the flash wires, but only the first on each board, to be quick.
    let kinds = kinds();
    let mut trials = (1..=4)
        .flat_map(|round| runs(round, &kinds))
        .map(|(seed, run)| (seed, &run[0]));
    let failure = trials.find_map(|(seed, (fault, moment))| {
        matches!(fault, Fault::Weak(..)).then_some(())?;
        let mut subject = subject(&CUS, seed);
        subject.operator.engine.reconfigure(&planted).unwrap();
        let error = subject.try_out(fault, *moment).err()?;
        Some(format!("seed {seed}, {fault:?} at {moment:?}: {error:#}"))
    });
    println!("{}", failure.expect("a trial fails"));
}
