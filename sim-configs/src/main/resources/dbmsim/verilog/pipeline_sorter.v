// GRACE's pipeline merge sorter (Kitsuregawa et al., 1983, after Todd, 1978).
//
// A clock is a step, in which every stage may pass one record on. Stage i doubles runs of 2^i
// records, so the last gives the whole bucket in order: by key, then by side, then by arrival.
module pipeline_sorter #(
    parameter STAGES = 12,
    parameter KEY_BYTES = 16,
    parameter TAG_BITS = 12  // stands for the rest of a record, which is carried and not compared
) (
    input  wire                   clk,
    input  wire                   start,         // empties the sorter for a bucket
    input  wire [STAGES:0]        count,         // with start: its records, at most 2^STAGES
    input  wire                   target_first,  // with start: the order of the two sides
    input  wire                   in_valid,
    input  wire [8*KEY_BYTES-1:0] in_key,        // from the top byte, padded with zeros
    input  wire                   in_side,       // 0 for source, 1 for target
    input  wire [TAG_BITS-1:0]    in_tag,
    output wire                   out_valid,     // the record that leaves in this step
    output wire [8*KEY_BYTES-1:0] out_key,
    output wire                   out_side,
    output wire [TAG_BITS-1:0]    out_tag
);
  localparam RANK_BITS = 8 * KEY_BYTES + 1;
  localparam WIDTH = RANK_BITS + TAG_BITS;

  reg [STAGES+1:0] records;
  reg              flip;

  always @(posedge clk)
    if (start) begin
      records <= {1'b0, count};
      flip <= target_first;
    end

  wire [WIDTH-1:0] link [0:STAGES];
  wire [STAGES:0]  valid;

  assign link[0] = {in_key, in_side ^ flip, in_tag};
  assign valid[0] = in_valid;

  genvar n;
  generate
    for (n = 0; n < STAGES; n = n + 1) begin : stage
      merge_stage #(
          .ORDER(n), .COUNT_BITS(STAGES + 2), .RANK_BITS(RANK_BITS), .WIDTH(WIDTH)
      ) merger (
          .clk(clk), .start(start), .count(records),
          .in_valid(valid[n]), .in(link[n]), .out_valid(valid[n+1]), .out(link[n+1]));
    end
  endgenerate

  wire later;
  assign {out_key, later, out_tag} = link[STAGES];
  assign out_side = later ^ flip;
  assign out_valid = valid[STAGES] & ~start;
endmodule
