// The source and target single-bit wide RAMs of one level (Shin and Meltzer, HIMOD, Figure 7).
//
// The coder's address marks a bit. The HAC's address asks which halves of a bucket have tuples.
module sat #(
    parameter BITS = 8
) (
    input  wire            clk,
    input  wire            clear,
    input  wire            write_source,
    input  wire            write_target,
    input  wire [BITS-1:0] hash,
    input  wire [BITS-1:0] bucket,
    output wire            has_source,
    output wire            has_target,
    output wire            hit  // a source tuple had this hash; for the bit-array filter
);
  reg [(1 << BITS)-1:0] source, target;

  always @(posedge clk)
    if (clear) begin
      source <= 0;
      target <= 0;
    end else begin
      if (write_source) source[hash] <= 1'b1;
      if (write_target) target[hash] <= 1'b1;
    end

  assign has_source = source[bucket];
  assign has_target = target[bucket];
  assign hit = source[hash];
endmodule
