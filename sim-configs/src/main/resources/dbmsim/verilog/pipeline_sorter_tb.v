// Replays a run of the simulator on the sorter, and compares every output in every step.
// A line of vectors.txt is STEP NAME NUMBER VALUE, and holds for that step alone:
//   start COUNT TARGET_FIRST    in_key LENGTH KEY    in_tag SIDE TAG    out_key ...    out_tag ...
module pipeline_sorter_tb;
  parameter STAGES = 12;
  parameter KEY_BYTES = 16;
  parameter TAG_BITS = 12;

  reg clk = 0, start, target_first, in_valid, in_side, sim_valid, sim_side;
  reg [STAGES:0] count;
  reg [8*KEY_BYTES-1:0] in_key, sim_key;
  reg [TAG_BITS-1:0] in_tag, sim_tag;

  wire out_valid, out_side;
  wire [8*KEY_BYTES-1:0] out_key;
  wire [TAG_BITS-1:0] out_tag;

  pipeline_sorter dut (
      .clk(clk), .start(start), .count(count), .target_first(target_first),
      .in_valid(in_valid), .in_key(in_key), .in_side(in_side), .in_tag(in_tag),
      .out_valid(out_valid), .out_key(out_key), .out_side(out_side), .out_tag(out_tag));

  integer file, number;
  reg [63:0] step, due;
  reg [8*16-1:0] name;
  reg [8*KEY_BYTES+TAG_BITS-1:0] value;

  task fail;
    $fatal(1, "the replay stopped");
  endtask

  task read_line;
    if ($fscanf(file, "%d %s %d %h", due, name, number, value) != 4) begin
      $display("FAIL: vectors.txt is missing, damaged or cut short");
      fail;
    end
  endtask

  task apply_line;
    case (name)
      "start": {start, count, target_first} = {1'b1, number[STAGES:0], value[0]};
      "in_key": in_key = value << 8 * (KEY_BYTES - number);
      "in_tag": {in_valid, in_side, in_tag} = {1'b1, number[0], value[TAG_BITS-1:0]};
      "out_key": sim_key = value << 8 * (KEY_BYTES - number);
      "out_tag": {sim_valid, sim_side, sim_tag} = {1'b1, number[0], value[TAG_BITS-1:0]};
      default: begin
        $display("FAIL: vectors.txt has the unknown name %0s in step %0d", name, due);
        fail;
      end
    endcase
  endtask

  task check(input [8*16-1:0] what, input [8*KEY_BYTES+TAG_BITS-1:0] rtl, sim);
    if (rtl !== sim) begin
      $display("FAIL: step %0d: %0s is %0h in the RTL and %0h in the simulator",
               step, what, rtl, sim);
      fail;
    end
  endtask

  initial begin
    file = $fopen("vectors.txt", "r");
    read_line;
    for (step = 0; name != "end" || step < due; step = step + 1) begin
      {start, in_valid, sim_valid} = 0;
      while (due <= step) begin
        apply_line;
        read_line;
      end
      #1 check("out_valid", out_valid, sim_valid);
      if (sim_valid) begin
        check("out_key", out_key, sim_key);
        check("out_side", out_side, sim_side);
        check("out_tag", out_tag, sim_tag);
      end
      clk = 1;
      #1 clk = 0;
    end
    $display("PASS: pipeline_sorter matches the simulator in all %0d steps", step);
    $finish;
  end
endmodule
