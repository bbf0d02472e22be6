//! How openFPGALoader writes a board's flash.

/// What openFPGALoader must be told, and what to do if it fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Programming {
    /// The board's name for `openFPGALoader -b`.
    pub name: &'static str,
    /// What to do about versions that do not know that name, if any are still in use.
    pub older: Option<OlderLoaders>,
    /// What `-f` needs beside it, to write a file to the SPI flash byte for byte.
    pub options: &'static [&'static str],
    /// The FPGA's JTAG IDCODE, if the flash is reached through the FPGA. `None` if the bridge is
    /// wired to the flash and to the FPGA's CDONE pin.
    pub idcode: Option<u32>,
    /// What to do when the FPGA or the flash does not answer, as an instruction to the user.
    pub revival: &'static str,
}

/// The versions of openFPGALoader from before a board had a name there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OlderLoaders {
    /// The first version that has the name.
    pub until: &'static str,
    /// The options that the name stands for.
    pub cable: &'static [&'static str],
}
