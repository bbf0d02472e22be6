// Stand-ins for the GW2A's I/O cells, after Gowin's Programmable IO User Guide, UG289.
//
// The harness meets a cell at `outside`, `driven`, `high` and `low` rather than at its pin, so that
// nothing has to be worked out when a clock falls. `high` and `low` are the pin's levels in the two
// halves of the cell's clock.

module IBUF(input I, output O);
    wire outside;
    assign O = outside;
endmodule

module OBUF(input I, output O);
    wire outside, overdriven;
    wire high = I, low = I;
endmodule

module IOBUF(input IO, I, OEN, output O);
    // `overdriven` makes the cell read `outside` even while it drives the pin.
    wire outside, overdriven;
    wire driven = !OEN;
    wire high = driven && I, low = high;
    assign O = driven && !overdriven ? I : outside;
endmodule

module TLVDS_OBUF(input I, output O, OB);
endmodule

// Both bits are taken at one rising edge, and sent in the clock that begins two edges later.
module ODDR #(parameter TXCLK_POL = 0, INIT = 0) (input CLK, D0, D1, TX, output Q0, Q1);
    reg [5:0] stages = 0;
    always @(posedge CLK) stages <= {D1, D0, stages[5:2]};
    wire high = stages[0], low = stages[1];
endmodule

// PCLK takes a word. A counter on FCLK, which knows nothing of PCLK, passes it on at every fifth
// clock to be sent from D0 up.
module OSER10 #(parameter GSREN = "false", LSREN = "true") (
    input D0, D1, D2, D3, D4, D5, D6, D7, D8, D9, PCLK, FCLK, RESET,
    output Q
);
    reg [9:0] word = 0, shifter = 0;
    reg [2:0] count = 0;
    always @(posedge PCLK) word <= {D9, D8, D7, D6, D5, D4, D3, D2, D1, D0};
    always @(posedge FCLK) if (!RESET) begin
        count <= count == 4 ? 0 : count + 1;
        shifter <= count == 2 ? word : shifter >> 2;
    end
    wire high = shifter[0], low = shifter[1];
endmodule
