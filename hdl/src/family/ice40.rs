//! Lattice's iCE40, with Yosys, nextpnr and Project IceStorm.

use std::ops::RangeInclusive;

use regex::Regex;

use super::flow::{
    BITSTREAM, Evidence, Flow, LOG, NETLIST, Packing, REPORT, Source, Step, VERILOG,
};
use super::sealed::Sealed;
use super::{Clock, Device, Family, Pad, Wanted, Wires};
use crate::signals::{Direction, OSCILLATOR, Pin, Role, SIGNALS, Signal};

/// The iCE40 HX and LP parts.
#[derive(Clone, Copy, Debug)]
pub struct Ice40;

/// `PIN_TYPE` values of `SB_IO`: four bits for the output, then two for the input.
const REGISTERED_INPUT: &str = "0000_00";
const REGISTERED_OUTPUT: &str = "0101_00";
const INVERTED_OUTPUT: &str = "0111_00";
const DOUBLE_RATE_OUTPUT: &str = "0100_00";
const REGISTERED_TRISTATE: &str = "1101_00";

/// What the PLL allows at its phase detector, and at its voltage-controlled oscillator.
const PHASE_DETECTOR_MHZ: RangeInclusive<f64> = 10.0..=133.0;
const VCO_MHZ: RangeInclusive<f64> = 533.0..=1066.0;
/// `FILTER_RANGE` starts at 1, and rises by one at each of these phase detector frequencies.
const FILTER_STEPS_MHZ: [f64; 5] = [17.0, 26.0, 44.0, 66.0, 101.0];

/// How long block RAM reads as zero after configuration.
const RAM_ASLEEP_MICROSECONDS: u32 = 3;

/// The word with which a bitstream begins, after any comment.
const PREAMBLE: [u8; 4] = [0x7E, 0xAA, 0x99, 0x7E];
const YOSYS: Source = Source::Debian("yosys");
const NEXTPNR: Source = Source::Debian("nextpnr-ice40");
const ICESTORM: Source = Source::Debian("fpga-icestorm");

/// The dividers of `SB_PLL40_CORE`, with simple feedback.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Pll {
    oscillator_hz: u32,
    /// The reference divider, less one.
    divr: u32,
    /// The feedback divider, less one.
    divf: u32,
    /// The output divider, as a power of two.
    divq: u32,
}

impl Pll {
    fn nearest(oscillator_hz: u32, wanted_hz: u32) -> Option<Pll> {
        (0..16)
            .flat_map(|divr| (0..128).map(move |divf| (divr, divf)))
            .flat_map(|(divr, divf)| {
                (1..=6).map(move |divq| Pll {
                    oscillator_hz,
                    divr,
                    divf,
                    divq,
                })
            })
            .filter(Pll::can_lock)
            .min_by_key(|pll| pll.hz().abs_diff(wanted_hz))
    }

    fn phase_detector_mhz(&self) -> f64 {
        f64::from(self.oscillator_hz) / 1e6 / f64::from(self.divr + 1)
    }

    fn can_lock(&self) -> bool {
        let reference = self.phase_detector_mhz();
        PHASE_DETECTOR_MHZ.contains(&reference)
            && VCO_MHZ.contains(&(reference * f64::from(self.divf + 1)))
    }

    fn hz(&self) -> u32 {
        let multiplied = u64::from(self.oscillator_hz) * u64::from(self.divf + 1);
        (multiplied / u64::from((self.divr + 1) << self.divq)) as u32
    }

    fn filter_range(&self) -> usize {
        1 + FILTER_STEPS_MHZ.partition_point(|&step| step <= self.phase_detector_mhz())
    }
}

impl Sealed for Ice40 {}

