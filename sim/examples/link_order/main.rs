//! Writes firmware/order.x: the order of functions in which the workloads miss the cache least.
//!
//! The cache is direct-mapped, so two busy functions that lie a multiple of 2 KiB apart evict each
//! other, and a few bytes more in one function can double a workload's time. This traces each
//! workload on `rtl`, then searches for the order that best keeps the figures of the manual.
//!
//! The larger boards also run code that the Cu never does, so the one with the smaller cache is
//! traced as well.

mod cache;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use anyhow::{Context, Result};
use regex::Regex;
use vt220_hdl::boards::{self, CU_V1, TANG_NANO_20K};
use vt220_map::flash::FIRMWARE;
use vt220_map::modes::Mode;
use vt220_sim::board::Board;
use vt220_sim::board::program::{self, Function};
use vt220_sim::{Config, Engine, Kind, Simulation};

use crate::cache::Trace;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const TRIES: u32 = 20_000;
/// The search minimises the sum of each workload's time over its figure, raised to this power, so
/// that one falling behind counts for more than another getting ahead.
const FAIRNESS: i32 = 8;
/// This workload is also traced without flow control, since only then does it use the overflow queue.
const OVERFLOWING: &str = "colour-xterm";

struct Workload {
    name: String,
    board: boards::Board,
    trace: Trace,
    /// The cycles that do not depend on the order.
    fixed_cycles: f64,
    /// The cycles that docs/performance.md allows.
    stated_cycles: f64,
}

impl Workload {
    /// The predicted time as a part of the stated one.
    fn ratio(&self, starts: &[u32]) -> f64 {
        (self.fixed_cycles + self.trace.miss_cycles(&self.board, starts)) / self.stated_cycles
    }
}

fn main() -> Result<()> {
    let config = (Config::new(Kind::Rtl).with("baud", "12000000")).with("host-port", "header");
    let mut functions = program::functions(&config)?;
    functions.sort_by_key(|function| function.addresses.start);
    functions.dedup_by_key(|function| function.addresses.start);
    let workloads = measure(&config, &functions)?;

    let order = search(&workloads, &functions);
    let (before, after) = (current_starts(&functions), starts(&order, &functions));
    for workload in &workloads {
        let (now, then) = (workload.ratio(&before), workload.ratio(&after));
        println!(
            "{:14} on {:13} takes {now:.2} of its figure, and should take {then:.2}",
            workload.name, workload.board.name
        );
    }
    let place = |&index: &usize| {
        let (start, pattern) = (after[index] - FIRMWARE, pattern(&functions[index].symbol));
        format!(". = MAX(., _start + {start:#06x}); *(.text.{pattern})\n")
    };
    let lines: String = order.iter().map(place).collect();
    let header = "/* Written by: cargo run --package vt220-sim --example link_order */\n";
    Ok(fs::write(
        Path::new(ROOT).join("firmware/order.x"),
        header.to_owned() + &lines,
    )?)
}

