// Stand-ins for the ECP5's I/O cells, after Lattice's FPGA Libraries Reference Guide.
//
// The harness meets a cell at `outside`, `driven`, `high` and `low` rather than at its pin, so that
// nothing has to be worked out when a clock falls. `high` and `low` are the pin's levels in the two
// halves of the cell's clock.

module IB(input I, output O);
    wire outside;
    assign O = outside;
endmodule

module OB(input I, output O);
    wire outside, overdriven;
    wire high = I, low = I;
endmodule

module BB(input B, I, T, output O);
    // `overdriven` makes the cell read `outside` even while it drives the pin.
    wire outside, overdriven;
    wire driven = !T;
    wire high = driven && I, low = high;
    assign O = driven && !overdriven ? I : outside;
endmodule

// The flash's clock, which floats high while USRMCLKTS is set.
module USRMCLK(input USRMCLKI, USRMCLKTS);
    wire outside, overdriven;
    wire high = USRMCLKI || USRMCLKTS, low = high;
endmodule

// Both bits are taken at one rising edge, and sent in the clock that begins two edges later.
module ODDRX1F(input SCLK, RST, D0, D1, output Q);
    reg [5:0] stages = 0;
    always @(posedge SCLK) stages <= RST ? 0 : {D1, D0, stages[5:2]};
    wire high = stages[0], low = stages[1];
endmodule
