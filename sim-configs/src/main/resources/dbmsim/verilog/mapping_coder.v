// Shin's mapping hash coder (Shin and Meltzer, survey, section 3.11).
//
// Each of the key's sixteen characters addresses a ROM of its own. A tree of exclusive-OR gates
// folds the sixteen words into one, and a field of that word is the hash address.
module mapping_coder #(
    parameter ROM_FILE = "coder00.hex",
    parameter INDEX_BITS = 6,  // the low bits of a character that its ROM sees
    parameter FIRST_BIT = 2,   // counted from 1
    parameter BITS = 8
) (
    input  wire            clk,
    input  wire            read,
    input  wire [127:0]    key,  // the first character is the top byte
    output wire [BITS-1:0] hash  // valid from the clock after read
);
  // The sixteen ROMs, end to end.
  reg [15:0] rom [0:(16 << INDEX_BITS)-1];
  initial $readmemh(ROM_FILE, rom);

  genvar n;
  generate
    for (n = 0; n < 16; n = n + 1) begin : character
      localparam [3:0] POSITION = n;
      reg [15:0] word;
      always @(posedge clk) if (read) word <= rom[{POSITION, key[8*(15-n) +: INDEX_BITS]}];
    end
    for (n = 0; n < 8; n = n + 1) begin : pair
      wire [15:0] word = character[2*n].word ^ character[2*n+1].word;
    end
    for (n = 0; n < 4; n = n + 1) begin : quarter
      wire [15:0] word = pair[2*n].word ^ pair[2*n+1].word;
    end
    for (n = 0; n < 2; n = n + 1) begin : half
      wire [15:0] word = quarter[2*n].word ^ quarter[2*n+1].word;
    end
  endgenerate

  wire [15:0] folded = half[0].word ^ half[1].word;
  assign hash = folded[FIRST_BIT-1 +: BITS];

  // The characters' high bits and the rest of the folded word lead nowhere.
  wire unused = &{1'b0, key, folded};
endmodule
