// With a FIFO in front of the ring, every character that the host port receives is put in the ring
// once, in order, unless a discard comes first. Only when the FIFO is full is one replaced by SUB,
// or dropped; and one is dropped only straight after a SUB. Nothing unread is overwritten, and the
// port is `occupied` for as long as anything waits.
//
// The monitor follows one character through, whichever `follow` picks.
module monitor(input wire clock, accepted, follow, input wire [4:0] written, input wire [31:0] data);
    localparam SUB = 8'h1A, RING_FULL = 511, FULL = 8191, WAITING_AT_START = 0;

    wire arrived, request, occupied;
    wire [7:0] stored;
    wire [8:0] head, tail, offset;
    soc$host host(
        .clock(clock), .written(written), .data(data), .head(head), .tail(tail), .arrived(arrived),
        .occupied(occupied),
        .ram$request(request), .ram$offset(offset), .ram$data(stored), .ram$accepted(accepted)
    );
    (* hierconn *) wire [7:0] \host.receiver$data ;
    (* hierconn *) wire \host.ring.fifo.ram$write_lanes ;
    (* hierconn *) wire [12:0] \host.ring.fifo.ram$write_address , \host.ring.fifo.ram$read_address ;
    (* hierconn *) wire [7:0] \host.ring.fifo.ram$write_data , \host.ring.fifo.ram$read_data ;

    // One word of the FIFO's memory, which may be any. It is read rightly unless it is being written.
    wire [12:0] place = \host.ring.fifo.ram$write_address ;
    reg [12:0] watched = 0;
    reg [7:0] word = 0;
    reg word_was_read = 0;

    wire discard = written == `INVITE;
    wire [8:0] unread = head - tail, taken = data[8:0] - tail;
    // The characters that have not reached the ring, and those of them that are still in the FIFO.
    reg [13:0] waiting = WAITING_AT_START;
    wire [13:0] queued = waiting - request;
    wire kept = arrived && queued != FULL;
    wire [7:0] character = queued >= FULL - 1 ? SUB : \host.receiver$data ;
    // The character that is being followed, and how many are ahead of it.
    reg following = 0, marked = 0, started = 0;
    reg [7:0] expected = 0;
    reg [13:0] ahead = 0;
    reg [8:0] next_head = 0, next_tail = 0;
    wire begins = kept && follow && !following;
    wire [12:0] next_watched = begins ? place : watched;
    wire word_written = \host.ring.fifo.ram$write_lanes && place == next_watched;

    always @(posedge clock) begin
        started <= 1;
        next_head <= head + (accepted && !discard);
        next_tail <= discard ? head : written == `TAIL ? data[8:0] : tail;
        waiting <= (discard ? 0 : waiting - accepted) + kept;
        if (kept) marked <= character == SUB;
        if (begins) begin
            {following, expected} <= {1'b1, character};
            ahead <= discard ? 0 : waiting - accepted;
        end else if (discard || (accepted && ahead == 0)) following <= 0;
        else ahead <= ahead - accepted;

        watched <= next_watched;
        if (word_written) word <= \host.ring.fifo.ram$write_data ;
        word_was_read <= \host.ring.fifo.ram$read_address == next_watched && !word_written
            && following;
    end

    always @* begin
        // The firmware takes only bytes that are there.
        if (written == `TAIL) assume(taken <= unread);
        if (accepted) assume(request);
        if (word_was_read) assume(\host.ring.fifo.ram$read_data == word);

        if (started) assert(head == next_head && tail == next_tail);
        if (request) assert(waiting != 0 && offset == head && unread != RING_FULL);
        if (request && following && ahead == 0) assert(stored == expected);
        if (arrived && !kept) assert(marked);
        assert(occupied == (waiting != 0 || unread != 0));
    end

`ifdef LEMMAS
    (* hierconn *) wire [12:0] \host.ring.fifo$count ;
    (* hierconn *) wire \host.ring.fifo$ready ;
    wire in_fifo = following && !(request && ahead == 0);
    wire [12:0] distance = watched - \host.ring.fifo.ram$read_address ;
    always @* begin
        assert(queued == \host.ring.fifo$count );
        if (queued == FULL) assert(marked);
        if (\host.ring.fifo$ready ) assert(queued != 0);
        if (following) assert(ahead < waiting);
        if (in_fifo) assert(word == expected && distance == ahead - request);
        if (in_fifo && distance == 0 && \host.ring.fifo$ready ) assert(word_was_read);
    end
`endif
endmodule
