//! The CPU and the blocks around it, as generated Verilog.
