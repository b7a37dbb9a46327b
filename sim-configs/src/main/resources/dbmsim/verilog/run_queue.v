// The memory in which a merge stage keeps the records of one input run, first in, first out.
module run_queue #(
    parameter WIDTH = 8,
    parameter ORDER = 0  // it holds 2^ORDER records, and the first of the run after
) (
    input  wire             clk,
    input  wire             clear,
    input  wire             put,
    input  wire [WIDTH-1:0] record,
    input  wire             take,
    output wire [WIDTH-1:0] head,
    output wire             has_head
);
  localparam [ORDER:0] LAST = 1 << ORDER;

  reg [WIDTH-1:0] memory [0:LAST];
  reg [ORDER:0]   front, back;
  reg             filling;  // tells full from empty when the pointers meet

  always @(posedge clk)
    if (clear) begin
      front <= 0;
      back <= 0;
      filling <= 1'b0;
    end else begin
      if (put) begin
        memory[back] <= record;
        back <= back == LAST ? 0 : back + 1'b1;
      end
      if (take) front <= front == LAST ? 0 : front + 1'b1;
      if (put != take) filling <= put;
    end

  assign head = memory[front];
  assign has_head = front != back || filling;
endmodule
