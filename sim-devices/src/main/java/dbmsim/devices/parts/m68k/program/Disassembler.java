package dbmsim.devices.parts.m68k.program;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Writes the MC68030's integer instructions, cpGEN and cpBcc in Motorola's syntax. The encodings
 * are those of the M68000 Family Programmer's Reference Manual (Motorola, 1992), section 8.
 */
final class Disassembler {
  /**
   * A line for each form; the first that fits is taken. It gives the bits of the first word, and
   * after a colon those of the second if that belongs to the operation. Then come the mnemonic and
   * the {@link Operands}. In a mnemonic, {@code .?} is the size in bits 7 and 6, and {@code *} the
   * condition in bits 11 to 8.
   */
  private static final String TABLE =
      """
      0000000000111100  ori.b    immediate,ccr
      0000000001111100  ori.w    immediate,sr
      0000001000111100  andi.b   immediate,ccr
      0000001001111100  andi.w   immediate,sr
      0000101000111100  eori.b   immediate,ccr
      0000101001111100  eori.w   immediate,sr
      00000000........  ori.?    immediate,data_alterable
      00000010........  andi.?   immediate,data_alterable
      00000100........  subi.?   immediate,data_alterable
      00000110........  addi.?   immediate,data_alterable
      00001010........  eori.?   immediate,data_alterable
      00001100........  cmpi.?   immediate,data_in_place
      0000000011......:....000000000000  cmp2.b   control,r12
      0000001011......:....000000000000  cmp2.w   control,r12
      0000010011......:....000000000000  cmp2.l   control,r12
      0000000011......:....100000000000  chk2.b   control,r12
      0000001011......:....100000000000  chk2.w   control,r12
      0000010011......:....100000000000  chk2.l   control,r12
      0000110011111100:....000...000...  cas2.w   cas2
      0000111011111100:....000...000...  cas2.l   cas2
      0000101011......:0000000...000...  cas.b    compare,update,memory_alterable
      0000110011......:0000000...000...  cas.w    compare,update,memory_alterable
      0000111011......:0000000...000...  cas.l    compare,update,memory_alterable
      00001110........:....000000000000  moves.?  memory_alterable,r12
      00001110........:....100000000000  moves.?  r12,memory_alterable
      0000100000......  btst     immediate,data_in_place
      0000100001......  bchg     immediate,data_alterable
      0000100010......  bclr     immediate,data_alterable
      0000100011......  bset     immediate,data_alterable
      0000...100001...  movep.w  (d,a0),d9
      0000...101001...  movep.l  (d,a0),d9
      0000...110001...  movep.w  d9,(d,a0)
      0000...111001...  movep.l  d9,(d,a0)
      0000...100......  btst     d9,data
      0000...101......  bchg     d9,data_alterable
      0000...110......  bclr     d9,data_alterable
      0000...111......  bset     d9,data_alterable
      0010...001......  movea.l  any,a9
      0011...001......  movea.w  any,a9
      0001............  move.b   any,destination
      0010............  move.l   any,destination
      0011............  move.w   any,destination
      0100000011......  move.w   sr,data_alterable
      0100001011......  move.w   ccr,data_alterable
      0100010011......  move.w   data,ccr
      0100011011......  move.w   data,sr
      01000000........  negx.?   data_alterable
      01000010........  clr.?    data_alterable
      01000100........  neg.?    data_alterable
      01000110........  not.?    data_alterable
      0100100010000...  ext.w    d0
      0100100011000...  ext.l    d0
      0100100111000...  extb.l   d0
      0100100000001...  link.l   a0,immediate
      0100100000......  nbcd     data_alterable
      0100100001000...  swap     d0
      0100100001001...  bkpt     breakpoint
      0100100001......  pea      control
      0100101011111100  illegal
      0100101011......  tas      data_alterable
      01001010........  tst.?    any
      0100100010......:................  movem.w  registers,saved_to
      0100100011......:................  movem.l  registers,saved_to
      0100110010......:................  movem.w  restored_from,registers
      0100110011......:................  movem.l  restored_from,registers
      0100110000......:0...000000000...  mulu.l   data,r12
      0100110000......:0...100000000...  muls.l   data,r12
      0100110000......:0...010000000...  mulu.l   data,pair
      0100110000......:0...110000000...  muls.l   data,pair
      0100110001......:0...000000000...  divul.l  data,pair
      0100110001......:0...100000000...  divsl.l  data,pair
      0100110001......:0...010000000...  divu.l   data,pair
      0100110001......:0...110000000...  divs.l   data,pair
      010011100100....  trap     vector
      0100111001010...  link.w   a0,immediate
      0100111001011...  unlk     a0
      0100111001100...  move.l   a0,usp
      0100111001101...  move.l   usp,a0
      0100111001110000  reset
      0100111001110001  nop
      0100111001110010  stop     word
      0100111001110011  rte
      0100111001110100  rtd      word
      0100111001110101  rts
      0100111001110110  trapv
      0100111001110111  rtr
      0100111001111010:................  movec    control_register,r12
      0100111001111011:................  movec    r12,control_register
      0100111010......  jsr      control
      0100111011......  jmp      control
      0100...111......  lea      control,a9
      0100...100......  chk.l    data,d9
      0100...110......  chk.w    data,d9
      0101....11001...  db*      d0,target
      0101....11111010  trap*.w  immediate
      0101....11111011  trap*.l  immediate
      0101....11111100  trap*
      0101....11......  s*       data_alterable
      0101...0........  addq.?   quick,alterable
      0101...1........  subq.?   quick,alterable
      0110000000000000  bra.w    target
      0110000011111111  bra.l    target
      01100000........  bra.s    near_target
      0110000100000000  bsr.w    target
      0110000111111111  bsr.l    target
      01100001........  bsr.s    near_target
      0110....00000000  b*.w     target
      0110....11111111  b*.l     target
      0110............  b*.s     near_target
      0111...0........  moveq    byte,d9
      1000...011......  divu.w   data,d9
      1000...111......  divs.w   data,d9
      1000...10000....  sbcd     extended
      1000...10100....  pack     extended,word
      1000...11000....  unpk     extended,word
      1000...0........  or.?     data,d9
      1000...1........  or.?     d9,memory_alterable
      1001...011......  suba.w   any,a9
      1001...111......  suba.l   any,a9
      1001...1..00....  subx.?   extended
      1001...0........  sub.?    any,d9
      1001...1........  sub.?    d9,memory_alterable
      1011...011......  cmpa.w   any,a9
      1011...111......  cmpa.l   any,a9
      1011...1..001...  cmpm.?   (a0)+,(a9)+
      1011...0........  cmp.?    any,d9
      1011...1........  eor.?    d9,data_alterable
      1100...011......  mulu.w   data,d9
      1100...111......  muls.w   data,d9
      1100...10000....  abcd     extended
      1100...101000...  exg      d9,d0
      1100...101001...  exg      a9,a0
      1100...110001...  exg      d9,a0
      1100...0........  and.?    data,d9
      1100...1........  and.?    d9,memory_alterable
      1101...011......  adda.w   any,a9
      1101...111......  adda.l   any,a9
      1101...1..00....  addx.?   extended
      1101...0........  add.?    any,d9
      1101...1........  add.?    d9,memory_alterable
      1110000011......  asr.w    memory_alterable
      1110000111......  asl.w    memory_alterable
      1110001011......  lsr.w    memory_alterable
      1110001111......  lsl.w    memory_alterable
      1110010011......  roxr.w   memory_alterable
      1110010111......  roxl.w   memory_alterable
      1110011011......  ror.w    memory_alterable
      1110011111......  rol.w    memory_alterable
      1110100011......:0000............  bftst    field
      1110100111......:0...............  bfextu   field,r12
      1110101011......:0000............  bfchg    field_alterable
      1110101111......:0...............  bfexts   field,r12
      1110110011......:0000............  bfclr    field_alterable
      1110110111......:0...............  bfffo    field,r12
      1110111011......:0000............  bfset    field_alterable
      1110111111......:0...............  bfins    r12,field_alterable
      1110...0...00...  asr.?    count,d0
      1110...1...00...  asl.?    count,d0
      1110...0...01...  lsr.?    count,d0
      1110...1...01...  lsl.?    count,d0
      1110...0...10...  roxr.?   count,d0
      1110...1...10...  roxl.?   count,d0
      1110...0...11...  ror.?    count,d0
      1110...1...11...  rol.?    count,d0
      1111...000000000:................  cpgen    coprocessor,command
      1111...000......:................  cpgen    coprocessor,command,in_place
      1111...010......  cpbcc.w  coprocessor,condition,target
      1111...011......  cpbcc.l  coprocessor,condition,target
      """;

