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

// One bit of a carry chain, which adds while I3 is high and otherwise subtracts.
module ALU #(parameter ALU_MODE = 0) (input I0, I1, I3, CIN, output SUM, COUT);
    localparam ADDSUB = 2;
    if (ALU_MODE != ADDSUB) $error("no model of ALU_MODE %0d", ALU_MODE);
    wire differ = I0 ^ I1 ^ !I3;
    assign SUM = differ ^ CIN;
    assign COUT = differ & CIN | !differ & I0;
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

// Distributed RAM: sixteen words, read without a clock. Each INIT is one bit of every word.
module RAM16SDP1 #(parameter [15:0] INIT_0 = 0) (
    input CLK, WRE, DI,
    input [3:0] WAD, RAD,
    output DO
);
    reg [15:0] bits = INIT_0;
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

// Each kind of block RAM has two cells, for bytes of eight bits and of nine. OCE serves only the
// output register, which READ_MODE 0 leaves out.

// Port A writes, and port B reads.
`define SEMI_DUAL_PORT(name, BYTE) \
module name #( \
    parameter READ_MODE = 0, RESET_MODE = "SYNC", BIT_WIDTH_0 = 4 * BYTE, BIT_WIDTH_1 = 4 * BYTE, \
    parameter [2:0] BLK_SEL_0 = 0, BLK_SEL_1 = 0, \
    parameter [32 * BYTE - 1:0] `ROWS(INIT_RAM_, = 1'b0) \
) ( \
    input CLKA, CEA, RESETA, CLKB, CEB, RESETB, OCE, \
    input [2:0] BLKSELA, BLKSELB, \
    input [13:0] ADA, ADB, \
    input [4 * BYTE - 1:0] DI, \
    output [4 * BYTE - 1:0] DO \
); \
    if (READ_MODE != 0) $error("no model of a block RAM with READ_MODE %0d", READ_MODE); \
    block_ram #( \
        BYTE, BIT_WIDTH_0, BIT_WIDTH_1, 0, 0, RESET_MODE, 2 * BYTE, {`ROWS(INIT_RAM_, )} \
    ) ram( \
        CLKA, CEA && BLKSELA == BLK_SEL_0, 1'b1, RESETA, \
        CLKB, CEB && BLKSELB == BLK_SEL_1, 1'b0, RESETB, \
        ADA, ADB, DI, 36'b0, , DO \
    ); \
endmodule
`SEMI_DUAL_PORT(SDPB, 8)
`SEMI_DUAL_PORT(SDPX9B, 9)

// Either port reads or writes. It has no read-before-write mode on the GW2A.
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
