package dbmsim.devices.parts.m68k.program;

/** Writes an effective address, reading the extension words that it has. */
final class EffectiveAddress {
  private static final String PC = "pc";

  // The bits of an index's extension word.
  private static final int LONG_INDEX = 0x800;
  private static final int FULL_FORMAT = 0x100;
  private static final int NO_BASE = 0x80;
  private static final int NO_INDEX = 0x40;
  private static final int POSTINDEXED = 4;

  private final Words words;
  private final Symbols symbols;

  EffectiveAddress(Words words, Symbols symbols) {
    this.words = words;
    this.symbols = symbols;
  }

  /** The name of D0 to D7 or A0 to A7, numbered 0 to 15 in the field's low bits. */
  static String register(int field) {
    int number = field & 15;
    return number == 15 ? "sp" : (number < 8 ? "d" : "a") + number % 8;
  }

  /** Modes from 7 on are those that the manual tells apart by their register field. */
  String write(int mode, int register, int bytes) {
    String base = register(8 + register);
    return switch (mode) {
      case 0 -> register(register);
      case 1 -> base;
      case 2 -> "(" + base + ")";
      case 3 -> "(" + base + ")+";
      case 4 -> "-(" + base + ")";
      case 5 -> "(" + words.next() + "," + base + ")";
      case 6 -> indexed(base);
      case 7 -> symbols.place(words.next());
      case 8 -> symbols.place(words.nextLong());
      case 9 -> "(" + symbols.place(words.address() + words.next()) + ",pc)";
      case 10 -> indexed(PC);
      default -> words.immediate(bytes);
    };
  }

  /** Reserved bits of the extension word are ignored, as objdump ignores them. */
  private String indexed(String base) {
    int from = words.address();
    int extension = words.next();
    int scale = 1 << (extension >> 9 & 3);
    String index =
        ","
            + register(extension >> 12)
            + ((extension & LONG_INDEX) == 0 ? ".w" : ".l")
            + (scale == 1 ? "" : "*" + scale);
    if ((extension & FULL_FORMAT) == 0) {
      return "(" + based(base, from, (byte) extension) + index + ")";
    }
    int displacement = displacement(extension >> 4);
    String inner =
        (extension & NO_BASE) == 0
            ? based(base, from, displacement)
            : symbols.place(displacement) + (base.equals(PC) ? ",zpc" : "");
    return full(extension, inner, (extension & NO_INDEX) == 0 ? index : "");
  }

  private String full(int extension, String inner, String index) {
    if ((extension & 7) == 0) {
      return "(" + inner + index + ")";
    }
    int displacement = displacement(extension);
    String outer = displacement == 0 ? "" : "," + Words.number(displacement, Integer.BYTES);
    return (extension & POSTINDEXED) == 0
        ? "([" + inner + index + "]" + outer + ")"
        : "([" + inner + "]" + index + outer + ")";
  }

  private String based(String base, int from, int displacement) {
    return base.equals(PC)
        ? symbols.place(from + displacement) + ",pc"
        : Words.number(displacement, Integer.BYTES) + "," + base;
  }

  private int displacement(int sizeField) {
    return switch (sizeField & 3) {
      case 2 -> words.next();
      case 3 -> words.nextLong();
      default -> 0;
    };
  }
}
