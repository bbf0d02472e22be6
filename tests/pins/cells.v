// Gives the same reads and writes to `top`, a netlist of memories, and to `reference`, the Verilog
// that it was made from. Each memory has 68 bits of `requests` and 32 of `replies`.
module bench(input clock);
    localparam COUNT = `COUNT;
    localparam [32 * COUNT - 1:0] LENGTHS = {`LENGTHS};
    // Those that are written in lanes may start with anything.
    localparam [COUNT - 1:0] HAS_LANES = {`HAS_LANES};

    // A pass is long enough for the longest memory. The first reads what each holds at the start,
    // the second writes every word, the third reads them all back, and the rest are random.
    reg [31:0] cycle = 0;
    wire [15:0] pass = cycle[31:16], step = cycle[15:0];
    localparam PASSES = 6;

    reg [68 * COUNT - 1:0] requests = 0;
    wire [32 * COUNT - 1:0] replies, expected;
    top top(.clock(clock), .requests(requests), .replies(replies));
    reference reference(.clock(clock), .requests(requests), .replies(expected));

    integer index;
    reg [31:0] length, data;
    reg [15:0] read, written;
    reg [3:0] lanes;
    always @(posedge clock) begin
        for (index = 0; index < COUNT; index = index + 1) begin
            length = LENGTHS[32 * index +: 32];
            read = (pass == 0 || pass == 2 ? step : $urandom) % length;
            written = (pass == 1 ? step : $urandom) % length;
            lanes = pass == 0 || pass == 2 ? 0 : pass == 1 ? 4'hF : $urandom;
            data = $urandom;
            // The design uses no word that it reads as it writes it.
            if (read == written && lanes != 0) read = (written + 1) % length;
            requests[68 * index +: 68] <= {lanes, written, read, data};
            if (cycle > 0 && (pass >= 2 && step > 1 || !HAS_LANES[index])
                && replies[32 * index +: 32] != expected[32 * index +: 32]) begin
                $display("memory %0d gave %h, not %h, in pass %0d", index,
                    replies[32 * index +: 32], expected[32 * index +: 32], pass);
                $finish;
            end
        end
        cycle <= cycle + 1;
        if (pass == PASSES) begin
            $display("the memories agree");
            $finish;
        end
    end
endmodule
