//! What a routed design uses and achieves, from nextpnr's report.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use vt220_hdl::Target;

/// The highest clock that the routed design allows must be this many times the real one.
const MARGIN: f64 = 1.05;
/// A value that goes from one clock to another is steady for at least this many periods of the
/// second before it is used, so it must arrive in that time.
const CROSSING_PERIODS: f64 = 2.0;
/// How far nextpnr's figure for a clock may be from ours, as a share. It rounds periods to
/// picoseconds, and that of a PLL's oscillator is short.
const ROUNDING: f64 = 0.002;

/// What a design uses and achieves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figures {
    /// The SoC's clock.
    pub clock_mhz: f64,
    /// The highest that nextpnr's timing analysis allows it to be.
    pub fmax_mhz: f64,
    /// The same for each clock that drives logic, the SoC's first.
    pub clocks: Vec<Timing>,
    /// The logic cells in use.
    pub logic_cells: u32,
    /// The block RAMs in use.
    pub block_rams: u32,
}

/// How fast a clock is and could be, to the nearest kilohertz.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Timing {
    /// Its net in the Verilog.
    pub name: &'static str,
    /// Its frequency.
    pub clock_mhz: f64,
    /// The highest that nextpnr's timing analysis allows.
    pub fmax_mhz: f64,
    /// The delay of the longest path that comes from another clock, if nextpnr reports one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub crossing_ns: Option<f64>,
}

#[derive(Deserialize)]
struct Report {
    fmax: BTreeMap<String, Clock>,
    /// The longest path for each pair of clocks.
    #[serde(default)]
    critical_paths: Vec<Path>,
    utilization: BTreeMap<String, Resource>,
}

/// Each end is an edge and a clock, such as `posedge soc_clock`, or else `<async>` for a pin.
#[derive(Deserialize)]
struct Path {
    from: String,
    to: String,
    path: Vec<Segment>,
}

#[derive(Deserialize)]
struct Segment {
    delay: f64,
}

#[derive(Deserialize)]
struct Clock {
    achieved: f64,
    constraint: f64,
}

#[derive(Deserialize)]
struct Resource {
    used: u32,
}

impl Figures {
    /// Fails if nextpnr checked any clock against a frequency that the design does not have.
    pub(crate) fn read(report: &[u8], target: &Target) -> Result<Figures> {
        let report: Report =
            serde_json::from_slice(report).context("cannot read nextpnr's report")?;
        let clocks = report.timings(&target.clock().nets())?;
        let soc = (clocks.first())
            .filter(|clock| clock.name == target.clock().nets()[0].0)
            .context("nextpnr did not time the SoC's clock")?;
        let flow = target.flow();
        let cells = flow.logic_cells.iter().map(|name| report.used(name));
        Ok(Figures {
            clock_mhz: soc.clock_mhz,
            fmax_mhz: soc.fmax_mhz,
            logic_cells: cells.sum::<Result<u32>>()?,
            block_rams: report.used(flow.block_ram)?,
            clocks,
        })
    }

    /// Says which clock lacks its margin, if one does.
    pub(crate) fn miss(&self) -> Option<String> {
        self.clocks.iter().find_map(Timing::miss)
    }
}

impl Timing {
    fn miss(&self) -> Option<String> {
        let (name, needed_mhz) = (self.name, MARGIN * self.clock_mhz);
        let allowed_ns = CROSSING_PERIODS * 1e3 / needed_mhz;
        let fault = if self.fmax_mhz < needed_mhz {
            let reached = self.fmax_mhz;
            format!("{name} reached {reached:.2} MHz, and needs {needed_mhz:.2} MHz")
        } else {
            let taken = self.crossing_ns.filter(|&ns| ns > allowed_ns)?;
            format!("a path into {name} takes {taken:.2} ns, and may take {allowed_ns:.2} ns")
        };
        let percent = (MARGIN - 1.0) * 100.0;
        Some(format!("{fault} for a margin of {percent:.0} %"))
    }
}

