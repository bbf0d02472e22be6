//! What a routed design uses and achieves, from nextpnr's report.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use vt220_hdl::Target;

/// The highest clock that the routed design allows must be this many times the real one.
const MARGIN: f64 = 1.05;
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
}

#[derive(Deserialize)]
struct Report {
    fmax: BTreeMap<String, Clock>,
    utilization: BTreeMap<String, Resource>,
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
        let slow = (self.clocks.iter()).find(|it| it.fmax_mhz < MARGIN * it.clock_mhz)?;
        Some(format!(
            "{} reached {:.2} MHz, and needs {:.2} MHz for a margin of {:.0} %",
            slow.name,
            slow.fmax_mhz,
            MARGIN * slow.clock_mhz,
            (MARGIN - 1.0) * 100.0
        ))
    }
}

impl Report {
    /// Synthesis renames nets, so a clock is known by its frequency.
    fn timings(&self, nets: &[(&'static str, u32)]) -> Result<Vec<Timing>> {
        let megahertz = |hz: u32| f64::from(hz) / 1e6;
        let mut slowest: Vec<Option<f64>> = vec![None; nets.len()];
        for (name, clock) in &self.fmax {
            let index = (nets.iter())
                .position(|&(_, hz)| (clock.constraint / megahertz(hz) - 1.0).abs() < ROUNDING)
                .with_context(|| {
                    format!(
                        "nextpnr checked the clock {name} against {:.2} MHz, which no PLL makes",
                        clock.constraint
                    )
                })?;
            let achieved = slowest[index].get_or_insert(clock.achieved);
            *achieved = achieved.min(clock.achieved);
        }
        let round = |megahertz: f64| (megahertz * 1e3).round() / 1e3;
        let timing = |(&(name, hz), achieved): (&(&'static str, u32), Option<f64>)| {
            Some(Timing {
                name,
                clock_mhz: round(megahertz(hz)),
                fmax_mhz: round(achieved?),
            })
        };
        Ok(nets.iter().zip(slowest).filter_map(timing).collect())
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
        let fmax: Map<String, Value> = (clocks.iter())
            .map(|&(name, constraint, achieved)| {
                let clock = json!({"constraint": constraint, "achieved": achieved});
                (name.to_owned(), clock)
            })
            .collect();
        let cells = json!({"TRELLIS_COMB": {"used": 5000}, "DP16KD": {"used": 32}});
        let report = json!({"fmax": fmax, "utilization": cells});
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
}
