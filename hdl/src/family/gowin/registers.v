// Stand-ins for the two flip-flops that the top module names, after Gowin's CFU User Guide, UG288.

module DFF(input CLK, D, output reg Q = 0);
    always @(posedge CLK) Q <= D;
endmodule

module DFFS(input CLK, D, SET, output reg Q = 1);
    always @(posedge CLK) Q <= D || SET;
endmodule
