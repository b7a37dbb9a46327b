// The filter unit of HIMOD's database coprocessor (Shin and Meltzer, HIMOD, section IV.C.3).
//
// A key register feeds a stack of levels, each a coder, a SAT and a HAC (Figure 6). Levels below
// the stack pointer are saved and take no part. The control lines are those of the microprogram.
module filter_unit #(
    parameter LEVELS = 5,
    parameter SP_BITS = 3,
    parameter BITS = 8,              // of a hash address
    parameter INDEX_BITS = 6,        // of a ROM's address
    parameter FIRST_BIT = 2,
    parameter LATENCY = 3,           // clocks from loading a key to using its addresses, 2 or more
    parameter BIT_ARRAY_FILTER = 0   // the CAFS technique
) (
    input  wire                       clk,
    input  wire                       reset,

    input  wire                       start,        // a command begins, with its first instruction
    input  wire [SP_BITS-1:0]         start_level,
    input  wire [127:0]               characters,
    input  wire                       hash,         // these three only while ready
    input  wire                       mark,
    input  wire                       compare,
    input  wire                       clear,
    input  wire                       rewind,
    input  wire                       seek,
    input  wire                       step,
    input  wire                       push,
    input  wire                       pop,
    input  wire                       source_side,
    input  wire                       target_side,
    input  wire                       keep_source,
    input  wire                       keep_either,

    output reg  [127:0]               key,
    output reg                        key_valid,
    output wire                       ready,
    output wire [LEVELS*BITS-1:0]     coder_address,  // level 0 is lowest in these three
    output wire [LEVELS*(BITS+1)-1:0] hac_address,
    output wire [LEVELS-1:0]          hac_same,
    output reg  [SP_BITS-1:0]         sp,
    output reg                        side,           // 0 for source, 1 for target
    output wire                       identical,      // the condition code
    output wire                       wanted,
    output wire                       paired,
    output wire                       exhausted,
    output wire                       sieved
);
  // The key register, and a timer for the ROMs and the trees.
  localparam TIMER_BITS = LATENCY < 16 ? 4 : 32;
  reg  [TIMER_BITS-1:0] timer;
  wire settled = timer == 1;
  assign ready = timer <= 1;

  always @(posedge clk)
    if (reset) begin
      key <= 0;
      key_valid <= 1'b0;
      timer <= 0;
    end else begin
      key_valid <= hash;
      if (hash) begin
        key <= characters;
        timer <= LATENCY[TIMER_BITS-1:0];
      end else if (timer != 0) timer <= timer - 1'b1;
    end

  // The stack pointer, and which buckets the command wants. A join wants those with both halves.
  localparam [1:0] BOTH = 2'd0, SOURCE = 2'd1, EITHER = 2'd2;
  reg  [1:0]         kept;
  wire [1:0]         keep = start ? BOTH : kept;
  wire [SP_BITS-1:0] current = start ? start_level : sp;

  always @(posedge clk)
    if (reset) begin
      sp <= 0;
      side <= 1'b0;
      kept <= BOTH;
    end else begin
      sp <= push == pop ? current : push ? current + 1'b1 : current - 1'b1;
      side <= target_side | side & ~source_side;
      kept <= keep_either ? EITHER : keep_source ? SOURCE : keep;
    end

  // One line for each level: the current one, and those from it up.
  localparam [LEVELS-1:0] LOWEST = 1;
  wire [LEVELS-1:0] selected = LOWEST << current;
  wire [LEVELS-1:0] active = {LEVELS{1'b1}} << current;
  wire [LEVELS-1:0] source_marked = BIT_ARRAY_FILTER != 0 ? active : selected;
  wire [LEVELS-1:0] has_source, has_target, carry, hit;

  genvar n;
  generate
    for (n = 0; n < LEVELS; n = n + 1) begin : level
      localparam [7:0] TENS = "0" + n / 10, ONES = "0" + n % 10;
      wire [BITS-1:0] tree;
      reg  [BITS-1:0] held;
      wire [BITS-1:0] address = settled ? tree : held;
      wire [BITS:0]   bucket;

      mapping_coder #(
          .ROM_FILE({"coder", TENS, ONES, ".hex"}),
          .INDEX_BITS(INDEX_BITS), .FIRST_BIT(FIRST_BIT), .BITS(BITS)
      ) coder (.clk(clk), .read(key_valid), .key(key), .hash(tree));

      always @(posedge clk) held <= reset ? {BITS{1'b0}} : address;

      sat #(.BITS(BITS)) rams (
          .clk(clk),
          .clear(reset | clear & active[n]),
          .write_source(mark & ~side & source_marked[n]),
          .write_target(mark & side & selected[n]),
          .hash(address), .bucket(bucket[BITS-1:0]),
          .has_source(has_source[n]), .has_target(has_target[n]), .hit(hit[n]));

      hac #(.BITS(BITS)) comparator (
          .clk(clk), .reset(reset),
          .arm(clear & active[n]),
          .compare(compare & active[n]),
          .rewind(rewind & selected[n]),
          .increment((step | seek & ~wanted) & selected[n]),
          .hash(address), .address(bucket), .same(hac_same[n]));

      assign carry[n] = bucket[BITS];
      assign coder_address[n*BITS +: BITS] = held;
      assign hac_address[n*(BITS+1) +: BITS+1] = bucket;
    end
  endgenerate

  // Figure 9: the AND of the HACs' outputs, without those that are saved in the stack.
  assign identical = &(hac_same | ~active);

  wire sources = |(has_source & ~carry & selected);
  wire targets = |(has_target & ~carry & selected);
  assign exhausted = |(carry & selected);
  assign paired = sources & targets;
  assign wanted = keep == EITHER ? sources | targets : keep == SOURCE ? sources : paired;

  // A target tuple that misses a bit in any active source RAM can match nothing.
  assign sieved = BIT_ARRAY_FILTER != 0 && ready && side && keep != EITHER && |(active & ~hit);
endmodule
