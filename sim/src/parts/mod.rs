//! Models of the parts outside the FPGA, each from its own documents.
