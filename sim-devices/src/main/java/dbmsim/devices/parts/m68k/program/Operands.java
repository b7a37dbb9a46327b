package dbmsim.devices.parts.m68k.program;

import java.util.StringJoiner;

/**
 * Writes the operands that {@link Disassembler}'s table names. The number in a register's name is
 * the lowest bit of its field: {@code d9} and {@code a0} are in the first word, and {@code r12} in
 * the second. An effective address is named for the manual's category of the modes that it may
 * have.
 */
final class Operands {
  // Sets of addressing modes, with a bit for each in the order of EffectiveAddress.
  private static final int DATA_REGISTER = 1;
  private static final int ADDRESS_REGISTER = 1 << 1;
  private static final int POSTINCREMENT = 1 << 3;
  private static final int PREDECREMENT = 1 << 4;
  private static final int ANY = 0xfff;
  private static final int IN_PLACE = 0x7ff;
  private static final int ALTERABLE = 0x1ff;
  private static final int DATA = ANY & ~ADDRESS_REGISTER;
  private static final int MEMORY = DATA & ~DATA_REGISTER;
  private static final int CONTROL = MEMORY & IN_PLACE & ~POSTINCREMENT & ~PREDECREMENT;

  private final Words words;
  private final Symbols symbols;
  private final int first;
  private final int second;
  private final int bytes;

  Operands(Words words, Symbols symbols, int first, int second, int bytes) {
    this.words = words;
    this.symbols = symbols;
    this.first = first;
    this.second = second;
    this.bytes = bytes;
  }

  /** Reads the operand's extension words, so ask in the order of the instruction. */
  String write(String operand) {
    return switch (operand) {
      case "any" -> source(ANY);
      case "in_place" -> address(first >> 3, first, IN_PLACE);
      case "alterable" -> source(ALTERABLE);
      case "data" -> source(DATA);
      case "data_in_place" -> source(DATA & IN_PLACE);
      case "data_alterable" -> source(DATA & ALTERABLE);
      case "memory_alterable" -> source(MEMORY & ALTERABLE);
      case "control" -> source(CONTROL);
      case "saved_to" -> source((CONTROL & ALTERABLE) | PREDECREMENT);
      case "restored_from" -> source(CONTROL | POSTINCREMENT);
      case "destination" -> address(first >> 6, first >> 9, DATA & ALTERABLE);
      case "field" -> source(CONTROL | DATA_REGISTER) + field();
      case "field_alterable" -> source((CONTROL & ALTERABLE) | DATA_REGISTER) + field();
      case "ccr", "sr", "usp" -> operand;
      case "d0" -> data(first);
      case "d9" -> data(first >> 9);
      case "a0" -> address(1, first, ANY);
      case "a9" -> address(1, first >> 9, ANY);
      case "(a0)+" -> address(3, first, ANY);
      case "(a9)+" -> address(3, first >> 9, ANY);
      case "(d,a0)" -> address(5, first, ANY);
      case "r12" -> EffectiveAddress.register(second >> 12);
      case "compare" -> data(second);
      case "update" -> data(second >> 6);
      case "pair" -> data(second) + ":" + data(second >> 12);
      case "extended" -> extended();
      case "registers" -> registers();
      case "control_register" -> controlRegister();
      case "cas2" -> cas2();
      case "immediate" -> words.immediate(bytes);
      case "word" -> words.immediate(Short.BYTES);
      case "byte" -> "#" + (byte) first;
      case "quick" -> quick();
      case "count" -> (first & 0x20) == 0 ? quick() : data(first >> 9);
      case "vector" -> "#" + (first & 15);
      case "breakpoint" -> "#" + (first & 7);
      case "near_target" -> symbols.place(words.address() + (byte) first);
      case "target" -> target();
      case "coprocessor" -> coprocessor();
      case "command" -> "#" + Words.hex(second, Short.BYTES);
      case "condition" -> "#" + (first & 0x3f);
      default -> throw new IllegalArgumentException("no operand is called " + operand);
    };
  }

  /** The effective address in the first word's low bits. No address register holds a byte. */
  private String source(int modes) {
    return address(first >> 3, first, bytes == Byte.BYTES ? modes & ~ADDRESS_REGISTER : modes);
  }

  private String address(int modeField, int registerField, int modes) {
    int register = registerField & 7;
    int mode = (modeField & 7) == 7 ? 7 + register : modeField & 7;
    words.require((modes >> mode & 1) != 0);
    return new EffectiveAddress(words, symbols).write(mode, register, bytes);
  }

  private static String data(int field) {
    return EffectiveAddress.register(field & 7);
  }

  private String quick() {
    return "#" + (((first >> 9) - 1 & 7) + 1);
  }

  private String target() {
    int from = words.address();
    return symbols.place(from + (bytes == Integer.BYTES ? words.nextLong() : words.next()));
  }

  /** Both operands of ADDX and its kin: data registers, or predecrement. */
  private String extended() {
    int mode = (first & 8) == 0 ? 0 : 4;
    return address(mode, first, ANY) + "," + address(mode, first >> 9, ANY);
  }

  private String field() {
    String offset = (second & 0x800) == 0 ? Integer.toString(second >> 6 & 31) : data(second >> 6);
    String width = (second & 0x20) == 0 ? Integer.toString((second - 1 & 31) + 1) : data(second);
    return "{" + offset + ":" + width + "}";
  }

  /** MOVEM's list, whose bits run the other way for predecrement. */
  private String registers() {
    int list = (first >> 3 & 7) == 4 ? Integer.reverse(second) >>> Short.SIZE : second & 0xffff;
    StringJoiner text = new StringJoiner("/").setEmptyValue("#0");
    while (list != 0) {
      int from = Integer.numberOfTrailingZeros(list);
      int run = Integer.numberOfTrailingZeros(~(list >> from));
      int to = Math.min(from + run - 1, from | 7);
      String last = to == from ? "" : "-" + EffectiveAddress.register(to);
      text.add(EffectiveAddress.register(from) + last);
      list &= -2 << to;
    }
    return text.toString();
  }

  private String controlRegister() {
    String name =
        switch (second & 0xfff) {
          case 0x000 -> "sfc";
          case 0x001 -> "dfc";
          case 0x002 -> "cacr";
          case 0x800 -> "usp";
          case 0x801 -> "vbr";
          case 0x802 -> "caar";
          case 0x803 -> "msp";
          case 0x804 -> "isp";
          default -> "";
        };
    words.require(!name.isEmpty());
    return name;
  }

  private String cas2() {
    int third = words.next();
    words.require((third & 0x0e38) == 0);
    return "%s:%s,%s:%s,(%s):(%s)"
        .formatted(
            data(second),
            data(third),
            data(second >> 6),
            data(third >> 6),
            EffectiveAddress.register(second >> 12),
            EffectiveAddress.register(third >> 12));
  }

  /** Number 0 is the memory management unit, whose instructions are not written. */
  private String coprocessor() {
    int id = first >> 9 & 7;
    words.require(id != 0);
    return "cp" + id;
  }
}
