//! From the design to a bitstream that meets timing.

use std::path::PathBuf;
use std::slice;

use anyhow::{Context, Result, bail};
use vt220_hdl::Target;
use vt220_hdl::family::flow::{BITSTREAM, CLOCKS, Flow, LOG, NETLIST, Packing, REPORT, VERILOG};

use crate::figures::Figures;
use crate::flow::{Command, Stage, read};
use crate::progress::Progress;
use crate::toolchain::{self, BUILDING};

/// The placer's seeds, tried in turn until one meets timing.
const SEEDS: [u32; 4] = [1, 2, 3, 4];

/// A placed and routed design.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gateware {
    /// The Verilog.
    pub verilog: String,
    /// The pin and clock constraints.
    pub constraints: String,
    /// What Yosys made of the Verilog.
    pub(crate) netlist: Vec<u8>,
    /// The routed design, in its family's text form.
    pub routed: Vec<u8>,
    /// The packed bitstream, as the bytes that go at the start of the flash.
    pub bitstream: Vec<u8>,
    /// What it uses and achieves.
    pub figures: Figures,
}

impl Gateware {
    /// Synthesises, places, routes and packs the design, unless the cache has the result.
    pub fn build(target: &Target, progress: &Progress) -> Result<Gateware> {
        let tools = Tools::find(target.flow(), progress)?;
        let (verilog, constraints) = (target.verilog(), target.constraints());
        let netlist = tools.synthesise(&verilog)?;
        let mut misses = String::new();
        for seed in SEEDS {
            let folder = tools.route(&netlist, &constraints, &clock_constraints(target), seed)?;
            let figures = Figures::read(&read(&folder, REPORT)?, target)?;
            if let Some(miss) = figures.miss().or(hold_violation(&read(&folder, LOG)?)) {
                let log = folder.join(LOG);
                misses += &format!("\n  with seed {seed}, {miss}; see {}", log.display());
                continue;
            }
            let routed = read(&folder, &tools.routed_name())?;
            return Ok(Gateware {
                bitstream: tools.pack(&routed)?,
                verilog,
                constraints,
                netlist,
                routed,
                figures,
            });
        }
        bail!("timing is missed:{misses}")
    }
}

/// A flow whose programs have all been found, so that none is missed after minutes of work.
struct Tools<'a> {
    flow: Flow,
    yosys: Command,
    nextpnr: Command,
    packer: Command,
    /// This stands for the packer's version too, which not every packer gives.
    nextpnr_version: String,
    progress: &'a Progress,
}

impl<'a> Tools<'a> {
    fn find(flow: Flow, progress: &'a Progress) -> Result<Tools<'a>> {
        let yosys = Command::find(&flow.synthesise, BUILDING)?;
        let nextpnr = Command::find(&flow.route, BUILDING)?;
        Ok(Tools {
            packer: Command::find(&flow.pack, BUILDING)?,
            nextpnr_version: toolchain::version(&nextpnr.program)?,
            yosys,
            nextpnr,
            flow,
            progress,
        })
    }

    fn routed_name(&self) -> String {
        format!("top.{}", self.flow.routed_extension)
    }

    fn synthesise(&self, verilog: &str) -> Result<Vec<u8>> {
        let stage = Stage {
            kind: "netlist",
            announcement: "Synthesising with Yosys",
            files: &[(VERILOG, verilog.as_bytes())],
            commands: slice::from_ref(&self.yosys),
            version: &toolchain::version(&self.yosys.program)?,
        };
        read(&stage.run(self.progress)?, NETLIST)
    }

    fn route(&self, netlist: &[u8], constraints: &str, clocks: &str, seed: u32) -> Result<PathBuf> {
        let mut nextpnr = self.nextpnr.clone();
        (nextpnr.step.arguments).extend(["--seed".to_owned(), seed.to_string()]);
        let stage = Stage {
            kind: "routed",
            announcement: &format!(
                "Placing and routing with nextpnr, seed {seed} (this takes minutes)"
            ),
            files: &[
                (NETLIST, netlist),
                (
                    &format!("top.{}", self.flow.constraints_extension),
                    constraints.as_bytes(),
                ),
                (CLOCKS, clocks.as_bytes()),
            ],
            commands: &[nextpnr],
            version: &self.nextpnr_version,
        };
        stage.run(self.progress)
    }

    fn pack(&self, routed: &[u8]) -> Result<Vec<u8>> {
        let stage = Stage {
            kind: "packed",
            announcement: "Packing the bitstream",
            files: &[(&self.routed_name(), routed)],
            commands: slice::from_ref(&self.packer),
            version: &self.nextpnr_version,
        };
        let packed = read(&stage.run(self.progress)?, BITSTREAM)?;
        match self.flow.packing {
            Packing::Bytes => Ok(packed),
            Packing::Digits => from_digits(&String::from_utf8_lossy(&packed)),
        }
    }
}

/// Says so if a signal arrives too early for its clock. Only nextpnr's log tells of that.
fn hold_violation(log: &[u8]) -> Option<String> {
    (String::from_utf8_lossy(log).contains("Hold/min time violation"))
        .then(|| "a path is too short for its hold time".to_owned())
}

/// The frequency of each clock, as timing constraints.
fn clock_constraints(target: &Target) -> String {
    (target.clock().nets().iter())
        .map(|&(net, hz)| {
            let nanoseconds = 1e9 / f64::from(hz);
            format!("create_clock -period {nanoseconds:.3} [get_nets {net}]\n")
        })
        .collect()
}

/// The bytes that lines of binary digits spell. Comments, where a date would be, are left out.
fn from_digits(text: &str) -> Result<Vec<u8>> {
    let byte = |digits: &[u8]| -> Option<u8> {
        let digits: &[u8; 8] = digits.try_into().ok()?;
        digits.iter().try_fold(0, |byte, &digit| {
            Some(byte << 1 | char::from(digit).to_digit(2)? as u8)
        })
    };
    (text.lines().enumerate())
        .filter(|(_, line)| !line.starts_with("//"))
        .flat_map(|(index, line)| {
            line.as_bytes().chunks(8).map(move |digits| {
                byte(digits).with_context(|| {
                    let number = index + 1;
                    format!("line {number} of the packer's bitstream is not whole bytes in binary")
                })
            })
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hold_violation_is_a_miss() {
        let log = "Info: Max frequency for clock 'soc_clock': 116.24 MHz (PASS at 39.96 MHz)\n";
        assert_eq!(hold_violation(log.as_bytes()), None);
        let log = format!("{log}Warning: Hold/min time violation for clock 'posedge soc_clock':\n");
        assert!(hold_violation(log.as_bytes()).is_some());
    }

    #[test]
    fn digits_become_bytes_highest_bit_first() {
        // The preamble and the sync word of Gowin's UG290.
        let text = "//Created Time: today\r\n11111111\r\n1010010111000011\r\n00000110\n";
        assert_eq!(from_digits(text).unwrap(), [0xFF, 0xA5, 0xC3, 0x06]);
        for bad in ["11111111\n1010", "11111111\n1010010x"] {
            let error = from_digits(bad).unwrap_err().to_string();
            assert!(error.starts_with("line 2 "), "{error}");
        }
    }
}