impl Family for Ice40 {
    fn clock(&self, oscillator_hz: u32, wanted: Wanted) -> Option<Clock> {
        if wanted.bit_clock || wanted.usb_hz.is_some() {
            return None;
        }
        let pll = Pll::nearest(oscillator_hz, wanted.hz)?;
        let Pll {
            divr, divf, divq, ..
        } = pll;
        let instance = format!(
            "    SB_PLL40_CORE #(
        .FEEDBACK_PATH(\"SIMPLE\"), .DIVR(4'd{divr}), .DIVF(7'd{divf}), .DIVQ(3'd{divq}),
        .FILTER_RANGE(3'd{})
    ) pll(
        .REFERENCECLK({OSCILLATOR}), .PLLOUTGLOBAL(soc_clock), .LOCK(soc_pll_locked),
        .RESETB(1'b1), .BYPASS(1'b0)
    );\n",
            pll.filter_range()
        );
        let asleep = RAM_ASLEEP_MICROSECONDS * pll.hz().div_ceil(1_000_000);
        Some(Clock {
            hz: pll.hz(),
            bit_hz: None,
            usb_hz: None,
            instance,
            figures: vec![
                ("DIVR", divr),
                ("DIVF", divf),
                ("DIVQ", divq),
                ("RAM_ASLEEP_CLOCKS", asleep),
            ],
        })
    }

    fn io_cell(&self, signal: &Signal, wires: Wires<'_>) -> Pad {
        let (name, wire) = (signal.name, wires.level);
        let (kind, mut joins) = match signal.direction {
            Direction::In => (REGISTERED_INPUT, format!(".D_IN_0({wire})")),
            Direction::Out if wires.double_rate => (
                DOUBLE_RATE_OUTPUT,
                format!(".D_OUT_0({wire}[0]), .D_OUT_1({wire}[1])"),
            ),
            // The cell's register starts at zero, so it holds the inverse of such a pin.
            Direction::Out if wires.starts_high => (INVERTED_OUTPUT, format!(".D_OUT_0(~{wire})")),
            Direction::Out => (REGISTERED_OUTPUT, format!(".D_OUT_0({wire})")),
            Direction::Both => (
                REGISTERED_TRISTATE,
                format!(".D_OUT_0({wire}), .OUTPUT_ENABLE({wire}_drive)"),
            ),
        };
        if let Some(sense) = wires.sense {
            joins += &format!(", .D_IN_0({sense})");
        }
        // USB needs a pull-down, which the iCE40 lacks.
        let pull_up = u8::from(signal.direction != Direction::Out && signal.role != Role::Usb);
        let cell = format!(
            "    SB_IO #(.PIN_TYPE(6'b{kind}), .PULLUP(1'b{pull_up})) {name}_cell(
        .PACKAGE_PIN({name}), .INPUT_CLK(soc_clock), .OUTPUT_CLK(soc_clock), .CLOCK_ENABLE(1'b1),
        {joins}
    );\n"
        );
        Pad::new(name, signal.direction, cell)
    }

    fn held_cell(&self, name: &str, high: bool) -> Pad {
        let level = format!("    assign {name} = 1'b{};\n", u8::from(high));
        Pad::new(name, Direction::Out, level)
    }

    fn cell_models(&self, clock: &Clock) -> String {
        clock.defines() + include_str!("ice40.v")
    }

    fn pin_constraints(&self, pins: &[Pin]) -> String {
        pins.iter()
            .map(|pin| format!("set_io {} {}\n", pin.signal, pin.ball))
            .collect()
    }

    // nextpnr derives the constraint on the PLL's output from this one.
    fn clock_constraint(&self, oscillator_hz: u32) -> String {
        format!(
            "set_frequency {OSCILLATOR} {}\n",
            f64::from(oscillator_hz) / 1e6
        )
    }

    #[rustfmt::skip]
    fn flow(&self, Device { name, package }: Device) -> Flow {
        let script = format!("read_verilog {VERILOG}; synth_ice40 -top top -json {NETLIST}");
        let to_verilog = ["-s", "-n", "top", "-d", package, "-p", "top.pcf", "top.asc"];
        Flow {
            synthesise: Step::new("yosys", YOSYS, &["-q", "-l", "yosys.log", "-p", &script]),
            route: Step::new("nextpnr-ice40", NEXTPNR, &[
                &format!("--{name}"), "--package", package, "--pcf", "top.pcf", "--json", NETLIST,
                "--asc", "top.asc", "--report", REPORT, "--log", LOG, "--quiet",
                "--timing-allow-fail",
            ]),
            // Without -s, the FPGA would send the flash to sleep after configuration.
            pack: Step::new("icepack", ICESTORM, &["-s", "top.asc", BITSTREAM]),
            packing: Packing::Bytes,
            evidence: Evidence::Bitstream,
            decode: vec![
                Step::new("iceunpack", ICESTORM, &[BITSTREAM, "top.asc"]),
                Step { output: Some(VERILOG), ..Step::new("icebox_vlog", ICESTORM, &to_verilog) },
            ],
            constraints_extension: "pcf",
            routed_extension: "asc",
            logic_cells: &["ICESTORM_LC"],
            block_ram: "ICESTORM_RAM",
        }
    }

    fn is_bitstream(&self, bytes: &[u8]) -> bool {
        bytes.windows(PREAMBLE.len()).any(|word| word == PREAMBLE)
    }

    // icebox_vlog declares some ports a second time, as wires, which Verilator refuses.
    fn mend_decoded(&self, verilog: &str) -> String {
        let names: Vec<&str> = SIGNALS.iter().map(|signal| signal.name).collect();
        let port = format!("(?:{})", names.join("|"));
        let [alone, first, later] = [
            format!(r"(?m)^wire {port};\n"),
            format!(r"(?m)^wire (?:{port}, )+"),
            format!(r", {port}\b"),
        ]
        .map(|pattern| Regex::new(&pattern).expect("signals' names are plain words"));
        let mend = |line: &str| {
            if !line.starts_with("wire ") {
                return line.to_owned();
            }
            let line = later.replace_all(line, "");
            alone
                .replace(&first.replace(&line, "wire "), "")
                .into_owned()
        };
        verilog.split_inclusive('\n').map(mend).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use vt220_map::modes;

    use super::*;

    #[test]
    fn the_dividers_are_those_that_icepll_finds() {
        for oscillator_mhz in [12, 16, 25, 27, 48, 50, 100] {
            for wanted_hz in [modes::Pll::CRT.hz(), modes::Pll::LCD.hz()] {
                let output = Command::new("icepll")
                    .args(["-i", &oscillator_mhz.to_string()])
                    .args(["-o", &(f64::from(wanted_hz) / 1e6).to_string()])
                    .output()
                    .expect("icepll, from the package fpga-icestorm");
                let said = String::from_utf8(output.stdout).unwrap();
                let theirs = ["DIVR:", "DIVF:", "DIVQ:", "FILTER_RANGE:"].map(|name| {
                    let mut words = said.split_whitespace().skip_while(|word| *word != name);
                    words.nth(1).unwrap().parse::<u32>().unwrap()
                });
                let pll = Pll::nearest(oscillator_mhz * 1_000_000, wanted_hz).unwrap();
                let ours = [pll.divr, pll.divf, pll.divq, pll.filter_range() as u32];
                assert_eq!(ours, theirs, "{wanted_hz} Hz from {oscillator_mhz} MHz");
            }
        }
    }
}
