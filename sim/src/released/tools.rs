//! Superseded by [`vt220_image`].

pub use vt220_image::Tool;
pub use vt220_image::cache::directory as cache_directory;

use crate::board::SIMULATION_TOOLS;

/// Every program that the engines and synthesis run for the Alchitry Cu.
pub const TOOLS: &[Tool] = &[
    SIMULATION_TOOLS[0],
    SIMULATION_TOOLS[1],
    tool("yosys", BUILDING, "yosys"),
    tool("nextpnr-ice40", BUILDING, "nextpnr-ice40"),
    tool("icepack", BUILDING, "fpga-icestorm"),
    tool("iceunpack", DECODING, "fpga-icestorm"),
    tool("icebox_vlog", DECODING, "fpga-icestorm"),
];
const BUILDING: &str = "building a flash image";
const DECODING: &str = "the bitstream engine";

const fn tool(name: &'static str, purpose: &'static str, package: &'static str) -> Tool {
    Tool {
        name,
        purpose,
        package,
    }
}

/// From the gateware to a flash image.
pub mod synthesis {
    use anyhow::Result;
    use vt220_hdl::Target;
    use vt220_image::Recipe;

    use crate::released::config::Config;

    /// A placed and routed design.
    #[derive(Clone, Debug)]
    pub struct Gateware {
        /// The Verilog.
        pub verilog: String,
        /// The pin and clock constraints.
        pub constraints: String,
        /// The routed design, in IceStorm's text form.
        pub routed: Vec<u8>,
        /// The packed bitstream.
        pub bitstream: Vec<u8>,
        /// What it uses and achieves.
        pub figures: Figures,
    }

    /// What a design uses and achieves.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Figures {
        /// The clock.
        pub clock_mhz: f64,
        /// The highest clock that nextpnr's timing analysis allows.
        pub fmax_mhz: f64,
        /// The logic cells in use.
        pub logic_cells: u32,
        /// The block RAMs in use.
        pub block_rams: u32,
    }

    /// The gateware for `config`'s board and video mode.
    pub fn gateware(config: &Config) -> Result<Gateware> {
        let target = Target::new(config.board.into(), config.mode()?)?;
        let built = vt220_image::Gateware::build(&target, &config.progress)?;
        Ok(Gateware {
            verilog: built.verilog,
            constraints: built.constraints,
            routed: built.routed,
            bitstream: built.bitstream,
            figures: Figures {
                clock_mhz: f64::from(target.clock().hz) / 1e6,
                fmax_mhz: built.figures.fmax_mhz,
                logic_cells: built.figures.logic_cells,
                block_rams: built.figures.block_rams,
            },
        })
    }

    /// The whole flash image for `config`, around `bitstream`. Its settings become presets.
    pub fn flash_image(config: &Config, bitstream: &[u8]) -> Result<Vec<u8>> {
        Recipe::from(config).image(bitstream)
    }
}
