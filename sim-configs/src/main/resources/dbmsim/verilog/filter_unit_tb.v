// Replays a run of the simulator on the filter unit, and compares every output and every SAT bit
// in every cycle. A line of vectors.txt is CYCLE NAME LEVEL VALUE. A control line is raised for
// that cycle alone; an expected value holds from the end of that cycle until its next line.
module filter_unit_tb;
  parameter LEVELS = 5;
  parameter SP_BITS = 3;
  parameter BITS = 8;
  localparam BUCKETS = 1 << BITS;
  localparam WIDEST = BUCKETS > 128 ? BUCKETS : 128;

  reg clk = 0, reset = 1;
  reg start, hash, mark, compare, clear, rewind, seek, step, push, pop;
  reg source_side, target_side, keep_source, keep_either;
  reg [SP_BITS-1:0] start_level = 0;
  reg [127:0] characters = 0;

  wire [127:0] key;
  wire [LEVELS*BITS-1:0] coder_address;
  wire [LEVELS*(BITS+1)-1:0] hac_address;
  wire [LEVELS-1:0] hac_same;
  wire [SP_BITS-1:0] sp;
  wire key_valid, ready, side, identical, wanted, paired, exhausted, sieved;

  filter_unit dut (
      .clk(clk), .reset(reset), .start(start), .start_level(start_level), .characters(characters),
      .hash(hash), .mark(mark), .compare(compare), .clear(clear), .rewind(rewind), .seek(seek),
      .step(step), .push(push), .pop(pop), .source_side(source_side), .target_side(target_side),
      .keep_source(keep_source), .keep_either(keep_either),
      .key(key), .key_valid(key_valid), .ready(ready), .coder_address(coder_address),
      .hac_address(hac_address), .hac_same(hac_same), .sp(sp), .side(side), .identical(identical),
      .wanted(wanted), .paired(paired), .exhausted(exhausted), .sieved(sieved));

  // What the simulator had. Each is unknown, and so differs, until the vectors give it.
  reg [127:0] sim_key;
  reg [BITS-1:0] sim_coder_address [0:LEVELS-1];
  reg [BITS:0] sim_hac_address [0:LEVELS-1];
  reg [LEVELS-1:0] sim_hac_same;
  reg [BUCKETS-1:0] sim_sat_source [0:LEVELS-1];
  reg [BUCKETS-1:0] sim_sat_target [0:LEVELS-1];
  reg [SP_BITS-1:0] sim_sp;
  reg sim_key_valid, sim_ready, sim_side, sim_identical;
  reg sim_wanted, sim_paired, sim_exhausted, sim_sieved;

  integer file, index;
  reg [63:0] first, cycle, due;
  reg [8*16-1:0] name;
  reg [WIDEST-1:0] value;
  event sample;

  task fail;
    $fatal(1, "the replay stopped");
  endtask

  task read_line;
    if ($fscanf(file, "%d %s %d %h", due, name, index, value) != 4) begin
      $display("FAIL: vectors.txt is missing, damaged or cut short");
      fail;
    end
  endtask

  task apply_line;
    case (name)
      "seek": seek = 1;
      "hash": {hash, characters} = {1'b1, value[127:0]};
      "start": {start, start_level} = {1'b1, value[SP_BITS-1:0]};
      "mark": mark = 1;
      "compare": compare = 1;
      "clear": clear = 1;
      "rewind": rewind = 1;
      "step": step = 1;
      "push": push = 1;
      "pop": pop = 1;
      "source_side": source_side = 1;
      "target_side": target_side = 1;
      "keep_source": keep_source = 1;
      "keep_either": keep_either = 1;
      "key": sim_key = value;
      "key_valid": sim_key_valid = value;
      "ready": sim_ready = value;
      "coder_address": sim_coder_address[index] = value;
      "hac_address": sim_hac_address[index] = value;
      "hac_same": sim_hac_same[index] = value;
      "sat_source": sim_sat_source[index] = value;
      "sat_target": sim_sat_target[index] = value;
      "sp": sim_sp = value;
      "side": sim_side = value;
      "identical": sim_identical = value;
      "wanted": sim_wanted = value;
      "paired": sim_paired = value;
      "exhausted": sim_exhausted = value;
      "sieved": sim_sieved = value;
      default: begin
        $display("FAIL: vectors.txt has the unknown name %0s in cycle %0d", name, due);
        fail;
      end
    endcase
  endtask

  task tick;
    begin
      #1 clk = 1;
      #1 clk = 0;
      {reset, start, hash, mark, compare, clear, rewind, seek, step, push, pop} = 0;
      {source_side, target_side, keep_source, keep_either} = 0;
    end
  endtask

  reg failed = 0;

  task differs(input [8*16-1:0] what, input integer at, input [WIDEST-1:0] rtl, sim);
    if (!failed) begin
      failed = 1;
      $write("FAIL: cycle %0d: %0s", cycle, what);
      if (at >= 0) $write("[%0d]", at);
      $display(" is %0h in the RTL and %0h in the simulator", rtl, sim);
    end
  endtask

`define CHECK(what, at, rtl, sim) if (rtl !== sim) differs(what, at, rtl, sim)

  genvar n;
  generate
    for (n = 0; n < LEVELS; n = n + 1) begin : level
      always @(sample) begin
        `CHECK("coder_address", n, coder_address[n*BITS +: BITS], sim_coder_address[n]);
        `CHECK("sat_source", n, dut.level[n].rams.source, sim_sat_source[n]);
        `CHECK("sat_target", n, dut.level[n].rams.target, sim_sat_target[n]);
        `CHECK("hac_address", n, hac_address[n*(BITS+1) +: BITS+1], sim_hac_address[n]);
        `CHECK("hac_same", n, hac_same[n], sim_hac_same[n]);
      end
    end
  endgenerate

  initial begin
    file = $fopen("vectors.txt", "r");
    read_line;
    first = due;
    tick;
    for (cycle = first; name != "end" || cycle < due; cycle = cycle + 1) begin
      while (due <= cycle) begin
        apply_line;
        read_line;
      end
      tick;
      #1 -> sample;
      #1 `CHECK("key", -1, key, sim_key);
      `CHECK("key_valid", -1, key_valid, sim_key_valid);
      `CHECK("ready", -1, ready, sim_ready);
      `CHECK("sp", -1, sp, sim_sp);
      `CHECK("side", -1, side, sim_side);
      `CHECK("identical", -1, identical, sim_identical);
      `CHECK("wanted", -1, wanted, sim_wanted);
      `CHECK("paired", -1, paired, sim_paired);
      `CHECK("exhausted", -1, exhausted, sim_exhausted);
      `CHECK("sieved", -1, sieved, sim_sieved);
      if (failed) fail;
    end
    $display("PASS: filter_unit matches the simulator in all %0d cycles", cycle - first);
    $finish;
  end

`undef CHECK
endmodule
