// A stand-in for the ECP5's PLL, after Lattice's sysCLOCK PLL/DLL Design and Usage Guide.
//
// The simulator makes each of the design's clocks. The PLL works out each output's frequency from
// its dividers, and passes on the clock that has that frequency. If there is none, it never locks.

module EHXPLLL #(
    parameter FEEDBK_PATH = "CLKOP", CLKI_DIV = 1, CLKFB_DIV = 1,
    parameter CLKOP_ENABLE = "ENABLED", CLKOP_DIV = 8, CLKOP_CPHASE = 0, CLKOP_FPHASE = 0,
    parameter CLKOS_ENABLE = "DISABLED", CLKOS_DIV = 8, CLKOS_CPHASE = 0, CLKOS_FPHASE = 0,
    parameter CLKOS2_ENABLE = "DISABLED", CLKOS2_DIV = 8, CLKOS2_CPHASE = 0, CLKOS2_FPHASE = 0
) (
    input CLKI, CLKFB, RST, STDBY, ENCLKOP, PLLWAKESYNC,
    input PHASESEL0, PHASESEL1, PHASEDIR, PHASESTEP, PHASELOADREG,
    output CLKOP, CLKOS, CLKOS2, LOCK
);
    localparam [63:0] DETECTOR_HZ = 64'd`OSCILLATOR_HZ / CLKI_DIV;
    localparam [63:0] VCO_HZ = 64'd`OSCILLATOR_HZ * CLKFB_DIV * CLKOP_DIV / CLKI_DIV;
    localparam [63:0] HZ = VCO_HZ / CLKOS_DIV;
    localparam [63:0] SECOND_HZ = CLKOS2_ENABLE == "ENABLED" ? VCO_HZ / CLKOS2_DIV : 0;
    localparam CAN_LOCK = FEEDBK_PATH == "CLKOP" && CLKOS_ENABLE == "ENABLED"
        && DETECTOR_HZ >= 10_000_000 && VCO_HZ >= 400_000_000 && VCO_HZ <= 800_000_000
        && (HZ == `SOC_HZ || HZ == `USB_HZ) && (SECOND_HZ == 0 || SECOND_HZ == `BIT_HZ);

    if (HZ == `USB_HZ) assign CLKOS = harness.usb_clock;
    else assign CLKOS = harness.clock;
    if (SECOND_HZ != 0) assign CLKOS2 = harness.bit_clock;

    localparam LOCK_CLOCKS = 20;
    reg [4:0] clocks = 0;
    always @(posedge harness.clock) if (clocks != LOCK_CLOCKS) clocks <= clocks + 1;
    // The harness raises this to take the lock away.
    wire unlocked;
    assign LOCK = CAN_LOCK && clocks == LOCK_CLOCKS && !unlocked && !RST && !STDBY;
endmodule
