// The cells that Yosys maps the design to, after Lattice's FPGA Libraries Reference Guide and its
// guide to the ECP5's memory (FPGA-TN-02204). The TRELLIS cells are the open tools' names for a
// slice's flip-flop and RAM, and for a pin. A cell or a setting that has no model here stops
// the simulator from compiling.

module LUT4 #(parameter [15:0] INIT = 0) (input A, B, C, D, output Z);
    assign Z = INIT[{D, C, B, A}];
endmodule

// Joins two LUTs into one of five inputs.
module PFUMX(input ALUT, BLUT, C0, output Z);
    assign Z = C0 & ALUT | !C0 & BLUT;
endmodule

// Joins two of those, or two of itself.
module L6MUX21(input D0, D1, SD, output Z);
    assign Z = SD & D1 | !SD & D0;
endmodule

// One bit of a carry chain. The whole LUT says whether the carry passes through; if it does not,
// the LUT's first four entries give the carry.
module carry_bit #(parameter [15:0] INIT = 0) (input a, b, c, d, carry_in, output sum, carry_out);
    wire passes = INIT[{d, c, b, a}];
    assign sum = passes ^ carry_in;
    assign carry_out = passes & carry_in | !passes & INIT[{2'b00, b, a}];
endmodule

module CCU2C #(
    parameter [15:0] INIT0 = 0, INIT1 = 0,
    parameter INJECT1_0 = "YES", INJECT1_1 = "YES"
) (
    input CIN, A0, B0, C0, D0, A1, B1, C1, D1,
    output S0, S1, COUT
);
    if (INJECT1_0 != "NO" || INJECT1_1 != "NO") $error("no model of a CCU2C with INJECT1 on");
    wire carry;
    carry_bit #(INIT0) low(A0, B0, C0, D0, CIN, S0, carry);
    carry_bit #(INIT1) high(A1, B1, C1, D1, carry, S1, COUT);
endmodule

// It starts at the value that LSR gives it. LSR acts at once if SRMODE is ASYNC, and otherwise at
// the next edge, whether or not the flip-flop is enabled.
module TRELLIS_FF #(
    parameter GSR = "ENABLED", CEMUX = "1", CLKMUX = "CLK", LSRMUX = "LSR",
    parameter SRMODE = "LSR_OVER_CE", REGSET = "RESET"
) (
    input CLK, CE, LSR, DI,
    output Q
);
    if (CLKMUX != "CLK" || LSRMUX != "LSR" || SRMODE != "LSR_OVER_CE" && SRMODE != "ASYNC"
        || CEMUX != "1" && CEMUX != "CE" && CEMUX != "INV" || REGSET != "SET" && REGSET != "RESET")
        $error("no model of a flip-flop with this CLKMUX, LSRMUX, SRMODE, CEMUX or REGSET");
    localparam [0:0] FORCED = REGSET == "SET";
    wire enabled = CEMUX == "1" || CE == (CEMUX == "CE");
    reg held = FORCED;
    always @(posedge CLK) held <= LSR & FORCED | !LSR & (enabled & DI | !enabled & held);
    assign Q = SRMODE == "ASYNC" && LSR ? FORCED : held;
endmodule

// Yosys makes this of each buffer in pads.v, and the harness meets it in the same way.
module TRELLIS_IO #(parameter DIR = "INPUT") (input B, I, T, output O);
    if (DIR != "INPUT" && DIR != "OUTPUT" && DIR != "BIDIR") $error("a pin has no DIR %0s", DIR);
    wire outside, overdriven;
    wire driven = DIR == "OUTPUT" || DIR == "BIDIR" && !T;
    wire high = driven && I, low = high;
    assign O = driven && !overdriven ? I : outside;
endmodule

// Distributed RAM: sixteen words of four bits, read without a clock.
module TRELLIS_DPR16X4 #(parameter [63:0] INITVAL = 0, parameter WCKMUX = "WCK", WREMUX = "WRE") (
    input WCK, WRE,
    input [3:0] DI, WAD, RAD,
    output [3:0] DO
);
    if (WCKMUX != "WCK" || WREMUX != "WRE") $error("no model of a RAM with this WCKMUX or WREMUX");
    reg [63:0] words = INITVAL;
    always @(posedge WCK) if (WRE) words[4 * WAD +: 4] <= DI;
    assign DO = words[4 * RAD +: 4];
endmodule

// The pins of a bus, last first.
`define PINS_14(bus) \
    bus``13, bus``12, bus``11, bus``10, bus``9, bus``8, bus``7, bus``6, bus``5, bus``4, bus``3, \
    bus``2, bus``1, bus``0
`define PINS_18(bus) bus``17, bus``16, bus``15, bus``14, `PINS_14(bus)

// Block RAM. At a width of 36, which the vendor calls PDPW16KD, port A only writes and port B only
// reads, and each takes the other's data pins. OCE serves only the output register, which NOREG
// leaves out.
module DP16KD #(
    parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18, REGMODE_A = "NOREG", REGMODE_B = "NOREG",
    parameter WRITEMODE_A = "NORMAL", WRITEMODE_B = "NORMAL", CLKAMUX = "CLKA", CLKBMUX = "CLKB",
    parameter CSDECODE_A = "0b000", CSDECODE_B = "0b000",
    parameter RESETMODE = "SYNC", ASYNC_RESET_RELEASE = "SYNC", GSR = "ENABLED",
    parameter [319:0] `ROWS(INITVAL_, = 1'b0)
) (
    input CLKA, CEA, WEA, RSTA, OCEA, CSA2, CSA1, CSA0, `PINS_14(ADA), `PINS_18(DIA),
    input CLKB, CEB, WEB, RSTB, OCEB, CSB2, CSB1, CSB0, `PINS_14(ADB), `PINS_18(DIB),
    output `PINS_18(DOA), `PINS_18(DOB)
);
    if (REGMODE_A != "NOREG" || REGMODE_B != "NOREG" || CLKAMUX != "CLKA" || CLKBMUX != "CLKB"
        || CSDECODE_A != "0b000" || CSDECODE_B != "0b000")
        $error("no model of a block RAM with this REGMODE, CLKMUX or CSDECODE");

    function integer mode(input [127:0] name);
        mode = name == "NORMAL" ? 0 : name == "WRITETHROUGH" ? 1 : name == "READBEFOREWRITE" ? 2 : 3;
    endfunction
    wire [35:0] out_a, out_b;
    block_ram #(
        9, DATA_WIDTH_A, DATA_WIDTH_B, mode(WRITEMODE_A), mode(WRITEMODE_B), RESETMODE,
        20, {`ROWS(INITVAL_, )}
    ) ram(
        CLKA, CEA && {CSA2, CSA1, CSA0} == 0, WEA, RSTA,
        CLKB, CEB && {CSB2, CSB1, CSB0} == 0, WEB, RSTB,
        {`PINS_14(ADA)}, {`PINS_14(ADB)},
        {`PINS_18(DIB), `PINS_18(DIA)}, {18'b0, `PINS_18(DIB)}, out_a, out_b
    );
    assign {`PINS_18(DOB), `PINS_18(DOA)} = DATA_WIDTH_B == 36 ? out_b : {out_b[17:0], out_a[17:0]};
endmodule
