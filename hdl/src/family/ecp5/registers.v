// Stand-ins for the flip-flops that the top module names, after Lattice's FPGA Libraries Reference
// Guide. The design ties every clear and preset low, so they act here only at a clock.

module FD1S3AX(input CK, D, output reg Q = 0);
    always @(posedge CK) Q <= D;
endmodule

module IFS1P3DX(input SCLK, SP, CD, D, output reg Q = 0);
    always @(posedge SCLK) Q <= !CD && (SP ? D : Q);
endmodule

module OFS1P3DX(input SCLK, SP, CD, D, output reg Q = 0);
    always @(posedge SCLK) Q <= !CD && (SP ? D : Q);
endmodule

module OFS1P3BX(input SCLK, SP, PD, D, output reg Q = 1);
    always @(posedge SCLK) Q <= PD || (SP ? D : Q);
endmodule