  private static final ImmutableList<String> CONDITIONS =
      ImmutableList.copyOf(Splitter.on(' ').split("t f hi ls cc cs ne eq vc vs pl mi ge lt gt le"));

  /** A comma within brackets belongs to its operand. */
  private static final Splitter OPERANDS = Splitter.onPattern(",(?![^(]*\\))");

  private static final List<Form> FORMS = TABLE.lines().map(Form::parse).toList();

  private record Form(int words, long mask, long bits, String mnemonic, List<String> operands) {
    static Form parse(String line) {
      List<String> columns = Splitter.on(' ').omitEmptyStrings().splitToList(line);
      String pattern = columns.get(0).replace(":", "");
      return new Form(
          pattern.length() / Short.SIZE,
          Long.parseLong(pattern.replace('0', '1').replace('.', '0'), 2),
          Long.parseLong(pattern.replace('.', '0'), 2),
          columns.get(1),
          columns.size() > 2 ? OPERANDS.splitToList(columns.get(2)) : List.of());
    }

    boolean matches(ByteBuffer code) {
      return code.limit() >= words * Short.BYTES
          && ((words == 1 ? code.getShort(0) : code.getInt(0)) & mask) == bits;
    }
  }

  private Disassembler() {}

  /** An instruction's text and its length. */
  record Instruction(String text, int bytes) {}

