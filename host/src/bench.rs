//! `vt220 bench`: measures how fast the gateware and firmware take a stream.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde::Serialize;
use vt220_image::firmware::Function;
use vt220_sim::board::{Board, Counters};
use vt220_sim::{Engine, Kind, Simulation};
use vt220_terminal::settings::TABLE;

use crate::options::{self, ImageArgs};
use crate::output;

/// A stream of this size already takes many minutes.
const STREAM_LIMIT: u32 = 16 << 20;
/// The bits of a character with a start bit and a stop bit, for a first guess at the top rate.
const CHARACTER_BITS: f64 = 10.0;
/// A function with a smaller share of the cycles is left out of the printed profile.
const LEAST_PERCENT: f64 = 0.5;

/// The arguments of `vt220 bench`.
#[derive(clap::Args, Debug)]
pub struct Args {
    /// Byte streams, each sent exactly as it is
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Write the results as JSON
    #[arg(long)]
    json: bool,
    /// Say which firmware functions the cycles go to
    #[arg(long)]
    profile: bool,
    /// Leave out the search for the highest baud rate, which takes most of the time
    #[arg(long)]
    cycles_only: bool,
    #[command(flatten)]
    image: ImageArgs,
}

/// The results for one stream.
#[derive(Serialize)]
struct Results {
    file: String,
    bytes: usize,
    cycles_per_byte: f64,
    /// The highest rate at which nothing is lost with flow control off.
    max_baud: Option<u32>,
    /// The most bytes that waited at that rate.
    peak_buffer_fill: Option<u32>,
    cache_misses: u64,
    cycles_per_instruction: f64,
    simulated_cycles_per_second: f64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    profile: Vec<Share>,
}

/// The cycles that went to one function.
#[derive(Serialize)]
struct Share {
    function: String,
    cycles: u64,
    percent: f64,
}

/// One pass of a stream through the terminal.
struct Pass {
    counters: Counters,
    /// The screen afterwards; nothing if a byte was lost.
    text: Option<Vec<String>>,
    cycles_per_second: f64,
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let simulation = Simulation::of_image(Kind::Rtl, args.image.recipe()?);
    let functions = args
        .profile
        .then(|| simulation.image.functions())
        .transpose()?;
    let streams: Vec<Vec<u8>> = args
        .files
        .iter()
        .map(|path| read(path))
        .collect::<Result<_>>()?;
    let mut all: Vec<Results> = Vec::new();
    for (path, stream) in args.files.iter().zip(&streams) {
        let file = path.display().to_string();
        simulation
            .image
            .progress
            .report(&format!("Measuring {file}"));
        let results = measure(
            &simulation,
            &file,
            stream,
            !args.cycles_only,
            functions.as_deref(),
        );
        all.push(results.with_context(|| format!("cannot measure {file}"))?);
    }
    output::print(&match args.json {
        true => serde_json::to_string_pretty(&all)? + "\n",
        false => table(&all)?,
    })
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let stream = options::read_at_most(path, STREAM_LIMIT, "a stream to measure")?;
    ensure!(
        !stream.is_empty(),
        "{} is empty; name a stream to measure",
        path.display()
    );
    Ok(stream)
}

/// The rates that Set-Up offers, slowest first.
fn rates() -> Result<Vec<u32>> {
    let baud = TABLE
        .iter()
        .find(|setting| setting.name == "baud")
        .context("there is no baud setting")?;
    Ok((baud.values.iter())
        .map(|rate| rate.parse())
        .collect::<Result<_, _>>()?)
}

fn measure(
    simulation: &Simulation,
    file: &str,
    stream: &[u8],
    search: bool,
    functions: Option<&[Function]>,
) -> Result<Results> {
    // At the top rate, with flow control, a byte is always waiting.
    let rates = rates()?;
    let flow = match simulation.image.board.pin("host_rts_n") {
        Some(_) => "rts",
        None => "xon",
    };
    let paced = pass(simulation, stream, rates[rates.len() - 1], flow)?;
    ensure!(
        paced.text.is_some(),
        "bytes were lost even with flow control on"
    );
    let counters = &paced.counters;
    let cycles_per_byte = (counters.cycles - counters.starved_cycles) as f64 / stream.len() as f64;

    let clock_hz: f64 = simulation.image.target()?.clock().hz.into();
    let guess = clock_hz * CHARACTER_BITS / cycles_per_byte;
    let top = match search {
        true => highest(&rates, guess, |baud| {
            simulation
                .image
                .progress
                .report(&format!("  trying {baud} baud"));
            let free = pass(simulation, stream, baud, "none")?;
            Ok((free.text == paced.text).then_some(free.counters.peak_fill))
        })?,
        false => None,
    };
    Ok(Results {
        file: file.to_owned(),
        bytes: stream.len(),
        cycles_per_byte,
        max_baud: top.map(|(baud, _)| baud),
        peak_buffer_fill: top.map(|(_, fill)| fill),
        cache_misses: counters.cache_misses,
        cycles_per_instruction: counters.cycles as f64 / counters.instructions.max(1) as f64,
        simulated_cycles_per_second: paced.cycles_per_second,
        profile: functions.map_or_else(Vec::new, |functions| profile(counters, functions)),
    })
}

