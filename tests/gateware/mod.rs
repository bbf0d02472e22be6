//! The CPU and the blocks around it, as generated Verilog, and the firmware's budgets.

mod assembler;
mod cpu;
mod decoders;
mod faults;
mod fifo;
mod random_program;
pub mod speed;
mod stack;