  /** The instruction that {@code code} begins with. A word that begins none is written as data. */
  static Instruction instruction(ByteBuffer code, int address, Symbols symbols) {
    for (Form form : FORMS) {
      Words words = new Words(code, address);
      Optional<String> text = form.matches(code) ? write(form, words, symbols) : Optional.empty();
      if (text.isPresent()) {
        return new Instruction(text.get(), words.address() - address);
      }
    }
    return new Instruction("dc.w " + Words.hex(code.getShort(0), Short.BYTES), Short.BYTES);
  }

  private static Optional<String> write(Form form, Words words, Symbols symbols) {
    int first = words.next();
    int second = form.words() == 2 ? words.next() : 0;
    String mnemonic =
        form.mnemonic()
            .replace("*", CONDITIONS.get(first >> 8 & 15))
            .replace('?', "bwl?".charAt(first >> 6 & 3));
    words.require(!mnemonic.endsWith("?"));
    Operands operands = new Operands(words, symbols, first, second, sizeOf(mnemonic));
    StringJoiner text = new StringJoiner(",", mnemonic + " ", "").setEmptyValue(mnemonic);
    form.operands().forEach(operand -> text.add(operands.write(operand)));
    return words.isValid() ? Optional.of(text.toString()) : Optional.empty();
  }

  /** The bytes of an operand. Of those without a size, only bit numbers can be immediate. */
  private static int sizeOf(String mnemonic) {
    if (mnemonic.endsWith(".l")) {
      return Integer.BYTES;
    }
    return mnemonic.endsWith(".w") ? Short.BYTES : Byte.BYTES;
  }
}