/// Runs each workload that the manual has a figure for.
fn measure(config: &Config, functions: &[Function]) -> Result<Vec<Workload>> {
    let code = program::binary(config)?;
    let length = |address: u32| {
        if code[(address - FIRMWARE) as usize] & 3 == 3 {
            4
        } else {
            2
        }
    };
    // The workload, as if the manual allowed it just the cycles that it takes now.
    let run = |name: &str, simulation: &Simulation, stream: &[u8]| -> Result<Workload> {
        let mut board = Board::booted(simulation)?;
        board.start_tracing();
        board.send(stream);
        board.settle()?;
        let counters = board.counters().context("nothing was counted")?;
        let instructions =
            (counters.trace().iter()).map(|&address| address..address + length(address));
        let trace = Trace::new(instructions, functions);
        let cycles = (counters.cycles - counters.starved_cycles) as f64;
        Ok(Workload {
            name: name.to_owned(),
            board: simulation.image.board,
            fixed_cycles: cycles
                - trace.miss_cycles(&simulation.image.board, &current_starts(functions)),
            stated_cycles: cycles,
            trace,
        })
    };
    let mut workloads = Vec::new();
    for row in fs::read_to_string(Path::new(ROOT).join("docs/performance.md"))?.lines() {
        let cells: Vec<_> = row
            .split('|')
            .map(|cell| cell.trim_matches([' ', '`']))
            .collect();
        let (board, flow, name, figure, baud) = match cells[..] {
            [_, name, _, figure, baud, _, _] => (CU_V1, "rts", name, figure, baud),
            [_, name, figure, baud, _, _, _, _, _] => (TANG_NANO_20K, "xon", name, figure, baud),
            _ => continue,
        };
        let Ok(stream) = fs::read(Path::new(ROOT).join(format!("tests/workloads/{name}.vt")))
        else {
            continue;
        };
        let mut simulation = Simulation::from(config).with("flow", flow);
        simulation.image.board = board;
        // This is the mode of `dvi`, without the cost of simulating its serial bits.
        simulation.image.video = board.has_dvi().then_some(Mode::Lcd.into());
        if name.starts_with("colour-") {
            simulation = simulation
                .with("personality", "modern")
                .with("colour", "on");
        }
        let mut workload = run(name, &simulation, &stream)?;
        workload.stated_cycles = figure.replace(',', "").parse::<f64>()? * stream.len() as f64;
        workloads.push(workload);
        if name == OVERFLOWING && board == CU_V1 {
            let simulation = (simulation.with("flow", "none")).with("baud", &baud.replace(',', ""));
            workloads.push(run("overflow", &simulation, &stream)?);
        }
    }
    Ok(workloads)
}

fn current_starts(functions: &[Function]) -> Vec<u32> {
    functions
        .iter()
        .map(|function| function.addresses.start)
        .collect()
}

/// Where each function begins if those of `order` come first. Each gets a little more room than it
/// needs now, because the linker makes a call longer or shorter by how far it goes.
fn starts(order: &[usize], functions: &[Function]) -> Vec<u32> {
    let mut starts = current_starts(functions);
    let mut next = starts[0].next_multiple_of(4);
    for &index in order {
        starts[index] = next;
        let size = functions[index].addresses.len() as u32;
        next += (size + size / 64 + 2).next_multiple_of(4);
    }
    starts
}

/// Simulated annealing, from the present order of the functions that ran.
fn search(workloads: &[Workload], functions: &[Function]) -> Vec<usize> {
    let cost = |order: &[usize]| {
        let starts = starts(order, functions);
        (workloads
            .iter()
            .map(|workload| workload.ratio(&starts).powi(FAIRNESS)))
        .sum::<f64>()
        .ln()
    };
    let ran: BTreeSet<_> = workloads
        .iter()
        .flat_map(|workload| workload.trace.functions())
        .collect();
    let mut order: Vec<_> = ran.into_iter().collect();
    let (mut lowest, mut random) = (cost(&order), fastrand::Rng::with_seed(0));
    for left in (0..TRIES).rev() {
        let mut other = order.clone();
        let (one, two) = (random.usize(..order.len()), random.usize(..order.len()));
        let span = &mut other[one.min(two)..=one.max(two)];
        match random.u8(..3) {
            0 => span.swap(0, span.len() - 1),
            1 => span.rotate_left(1),
            _ => span.rotate_left(random.usize(..span.len())),
        }
        let temperature = 0.02 * f64::from(left) / f64::from(TRIES);
        let other_cost = cost(&other);
        if other_cost < lowest - temperature * random.f64().ln() {
            (order, lowest) = (other, other_cost);
        }
    }
    order
}

/// A pattern for a function's section. It leaves out the crates' hashes and the references to
/// earlier parts of the symbol, which change with the compiler and with the folder of the build.
fn pattern(symbol: &str) -> String {
    static UNSTABLE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new("Cs[[:alnum:]]{8,11}_|B[[:alnum:]]{0,2}_").expect("it is valid")
    });
    // A cold function's section has `unlikely.` before its symbol.
    UNSTABLE.replace_all(symbol, "*").replace("_R", "*R")
}
