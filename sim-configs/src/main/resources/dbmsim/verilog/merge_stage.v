// One processor of Todd's pipeline: it merges pairs of sorted runs of 2^ORDER records.
//
// Arriving runs go to the queues A and B in turn. The lesser head leaves as soon as each run of
// the pair either shows its head or is used up. Of equal records, A's leaves first.
module merge_stage #(
    parameter ORDER = 0,
    parameter COUNT_BITS = 2,
    parameter RANK_BITS = 8,  // the top of a record, which is compared
    parameter WIDTH = 16
) (
    input  wire                  clk,
    input  wire                  start,
    input  wire [COUNT_BITS-1:0] count,  // the bucket's records, so that a short last run can go
    input  wire                  in_valid,
    input  wire [WIDTH-1:0]      in,
    output wire                  out_valid,
    output wire [WIDTH-1:0]      out
);
  localparam [COUNT_BITS-1:0] RUN = 1 << ORDER;

  reg [ORDER:0]        arrived;         // its top bit says whose turn it is
  reg [COUNT_BITS-1:0] pair;            // where in the bucket the pair in hand begins
  reg [COUNT_BITS-1:0] from_a, from_b;  // its records that have left

  wire [WIDTH-1:0] a, b;
  wire has_a, has_b;
  wire a_done = from_a == RUN || pair + from_a >= count;
  wire b_done = from_b == RUN || pair + RUN + from_b >= count;
  wire a_first = a[WIDTH-1 -: RANK_BITS] <= b[WIDTH-1 -: RANK_BITS];
  wire take_a = !a_done && has_a && (b_done || has_b && a_first);
  wire take_b = !b_done && has_b && (a_done || has_a && !a_first);

  assign out_valid = take_a | take_b;
  assign out = take_a ? a : b;

  run_queue #(.WIDTH(WIDTH), .ORDER(ORDER)) queue_a (
      .clk(clk), .clear(start), .put(in_valid & ~arrived[ORDER]), .record(in),
      .take(take_a), .head(a), .has_head(has_a));
  run_queue #(.WIDTH(WIDTH), .ORDER(ORDER)) queue_b (
      .clk(clk), .clear(start), .put(in_valid & arrived[ORDER]), .record(in),
      .take(take_b), .head(b), .has_head(has_b));

  always @(posedge clk)
    if (start) begin
      arrived <= 0;
      pair <= 0;
      from_a <= 0;
      from_b <= 0;
    end else begin
      if (in_valid) arrived <= arrived + 1'b1;
      if (out_valid && from_a + from_b + 1'b1 == RUN + RUN) begin
        pair <= pair + RUN + RUN;
        from_a <= 0;
        from_b <= 0;
      end else if (take_a) from_a <= from_a + 1'b1;
      else if (take_b) from_b <= from_b + 1'b1;
    end
endmodule
