//! Makes the flash image of the FPGA VT220: bitstream, presets, font and firmware.
//!
//! A [`Recipe`] says what goes into the image. The firmware is compiled with this crate. The
//! bitstream comes from the FPGA tools, which take minutes the first time and are then [`cache`]d.
//!
//! ```no_run
//! use vt220_image::Recipe;
//!
//! let mut recipe = Recipe::default().with("baud", "9600");
//! recipe.board = vt220_hdl::boards::CU_V2;
//! let image = recipe.image(&recipe.gateware()?.bitstream)?;
//! std::fs::write("vt220.bin", image)?;
//! # anyhow::Ok(())
//! ```

pub mod atomic_file;
pub mod cache;
mod decode;
mod figures;
pub mod firmware;
mod flow;
mod overrides;
mod parts;
mod progress;
mod recipe;
mod synthesis;
mod tool;
mod toolchain;

pub use self::decode::decode;
pub use self::figures::{Figures, Timing};
pub use self::parts::Parts;
pub use self::progress::Progress;
pub use self::recipe::Recipe;
pub use self::synthesis::Gateware;
pub use self::tool::Tool;
pub use self::toolchain::{FlowTool, INSTALL_BOARD_TOOLS, Remedy, tools};