/// The highest rate at which `attempt` gives something, found by walking from `guess`.
fn highest<T>(
    rates: &[u32],
    guess: f64,
    mut attempt: impl FnMut(u32) -> Result<Option<T>>,
) -> Result<Option<(u32, T)>> {
    let (slower, faster) = rates.split_at(rates.partition_point(|&rate| f64::from(rate) <= guess));
    let mut best: Option<(u32, T)> = None;
    for &rate in faster {
        match attempt(rate)? {
            Some(found) => best = Some((rate, found)),
            None => break,
        }
    }
    for &rate in slower.iter().rev() {
        if best.is_none() {
            best = attempt(rate)?.map(|found| (rate, found));
        }
    }
    Ok(best)
}

fn pass(simulation: &Simulation, stream: &[u8], baud: u32, flow: &str) -> Result<Pass> {
    let simulation = (simulation.clone())
        .with("baud", &baud.to_string())
        .with("receive-baud", "transmit")
        .with("host-port", "header")
        .with("flow", flow);
    let mut board = Board::booted(&simulation)?;
    let began = Instant::now();
    board.start_counting();
    board.send(stream);
    let lossy = |board: &Board| {
        board
            .counters()
            .is_some_and(|counted| counted.bytes_lost > 0)
    };
    if flow == "none" {
        // Nothing can stop the host, so this ends, and early if the pass has failed.
        board.run_until(Duration::MAX, |board| board.unsent() == 0 || lossy(board))?;
    }
    if !lossy(&board) {
        board.settle()?;
        ensure!(
            board.unsent() == 0,
            "the terminal stopped taking input, to wait for a key"
        );
    }
    let counters = board.counters().context("nothing was counted")?.clone();
    Ok(Pass {
        cycles_per_second: counters.cycles as f64 / began.elapsed().as_secs_f64(),
        text: if lossy(&board) {
            None
        } else {
            Some(board.text()?)
        },
        counters,
    })
}

fn profile(counters: &Counters, functions: &[Function]) -> Vec<Share> {
    let mut spent: BTreeMap<String, u64> = BTreeMap::new();
    for (address, cycles) in counters.profile() {
        let name = match functions.iter().find(|it| it.addresses.contains(&address)) {
            Some(function) => format!("{:#}", rustc_demangle::demangle(&function.symbol)),
            None => "(no symbol)".to_owned(),
        };
        *spent.entry(name).or_default() += cycles;
    }
    let total: u64 = spent.values().sum();
    let mut shares: Vec<Share> = (spent.into_iter())
        .map(|(function, cycles)| Share {
            function,
            cycles,
            percent: 100.0 * cycles as f64 / total as f64,
        })
        .collect();
    shares.sort_by_key(|share| std::cmp::Reverse(share.cycles));
    shares
}

fn table(all: &[Results]) -> Result<String> {
    let or_dash = |figure: Option<u32>| figure.map_or("-".to_owned(), |it| it.to_string());
    let mut text: String =
        "    bytes  cycles/byte  max baud  peak fill  cache misses    CPI  M cycles/s  file\n"
            .into();
    for results in all {
        writeln!(
            text,
            "{:9}  {:11.1}  {:>8}  {:>9}  {:12}  {:5.2}  {:10.1}  {}",
            results.bytes,
            results.cycles_per_byte,
            or_dash(results.max_baud),
            or_dash(results.peak_buffer_fill),
            results.cache_misses,
            results.cycles_per_instruction,
            results.simulated_cycles_per_second / 1e6,
            results.file
        )?;
    }
    for results in all.iter().filter(|results| !results.profile.is_empty()) {
        writeln!(
            text,
            "\n    share  cycles/byte  function, for {}",
            results.file
        )?;
        for share in results
            .profile
            .iter()
            .filter(|share| share.percent >= LEAST_PERCENT)
        {
            let per_byte = share.cycles as f64 / results.bytes as f64;
            writeln!(
                text,
                "{:7.1} %  {per_byte:11.1}  {}",
                share.percent, share.function
            )?;
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_finds_the_limit_from_any_guess() {
        for guess in [0.0, 15.0, 30.0, 99.0] {
            for (limit, expected) in [(5, None), (10, Some(10)), (35, Some(30)), (50, Some(40))] {
                let found = highest(&[10, 20, 30, 40], guess, |rate| {
                    Ok((rate <= limit).then_some(()))
                });
                assert_eq!(found.unwrap().map(|(rate, ())| rate), expected);
            }
        }
    }
}
