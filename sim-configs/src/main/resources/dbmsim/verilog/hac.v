// A hash address comparator (Shin and Meltzer, HIMOD, Figure 8).
//
// The register keeps the first address of a list. Exclusive-OR gates and an OR gate compare each
// later address with it, and drive K of a JK flip-flop. Afterwards the register counts buckets.
module hac #(
    parameter BITS = 8
) (
    input  wire            clk,
    input  wire            reset,
    input  wire            arm,      // J: a new list begins
    input  wire            compare,
    input  wire            rewind,
    input  wire            increment,
    input  wire [BITS-1:0] hash,
    output reg  [BITS:0]   address,  // the top bit is the carry, at which counting stops
    output reg             same
);
  reg  loaded;
  wire k = compare & loaded & |(address ^ {1'b0, hash});

  always @(posedge clk) begin
    if (reset | rewind) address <= 0;
    else if (increment & ~address[BITS]) address <= address + 1'b1;
    else if (compare & ~loaded) address <= {1'b0, hash};

    loaded <= ~reset & ~arm & (loaded | compare);
    same <= ~reset & (arm | same & ~k);
  end
endmodule
