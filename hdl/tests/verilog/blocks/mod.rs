//! Quick tests of single blocks, on their Verilog.

mod cache;
mod dvi;
mod flash_reader;
mod raster;
mod ring;
mod uart;
