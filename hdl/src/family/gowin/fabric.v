// The cells that Yosys maps the design to, after Gowin's guides to the GW2A's logic (UG288) and
// memory (UG285). A cell or a setting that has no model here stops the simulator from compiling.

module VCC(output V);
    assign V = 1;
endmodule

module GND(output G);
    assign G = 0;
endmodule

module LUT1 #(parameter [1:0] INIT = 0) (input I0, output F);
    assign F = INIT[I0];
endmodule

module LUT2 #(parameter [3:0] INIT = 0) (input I0, I1, output F);
    assign F = INIT[{I1, I0}];
endmodule

module LUT3 #(parameter [7:0] INIT = 0) (input I0, I1, I2, output F);
    assign F = INIT[{I2, I1, I0}];
endmodule

module LUT4 #(parameter [15:0] INIT = 0) (input I0, I1, I2, I3, output F);
    assign F = INIT[{I3, I2, I1, I0}];
endmodule

// A flip-flop starts at the value that it is set or reset to, and that overrides its enable. DFF
// and DFFS are in registers.v.
module DFFE(input CLK, CE, D, output reg Q = 0);
    always @(posedge CLK) Q <= CE & D | !CE & Q;
endmodule

module DFFR(input CLK, RESET, D, output reg Q = 0);
    always @(posedge CLK) Q <= !RESET & D;
endmodule

module DFFRE(input CLK, CE, RESET, D, output reg Q = 0);
    always @(posedge CLK) Q <= !RESET & (CE & D | !CE & Q);
endmodule

module DFFSE(input CLK, CE, SET, D, output reg Q = 1);
    always @(posedge CLK) Q <= SET | CE & D | !CE & Q;
endmodule

// Distributed RAM: sixteen words, read without a clock. Each INIT is one bit of every word, but
// Apicula 0.32 does not pack it, which leaves ones. So does this, and it refuses contents.
module RAM16SDP1 #(parameter [15:0] INIT_0 = 0) (
    input CLK, WRE, DI,
    input [3:0] WAD, RAD,
    output DO
);
    if (INIT_0 != 0) $error("the contents of a distributed RAM would be lost");
    reg [15:0] bits = 16'hFFFF;
    always @(posedge CLK) if (WRE) bits[WAD] <= DI;
    assign DO = bits[RAD];
endmodule

module RAM16SDP2 #(parameter [15:0] INIT_0 = 0, INIT_1 = 0) (
    input CLK, WRE,
    input [1:0] DI,
    input [3:0] WAD, RAD,
    output [1:0] DO
);
    RAM16SDP1 #(INIT_0) low(CLK, WRE, DI[0], WAD, RAD, DO[0]);
    RAM16SDP1 #(INIT_1) high(CLK, WRE, DI[1], WAD, RAD, DO[1]);
endmodule

module RAM16SDP4 #(parameter [15:0] INIT_0 = 0, INIT_1 = 0, INIT_2 = 0, INIT_3 = 0) (
    input CLK, WRE,
    input [3:0] DI, WAD, RAD,
    output [3:0] DO
);
    RAM16SDP2 #(INIT_0, INIT_1) low(CLK, WRE, DI[1:0], WAD, RAD, DO[1:0]);
    RAM16SDP2 #(INIT_2, INIT_3) high(CLK, WRE, DI[3:2], WAD, RAD, DO[3:2]);
endmodule

// Dual-port block RAM, with bytes of eight bits or of nine. It has no read-before-write mode on the
// GW2A. OCE serves only the output register, which READ_MODE 0 leaves out.
`define DUAL_PORT(name, BYTE) \
module name #( \
    parameter READ_MODE0 = 0, READ_MODE1 = 0, WRITE_MODE0 = 0, WRITE_MODE1 = 0, \
    parameter RESET_MODE = "SYNC", BIT_WIDTH_0 = 2 * BYTE, BIT_WIDTH_1 = 2 * BYTE, \
    parameter [2:0] BLK_SEL_0 = 0, BLK_SEL_1 = 0, \
    parameter [32 * BYTE - 1:0] `ROWS(INIT_RAM_, = 1'b0) \
) ( \
    input CLKA, CEA, WREA, RESETA, OCEA, CLKB, CEB, WREB, RESETB, OCEB, \
    input [2:0] BLKSELA, BLKSELB, \
    input [13:0] ADA, ADB, \
    input [2 * BYTE - 1:0] DIA, DIB, \
    output [2 * BYTE - 1:0] DOA, DOB \
); \
    if (READ_MODE0 != 0 || READ_MODE1 != 0 || WRITE_MODE0 > 1 || WRITE_MODE1 > 1 \
        || BIT_WIDTH_0 > 2 * BYTE || BIT_WIDTH_1 > 2 * BYTE) \
        $error("no model of a dual-port RAM with this READ_MODE, WRITE_MODE or BIT_WIDTH"); \
    block_ram #( \
        BYTE, BIT_WIDTH_0, BIT_WIDTH_1, WRITE_MODE0, WRITE_MODE1, RESET_MODE, \
        2 * BYTE, {`ROWS(INIT_RAM_, )} \
    ) ram( \
        CLKA, CEA && BLKSELA == BLK_SEL_0, WREA, RESETA, \
        CLKB, CEB && BLKSELB == BLK_SEL_1, WREB, RESETB, \
        ADA, ADB, DIA, DIB, DOA, DOB \
    ); \
endmodule
`DUAL_PORT(DPB, 8)
`DUAL_PORT(DPX9B, 9)
