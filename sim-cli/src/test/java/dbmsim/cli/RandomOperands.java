package dbmsim.cli;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import java.util.Random;

/** Draws the addressing modes of one instruction, with the code that makes each valid. */
final class RandomOperands {
  /** In an order that makes most of the manual's classes a range. */
  private enum Mode {
    ADDRESS_REGISTER,
    IMMEDIATE,
    DATA_REGISTER,
    POSTINCREMENT,
    PREDECREMENT,
    INDIRECT,
    DISPLACED,
    INDEXED,
    FAR_INDEXED,
    NO_BASE,
    MEMORY_INDIRECT,
    PREINDEXED,
    POSTINDEXED,
    ABSOLUTE,
    PC_DISPLACED,
    PC_INDEXED,
    PC_PREINDEXED,
    PC_POSTINDEXED
  }

  private final Random random;
  private final String size;
  private final StringBuilder setup = new StringBuilder();

  /** Each operand has a base, an index and a pointer of its own. */
  private int drawn;

  RandomOperands(Random random, String size) {
    this.random = random;
    this.size = size;
  }

  String setup() {
    return setup.toString();
  }

  @FormatMethod
  void prepare(String format, Object... args) {
    setup.append(format(format, args)).append("; ");
  }

  /** A value as the instruction's size holds it. */
  int cut(int value) {
    return size.equals("b") ? (byte) value : size.equals("w") ? (short) value : value;
  }

  /** An operand of one of the classes of instructions.txt, which holds {@code value}. */
  String draw(String kind, int value) {
    Mode mode =
        switch (kind) {
          case "any" ->
              between(
                  size.equals("b") ? Mode.IMMEDIATE : Mode.ADDRESS_REGISTER, Mode.PC_POSTINDEXED);
          case "data" -> between(Mode.IMMEDIATE, Mode.PC_POSTINDEXED);
          case "tested" -> between(Mode.DATA_REGISTER, Mode.PC_POSTINDEXED);
          case "alterable" ->
              random.nextInt(4) == 0
                  ? Mode.DATA_REGISTER
                  : between(Mode.DATA_REGISTER, Mode.ABSOLUTE);
          case "memory" -> between(Mode.POSTINCREMENT, Mode.ABSOLUTE);
          case "control" -> between(Mode.INDIRECT, Mode.PC_POSTINDEXED);
          case "target" -> between(Mode.INDIRECT, Mode.ABSOLUTE);
          case "field" ->
              random.nextBoolean() ? Mode.DATA_REGISTER : between(Mode.INDIRECT, Mode.ABSOLUTE);
          default -> throw new IllegalArgumentException(kind);
        };
    drawn++;
    if (mode == Mode.IMMEDIATE) {
      return "#" + value;
    }
    if (mode == Mode.ADDRESS_REGISTER || mode == Mode.DATA_REGISTER) {
      String register = (mode == Mode.DATA_REGISTER ? "d" : "a") + random.nextInt(4);
      prepare("move.%s #%d,%s", size, value, register);
      return register;
    }
    String place = "scratch+" + (32 + random.nextInt(48));
    prepare("move.%s #%d,%s", size, value, place);
    return inMemory(mode, place, value);
  }

  private String inMemory(Mode mode, String place, int value) {
    int near = random.nextInt(200) - 100;
    int far = random.nextInt() >> (random.nextBoolean() ? 17 : 8);
    int outer = random.nextInt(3) == 0 ? 0 : random.nextInt() >> (random.nextBoolean() ? 17 : 8);
    int scale = 1 << random.nextInt(4);
    // The assembler refuses a short displacement of 0 from the PC, so a constant is never ahead.
    int count = mode.compareTo(Mode.ABSOLUTE) > 0 ? random.nextInt(5) : random.nextInt(9) - 4;
    int step = count * scale;
    String index = index(count) + "*" + scale;
    String pointer = "scratch+" + (4 * drawn + random.nextInt(2) * 9);
    return switch (mode) {
      case POSTINCREMENT -> "(" + base(place, 0) + ")+";
      case PREDECREMENT -> "-(" + base(place, -(1 << "bwl".indexOf(size))) + ")";
      case INDIRECT -> "(" + base(place, 0) + ")";
      case DISPLACED -> format("(%d,%s)", near * 300, base(place, near * 300));
      case INDEXED -> format("(%d,%s,%s)", near, base(place, near + step), index);
      case FAR_INDEXED -> format("(%d,%s,%s)", far, base(place, far + step), index);
      case NO_BASE -> format("(%s-(%d),%s)", place, step, index);
      case MEMORY_INDIRECT -> format("([%s],%d)", point(pointer, place, outer), outer);
      case PREINDEXED ->
          format(
              "([%d,%s,%s],%d)", far, base(point(pointer, place, outer), far + step), index, outer);
      case POSTINDEXED ->
          format(
              "([%d,%s],%s,%d)", far, base(point(pointer, place, outer + step), far), index, outer);
      case PC_DISPLACED -> format("(%s,pc)", constant(size, "" + value));
      case PC_INDEXED -> format("(%s-(%d),pc,%s)", constant(size, "" + value), step, index);
      case PC_PREINDEXED ->
          format(
              "([%s-(%d),pc,%s],%d)",
              constant("l", place + "-(" + outer + ")"), step, index, outer);
      case PC_POSTINDEXED ->
          format(
              "([%s,pc],%s,%d)", constant("l", place + "-(" + (outer + step) + ")"), index, outer);
      default -> "(" + place + ").l";
    };
  }

  private String base(String place, int shortBy) {
    prepare("lea %s-(%d),a%d", place, shortBy, 7 - drawn);
    return "a" + (7 - drawn);
  }

  /** A word index has noise in its upper half, which must be ignored. */
  private String index(int count) {
    boolean word = random.nextBoolean();
    String register = drawn == 1 && random.nextBoolean() ? "a4" : "d" + (8 - drawn);
    prepare("move.l #%d,%s", word ? random.nextInt() << 16 | (count & 0xffff) : count, register);
    return register + (word ? ".w" : ".l");
  }

  private String point(String pointer, String place, int shortBy) {
    prepare("move.l #%s-(%d),%s", place, shortBy, pointer);
    return pointer;
  }

  /** Puts a value among the instructions, and gives its label. */
  private String constant(String width, String value) {
    prepare("bra.s 8f; 9: dc.%s %s; .even; 8: nop", width, value);
    return "9b";
  }

  private Mode between(Mode first, Mode last) {
    return Mode.values()[first.ordinal() + random.nextInt(last.ordinal() - first.ordinal() + 1)];
  }

  @FormatMethod
  private static String format(String format, Object... args) {
    return String.format(Locale.ROOT, format, args);
  }
}
