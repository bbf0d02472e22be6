//! The ECP5's `EHXPLLL`, with the limits of its data sheet.

use std::ops::RangeInclusive;

use crate::family::{BIT_CLOCKS, Clock, Wanted};
use crate::signals::OSCILLATOR;

/// Lower frequencies lock too, but the data sheet's figures for jitter hold only from here.
const PHASE_DETECTOR_HZ: RangeInclusive<u64> = 10_000_000..=400_000_000;
const VCO_HZ: RangeInclusive<u64> = 400_000_000..=800_000_000;
/// The middle of that range.
const BEST_VCO_HZ: u64 = 600_000_000;
const DIVIDERS: RangeInclusive<u32> = 1..=128;

/// The output `CLKOP` is only the feedback, which leaves the other outputs free to be any whole
/// fraction of the VCO's frequency.
#[derive(Clone, Copy, Debug)]
struct Pll {
    oscillator_hz: u32,
    input_divider: u32,
    feedback_divider: u32,
    output_divider: u32,
}

impl Pll {
    /// With an output divider that is a multiple of `step`.
    fn nearest(oscillator_hz: u32, wanted_hz: u32, step: u32) -> Option<Pll> {
        DIVIDERS
            .flat_map(|input| DIVIDERS.map(move |feedback| (input, feedback)))
            .map(|(input_divider, feedback_divider)| Pll {
                oscillator_hz,
                input_divider,
                feedback_divider,
                output_divider: 1,
            })
            .filter(Pll::can_lock)
            .flat_map(|pll| {
                let dividers = DIVIDERS.filter(move |divider| divider % step == 0);
                dividers.map(move |output_divider| Pll {
                    output_divider,
                    ..pll
                })
            })
            .min_by_key(|pll| {
                let error = pll.hz().abs_diff(wanted_hz);
                (error, pll.vco_hz().abs_diff(BEST_VCO_HZ), pll.input_divider)
            })
    }

    fn vco_hz(&self) -> u64 {
        u64::from(self.oscillator_hz) * u64::from(self.feedback_divider)
            / u64::from(self.input_divider)
    }

    fn hz(&self) -> u32 {
        (self.vco_hz() / u64::from(self.output_divider)) as u32
    }

    fn can_lock(&self) -> bool {
        PHASE_DETECTOR_HZ.contains(&u64::from(self.oscillator_hz / self.input_divider))
            && VCO_HZ.contains(&self.vco_hz())
    }

    /// `outputs` has the net and the divider of `CLKOS`, and perhaps of `CLKOS2`. The loop filter's
    /// attributes are those that `ecppll` gives every PLL.
    fn instance(&self, name: &str, outputs: &[(&str, u32)]) -> String {
        let feedback = format!("{name}_feedback");
        let outputs = [&[(feedback.as_str(), self.feedback_divider)], outputs].concat();
        let (mut parameters, mut joins) = (String::new(), String::new());
        for (port, (net, divider)) in ["CLKOP", "CLKOS", "CLKOS2"].iter().zip(outputs) {
            // This coarse phase is no shift.
            let phase = divider - 1;
            parameters += &format!(
                "        .{port}_ENABLE(\"ENABLED\"), .{port}_DIV({divider}), \
                 .{port}_CPHASE({phase}), .{port}_FPHASE(0),\n"
            );
            joins += &format!(".{port}({net}), ");
        }
        format!(
            "    wire {feedback}, {name}_locked;
    (* ICP_CURRENT=\"12\", LPF_RESISTOR=\"8\", MFG_ENABLE_FILTEROPAMP=\"1\", MFG_GMCREF_SEL=\"2\" *)
    EHXPLLL #(
{parameters}        .FEEDBK_PATH(\"CLKOP\"), .CLKI_DIV({}), .CLKFB_DIV(1)
    ) {name}(
        {joins}.LOCK({name}_locked),
        .CLKI({OSCILLATOR}), .CLKFB({feedback}), .RST(1'b0), .STDBY(1'b0), .ENCLKOP(1'b0),
        .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1),
        .PHASELOADREG(1'b1), .PLLWAKESYNC(1'b0)
    );\n",
            self.input_divider
        )
    }
}

pub(super) fn clock(oscillator_hz: u32, wanted: Wanted) -> Option<Clock> {
    let ratio = if wanted.bit_clock { BIT_CLOCKS } else { 1 };
    let main = Pll::nearest(oscillator_hz, wanted.hz, ratio)?;
    let mut outputs = vec![("soc_clock", main.output_divider)];
    if wanted.bit_clock {
        outputs.push(("soc_bit_clock", main.output_divider / ratio));
    }
    let mut instance = main.instance("pll", &outputs);
    let mut usb_hz = None;
    if let Some(wanted_hz) = wanted.usb_hz {
        let usb = Pll::nearest(oscillator_hz, wanted_hz, 1)?;
        usb_hz = Some(usb.hz());
        instance += &usb.instance("usb_pll", &[("soc_usb_clock", usb.output_divider)]);
        instance += "    assign soc_pll_locked = pll_locked & usb_pll_locked;\n";
    } else {
        instance += "    assign soc_pll_locked = pll_locked;\n";
    }
    let bit_hz = main.vco_hz() / u64::from(main.output_divider / ratio);
    Some(Clock {
        hz: main.hz(),
        bit_hz: wanted.bit_clock.then_some(bit_hz as u32),
        usb_hz,
        instance,
        figures: vec![("OSCILLATOR_HZ", oscillator_hz)],
    })
}
