// Stand-ins for the GW2A's clock cells, after Gowin's Clock User Guide, UG286.
//
// The simulator makes each of the design's clocks. A PLL works out its frequency from its dividers,
// and passes on the clock that has that frequency. If there is none, it never locks.

module rPLL #(
    parameter DEVICE = "GW1N-1", FCLKIN = "100.0", CLKFB_SEL = "internal",
    parameter IDIV_SEL = 0, FBDIV_SEL = 0, ODIV_SEL = 8
) (
    input CLKIN, CLKFB, RESET, RESET_P,
    input [5:0] IDSEL, FBDSEL, ODSEL,
    input [3:0] PSDA, DUTYDA, FDLY,
    output CLKOUT, LOCK, CLKOUTP, CLKOUTD, CLKOUTD3
);
    localparam [63:0] DETECTOR_HZ = 64'd`OSCILLATOR_HZ / (IDIV_SEL + 1);
    localparam [63:0] HZ = 64'd`OSCILLATOR_HZ * (FBDIV_SEL + 1) / (IDIV_SEL + 1);
    localparam [63:0] VCO_HZ = HZ * ODIV_SEL;
    localparam CAN_LOCK = CLKFB_SEL == "internal" && DETECTOR_HZ >= 3_000_000
        && VCO_HZ >= 500_000_000 && VCO_HZ <= 1_250_000_000
        && (HZ == `SOC_HZ || HZ == `BIT_HZ || HZ == `USB_HZ);

    if (HZ == `BIT_HZ) assign CLKOUT = harness.bit_clock;
    else if (HZ == `USB_HZ) assign CLKOUT = harness.usb_clock;
    else assign CLKOUT = harness.clock;

    localparam LOCK_CLOCKS = 20;
    reg [4:0] clocks = 0;
    always @(posedge harness.clock) if (clocks != LOCK_CLOCKS) clocks <= clocks + 1;
    // The harness raises this to take the lock away.
    wire unlocked;
    assign LOCK = CAN_LOCK && clocks == LOCK_CLOCKS && !unlocked && !RESET && !RESET_P;
endmodule

// The real one stops while RESETN is low. This one does not.
module CLKDIV #(parameter DIV_MODE = "2", GSREN = "false") (
    input HCLKIN, RESETN, CALIB,
    output CLKOUT
);
    if (DIV_MODE == "5" && `BIT_HZ == 5 * `SOC_HZ) assign CLKOUT = harness.clock;
    else assign CLKOUT = 0;
endmodule