impl Report {
    /// Synthesis renames nets, so a clock is known by its frequency.
    fn timings(&self, nets: &[(&'static str, u32)]) -> Result<Vec<Timing>> {
        let round = |figure: f64| (figure * 1e3).round() / 1e3;
        let mut timings: Vec<(usize, Timing)> = Vec::new();
        for (reported, clock) in &self.fmax {
            let (index, name, megahertz) = (nets.iter().enumerate())
                .map(|(index, &(name, hz))| (index, name, f64::from(hz) / 1e6))
                .find(|(_, _, megahertz)| (clock.constraint / megahertz - 1.0).abs() < ROUNDING)
                .with_context(|| {
                    format!(
                        "nextpnr checked the clock {reported} against {:.2} MHz, which no PLL makes",
                        clock.constraint
                    )
                })?;
            ensure!(
                timings.iter().all(|&(other, _)| other != index),
                "nextpnr checked two clocks against {megahertz:.2} MHz, and only {name} runs at that"
            );
            let timing = Timing {
                name,
                clock_mhz: round(megahertz),
                fmax_mhz: round(clock.achieved),
                crossing_ns: self.longest_crossing(reported).map(round),
            };
            timings.push((index, timing));
        }
        timings.sort_by_key(|&(index, _)| index);
        Ok(timings.into_iter().map(|(_, timing)| timing).collect())
    }

    fn longest_crossing(&self, clock: &str) -> Option<f64> {
        let is_clock = |end: &str| end.split_once(' ').map(|(_, name)| name == clock);
        (self.critical_paths.iter())
            .filter(|path| is_clock(&path.to) == Some(true) && is_clock(&path.from) == Some(false))
            .map(|path| path.path.iter().map(|segment| segment.delay).sum())
            .reduce(f64::max)
    }

    fn used(&self, name: &str) -> Result<u32> {
        let resource = self.utilization.get(name);
        Ok(resource
            .with_context(|| format!("nextpnr did not report {name}"))?
            .used)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Map, Value, json};
    use vt220_hdl::boards;
    use vt220_map::modes::Mode;

    use super::*;

    /// The Icepi's figures, from each clock's name, constraint and highest frequency.
    fn figures(clocks: &[(&str, f64, f64)]) -> Result<Figures> {
        with_paths(clocks, json!([]))
    }

    fn with_paths(clocks: &[(&str, f64, f64)], paths: Value) -> Result<Figures> {
        let fmax: Map<String, Value> = (clocks.iter())
            .map(|&(name, constraint, achieved)| {
                let clock = json!({"constraint": constraint, "achieved": achieved});
                (name.to_owned(), clock)
            })
            .collect();
        let cells = json!({"TRELLIS_COMB": {"used": 5000}, "DP16KD": {"used": 32}});
        let report = json!({"fmax": fmax, "critical_paths": paths, "utilization": cells});
        let target = Target::new(boards::ICEPI_ZERO, Mode::Lcd)?;
        Figures::read(report.to_string().as_bytes(), &target)
    }

    #[test]
    fn a_clock_that_was_not_constrained_is_refused() {
        assert_eq!(figures(&[("a", 40.0, 51.5)]).unwrap().fmax_mhz, 51.5);
        let error = figures(&[("a", 40.0, 51.5), ("b", 12.0, 90.0)]).unwrap_err();
        let error = error.to_string();
        assert!(error.contains("clock b against 12.00 MHz"), "{error}");
        figures(&[("a", 60.0, 90.0)]).unwrap_err();
        figures(&[("a", 40.0, 51.5), ("b", 40.0, 90.0)]).unwrap_err();
        figures(&[]).unwrap_err();
    }

    #[test]
    fn every_clock_needs_its_margin() {
        let with_bit_clock = |fmax_mhz: f64| {
            figures(&[
                ("a", 60.0, 90.0),
                ("b", 200.04, fmax_mhz),
                ("c", 40.0, 50.0),
            ])
            .unwrap()
        };
        let good = with_bit_clock(210.1);
        assert_eq!((good.clock_mhz, good.fmax_mhz), (40.0, 50.0));
        assert_eq!((good.clocks.len(), good.miss()), (3, None));
        assert_eq!(
            with_bit_clock(209.9).miss().unwrap(),
            "soc_bit_clock reached 209.90 MHz, and needs 210.00 MHz for a margin of 5 %"
        );
    }

    #[test]
    fn a_path_from_another_clock_has_two_periods_less_the_margin() {
        let miss = |from: &str, ns: f64| {
            let segments = json!([{"delay": 1.0}, {"delay": ns - 1.0}]);
            let paths = json!([{"from": from, "to": "posedge b", "path": segments}]);
            let clocks = [("a", 40.0, 50.0), ("b", 200.0, 300.0)];
            with_paths(&clocks, paths).unwrap().miss()
        };
        assert_eq!(miss("posedge a", 9.5), None);
        assert_eq!(miss("<async>", 20.0), None);
        assert_eq!(
            miss("posedge a", 9.6).unwrap(),
            "a path into soc_bit_clock takes 9.60 ns, and may take 9.52 ns for a margin of 5 %"
        );
    }
}
