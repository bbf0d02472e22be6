//! Quick tests of single blocks, on their Verilog.

mod cache;
mod dvi;
mod fifo;
mod flash_reader;
mod raster;
mod ring;
mod screen;
mod uart;
