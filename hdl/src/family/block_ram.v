// The 18 kbit block RAM that Gowin and the ECP5 have in common, after Gowin's UG285 and Lattice's
// FPGA-TN-02204. Each family's cells are this module under their own names.

// The 64 parameters that hold a block's contents, last first, each followed by `after`.
`define SIXTEEN_ROWS(name, after) \
    name``F after, name``E after, name``D after, name``C after, name``B after, name``A after, \
    name``9 after, name``8 after, name``7 after, name``6 after, name``5 after, name``4 after, \
    name``3 after, name``2 after, name``1 after, name``0 after
`define ROWS(name, after) \
    `SIXTEEN_ROWS(name``3, after), `SIXTEEN_ROWS(name``2, after), \
    `SIXTEEN_ROWS(name``1, after), `SIXTEEN_ROWS(name``0, after)

// Finds the bits that a port's address names, within a word of four bytes. An address counts bits,
// leaving out each byte's ninth. A port of two or four bytes has no use for the lowest bits of its
// address, so they enable the writing of its bytes.
module block_ram_address #(parameter BYTE = 9, WIDTH = 9) (
    input [13:0] address,
    output [8:0] word,
    output [5:0] shift,
    output [35:0] read_mask, write_mask
);
    if (WIDTH != 1 && WIDTH != 2 && WIDTH != 4
        && WIDTH != BYTE && WIDTH != 2 * BYTE && WIDTH != 4 * BYTE)
        $error("a block RAM with bytes of %0d bits has no width of %0d", BYTE, WIDTH);

    localparam STEP = WIDTH < BYTE ? WIDTH : WIDTH / BYTE * 8;
    localparam [35:0] ALL = ~(~36'b0 << WIDTH);
    wire [4:0] first = address[4:0] & ~(STEP - 1);
    wire [35:0] enabled =
        {{BYTE{address[3]}}, {BYTE{address[2]}}, {BYTE{address[1]}}, {BYTE{address[0]}}};
    assign word = address[13:5];
    assign shift = first[4:3] * BYTE + first[2:0];
    assign read_mask = ALL << shift;
    assign write_mask = (WIDTH > BYTE ? enabled & ALL : ALL) << shift;
endmodule

// An idle port's output holds. As a port writes, its output holds in MODE 0, shows the new value in
// MODE 1, and shows the old one in MODE 2. `clear` zeroes it at the next edge, or at once if ASYNC.
module block_ram #(
    parameter BYTE = 9, WIDTH_A = 9, WIDTH_B = 9, MODE_A = 0, MODE_B = 0, RESET = "SYNC",
    // The contents, in which each pair of bytes takes up STRIDE bits.
    parameter STRIDE = 2 * BYTE,
    parameter [1024 * STRIDE - 1:0] INIT = 0
) (
    input clock_a, enable_a, write_a, clear_a, clock_b, enable_b, write_b, clear_b,
    input [13:0] address_a, address_b,
    input [35:0] in_a, in_b,
    output [35:0] out_a, out_b
);
    if (MODE_A > 2 || MODE_B > 2) $error("a block RAM has no such write mode");
    if (RESET != "SYNC" && RESET != "ASYNC") $error("a block RAM has no reset mode %0s", RESET);

    reg [35:0] words[0:511];
    integer index;
    initial for (index = 0; index < 512; index = index + 1)
        words[index] = {
            INIT[(2 * index + 1) * STRIDE +: 2 * BYTE], INIT[2 * index * STRIDE +: 2 * BYTE]
        };

    wire [8:0] word_a, word_b;
    wire [5:0] shift_a, shift_b;
    wire [35:0] read_a, read_b, written_a, written_b;
    block_ram_address #(BYTE, WIDTH_A) a(address_a, word_a, shift_a, read_a, written_a);
    block_ram_address #(BYTE, WIDTH_B) b(address_b, word_b, shift_b, read_b, written_b);
    wire writing_a = enable_a && write_a, writing_b = enable_b && write_b;

    // What one port reads as the other writes it has no defined value, so it gets the wrong one.
    wire spoilt_a = writing_b && word_a == word_b && (read_a & written_b) != 0;
    wire spoilt_b = writing_a && word_a == word_b && (read_b & written_a) != 0;

    reg [35:0] held_a = 0, held_b = 0, value_a, value_b;
    assign out_a = RESET == "ASYNC" && clear_a ? 0 : held_a;
    assign out_b = RESET == "ASYNC" && clear_b ? 0 : held_b;
    always @(posedge clock_a) begin
        value_a = words[word_a];
        if (writing_a) begin
            value_a = value_a & ~written_a | in_a << shift_a & written_a;
            words[word_a] <= value_a;
        end
        if (clear_a) held_a <= 0;
        else if (enable_a && (!write_a || MODE_A != 0))
            held_a <= (((MODE_A == 1 ? value_a : words[word_a]) ^ {36{spoilt_a}}) & read_a) >> shift_a;
    end
    always @(posedge clock_b) begin
        value_b = words[word_b];
        if (writing_b) begin
            value_b = value_b & ~written_b | in_b << shift_b & written_b;
            words[word_b] <= value_b;
        end
        if (clear_b) held_b <= 0;
        else if (enable_b && (!write_b || MODE_B != 0))
            held_b <= (((MODE_B == 1 ? value_b : words[word_b]) ^ {36{spoilt_b}}) & read_b) >> shift_b;
        if (writing_a && writing_b && word_a == word_b)
            $fatal(1, "both ports of a block RAM wrote to word %0d at once", word_a);
    end
endmodule
