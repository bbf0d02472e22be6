//! Gowin's `rPLL`, with the limits of the GW2A's data sheet for speed grade C8/I7.

use std::ops::RangeInclusive;

use crate::family::{BIT_CLOCKS, Clock, Wanted};
use crate::signals::OSCILLATOR;

const PHASE_DETECTOR_HZ: RangeInclusive<u64> = 3_000_000..=500_000_000;
const VCO_HZ: RangeInclusive<u64> = 500_000_000..=1_250_000_000;
/// The middle of that range.
const BEST_VCO_HZ: u64 = 875_000_000;
const OUTPUT_DIVIDERS: [u32; 11] = [2, 4, 8, 16, 32, 48, 64, 80, 96, 112, 128];

/// The feedback is taken after the output divider, so that sets only the VCO's frequency.
#[derive(Clone, Copy, Debug)]
struct Pll {
    oscillator_hz: u32,
    input_divider: u32,
    feedback_divider: u32,
    output_divider: u32,
}

impl Pll {
    fn nearest(oscillator_hz: u32, wanted_hz: u32) -> Option<Pll> {
        (1..=64)
            .flat_map(|input| (1..=64).map(move |feedback| (input, feedback)))
            .flat_map(|(input_divider, feedback_divider)| {
                OUTPUT_DIVIDERS.map(|output_divider| Pll {
                    oscillator_hz,
                    input_divider,
                    feedback_divider,
                    output_divider,
                })
            })
            .filter(Pll::can_lock)
            .min_by_key(|pll| {
                let error = pll.hz().abs_diff(wanted_hz.into());
                (error, pll.input_divider, pll.vco_hz().abs_diff(BEST_VCO_HZ))
            })
    }

    fn hz(&self) -> u64 {
        u64::from(self.oscillator_hz) * u64::from(self.feedback_divider)
            / u64::from(self.input_divider)
    }

    fn vco_hz(&self) -> u64 {
        self.hz() * u64::from(self.output_divider)
    }

    fn can_lock(&self) -> bool {
        PHASE_DETECTOR_HZ.contains(&u64::from(self.oscillator_hz / self.input_divider))
            && VCO_HZ.contains(&self.vco_hz())
    }

    // CLKFB is left open: tied low, it makes nextpnr's placer of fast clocks run for ever.
    fn instance(&self, name: &str, net: &str) -> String {
        format!(
            "    wire {name}_locked;
    rPLL #(
        .DEVICE(\"GW2A-18C\"), .FCLKIN(\"{}\"), .CLKFB_SEL(\"internal\"),
        .IDIV_SEL({}), .FBDIV_SEL({}), .ODIV_SEL({})
    ) {name}(
        .CLKIN(oscillator), .CLKOUT({net}), .LOCK({name}_locked), .RESET(1'b0), .RESET_P(1'b0),
        .IDSEL(6'b0), .FBDSEL(6'b0), .ODSEL(6'b0), .PSDA(4'b0), .DUTYDA(4'b0), .FDLY(4'b0)
    );\n",
            f64::from(self.oscillator_hz) / 1e6,
            self.input_divider - 1,
            self.feedback_divider - 1,
            self.output_divider
        )
    }
}

/// For DVI the PLL makes the bit clock, and `CLKDIV` the SoC's from that, as `OSER10` requires.
pub(super) fn clock(oscillator_hz: u32, wanted: Wanted) -> Option<Clock> {
    let ratio = if wanted.bit_clock { BIT_CLOCKS } else { 1 };
    let main = Pll::nearest(oscillator_hz, wanted.hz * ratio)?;
    let mut instance = format!(
        "    wire oscillator;\n    IBUF oscillator_buffer(.I({OSCILLATOR}), .O(oscillator));\n"
    );
    if wanted.bit_clock {
        instance += &main.instance("pll", "soc_bit_clock");
        instance += &format!(
            "    CLKDIV #(.DIV_MODE(\"{BIT_CLOCKS}\")) divider(
        .HCLKIN(soc_bit_clock), .RESETN(pll_locked), .CLKOUT(soc_clock)
    );\n"
        );
    } else {
        instance += &main.instance("pll", "soc_clock");
    }
    let mut usb_hz = None;
    if let Some(wanted_hz) = wanted.usb_hz {
        let usb = Pll::nearest(oscillator_hz, wanted_hz)?;
        usb_hz = Some(usb.hz() as u32);
        instance += &usb.instance("usb_pll", "soc_usb_clock");
        instance += "    assign soc_pll_locked = pll_locked & usb_pll_locked;\n";
    } else {
        instance += "    assign soc_pll_locked = pll_locked;\n";
    }
    Some(Clock {
        hz: main.hz() as u32 / ratio,
        bit_hz: wanted.bit_clock.then_some(main.hz() as u32),
        usb_hz,
        instance,
        figures: vec![("OSCILLATOR_HZ", oscillator_hz)],
    })
}
